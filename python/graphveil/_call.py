"""Turns a function's keywords into a command line, and runs it."""

import datetime
import os
import re
from collections.abc import Iterable, Mapping
from typing import Any

from . import _lists
from ._errors import GraphveilError, UsageError
from ._keywords import Reading
from ._names import Names, spell
from ._program import Reply, Request, run
from ._source import Source, absolute

OUTPUTS = ("out", "report")
LISTS_OF_IDS = ("members", "leave_out", "protect")
TAKE_ALL = ("never_remove", "never_add", "only_add")
# Given a mapping or a path, these stand for their flag that takes a file.
HAVE_A_FILE_FLAG = ("p", "thresholds", "each", "members")
# Notes are always wanted here, so `quiet` only turns the progress off.
NO_FLAGS = ("progress", "quiet")

STANDARD_OUTPUT = object()
"""Stands for the command's `-`, as the value of `out`."""


class Sent(bytes):
    """The content of a file, as the value of a keyword that names one."""


def call(
    command: str,
    source: Source,
    keywords: Mapping[str, Any],
    *,
    plan: Sent | None = None,
    as_json: bool = True,
    warns: bool = True,
) -> Reply:
    """Run a command on a network, and on a plan if the command takes one after it."""
    request = Request([*command.split(), source.name])
    if source.content is not None:
        request.files[source.name] = source.content
    if plan is not None:
        request.args.append("the plan")
        request.files["the plan"] = plan
    if as_json:
        request.args.append("--json")

    rest = {name: value for name, value in keywords.items() if name not in Reading.__annotations__}
    for name, value in {**rest, **source.flags}.items():
        is_off = value is False and name != "node"  # False is a node like any other
        if value is not None and not is_off and name not in NO_FLAGS:
            try:
                _add_flag(request, name, value, source.names)
            except UsageError as error:
                raise UsageError(f"{name}: {error}") from None

    progress = keywords.get("progress")
    try:
        reply = run(request, progress=not keywords.get("quiet") if progress is None else progress, warns=warns)
    except GraphveilError as error:
        if flag := re.search(r"(?<!\S)--([a-z][a-z-]*)", str(error).replace('"', " ")):
            error.add_note(f"In Python a flag is a keyword: {flag[0]} is {flag[1].replace('-', '_')}.")
        raise
    reply.notes[:0] = source.notes
    return reply


def _add_flag(request: Request, name: str, value: Any, names: Names) -> None:
    is_file = isinstance(value, os.PathLike) if name == "members" else hasattr(value, "items")
    if name in HAVE_A_FILE_FLAG and is_file:
        name += "_file"

    if isinstance(value, Sent):
        text = f"the {name}"
        request.files[text] = value
    elif name in TAKE_ALL and (value is True or (isinstance(value, str) and value == "all")):
        text = "all"
    elif name in _lists.BY_KEYWORD and not isinstance(value, str | os.PathLike):
        text = name
        request.lists[name] = _lists.BY_KEYWORD[name](value, names)
    elif name in _lists.BY_KEYWORD or name in OUTPUTS:
        text = "-" if value is STANDARD_OUTPUT else absolute(value)
    elif name == "node":
        text = names.id(value)
    elif name in LISTS_OF_IDS:
        text = _list_of_ids(value, names)
    else:
        text = _setting(value)
    request.args.append(f"--{name.replace('_', '-')}={text}")


def _list_of_ids(people: Any, names: Names) -> str:
    is_typed_list = isinstance(people, str) and "," in people and (type(names) is Names or not names.knows(people))
    if is_typed_list:
        return str(people)  # with commas, as on the command line
    return _joined(id_ for (id_,) in _lists.people(people, names))


def _setting(value: Any) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()
    if isinstance(value, str) or not isinstance(value, Iterable):
        return spell(value)
    items = [spell(item) for item in value]
    return _joined(sorted(items) if isinstance(value, set | frozenset) else items)


def _joined(items: Iterable[str]) -> str:
    """Join items as a row of CSV."""
    return ",".join(item if re.fullmatch(r"[\w-]+", item) else '"' + item.replace('"', '""') + '"' for item in items)
