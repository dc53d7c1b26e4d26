"""The results that describe a network as it is."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from ._errors import InputError
from ._figures import Figures, PartialView, Range, Reach, Standing, as_columns
from ._names import Names, Node
from ._result import Result


@dataclass(frozen=True, repr=False)
class Ranking(Result, Mapping[Node, dict[str, Standing]]):
    """Maps each person, the most exposed first, to their standing by each measure."""

    nodes: dict[Node, dict[str, Standing]]
    estimated: bool = False
    """Whether some figures come from sampled sources or from a partial view."""
    partial: PartialView | None = None
    _names: Names = field(default_factory=Names, compare=False)

    def __getitem__(self, node: Node) -> dict[str, Standing]:
        if node in self.nodes:
            return self.nodes[node]
        try:  # igraph's index for a name, or a number for a file's id
            return self.nodes[self._names.node(self._names.id(node))]
        except (KeyError, InputError):
            raise KeyError(node) from None

    def __iter__(self) -> Iterator[Node]:
        return iter(self.nodes)

    def __len__(self) -> int:
        return len(self.nodes)

    def __repr__(self) -> str:
        shown = 3
        first = [f"{node!r}: {self.nodes[node]}" for node in list(self.nodes)[:shown]]
        more = [f"and {len(self) - shown} more"] if len(self) > shown else []
        return f"Ranking({', '.join(first + more)})"

    def to_rows(self) -> list[dict[str, Any]]:
        """Return a row for each person, with columns such as `degree_score` and `degree_rank`."""
        return [{"node": node, **as_columns(standings)} for node, standings in self.nodes.items()]

    def _headline(self) -> str:
        return "Some of these figures are estimates." if self.estimated else ""


def read_standings(people: list[dict[str, Any]], names: Names) -> dict[Node, dict[str, Standing]]:
    """Read the `nodes` of a ranking's JSON."""
    standings = {}
    for person in people:
        likely = {measure: Range(**ranks) for measure, ranks in person.get("likely", {}).items()}
        standings[names.node(person["id"])] = {
            measure: Standing(float(standing["score"]), standing["rank"], likely.get(measure))
            for measure, standing in person.items()
            if measure not in ("id", "likely")
        }
    return standings


@dataclass(frozen=True)
class Influence(Result):
    """How far a person reaches under Independent Cascade and under Linear Threshold."""

    node: Node
    ic: Reach | None = None
    lt: Reach | None = None

    def __getitem__(self, model: str) -> Reach:
        return self._by_model()[model]

    def _by_model(self) -> dict[str, Reach]:
        return {model: reach for model, reach in {"ic": self.ic, "lt": self.lt}.items() if reach}

    def to_rows(self) -> list[dict[str, Any]]:
        """Return a row for each model or, after `each=True`, for each other person."""
        by_person: dict[Node, dict[str, Any]] = {}
        for model, reach in self._by_model().items():
            for node, chance in reach.each.items():
                by_person.setdefault(node, {"node": node})[model] = chance
        totals = [{"model": model, **as_columns(reach)} for model, reach in self._by_model().items()]
        return list(by_person.values()) or totals


@dataclass(frozen=True)
class Communities(Result):
    """What a detector finds. It is a sequence of communities, the largest first, as NetworkX takes them."""

    detector: str
    modularity: float
    communities: list[list[Node]]

    @property
    def membership(self) -> dict[Node, int]:
        """The place of each person's community in the list."""
        return {node: place for place, members in enumerate(self.communities) for node in members}

    def __getitem__(self, place: int) -> list[Node]:
        return self.communities[place]

    def __iter__(self) -> Iterator[list[Node]]:
        return iter(self.communities)

    def __len__(self) -> int:
        return len(self.communities)

    def to_rows(self) -> list[dict[str, Any]]:
        """Return a row for each person."""
        return [{"node": node, "community": place} for node, place in self.membership.items()]

    def _headline(self) -> str:
        return f"Communities by {self.detector}: {len(self)}, with modularity {self.modularity:.4f}."


@dataclass(frozen=True, repr=False)
class Concealment(Figures, Result):
    """How hidden a group is: its `concealment` under each detector, `mean` (of mu), `mean_found` and `informant`."""

    def to_rows(self) -> list[dict[str, Any]]:
        """Return a row for each detector."""
        return [{"detector": name, **as_columns(cover)} for name, cover in (self.concealment or {}).items()]


@dataclass(frozen=True)
class Info(Result):
    """How a network was read. `nodes`, `edges` and `components` are counts."""

    nodes: int
    edges: int
    directed: bool
    components: int
    weighted: bool
    has_weights: bool
    format: str
    layout: str
    first_ties: list[tuple[Node, Node]]
    doubts: list[str]
    built_around: Node | None = None
    """The person whose own circle the network seems to be."""

    def to_rows(self) -> list[dict[str, Any]]:
        """Return one row."""
        shown = ("nodes", "edges", "directed", "components", "weighted", "has_weights", "format")
        return [{name: getattr(self, name) for name in shown}]
