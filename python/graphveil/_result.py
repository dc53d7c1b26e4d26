"""What every result can do."""

import importlib
import json
from abc import ABC, abstractmethod
from dataclasses import dataclass, field
from typing import Any, ClassVar

from . import _html


@dataclass(frozen=True, kw_only=True)
class Result(ABC):
    """The answer of one command."""

    notes: list[str] = field(default_factory=list, repr=False, compare=False)
    """What the program assumed or left out, and what else to know."""
    timings: dict[str, float] = field(default_factory=dict, repr=False, compare=False)
    """The seconds of each phase, with `timings=True`."""
    _json: str = field(default="", repr=False, compare=False)

    _first_columns: ClassVar[tuple[str, ...]] = ()
    """The columns that the table has even without rows."""

    @abstractmethod
    def to_rows(self) -> list[dict[str, Any]]:
        """Return the result as a table, with a dict for each row."""

    def to_pandas(self) -> Any:
        """Return the rows as a pandas DataFrame. Nothing else needs pandas."""
        rows = self.to_rows()
        return importlib.import_module("pandas").DataFrame(rows, columns=None if rows else self._first_columns)

    def to_json(self) -> str:
        """Return what the command prints with `--json`. It names people by their ids."""
        return self._json

    def to_dict(self) -> dict[str, Any]:
        """Return that JSON, parsed."""
        return dict(json.loads(self.to_json()))

    def _headline(self) -> str:
        return ""

    def _repr_html_(self) -> str:
        return _html.block(_html.paragraph(self._headline()), _html.rows(self.to_rows()), _html.notes(self.notes))
