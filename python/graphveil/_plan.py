"""A plan, and what can be done with one."""

import dataclasses
import json
import os
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias, TypeVar, Unpack, overload

from . import _html, _keywords
from ._call import STANDARD_OUTPUT, Sent, call
from ._decode import decode
from ._drawing import draw
from ._edits import Changes, Edit
from ._errors import GraphveilError, InputError, UsageError
from ._figures import Bystander, Figures, PartialView, Round, as_columns
from ._keywords import FilePath, spelled_out
from ._names import Names, Node, NodeNames
from ._networks.base import Graph
from ._result import Result
from ._source import NetworkFile, Source, absolute, open_network

PLAN_VERSION = 1  # the newest that this package can read

AnyGraph = TypeVar("AnyGraph")


@dataclass(frozen=True)
class Plan(Result):
    """Edits, in the order in which to carry them out, with what they achieve.

    `print` and a notebook show its steps and figures. docs/plans.md describes each field.
    """

    goal: str = ""
    strategy: str = ""
    targets: list[Node] = field(default_factory=list)
    edits: list[Edit] = field(default_factory=list)
    shortfall: str | None = None
    """Which floor or goal the plan misses, or None if it meets them all."""
    before: Figures = field(default_factory=Figures, repr=False)
    after: Figures = field(default_factory=Figures, repr=False)
    rounds: list[Round] = field(default_factory=list, repr=False)
    links: list[tuple[Node, Node]] = field(default_factory=list, repr=False)
    """The hidden ties."""
    bystanders: list[Bystander] = field(default_factory=list, repr=False)
    partial: PartialView | None = field(default=None, repr=False)
    estimated: bool = field(default=False, repr=False)
    edits_needed: int | None = field(default=None, repr=False)
    done: int = field(default=0, repr=False)
    directed: bool = field(default=False, repr=False)
    seed: int = field(default=0, repr=False)
    settings: dict[str, Any] = field(default_factory=dict, repr=False)
    fingerprint: str = field(default="", repr=False)
    version: int = field(default=PLAN_VERSION, repr=False)

    _source: Source | None = field(default=None, repr=False, compare=False)
    """The network before the plan, if it is known."""

    _first_columns = ("step", "op", "source", "target", "round", "weight")

    @staticmethod
    @spelled_out
    def load(path: FilePath, network: object = None, **keywords: Unpack[_keywords.Reading]) -> "Plan":
        """Open a plan that `save` or the command wrote.

        Given the network, the plan names people by its nodes. Otherwise it names them by their ids, which are
        strings, and still fits the network in `apply`, `check` and `recover`.
        """
        try:
            content = Path(absolute(path)).read_bytes()
        except OSError as error:
            raise InputError(f"cannot read {path}: {error.strerror}") from error
        return _parse(content, os.fspath(path), network, keywords)

    @staticmethod
    @spelled_out
    def from_json(text: str | bytes, network: object = None, **keywords: Unpack[_keywords.Reading]) -> "Plan":
        """Read what `to_json` gives. The rest is as in `load`."""
        return _parse(text, "the plan", network, keywords)

    def to_json(self) -> str:
        """Return the plan as the command saves it. If its edits were changed, the figures after them are left out."""
        names = self._names()
        document = json.loads(self._json)
        if self.edits == [decode(Edit, edit, names) for edit in document["edits"]]:
            return self._json
        document["edits"] = [_as_json(edit, names) for edit in self.edits]
        document |= {"after": {}, "rounds": []}
        return json.dumps(document, indent=2, ensure_ascii=False) + "\n"

    def save(self, path: FilePath) -> None:
        """Write the plan as JSON. Only its owner can read a new file, since a plan gives its targets away."""
        content = self.to_json().encode()
        with open(absolute(path), "wb", opener=lambda name, flags: os.open(name, flags, 0o600)) as file:
            file.write(content)

    @overload
    def apply(self, network: object, out: FilePath, **keywords: Unpack[_keywords.Apply]) -> Path: ...
    @overload
    def apply(self, network: FilePath, out: None = None, **keywords: Unpack[_keywords.Apply]) -> NetworkFile: ...
    @overload
    def apply(self, network: AnyGraph, out: None = None, **keywords: Unpack[_keywords.Apply]) -> AnyGraph: ...
    @spelled_out
    def apply(self, network: Any, out: FilePath | None = None, **keywords: Unpack[_keywords.Apply]) -> Any:
        """Return a new network of the same type, with its attributes, and the plan carried out or with `undo` undone.

        For a path that is a `NetworkFile`. With `out`, the network is written there, and that path is returned.
        """
        source, graph = open_for(self, network, keywords, all_attributes=out is not None)
        if graph is None or out is not None:
            return write_network("apply", source, out, keywords, plan=sent(self))
        if "same_file" in source.reading:
            raise UsageError(f"the plan is for people merged by same_file; merge them in {graph.name}, or pass out")
        if self.directed and graph.is_directed is False:
            raise UsageError(f"the plan is for directed ties, which {graph.name} cannot hold; make it directed first")
        # The program says whether the plan fits. The ties that `connect` makes up are not in the caller's graph.
        source = dataclasses.replace(source, flags={**source.flags, "connect": None})
        write_network("apply", source, None, {**keywords, "to": "edgelist"}, plan=sent(self))
        return graph.changed(self._changes(graph, source, keywords))

    def _changes(self, graph: Graph, source: Source, keywords: Mapping[str, Any]) -> Changes:
        here = decode(Plan, self.to_dict(), source.names)
        is_directed = graph.is_directed or self.directed or bool(source.reading.get("directed"))
        changes = Changes(is_directed, acts_both_ways=not self.directed)
        if keywords.get("undo"):
            for edit in reversed(here.edits):
                changes.take_back(edit)
        else:
            for edit in here.edits:
                changes.carry_out(edit)
        if keywords.get("without_hidden"):
            for ends in here.links:
                changes.remove(*ends)
        return changes

    def to_rows(self) -> list[dict[str, Any]]:
        """Return a row for each edit. One that ends a scored round also has the figures, such as `degree_rank`."""
        figures = {done.edits: as_columns({name: done[name] for name in done}) for done in self.rounds}
        return [
            dict(zip(self._first_columns, (step, e.op, e.source, e.target, e.round, e.weight), strict=True))
            | figures.get(step, {})
            for step, e in enumerate(self.edits, 1)
        ]

    def __str__(self) -> str:
        shown, cautions = self._shown(as_json=False)
        steps = [f"{step}. {edit.op} {edit.source!r}, {edit.target!r}" for step, edit in enumerate(self.edits, 1)]
        body = [shown.rstrip()] if shown else [self._headline(), *steps]
        return "\n".join(body + [f"warning: {text}" for text in cautions] + [f"note: {text}" for text in self.notes])

    def _headline(self) -> str:
        return f"A {self.goal} plan for {', '.join(map(str, self.targets))}."

    def _repr_html_(self) -> str:
        shown, cautions = self._shown(as_json=True)
        if shown:
            view = json.loads(shown)
            return _html.plan(view, draw(view["drawing"], self.to_dict()), cautions, self.notes)
        steps = [{name: row[name] for name in self._first_columns} for row in self.to_rows()]
        parts = [_html.heading(self._headline()), *map(_html.caution, cautions), _html.rows(steps, most=len(steps))]
        return _html.block(*parts, _html.notes(self.notes))

    def _shown(self, *, as_json: bool) -> tuple[str, list[str]]:
        """Return what `graphveil show` prints, or "" if it cannot, and whatever a reader must be warned of."""
        shortfall = [self.shortfall] if self.shortfall else []
        if self._source is None:
            return "", [*shortfall, "Load the plan with its network to see its figures and drawing."]
        try:
            reply = call("show", self._source, {"seed": self.seed}, plan=sent(self), as_json=as_json, warns=False)
        except GraphveilError as error:  # as when its file has gone
            return "", [*shortfall, str(error)]
        return reply.output.decode(), reply.warnings

    def _names(self) -> Names:
        return self._source.names if self._source else Names()


