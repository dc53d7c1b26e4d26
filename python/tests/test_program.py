"""The program runs behind pipes, and never outlives its caller."""

import os
import select
import signal
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import networkx
import pytest
from helpers import ROAM, command

import graphveil
from graphveil import _progress

# The program inherits a pipe from this script, and that pipe ends only once both have ended.
ENDLESS_WORK = """
import functools, signal, subprocess, sys
import graphveil

signal.signal(signal.SIGINT, signal.default_int_handler)
subprocess.Popen = functools.partial(subprocess.Popen, pass_fds=[int(sys.argv[1])])
ties = [(a, b) for a in range(60) for b in range(a) if (a * b) % 7 == 1]
try:
    graphveil.hide_node(ties, effort=1e5, never_remove=ties[:3], progress=lambda phase, *_: print(phase, flush=True))
except KeyboardInterrupt:
    print("interrupted")
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
@pytest.mark.parametrize("how", ["SIGINT", "SIGKILL"])
def test_the_program_ends_with_python_and_leaves_no_file(how: str, tmp_path: Path) -> None:
    watched, held = os.pipe()
    with subprocess.Popen(
        [sys.executable, "-c", ENDLESS_WORK, str(held)],
        cwd=tmp_path,
        env={**os.environ, "TMPDIR": str(tmp_path)},
        pass_fds=[held],
        stdout=subprocess.PIPE,
        text=True,
    ) as python:
        os.close(held)
        assert "search\n" in python.stdout
        python.send_signal(getattr(signal, how))
        has_ended = select.select([watched], [], [], 30)[0]
        python.kill()
        assert has_ended
        assert python.stdout.read().endswith("interrupted\n") == (how == "SIGINT")
    os.close(watched)
    assert list(tmp_path.iterdir()) == []


def test_an_error_has_the_commands_message() -> None:
    with pytest.raises(subprocess.CalledProcessError) as failed:
        command("hide", "node", "sample:karate", "--keep-ic=-1")
    with pytest.raises(graphveil.GraphveilError) as raised:
        graphveil.hide_node("sample:karate", keep_ic=-1)
    assert failed.value.stderr == f"graphveil: {raised.value}\n"
    assert "keep_ic" in raised.value.__notes__[0]
    with pytest.raises(graphveil.UsageError, match="links-file"):
        graphveil.hide_link("sample:karate")


def test_a_program_that_is_missing_or_foreign_is_an_error(monkeypatch: pytest.MonkeyPatch, tmp_path: Path) -> None:
    monkeypatch.chdir(tmp_path)
    large = networkx.path_graph(50_000)  # more than a pipe holds
    for program, cause in (tmp_path / "none", "cannot start"), (sys.executable, "client"):
        monkeypatch.setenv("GRAPHVEIL_PROGRAM", str(program))
        with pytest.raises(graphveil.GraphveilError, match=cause):
            graphveil.rank(large)


def test_doubts_are_warnings_and_notes_are_kept(capfd: pytest.CaptureFixture[str]) -> None:
    with pytest.warns(graphveil.DoubtWarning, match='"Ann" and "ann"'):
        ranking = graphveil.rank([("Ann", "Bo"), ("Bo", "ann"), ("Bo", "Bo")], quiet=True, timings=True)
    assert any("self-loop" in note for note in ranking.notes)
    assert "betweenness" in ranking.timings
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize("is_terminal", [False, True])
def test_long_work_shows_progress(
    is_terminal: bool, karate: networkx.Graph, monkeypatch: pytest.MonkeyPatch, capsys: pytest.CaptureFixture[str]
) -> None:
    monkeypatch.setattr(_progress, "PATIENCE", 0)
    monkeypatch.setattr(_progress, "NOTE_PATIENCE", 0)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: is_terminal)
    graphveil.hide_node(karate, 0, **ROAM)
    shown = capsys.readouterr().err
    assert "0%" in shown
    assert "has weights" in shown
    assert shown.endswith("\r") == is_terminal
    graphveil.hide_node(karate, 0, quiet=True, **ROAM)
    assert capsys.readouterr() == ("", "")


def test_calls_may_run_in_threads() -> None:
    sizes = range(5, 13)
    with ThreadPoolExecutor(4) as pool:
        assert [len(ranking) for ranking in pool.map(graphveil.rank, map(networkx.path_graph, sizes))] == list(sizes)


def test_no_other_library_is_needed() -> None:
    script = "import graphveil; print(graphveil.rank('sample:lesmis', top=1).to_rows()[0]['degree_rank'])"
    assert subprocess.check_output([sys.executable, "-S", "-c", script], text=True) == "1\n"
