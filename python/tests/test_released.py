"""A program written against a release keeps working."""

from pathlib import Path

import pytest
import surface
from helpers import REPOSITORY

import graphveil

RECORDS = sorted(REPOSITORY.glob("released/interface/*/python.txt"))


@pytest.mark.parametrize("path", RECORDS, ids=lambda path: path.parent.name)
def test_the_names_of_a_release_remain(path: Path) -> None:
    assert list(surface.losses(path.read_text(encoding="utf-8"), surface.today())) == []


def test_a_record_allows_only_additions(monkeypatch: pytest.MonkeyPatch) -> None:
    recorded = surface.record(surface.today())
    monkeypatch.setattr(graphveil, "__all__", [*graphveil.__all__, "__name__"])
    assert list(surface.losses(recorded, surface.today())) == []

    monkeypatch.delattr(graphveil.Plan, "save")
    monkeypatch.setattr(graphveil, "rank", lambda graph, *, top: None)
    lost = set(surface.losses(recorded, surface.today()))
    assert {"Plan.save is gone", "rank has lost 0=network", "rank has lost measures", "rank has lost top?"} <= lost
