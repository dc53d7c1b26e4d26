"""Ranks one person by igraph's degree, closeness and betweenness. Reads a request as JSON and prints the reply."""

import json
import sys
from typing import Optional, TypedDict

import igraph

EQUAL_WITHIN = 1e-9


class Network(TypedDict):
    people: int
    directed: bool
    ties: list[list[int]]
    weights: Optional[list[float]]


class Request(TypedDict):
    person: int
    networks: list[Network]


def ranks(network: Network, person: int) -> list[int]:
    """Takes a connected, undirected network."""
    g = igraph.Graph(n=network["people"], edges=network["ties"])
    weights = network["weights"]
    lengths = [1 / weight for weight in weights] if weights else None
    measures = [g.strength(weights=weights), g.closeness(weights=lengths), g.betweenness(weights=lengths)]
    return [1 + sum(score > scores[person] * (1 + EQUAL_WITHIN) for score in scores) for scores in measures]


asked: Request = json.load(sys.stdin)
json.dump([ranks(network, asked["person"]) for network in asked["networks"]], sys.stdout)
