"""A plain list of ties, each a pair of nodes with perhaps a weight."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .._edits import Changes
from .._names import Node
from .base import Graph


class PairList(Graph):
    name = "the list of ties"

    def __init__(self, ties: Iterable[Any], reading: Mapping[str, Any]) -> None:
        super().__init__(reading)
        if isinstance(ties, Mapping):
            raise TypeError("a mapping is no network here; make a graph of it first, as with networkx.Graph(mapping)")
        self._ties = list(ties)
        for tie in self._ties:
            if not isinstance(tie, tuple | list) or len(tie) not in (2, 3):
                raise TypeError(f"each tie in a list must be two nodes and perhaps a weight, not {tie!r}")

    def nodes(self) -> Iterable[Node]:
        return dict.fromkeys(end for ends in self.ends() for end in ends)

    def ends(self) -> Iterable[tuple[Node, Node]]:
        return ((tie[0], tie[1]) for tie in self._ties)

    def attribute_names(self) -> list[Any]:
        return ["weight"] if any(len(tie) == 3 for tie in self._ties) else []

    def attribute(self, name: Any) -> Sequence[object]:
        return [tie[2] if len(tie) == 3 else None for tie in self._ties]

    def changed(self, changes: Changes) -> Any:
        removed = set(changes.removed)
        ties = [tie for tie in self._ties if (tie[0], tie[1]) not in removed]
        for tie, attributes in zip(changes.added, self.attributes_of(changes.added), strict=True):
            weight = [attributes["weight"]] if "weight" in attributes else []
            ties.append((tie.source, tie.target, *weight))
        return ties
