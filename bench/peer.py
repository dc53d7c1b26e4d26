"""Times and runs igraph or graph-tool. Reads a request as JSON and prints the reply.

Work that passes the request's limit, unless that is 0, is ended by an alarm.
"""

import json
import random
import signal
import sys
import time
from typing import Callable, Optional, TypedDict

import igraph


class Network(TypedDict):
    people: int
    directed: bool
    ties: list[list[int]]
    weights: Optional[list[float]]


class Request(TypedDict):
    task: str
    name: str
    runs: int
    limit: float
    networks: list[Network]


class Reply(TypedDict):
    seconds: float
    partitions: list[list[int]]


def fastest(run: Callable[[], object]) -> float:
    begun = time.perf_counter()
    times: list[float] = []
    while len(times) < 50 and time.perf_counter() - begun < 1:
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)


def in_igraph(network: Network) -> igraph.Graph:
    return igraph.Graph(n=network["people"], edges=network["ties"], directed=network["directed"])


def igraph_measure(network: Network, measure: str) -> Callable[[], object]:
    g = in_igraph(network)
    lengths = [1 / weight for weight in network["weights"]] if network["weights"] else None
    if measure == "betweenness":
        return lambda: g.betweenness(weights=lengths)
    if network["directed"]:
        return lambda: g.harmonic_centrality(mode="out", weights=lengths)
    return lambda: g.closeness(weights=lengths)


def graph_tool_measure(network: Network, measure: str) -> Callable[[], object]:
    import graph_tool
    from graph_tool import centrality

    g = graph_tool.Graph(directed=network["directed"])
    g.add_vertex(network["people"])
    g.add_edge_list(network["ties"])
    if measure == "betweenness":
        return lambda: centrality.betweenness(g)
    return lambda: centrality.closeness(g, harmonic=network["directed"])


# With its default limit, ARPACK gives up on some edited networks.
PATIENT = igraph.ARPACKOptions()
PATIENT.mxiter = 300_000


def best_cut(g: igraph.Graph, tree: igraph.VertexDendrogram, weights: Optional[list[float]]) -> igraph.VertexClustering:
    """Cuts at the best modularity. With weights, igraph 0.10.2's own cut leaves everyone in one community."""
    if weights is None:
        return tree.as_clustering()
    cuts = (tree.as_clustering(count) for count in range(g.vcount() - len(tree.merges), g.vcount() + 1))
    return max(cuts, key=lambda cut: g.modularity(cut.membership, weights, directed=True))


DETECTORS: dict[str, Callable[[igraph.Graph, Optional[list[float]]], igraph.VertexClustering]] = {
    "eigenvector": lambda g, w: g.community_leading_eigenvector(weights=w, arpack_options=PATIENT),
    "betweenness": lambda g, w: best_cut(g, g.community_edge_betweenness(weights=w), w),
    "walktrap": lambda g, w: g.community_walktrap(weights=w).as_clustering(),
    "louvain": lambda g, w: g.community_multilevel(weights=w),
    "greedy": lambda g, w: g.community_fastgreedy(weights=w).as_clustering(),
    "infomap": lambda g, w: g.community_infomap(edge_weights=w),
    "spinglass": lambda g, w: g.community_spinglass(weights=w),
    # Two iterations, its default. Asked to go on until stable, igraph 0.10.2 stops after one.
    "leiden": lambda g, w: g.community_leiden("modularity", weights=w),
    "label-propagation": lambda g, w: g.community_label_propagation(weights=w),
}


def detect(network: Network, detector: str, runs: int, limit: float) -> Optional[Reply]:
    """Returns the median time and every partition, or None if igraph fails on every seed."""
    g, times, partitions = in_igraph(network), [], []
    for seed in range(runs):
        random.seed(seed)
        signal.setitimer(signal.ITIMER_REAL, limit)
        start = time.perf_counter()
        try:
            found = DETECTORS[detector](g, network["weights"])
        except igraph.InternalError:
            continue
        times.append(time.perf_counter() - start)
        partitions.append(found.membership)
    return {"seconds": sorted(times)[len(times) // 2], "partitions": partitions} if times else None


def answer(request: Request, network: Network) -> Optional[Reply]:
    if request["task"] == "detect":
        return detect(network, request["name"], request["runs"], request["limit"])
    if request["task"] == "read":
        return {"seconds": fastest(lambda: igraph.Graph.Read_Ncol(request["name"], directed=False)), "partitions": []}
    prepare = {"igraph": igraph_measure, "graph_tool": graph_tool_measure}[request["task"]]
    run = prepare(network, request["name"])
    signal.setitimer(signal.ITIMER_REAL, request["limit"])
    return {"seconds": fastest(run), "partitions": []}


asked: Request = json.load(sys.stdin)
replies = [answer(asked, network) for network in asked["networks"]]
signal.setitimer(signal.ITIMER_REAL, 0)
json.dump(replies, sys.stdout)
