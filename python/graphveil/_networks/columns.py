"""Finds the columns of a pandas table that hold the ends and the weight of its ties.

The program has the rules for that. It is asked to read some of the rows as CSV, and the columns are those that agree
with the ties that it finds.
"""

import itertools
import json
import math
import numbers
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from .._errors import InputError, UsageError, warn
from .._names import spell
from .._program import Request, run

SAMPLE_ROWS = 1000  # from the start, and up to twice as many from across the rest


@dataclass
class Columns:
    """The labels of a table's columns. `is_directed` is None unless the table says that it is, as Gephi's do."""

    source: Any
    target: Any
    weight: Any = None
    is_directed: bool | None = None


def find_columns(frame: Any, reading: Mapping[str, Any]) -> Columns:
    labels = list(frame.columns)
    if len(labels) < 2 or len(set(labels)) < len(labels):
        raise InputError(f"the table needs two columns of people and no label twice, but has the columns {labels}")
    ends = _plain_ends(labels, reading.get("columns"))
    if ends and (len(labels) == 2 or frame.empty):
        return Columns(*ends)
    if ends is None and len(labels) > 3 and list(frame.index) == labels:
        raise InputError(
            "the table is a matrix, and not one of ties; make a graph of it, as with networkx.from_pandas_adjacency"
        )

    count = len(frame)
    sample = frame.iloc[[*range(min(count, SAMPLE_ROWS)), *range(SAMPLE_ROWS, count, max(count // SAMPLE_ROWS, 1))]]
    try:
        read = _read_as_csv(sample, ends, reading)
    except InputError:
        if ends is None:
            raise
        return Columns(*ends)  # names that a file could not hold are fine in a table

    cells = {label: [spell(value).strip() for value in sample[label].tolist()] for label in labels}
    ties = _Ties(read)
    if ends is None:
        ends = max(itertools.permutations(labels, 2), key=lambda pair: ties.found_in(cells[pair[0]], cells[pair[1]]))
        if 2 * ties.found_in(cells[ends[0]], cells[ends[1]]) <= len(ties.weights):
            raise InputError(f"the table does not show which columns hold the ties; pass columns= two of {labels}")
    rows = ties.keys(cells[ends[0]], cells[ends[1]])
    others = [label for label in labels if label not in ends]
    if read["directed"] and any({"directed", "undirected"} <= set(map(str.lower, cells[label])) for label in others):
        warn("The table mixes directed and undirected ties, and each row was read as running one way.")
    # Where the weights only count the rows, a column of ones would agree with them by chance.
    only_counts = ties.weighed_by(rows, [1] * len(rows))
    weights = (label for label in others if not only_counts and ties.weighed_by(rows, sample[label].tolist()))
    return Columns(*ends, next(weights, None), read["directed"] or None)


def _plain_ends(labels: list[Any], chosen: Any) -> tuple[Any, Any] | None:
    """Return the two ends if the caller or the labels leave no doubt."""
    if chosen is not None:
        chosen = chosen.split(",") if isinstance(chosen, str) else list(chosen)
        if len(chosen) != 2:
            raise UsageError(f"columns must name two columns, not {chosen}")
        return find_label(labels, chosen[0]), find_label(labels, chosen[1])
    folded = {str(label).lower(): label for label in labels}
    for source, target in ("source", "target"), ("from", "to"):
        if source in folded and target in folded:
            return folded[source], folded[target]
    return (labels[0], labels[1]) if len(labels) == 2 else None


def find_label(labels: list[Any], chosen: Any) -> Any:
    """Find a column by its label, in any letter case, or else by its number from 1."""
    if chosen in labels:
        return chosen
    text = str(chosen).strip()
    for label in labels:
        if str(label).lower() == text.lower():
            return label
    if text.isdecimal() and 1 <= int(text) <= len(labels):
        return labels[int(text) - 1]
    raise InputError(f"the table has no column {chosen!r}; its columns are {labels}")


def _read_as_csv(sample: Any, ends: tuple[Any, Any] | None, reading: Mapping[str, Any]) -> Any:
    """Return the node-link JSON of the ties that the program finds, with weights unless it cannot read those."""
    labels = list(sample.columns)
    has_header = any(isinstance(label, str) for label in labels)
    files = {"the table": sample.to_csv(index=False, header=has_header).encode(errors="replace")}
    args = ["convert", "the table", "--format=csv", "--layout=ties", "--out=-", "--to=json"]
    args.append("--header" if has_header else "--no-header")
    if ends:
        args.append(f"--columns={labels.index(ends[0]) + 1},{labels.index(ends[1]) + 1}")
    if reading.get("directed"):
        args.append("--directed")
    try:
        reply = run(Request([*args, "--weighted"], files), warns=False)
    except InputError:
        reply = run(Request(args, files), warns=False)
    if ends is None:
        for doubt in run(Request(args, files), warns=False).warnings:
            warn(doubt)
    return json.loads(reply.output)


class _Ties:
    """The ties that the program has found, with their weights."""

    def __init__(self, read: Any) -> None:
        self._is_directed = read["directed"]
        links = read["links"]
        keys = self.keys([spell(link["source"]) for link in links], [spell(link["target"]) for link in links])
        self.weights = {key: link.get("weight") for key, link in zip(keys, links, strict=True)}

    def keys(self, sources: list[str], targets: list[str]) -> list[tuple[str, str]]:
        pairs = zip(sources, targets, strict=True)
        return list(pairs) if self._is_directed else [(min(pair), max(pair)) for pair in pairs]

    def found_in(self, sources: list[str], targets: list[str]) -> int:
        return len(self.weights.keys() & self.keys(sources, targets))

    def weighed_by(self, rows: list[tuple[str, str]], values: list[Any]) -> bool:
        """Say whether a column adds up to the weights."""
        totals: defaultdict[tuple[str, str], float] = defaultdict(float)
        is_number = [isinstance(value, numbers.Real) and not math.isnan(value) for value in values]
        for row, value, counts in zip(rows, values, is_number, strict=True):
            totals[row] += value if counts else 1
        shared = [(totals[key], weight) for key, weight in self.weights.items() if key in totals and weight]
        return any(is_number) and bool(shared) and all(math.isclose(*pair) for pair in shared)
