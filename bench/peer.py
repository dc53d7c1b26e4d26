"""Times and runs igraph, NetworKit, rustworkx or graph-tool. Reads a request as JSON and prints the reply.

Each tool is imported where it is used, since an interpreter may have only one of them. Each runs on all the cores
that it can use, as it does by default, and its network is built before the clock starts.
Work that passes the request's limit, unless that is 0, is ended by an alarm.
"""

from __future__ import annotations

import json
import random
import signal
import sys
import time
from typing import TYPE_CHECKING, Callable, NamedTuple, Optional, TypedDict

if TYPE_CHECKING:
    import igraph
    import networkit

# Scores within this share of each other have the same rank.
EQUAL_WITHIN = 1e-9


class Network(TypedDict):
    people: int
    directed: bool
    ties: list[list[int]]
    weights: Optional[list[float]]


class Request(TypedDict):
    tool: str
    task: str
    name: str
    runs: int
    limit: float
    person: int
    networks: list[Network]


class Reply(TypedDict, total=False):
    seconds: float
    partitions: list[list[int]]
    ranks: list[int]


class Found(NamedTuple):
    """One run of a detector."""

    seconds: float
    partition: list[int]


def fastest(run: Callable[[], object]) -> float:
    begun = time.perf_counter()
    times: list[float] = []
    while len(times) < 50 and time.perf_counter() - begun < 1:
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)


def in_igraph(network: Network) -> igraph.Graph:
    import igraph

    return igraph.Graph(n=network["people"], edges=network["ties"], directed=network["directed"])


def in_networkit(network: Network) -> networkit.Graph:
    import networkit

    g = networkit.Graph(network["people"], directed=network["directed"])
    for source, target in network["ties"]:
        g.addEdge(source, target)
    return g


def lengths_of(network: Network) -> Optional[list[float]]:
    return [1 / weight for weight in network["weights"]] if network["weights"] else None


def igraph_measure(network: Network, measure: str) -> Callable[[], object]:
    g = in_igraph(network)
    lengths = lengths_of(network)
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


def networkit_measure(network: Network, measure: str) -> Callable[[], object]:
    from networkit import centrality

    g = in_networkit(network)
    if measure == "betweenness":
        return lambda: centrality.Betweenness(g).run()
    if network["directed"]:
        return lambda: centrality.HarmonicCloseness(g).run()
    return lambda: centrality.Closeness(g, True, centrality.ClosenessVariant.GENERALIZED).run()


def rustworkx_measure(network: Network, measure: str) -> Callable[[], object]:
    """rustworkx has no harmonic closeness. Its plain one makes the same searches."""
    import rustworkx

    g = rustworkx.PyDiGraph() if network["directed"] else rustworkx.PyGraph()
    g.add_nodes_from(range(network["people"]))
    g.add_edges_from_no_data([(source, target) for source, target in network["ties"]])
    if measure == "betweenness":
        return lambda: rustworkx.betweenness_centrality(g)
    return lambda: rustworkx.closeness_centrality(g)


# Only igraph's takes weights.
MEASURES = {
    "igraph": igraph_measure,
    "networkit": networkit_measure,
    "rustworkx": rustworkx_measure,
    "graph_tool": graph_tool_measure,
}


def igraph_ranks(network: Network, person: int) -> list[int]:
    """Ranks one person by degree, closeness and betweenness. Takes a connected, undirected network."""
    g = in_igraph(network)
    lengths = lengths_of(network)
    measures = [g.strength(weights=network["weights"]), g.closeness(weights=lengths), g.betweenness(weights=lengths)]
    return [1 + sum(score > scores[person] * (1 + EQUAL_WITHIN) for score in scores) for scores in measures]


def leading_eigenvector(g: igraph.Graph, weights: Optional[list[float]]) -> igraph.VertexClustering:
    import igraph

    patient = igraph.ARPACKOptions()
    patient.mxiter = 300_000  # with its default limit, ARPACK gives up on some edited networks
    return g.community_leading_eigenvector(weights=weights, arpack_options=patient)


