"""The manual and the examples run. scripts/check-release.sh runs the karate club's from an installed wheel."""

import re
import subprocess
import sys
from pathlib import Path

import pytest
from helpers import REPOSITORY

from graphveil import _call


@pytest.mark.parametrize("page", ["docs/python.md", "python/README.md"])
def test_the_code_of_a_page_runs(page: str, tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> None:
    run = _call.run

    def run_with_little_effort(request: _call.Request, **how: object) -> _call.Reply:
        if request.args[0] in ("hide", "check", "recover", "stress"):
            request.args.append("--effort=0.05")
        return run(request, **how)

    monkeypatch.setattr(_call, "run", run_with_little_effort)
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"^```python\n(.*?)^```", (REPOSITORY / page).read_text(encoding="utf-8"), re.M | re.S)
    assert blocks
    exec("\n".join(blocks), {})


def test_a_group_is_hidden_from_a_detector_that_graphveil_does_not_have() -> None:
    example = REPOSITORY / "python" / "examples" / "hide_a_group.py"
    printed = subprocess.check_output([sys.executable, "-X", "utf8", example], encoding="utf-8")
    before, after = re.search(r"fluid community: (\S+) before, (\S+) after", printed).groups()
    assert float(after) < 0.9 * float(before)
