"""Times `graphveil.rank`, conversion included, beside igraph's own betweenness. Exits with 1 if the target is missed.

python python/benchmark.py ../shared/data/benchmark/facebook_combined.txt
"""

import argparse
import functools
import math
import statistics
import sys
import timeit
from collections.abc import Callable

import igraph
import networkx

import graphveil

TARGET = 5  # times as fast as igraph
OWN_RUNS, PEER_RUNS = 5, 3


def median_seconds(work: Callable[[], object], runs: int) -> float:
    return statistics.median(timeit.repeat(work, "gc.enable()", number=1, repeat=runs))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("edges", help="an undirected edge list")
    in_networkx = networkx.read_edgelist(parser.parse_args().edges, nodetype=int)
    in_igraph = igraph.Graph.from_networkx(in_networkx)

    people = in_igraph.vcount()
    pairs = (people - 1) * (people - 2) / 2
    ours = graphveil.rank(in_igraph)
    for person, paths in enumerate(in_igraph.betweenness()):
        if not math.isclose(ours[person]["betweenness"].score, paths / pairs, rel_tol=1e-6, abs_tol=1e-12):
            sys.exit(f"graphveil and igraph disagree on vertex {person}")

    peer = median_seconds(in_igraph.betweenness, PEER_RUNS)
    print(f"igraph {igraph.__version__}, betweenness: {peer:.3f} s")
    ratios = []
    for library, network in ("NetworkX", in_networkx), ("igraph", in_igraph):
        for measures in "betweenness", None:
            seconds = median_seconds(functools.partial(graphveil.rank, network, measures=measures), OWN_RUNS)
            ratios.append(peer / seconds)
            print(f"graphveil, from {library}, {measures or 'default measures'}: {seconds:.3f} s, {ratios[-1]:.1f}×")
    if min(ratios) < TARGET:
        sys.exit(f"The target is {TARGET}×.")


if __name__ == "__main__":
    main()