AnyPlan: TypeAlias = Plan | FilePath | Mapping[str, Any]
"""A plan, the path of a saved one, or its parsed JSON."""


def as_plan(plan: AnyPlan) -> Plan:
    if isinstance(plan, Plan):
        return plan
    if isinstance(plan, Mapping):
        return Plan.from_json(json.dumps(dict(plan)))
    if isinstance(plan, str | os.PathLike):
        return Plan.load(plan)
    raise TypeError(f"a plan must be a Plan or the path of one, not {type(plan).__name__}")


def sent(plan: Plan) -> Sent:
    return Sent(plan.to_json().encode())


def open_for(
    plan: Plan, network: object, keywords: Mapping[str, Any], *, all_attributes: bool = False
) -> tuple[Source, Graph | None]:
    """Open a network with the ids that a plan has for its people, and in the way that the plan was made."""
    if plan.settings.get("weighted"):
        keywords = {**keywords, "weighted": True}
    source, graph = open_network(network, keywords, earlier=plan._source, all_attributes=all_attributes)
    if source.reading.get("connect") and keywords.get("seed") is None:
        # The ties that join the components come from the seed.
        source = dataclasses.replace(source, flags={**source.flags, "seed": plan.seed})
    return source, graph


def write_network(
    command: str, source: Source, out: FilePath | None, keywords: Mapping[str, Any], *, plan: Sent | None = None
) -> Path | NetworkFile:
    """Run a command that writes a network: to a path, or into memory if there is none."""
    if out is not None:
        call(command, source, {**keywords, "out": out}, plan=plan)
        return Path(os.path.expanduser(out))
    to = keywords.get("to") or "json"  # the format that holds the most
    return NetworkFile(call(command, source, {**keywords, "out": STANDARD_OUTPUT, "to": to}, plan=plan).output, to)


