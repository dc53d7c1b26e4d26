"""igraph's graphs. People go by their attribute `name` if everyone has one of their own, and else by index."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .._edits import Changes
from .._errors import warn
from .._names import Node
from .base import Graph


class IgraphGraph(Graph):
    has_places = True

    def __init__(self, graph: Any, reading: Mapping[str, Any]) -> None:
        super().__init__(reading)
        self._graph = graph
        self.is_directed = bool(graph.is_directed())
        self._names: list[Node] | None = None
        if "name" in graph.vs.attributes():
            names = graph.vs["name"]
            if len(set(names) - {None}) == len(names):
                self._names = names
            else:
                warn("Not every vertex has a name of its own, so all go by their index.")

    def nodes(self) -> Iterable[Node]:
        return self._names or range(self._graph.vcount())

    def ends(self) -> Iterable[tuple[Node, Node]]:
        ends: list[tuple[int, int]] = self._graph.get_edgelist()
        names = self._names
        return ((names[source], names[target]) for source, target in ends) if names else ends

    def attribute_names(self) -> list[Any]:
        return list(self._graph.es.attributes())

    def attribute(self, name: Any) -> Sequence[object]:
        return list(self._graph.es[name])

    def changed(self, changes: Changes) -> Any:
        graph = self._graph.copy()
        removed = set(changes.removed)
        graph.delete_edges([place for place, ends in enumerate(self.ends()) if ends in removed])

        index = {node: place for place, node in enumerate(self.nodes())}
        if self.weight_name() is None and any(tie.weight for tie in changes.added):
            graph.es["weight"] = [1] * graph.ecount()  # igraph's functions refuse a weight of None
        for tie, attributes in zip(changes.added, self.attributes_of(changes.added), strict=True):
            graph.add_edges([(index[tie.source], index[tie.target])])
            for name, value in attributes.items():
                graph.es[graph.ecount() - 1][name] = value
        return graph
