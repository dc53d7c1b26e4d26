import subprocess
from pathlib import Path
from typing import Any

import graphveil

REPOSITORY = Path(__file__).resolve().parents[2]

QUICK: dict[str, Any] = {"effort": 0.02}
ROAM: dict[str, Any] = {"strategy": "roam", "rounds": 2, "runs": 64}
"""The quickest way to a plan for a person that both adds and removes."""


def command(*args: object) -> str:
    """Return what the command prints."""
    line = [graphveil.find_program(), *map(str, args)]
    return subprocess.run(line, check=True, capture_output=True, encoding="utf-8").stdout


def pairs(ties: Any) -> set[frozenset[Any]]:
    return {frozenset(tie[:2]) for tie in ties}


def edited(plan: graphveil.Plan, op: str) -> set[frozenset[Any]]:
    return pairs((edit.source, edit.target) for edit in plan.edits if edit.op == op)


def pairs_after(plan: graphveil.Plan, ties: Any) -> set[frozenset[Any]]:
    assert edited(plan, "add")
    assert edited(plan, "remove")
    return pairs(ties) - edited(plan, "remove") | edited(plan, "add")
