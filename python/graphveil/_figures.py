"""The figures that several results share. docs/definitions.md defines them."""

from collections.abc import Iterator
from dataclasses import dataclass, field, fields, is_dataclass
from typing import Any

from ._names import Node


@dataclass(frozen=True)
class Range:
    """The 10th, 50th and 90th percentile of a rank, from a partial view."""

    low: int
    mid: int
    high: int


@dataclass(frozen=True)
class Standing:
    """A person's score by one measure, and their rank. Rank 1 is the most exposed."""

    score: float
    rank: int
    likely: Range | None = field(default=None, repr=False)
    """In a ranking from a partial view, the range of the rank."""


@dataclass(frozen=True)
class Reach:
    """How many others a person makes active on average, and half the width of its 95% interval."""

    mean: float
    ci95: float
    runs: int
    each: dict[Node, float] = field(default_factory=dict, repr=False)
    """The chance of reaching each other person, if that was asked for."""


@dataclass(frozen=True)
class KeptShare:
    """The share of a person's influence that a plan keeps, and half the width of its 95% interval."""

    share: float
    ci95: float


@dataclass(frozen=True)
class Share:
    """A community of `size` people that holds some of a group's members."""

    members: int
    size: int


@dataclass(frozen=True)
class Cover:
    """How well a group escapes one detector. A high `mu` and a low `found` mean that it is hidden."""

    mu: float
    spread: float
    crowd: float
    deception: float
    found: float | None = None
    together: int | None = None
    split: list[Share] = field(default_factory=list)


@dataclass(frozen=True, repr=False)
class Figures:
    """How exposed a plan's targets are. Only those of its goal are set, and each can also be had by its name."""

    # A person.
    degree: Standing | None = None
    closeness: Standing | None = None
    betweenness: Standing | None = None
    eigenvector: Standing | None = None
    pagerank: Standing | None = None
    coreness: Standing | None = None
    obscurity: float | None = None
    ic: Reach | None = None
    lt: Reach | None = None
    kept: dict[str, KeptShare] | None = None
    likely: dict[str, Range] | None = None
    # A group.
    concealment: dict[str, Cover] | None = None
    mean: float | None = None
    mean_found: float | None = None
    informant: float | None = None
    informant_sample: int | None = None
    # A membership.
    chance: dict[str, float] | None = None
    chance_runs: dict[str, int] | None = None
    mean_chance: float | None = None
    similarity: float | None = None
    hidden: bool | None = None
    nmi: float | None = None
    # Hidden ties.
    auc: dict[str, float] | None = None
    precision: dict[str, float] | None = None
    mean_auc: float | None = None
    # A weighted plan.
    strength: float | None = None
    plain: "Figures | None" = None

    def keys(self) -> list[str]:
        """Return the names of the figures that are set."""
        return [each.name for each in fields(Figures) if getattr(self, each.name) is not None]

    def __iter__(self) -> Iterator[str]:
        return iter(self.keys())

    def __getitem__(self, name: str) -> Any:
        """Return a figure, or a group's cover under a detector."""
        if name in self.keys():
            return getattr(self, name)
        return (self.concealment or {})[name]

    def __repr__(self) -> str:
        shown = [each.name for each in fields(self) if each.repr and getattr(self, each.name) is not None]
        return f"{type(self).__name__}({', '.join(f'{name}={getattr(self, name)!r}' for name in shown)})"


@dataclass(frozen=True, repr=False)
class Round(Figures):
    """The figures once a round is done. `edits` counts those done so far."""

    round: int = 0
    edits: int = 0


@dataclass(frozen=True)
class Bystander:
    """Someone whom a plan makes notably more exposed, with their ranks by measure."""

    node: Node = field(metadata={"json": "id"})
    before: dict[str, int]
    after: dict[str, int]
    plain: bool = False
    """Whether only the reading without weights shows it."""


@dataclass(frozen=True)
class PartialView:
    """What figures rest on when the network is only one person's circle."""

    owner: Node
    population: int
    known: int
    counted: int
    draws: int
    worth_asking: list[Node] = field(default_factory=list)


def as_columns(value: object, prefix: str = "") -> dict[str, Any]:
    """Return the numbers within a dataclass or a mapping, under names such as `degree_rank`."""
    if is_dataclass(value):
        value = {each.name: getattr(value, each.name) for each in fields(value) if each.name != "each"}
    if not isinstance(value, dict):
        return {prefix: value} if isinstance(value, int | float) else {}
    columns: dict[str, Any] = {}
    for name, part in value.items():
        columns |= as_columns(part, f"{prefix}_{name}" if prefix else name)
    return columns
