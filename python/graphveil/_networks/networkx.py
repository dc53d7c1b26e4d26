"""NetworkX's graphs, of all four kinds."""

import copy
import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .._edits import Changes
from .._names import Node
from .base import Graph


class NetworkXGraph(Graph):
    def __init__(self, graph: Any, reading: Mapping[str, Any]) -> None:
        super().__init__(reading)
        self._graph = graph
        self.is_directed = bool(graph.is_directed())
        # Lists of a tuple to a tie would cost more in garbage collection than all the rest.
        self._sources: list[Node] = []
        self._targets: list[Node] = []
        self._data: list[Mapping[Any, object]] = []
        for source, target, data in graph.edges(data=True):
            self._sources.append(source)
            self._targets.append(target)
            self._data.append(data)
        self._attribute_names = list({name: None for data in filter(None, self._data) for name in data})

    def nodes(self) -> Iterable[Node]:
        return list(self._graph)

    def ends(self) -> Iterable[tuple[Node, Node]]:
        return zip(self._sources, self._targets, strict=True)

    def attribute_names(self) -> list[Any]:
        return self._attribute_names

    def attribute(self, name: Any) -> Sequence[object]:
        return [data.get(name) for data in self._data]

    def changed(self, changes: Changes) -> Any:
        graph = self._copy()
        for source, target in changes.removed:
            while graph.has_edge(source, target):  # a multigraph may have several
                graph.remove_edge(source, target)
        for tie, attributes in zip(changes.added, self.attributes_of(changes.added), strict=True):
            graph.add_edges_from([(tie.source, tie.target, attributes)])
        return graph

    def _copy(self) -> Any:
        graph = self._graph
        is_subclass = type(graph).__module__.partition(".")[0] != "networkx"
        if not is_subclass or sys.modules["networkx"].is_frozen(graph):
            return graph.copy()
        # A subclass may hold more than `copy` knows of, or need arguments to be made.
        try:
            return copy.deepcopy(graph, {id(node): node for node in graph})
        except TypeError:
            return graph.copy()
