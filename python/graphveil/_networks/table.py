"""A pandas table with a tie in each row. A row that lacks one end is a person with no tie."""

import sys
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from .._edits import Changes
from .._names import Node
from .base import Graph
from .columns import find_columns, find_label


class Table(Graph):
    name = "the table"
    lists_only_ties = False

    def __init__(self, frame: Any, reading: Mapping[str, Any]) -> None:
        super().__init__(reading)
        self._frame = frame
        found = find_columns(frame, reading)
        self._source = found.source
        self._target = found.target
        self.is_directed = found.is_directed
        if self.chosen_weight is None:
            self.chosen_weight = found.weight
        else:
            self.chosen_weight = find_label(list(frame.columns), self.chosen_weight)
        weights = "" if self.chosen_weight is None else f", and weights from {self.chosen_weight!r}"
        self.notes.append(f"Ties were read from the columns {found.source!r} and {found.target!r}{weights}.")

        self._rows = list(zip(self._cells(found.source), self._cells(found.target), strict=True))
        self._is_tie = [source is not None and target is not None for source, target in self._rows]

    def _cells(self, label: Any) -> list[Any]:
        column = self._frame[label]
        return [None if missing else cell for cell, missing in zip(column.tolist(), column.isna(), strict=True)]

    def nodes(self) -> Iterable[Node]:
        return dict.fromkeys(end for row in self._rows for end in row if end is not None)

    def ends(self) -> Iterable[tuple[Node, Node]]:
        return (row for row, is_tie in zip(self._rows, self._is_tie, strict=True) if is_tie)

    def attribute_names(self) -> list[Any]:
        return [label for label in self._frame.columns if label not in (self._source, self._target)]

    def attribute(self, name: Any) -> Sequence[object]:
        return [cell for cell, is_tie in zip(self._cells(name), self._is_tie, strict=True) if is_tie]

    def changed(self, changes: Changes) -> Any:
        removed = set(changes.removed)
        kept = [place for place, row in enumerate(self._rows) if row not in removed]
        new_rows = [
            {**attributes, self._source: tie.source, self._target: tie.target}
            for tie, attributes in zip(changes.added, self.attributes_of(changes.added), strict=True)
        ]
        present = {end for place in kept for end in self._rows[place]}
        present |= {end for tie in changes.added for end in (tie.source, tie.target)}
        new_rows += [{self._source: node} for node in self.nodes() if node not in present]

        frame = self._frame.iloc[kept].copy()
        if self.weight_name() is None and any(tie.weight for tie in changes.added):
            frame["weight"] = 1
        columns = {label: _extended(frame[label], [row.get(label) for row in new_rows]) for label in frame.columns}
        edited = type(frame)(columns)
        edited.index = _extended_index(self._frame.index, kept, len(new_rows))
        edited.columns.name = frame.columns.name
        edited.attrs = frame.attrs
        return edited


def _extended(column: Any, cells: list[Any]) -> Any:
    """Return a column with more cells, of its own type if that can hold them."""
    pandas = sys.modules["pandas"]
    if not cells:
        return column.reset_index(drop=True)
    given = [cell for cell in cells if cell is not None]
    if isinstance(column.dtype, pandas.CategoricalDtype):
        column = column.cat.add_categories([cell for cell in dict.fromkeys(given) if cell not in column.cat.categories])
    elif len(given) < len(cells) and column.dtype.kind in "iub":
        column = column.convert_dtypes()  # or integers would become floats, and long ones be rounded
    try:
        more = pandas.Series(cells, dtype=column.dtype)
        fits = column.dtype.kind in "fM" or more.dropna().tolist() == given
    except (TypeError, ValueError, OverflowError):
        fits = False
    return pandas.concat([column, more if fits else pandas.Series(cells)], ignore_index=True)


def _extended_index(index: Any, kept: list[int], count: int) -> Any:
    """Return the labels of the kept rows and of some new ones. Rows that were only numbered are numbered anew."""
    pandas = sys.modules["pandas"]
    if isinstance(index, pandas.RangeIndex) and index.equals(pandas.RangeIndex(len(index))):
        return pandas.RangeIndex(len(kept) + count, name=index.name)
    if index.dtype.kind in "iu":
        first = int(index.max()) + 1
        return index[kept].append(pandas.Index(range(first, first + count), name=index.name))
    missing = (None,) * index.nlevels if index.nlevels > 1 else None
    return pandas.Index([*index[kept], *[missing] * count]).set_names(index.names)
