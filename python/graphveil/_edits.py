"""An edit, and what it comes to in a graph of the caller's."""

import json
import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal

from ._names import Node

# A plan stores the type of an attribute only where the spelling does not show it.
_SHOWS_ITS_TYPE = re.compile(r"true|false|-?(0|[1-9]\d{0,17})|-?(0|[1-9]\d*)(\.\d+([eE][-+]?\d+)?|[eE][-+]?\d+)")
_JSON_TYPES = ("int", "long", "float", "double", "boolean", "json")


@dataclass(frozen=True)
class Edit:
    """One step of a plan: add or remove the tie from `source` to `target`."""

    op: Literal["add", "remove"]
    source: Node = field(metadata={"json": "from"})
    target: Node = field(metadata={"json": "to"})
    round: int = 0
    weight: float | None = None
    """The weight of an added tie, in a weighted plan."""
    was: dict[str, Any] | None = field(default=None, hash=False, repr=False)
    """What a removed tie held, as in the saved plan."""


@dataclass(frozen=True)
class NewTie:
    """A tie to put into a graph. Its weight is None unless the plan gives one."""

    source: Node
    target: Node
    weight: float | None = None
    attributes: Mapping[str, object] = field(default_factory=dict)


@dataclass
class Changes:
    """What a plan comes to in one graph: ties to take out, and then ties to put in."""

    is_directed: bool
    """Whether the graph is."""
    acts_both_ways: bool
    """Whether the plan was made without direction."""
    removed: list[tuple[Node, Node]] = field(default_factory=list)
    added: list[NewTie] = field(default_factory=list)

    def carry_out(self, edit: Edit) -> None:
        if edit.op == "remove":
            self.remove(edit.source, edit.target)
        elif self.is_directed and self.acts_both_ways:
            half = edit.weight / 2 if edit.weight else None  # the two directions add up when they are read as one
            self.added += [NewTie(edit.source, edit.target, half), NewTie(edit.target, edit.source, half)]
        else:
            self.added.append(NewTie(edit.source, edit.target, edit.weight))

    def take_back(self, edit: Edit) -> None:
        if edit.op == "add":
            self.remove(edit.source, edit.target)
        else:
            self.added += self._restored(edit)

    def remove(self, source: Node, target: Node) -> None:
        pairs = [(source, target), (target, source)] if self.acts_both_ways else [(source, target)]
        self.added = [tie for tie in self.added if (tie.source, tie.target) not in set(pairs)]
        self.removed += pairs

    def _restored(self, edit: Edit) -> Iterator[NewTie]:
        was = edit.was or {}
        way = was.get("way", "both") if self.is_directed and self.acts_both_ways else "forward"
        if way == "backward":
            yield _as_it_was(edit.target, edit.source, was)
        else:
            yield _as_it_was(edit.source, edit.target, was)
        if way == "both":
            yield _as_it_was(edit.target, edit.source, was.get("back", {}))


def _as_it_was(source: Node, target: Node, was: Mapping[str, Any]) -> NewTie:
    types = was.get("types", {})
    attributes = {name: _typed(text, types.get(name)) for name, text in was.get("attributes", {}).items()}
    weight = float(was["weight"]) if types.get("weight") in ("float", "double") else was.get("weight")
    return NewTie(source, target, weight, attributes)


def _typed(text: str, declared: str | None) -> object:
    if declared in _JSON_TYPES or (declared is None and _SHOWS_ITS_TYPE.fullmatch(text)):
        return json.loads(text)
    return text
