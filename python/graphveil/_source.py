"""A network as the program gets it."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from ._errors import UsageError, warn
from ._keywords import FilePath, Reading
from ._names import Names, NodeNames
from ._networks import graph_in_memory
from ._networks.base import Graph
from ._networks.table import Table

SAMPLE_PREFIX = "sample:"
FOR_FILES_ONLY = ("format", "header", "no_header", "sheet", "encoding", "me", "max_group", "layout", "columns")
OPPOSITES = {"directed": "undirected", "header": "no_header", "largest_component": "connect"}


@dataclass(frozen=True)
class NetworkFile:
    """The content of a network file, held in memory. Every function takes it as a network, `convert` included."""

    content: bytes = field(repr=False)
    format: str


@dataclass(frozen=True)
class Source:
    """A path, or the content of a file, with the way to read it. It does not change when the caller's graph does."""

    name: str
    """The path, or what messages call the content."""
    content: bytes | None
    names: Names
    reading: Mapping[str, Any]
    """The caller's keywords on reading."""
    flags: Mapping[str, Any]
    """The keywords on reading that the program needs."""
    notes: tuple[str, ...] = ()


def absolute(path: FilePath) -> str:
    """Return a path that the program cannot take for a flag, a word such as "all", or a file that is sent to it."""
    return os.path.join(os.getcwd(), os.path.expanduser(os.fspath(path)))


def open_network(
    network: Any, keywords: Mapping[str, Any], *, earlier: Source | None = None, all_attributes: bool = False
) -> tuple[Source, Graph | None]:
    """Return a network's source and, unless it is a file, the graph.

    `earlier` is the source of a plan. Its ids hold, and so does its way of reading where `keywords` say nothing.
    """
    if isinstance(network, NetworkFile):
        reading = _reading(keywords, None)
        return Source("the network", network.content, Names(), reading, reading), None
    if isinstance(network, str | os.PathLike):
        path = network if isinstance(network, str) and network.startswith(SAMPLE_PREFIX) else absolute(network)
        reading = _reading(keywords, earlier if earlier and earlier.name == path else None)
        return Source(path, None, Names(), reading, reading), None

    reading = _reading(keywords, earlier if earlier and isinstance(earlier.names, NodeNames) else None)
    graph = graph_in_memory(network, reading)
    for name in FOR_FILES_ONLY:
        fits_table = isinstance(graph, Table) and (name == "columns" or keywords.get(name) == "ties")
        if keywords.get(name) is not None and not fits_table:
            raise UsageError(f"{name} says how to read a file, and does not apply to {graph.name}")
    if keywords.get("weight") is not None and "weighted" not in reading:
        warn("weight only says where the weights are. Pass weighted=True to count them.")

    names = NodeNames(graph.nodes(), earlier.names if earlier else None, by_place=graph.has_places)
    has_window = "since" in reading or "until" in reading
    content = graph.encode(names, weighted=bool(reading.get("weighted")), all_attributes=all_attributes or has_window)
    flags = {name: value for name, value in reading.items() if name not in FOR_FILES_ONLY}
    flags |= {"format": "json", "weight": graph.chosen_weight}
    return Source(graph.name, content, names, reading, flags, tuple(graph.notes)), graph


def _reading(keywords: Mapping[str, Any], earlier: Source | None) -> dict[str, Any]:
    given = {name: value for name, value in keywords.items() if name in Reading.__annotations__}
    for name in "directed", "header":
        if given.get(name) is False and given.get(OPPOSITES[name]) is None:
            given[OPPOSITES[name]] = True
    if not isinstance(given.get("same_file"), str | os.PathLike | None):
        given["same_file"] = list(given["same_file"])  # it is read again whenever a plan is used

    inherited = dict(earlier.reading) if earlier else {}
    for pair in OPPOSITES.items():
        if not given.keys().isdisjoint(pair):
            inherited = {name: value for name, value in inherited.items() if name not in pair}
    return {name: value for name, value in (inherited | given).items() if value is not None}