def best_cut(g: igraph.Graph, tree: igraph.VertexDendrogram, weights: Optional[list[float]]) -> igraph.VertexClustering:
    """Cuts at the best modularity. With weights, igraph 0.10.2's own cut leaves everyone in one community."""
    if weights is None:
        return tree.as_clustering()
    cuts = (tree.as_clustering(count) for count in range(g.vcount() - len(tree.merges), g.vcount() + 1))
    return max(cuts, key=lambda cut: g.modularity(cut.membership, weights, directed=True))


IGRAPH_DETECTORS: dict[str, Callable[[igraph.Graph, Optional[list[float]]], igraph.VertexClustering]] = {
    "eigenvector": leading_eigenvector,
    "betweenness": lambda g, w: best_cut(g, g.community_edge_betweenness(weights=w), w),
    "walktrap": lambda g, w: g.community_walktrap(weights=w).as_clustering(),
    "louvain": lambda g, w: g.community_multilevel(weights=w),
    "greedy": lambda g, w: g.community_fastgreedy(weights=w).as_clustering(),
    "infomap": lambda g, w: g.community_infomap(edge_weights=w),
    "spinglass": lambda g, w: g.community_spinglass(weights=w),
    # Two iterations, its default.
    "leiden": lambda g, w: g.community_leiden("modularity", weights=w),
    # igraph 0.10.2 stops this after one iteration.
    "leiden-until-stable": lambda g, w: g.community_leiden("modularity", weights=w, n_iterations=-1),
    "label-propagation": lambda g, w: g.community_label_propagation(weights=w),
}


def igraph_detector(network: Network, detector: str) -> Callable[[int], Optional[Found]]:
    import igraph

    g = in_igraph(network)

    def run(seed: int) -> Optional[Found]:
        random.seed(seed)
        start = time.perf_counter()
        try:
            found = IGRAPH_DETECTORS[detector](g, network["weights"])
        except igraph.InternalError:
            return None
        return Found(time.perf_counter() - start, found.membership)

    return run


def networkit_detector(network: Network, detector: str) -> Callable[[int], Optional[Found]]:
    """Runs with the default settings, and without weights."""
    import networkit
    from networkit import community

    g = in_networkit(network)
    method = {"louvain": community.PLM, "leiden": community.ParallelLeiden, "label-propagation": community.PLP}

    def run(seed: int) -> Found:
        networkit.setSeed(seed, True)
        start = time.perf_counter()
        algorithm = method[detector](g)
        algorithm.run()
        seconds = time.perf_counter() - start
        partition = algorithm.getPartition()
        partition.compact()
        return Found(seconds, partition.getVector())

    return run


DETECTORS = {"igraph": igraph_detector, "networkit": networkit_detector}


def detect(request: Request, network: Network) -> Optional[Reply]:
    """Returns the median time and every partition, or None if the tool fails on every seed."""
    run = DETECTORS[request["tool"]](network, request["name"])
    results: list[Found] = []
    for seed in range(request["runs"]):
        signal.setitimer(signal.ITIMER_REAL, request["limit"])
        if found := run(seed):
            results.append(found)
    if not results:
        return None
    times = sorted(found.seconds for found in results)
    return {"seconds": times[len(times) // 2], "partitions": [found.partition for found in results]}


def answer(request: Request, network: Network) -> Optional[Reply]:
    if request["task"] == "detect":
        return detect(request, network)
    if request["task"] == "rank":
        return {"ranks": igraph_ranks(network, request["person"])}
    if request["task"] == "read":
        import igraph

        return {"seconds": fastest(lambda: igraph.Graph.Read_Ncol(request["name"], directed=False))}
    run = MEASURES[request["tool"]](network, request["name"])
    signal.setitimer(signal.ITIMER_REAL, request["limit"])
    return {"seconds": fastest(run)}


asked: Request = json.load(sys.stdin)
replies = [answer(asked, network) for network in asked["networks"]]
signal.setitimer(signal.ITIMER_REAL, 0)
json.dump(replies, sys.stdout)
