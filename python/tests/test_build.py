"""What the backend packs. scripts/check-release.sh installs its wheels."""

import base64
import csv
import hashlib
import tarfile
import zipfile
from pathlib import Path

import graphveil_build
import pytest


@pytest.mark.parametrize(
    ("version", "spelled"),
    [("v1.2.0", "1.2.0"), ("1.2.0-rc.1", "1.2.0rc1"), ("2.0-dev3", "2.0.dev3"), ("0.0.0-My_try", "0.0.0+my.try")],
)
def test_versions_are_spelled_for_pip(version: str, spelled: str) -> None:
    assert graphveil_build.python_version(version) == spelled


def test_a_wheel_records_all_that_it_holds(tmp_path: Path) -> None:
    program = tmp_path / "graphveil.exe"
    program.write_bytes(b"MZ")
    name = graphveil_build.pack("1.0", "win_amd64", program, tmp_path)
    assert name == "graphveil-1.0-py3-none-win_amd64.whl"
    with zipfile.ZipFile(tmp_path / name) as wheel:
        *rows, last = csv.reader(wheel.read("graphveil-1.0.dist-info/RECORD").decode().splitlines())
        assert [row[0] for row in (*rows, last)] == wheel.namelist()
        for path, digest, size in rows:
            content = wheel.read(path)
            assert base64.urlsafe_b64decode(digest.removeprefix("sha256=") + "=") == hashlib.sha256(content).digest()
            assert int(size) == len(content)
        assert {"graphveil/bin/graphveil.exe", "graphveil/py.typed"} <= set(wheel.namelist())


def test_a_source_distribution_holds_the_go_module(tmp_path: Path) -> None:
    with tarfile.open(tmp_path / graphveil_build.build_sdist(str(tmp_path))) as archive:
        held = {name.partition("/")[2] for name in archive.getnames()}
    assert {"PKG-INFO", "go/go.mod", "go/cmd/graphveil/main.go", "go/cmd/internal/report/report.html"} <= held
