"""The keywords of each function. They are the command's flags with underscores, and None leaves a flag out.

No default is written here: `graphveil COMMAND --help` says what each keyword means and what it is by default.
"""

import datetime
import difflib
import functools
import inspect
import os
from collections.abc import Callable, Iterable, Mapping
from typing import TYPE_CHECKING, Any, ParamSpec, TypeAlias, TypedDict, TypeVar, get_args

from ._names import Node
from ._progress import ProgressCallback

if TYPE_CHECKING:
    from ._plan import AnyPlan

FilePath: TypeAlias = str | os.PathLike[str]
People: TypeAlias = Iterable[Node] | Node
"""Some nodes, or one."""
Ties: TypeAlias = Iterable[Any] | FilePath | bool
"""Pairs of nodes, a graph or table of them, a file, or "all"."""
Values: TypeAlias = Mapping[Any, float] | Iterable[Any] | FilePath
"""A number for each of some nodes or pairs: a mapping, rows that end in the number, or a file."""
Partition: TypeAlias = Mapping[Any, Any] | Iterable[Any] | FilePath
"""Each node's community, the communities as collections of nodes, a label for each node in order, or a file."""
Choices: TypeAlias = str | Iterable[str]
"""One name, or several."""
Time: TypeAlias = str | float | datetime.date


class Reading(TypedDict, total=False):
    """How the network is read."""

    directed: bool | None
    undirected: bool | None
    weighted: bool | None
    weight: str | int | None
    since: Time | None
    until: Time | None
    time: str | int | None
    date_order: str | None
    same_file: Iterable[Iterable[Node]] | FilePath | None
    largest_component: bool | None
    connect: bool | None
    max_nodes: int | None
    max_edges: int | None
    columns: str | Iterable[str | int] | None
    layout: str | None
    format: str | None
    header: bool | None
    no_header: bool | None
    sheet: str | int | None
    encoding: str | None
    me: str | None
    max_group: int | None


class Common(Reading, total=False):
    """What every function takes. `progress` is no flag: it is True, False, or a function to call."""

    seed: int | None
    threads: int | None
    quiet: bool | None
    timings: bool | None
    progress: ProgressCallback | bool | None


class _Measuring(TypedDict, total=False):
    measures: Choices | None
    samples: int | None


class _PartialView(TypedDict, total=False):
    population: int | None
    counts_file: Values | None


class _Spreading(TypedDict, total=False):
    p: float | Mapping[Any, float] | None
    p_file: Values | None
    thresholds: str | Mapping[Any, int] | None
    thresholds_file: Values | None
    runs: int | None


class _Reporting(TypedDict, total=False):
    report: FilePath | None
    force: bool | None


class _Searching(_Reporting, total=False):
    budget: int | None
    effort: float | None
    keep_strength: float | None
    new_weight: float | None


class _Planning(Common, _Searching, total=False):
    out: FilePath | None
    strategy: str | None
    never_remove: Ties | None
    never_add: Ties | None
    only_add: Ties | None
    leave_out: People | None
    protect: People | None
    most_asks: int | None
    reach: int | None


class _Restarting(TypedDict, total=False):
    start_from: "AnyPlan | None"


class _PlanningForPerson(_Planning, _Measuring, _Spreading, total=False):
    moves: str | None
    max_plans: int | None


class _Detecting(TypedDict, total=False):
    against: Choices | None
    resolution: float | None


class _Rounds(TypedDict, total=False):
    rounds: int | None
    per_round: int | None


class Rank(Common, _Measuring, _PartialView, total=False):
    top: int | None


class Influence(Common, _Spreading, total=False):
    model: str | None
    each: bool | None


class Communities(Common, total=False):
    resolution: float | None


class Concealment(Common, total=False):
    members_file: People | FilePath | None
    detector: Choices | None
    partition: Partition | None
    alpha: float | None
    resolution: float | None


class Stress(Common, _Searching, _Measuring, _Detecting, total=False):
    top: int | None
    moves: str | None


class HideNode(_PlanningForPerson, _Restarting, _PartialView, _Rounds, total=False):
    until_rank: int | None
    keep_ic: float | None
    keep_lt: float | None
    variant: str | None
    partners: str | None


class HideGroup(_Planning, _Restarting, _Detecting, _Rounds, total=False):
    members_file: People | FilePath | None
    keep_connected: bool | None
    aim: str | None
    alpha: float | None
    internal: int | None
    max_plans: int | None


class HideMembership(_Planning, _Restarting, _Detecting, total=False):
    detector: str | None
    tau: float | None


class HideLink(_Planning, _Restarting, total=False):
    links_file: Ties | None


class Recover(_PlanningForPerson, total=False):
    model: str | None
    total: float | None
    each_file: Values | None
    each: bool | Mapping[Any, float] | None
    keep_ranks: bool | None


class Check(Common, _PartialView, _Reporting, total=False):
    partition: Partition | None
    partition_before: Partition | None
    effort: float | None


class Show(Common, _Reporting, total=False):
    pass


class Convert(Common, total=False):
    to: str | None
    verbatim: bool | None
    force: bool | None


class Apply(Convert, total=False):
    undo: bool | None
    without_hidden: bool | None


Params = ParamSpec("Params")
Returned = TypeVar("Returned")


def spelled_out(function: Callable[Params, Returned]) -> Callable[Params, Returned]:
    """Turn a function's `**keywords: Unpack[...]` into parameters that `help` lists, and refuse all others."""
    signature = inspect.signature(function)
    *parameters, keywords = signature.parameters.values()
    (described,) = get_args(keywords.annotation)
    # Those of the function's own class are listed first, and the common ones last.
    for name, kind in sorted(described.__annotations__.items(), key=lambda item: item[0] in Common.__annotations__):
        parameters.append(inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=None, annotation=kind))
    known = [parameter.name for parameter in parameters]

    @functools.wraps(function)
    def checked(*args: Params.args, **kwargs: Params.kwargs) -> Returned:
        for name in kwargs:
            if name not in known:
                advice = "".join(f"; did you mean {near!r}?" for near in difflib.get_close_matches(name, known, 1))
                raise TypeError(f"{function.__name__}() got an unexpected keyword argument {name!r}{advice}")
        return function(*args, **kwargs)

    vars(checked)["__signature__"] = signature.replace(parameters=parameters)
    return checked
