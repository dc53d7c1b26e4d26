"""The results that say how much a plan, or an analyst's finding, can stand."""

from dataclasses import asdict, dataclass, field
from typing import Any, Literal

from ._figures import Bystander, PartialView
from ._names import Node
from ._plan import Plan
from ._result import Result


@dataclass(frozen=True)
class Trial:
    """One test of a plan. Only a trial that `counts` bears on the verdict."""

    name: str
    title: str
    before: float
    after: float
    holds: bool
    counts: bool
    sentence: str
    left_out: list[str] = field(default_factory=list)


@dataclass(frozen=True)
class SkippedTrial:
    """A test that was not made, and why."""

    name: str
    title: str
    reason: str
    too_slow: bool


@dataclass(frozen=True)
class Assessment(Result):
    """Whether a plan holds against what it was not made for."""

    verdict: Literal["holds", "weakens", "fails"]
    reason: str
    figure: str
    """What each trial's `before` and `after` measure."""
    trials: list[Trial]
    skipped: list[SkippedTrial]
    missed: list[str]
    """The goals of its own that the plan misses."""
    bystanders: list[Bystander] = field(default_factory=list)
    partial: PartialView | None = None

    _first_columns = ("name", "title", "before", "after", "holds", "counts", "sentence")

    def to_rows(self) -> list[dict[str, Any]]:
        """Return a row for each trial that was made."""
        return [{name: asdict(trial)[name] for name in self._first_columns} for trial in self.trials]

    def _headline(self) -> str:
        skipped = [f"Not tried: {trial.title} ({trial.reason})." for trial in self.skipped]
        return " ".join([f"The plan {self.verdict}: {self.reason}.", *self.missed, *skipped])


@dataclass(frozen=True)
class PersonFragility:
    """How easily a person leaves the top, by measure. `edits` is None where the budget was not enough."""

    node: Node = field(metadata={"json": "id"})
    ranks: dict[str, int]
    edits: dict[str, int | None]
    plans: dict[str, Plan] = field(default_factory=dict, repr=False)
    plain_ranks: dict[str, int] | None = None


@dataclass(frozen=True)
class DetectorFragility:
    """The concealment that a detector's communities can buy with the budget, and their plans."""

    mu: float
    plans: list[Plan] = field(default_factory=list, repr=False)


@dataclass(frozen=True)
class Fragility(Result):
    """How few edits overturn an analyst's findings. Counts of edits are upper bounds."""

    version: int
    top: int
    budget: int
    measures: list[str]
    estimated: bool
    people: list[PersonFragility] = field(default_factory=list)
    detectors: dict[str, DetectorFragility] = field(default_factory=dict)

    _first_columns = ("node", "measure", "rank", "edits")

    def to_rows(self) -> list[dict[str, Any]]:
        """Return a row for each person and measure."""
        return [
            {"node": person.node, "measure": measure, "rank": rank, "edits": person.edits.get(measure)}
            for person in self.people
            for measure, rank in person.ranks.items()
        ]

    def _headline(self) -> str:
        bought = ", ".join(f"{name} {found.mu:.2f}" for name, found in self.detectors.items())
        return f"The edits that take someone out of the top {self.top}. With {self.budget} edits, μ reaches: {bought}."
