"""Times one centrality measure in igraph or graph-tool. Reads a request as JSON and prints the reply."""

import json
import sys
import time
from typing import Callable, TypedDict


class Network(TypedDict):
    people: int
    directed: bool
    ties: list[list[int]]


def fastest(run: Callable[[], object]) -> float:
    begun, times = time.perf_counter(), []
    while len(times) < 50 and time.perf_counter() - begun < 1:
        start = time.perf_counter()
        run()
        times.append(time.perf_counter() - start)
    return min(times)


def in_igraph(network: Network, measure: str) -> Callable[[], object]:
    import igraph

    g = igraph.Graph(n=network["people"], edges=network["ties"], directed=network["directed"])
    if measure == "betweenness":
        return g.betweenness
    if network["directed"]:
        return lambda: g.harmonic_centrality(mode="out")
    return g.closeness


def in_graph_tool(network: Network, measure: str) -> Callable[[], object]:
    import graph_tool
    from graph_tool import centrality

    g = graph_tool.Graph(directed=network["directed"])
    g.add_vertex(network["people"])
    g.add_edge_list(network["ties"])
    if measure == "betweenness":
        return lambda: centrality.betweenness(g)
    return lambda: centrality.closeness(g, harmonic=network["directed"])


request = json.load(sys.stdin)
prepare = {"igraph": in_igraph, "graph_tool": in_graph_tool}[request["tool"]]
json.dump(fastest(prepare(request["network"], request["measure"])), sys.stdout)