def _parse(content: str | bytes, name: str, network: object, keywords: Mapping[str, Any]) -> Plan:
    try:
        text = content.decode(json.detect_encoding(content)) if isinstance(content, bytes) else content
        document = json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"{name}: the plan is broken or cut off: {error}") from None
    if not isinstance(document, dict) or type(document.get("version")) is not int:
        raise InputError(f'{name}: this is not a plan: it needs a "version" and a list of "edits"')
    if document["version"] > PLAN_VERSION:
        raise InputError(f"{name}: the plan has version {document['version']}, so it needs a newer graphveil")
    try:
        plan = decode(Plan, document, Names(), _json=text, edits=[decode(Edit, e, Names()) for e in document["edits"]])
    except (AttributeError, KeyError, TypeError, ValueError) as error:
        raise InputError(f"{name}: this is not a plan: a field is missing or of the wrong type ({error})") from None
    if network is None:
        return plan

    source, _ = open_for(plan, network, keywords)
    plan = decode(Plan, document, source.names, _json=text, _source=source)
    if isinstance(source.names, NodeNames) and "same_file" not in source.reading:
        for node in [*plan.targets, *(end for edit in plan.edits for end in (edit.source, edit.target))]:
            if not source.names.knows(node):
                raise InputError(f"{name} does not fit {source.name}: nobody is called {node!r}")
    return plan


def _as_json(edit: Edit, names: Names) -> dict[str, Any]:
    ends = {"from": names.id(edit.source), "to": names.id(edit.target)}
    members = {"op": edit.op, **ends, "round": edit.round, "weight": edit.weight, "was": edit.was}
    return {name: value for name, value in members.items() if value is not None}
