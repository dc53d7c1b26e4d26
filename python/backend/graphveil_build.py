"""Builds the package: a PEP 517 backend for pip, and a command that packs the wheels of a release.

    python graphveil_build.py VERSION SYSTEM/PROCESSOR PROGRAM FOLDER

A wheel is the Python files and the Go program, tagged for one platform and any Python. Setuptools before 70.1
cannot write a wheel without another package, and pip would have to download either one. This needs only Go.
"""

import base64
import hashlib
import io
import os
import re
import runpy
import shutil
import stat
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import tomllib
import zipfile
from collections.abc import Iterator
from pathlib import Path

PROJECT = Path(__file__).resolve().parents[1]
PACKAGE = PROJECT / "graphveil"
# A source distribution carries the Go module within it. In a clone, the module holds this folder.
MODULE = PROJECT / "go" if (PROJECT / "go").is_dir() else PROJECT.parent

# The program is linked statically, so one build serves every C library. Go 1.26 needs macOS 12.
PLATFORM_TAGS = {
    "linux/amd64": "manylinux_2_17_x86_64.manylinux2014_x86_64.musllinux_1_1_x86_64",
    "linux/arm64": "manylinux_2_17_aarch64.manylinux2014_aarch64.musllinux_1_1_aarch64",
    "darwin/amd64": "macosx_12_0_x86_64",
    "darwin/arm64": "macosx_12_0_arm64",
    "windows/amd64": "win_amd64",
    "windows/arm64": "win_arm64",
}


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Build a wheel for this machine."""
    with tempfile.TemporaryDirectory() as folder:
        program = _build_program(Path(folder))
        return pack(_source_version(), _own_tag(), program, Path(wheel_directory))


def build_editable(wheel_directory: str, config_settings: object = None, metadata_directory: object = None) -> str:
    """Build the program into the source, and a wheel that only points there."""
    _build_program(PACKAGE / "bin")
    pointer = {"graphveil.pth": os.fsencode(PROJECT) + b"\n"}
    return _write_wheel(Path(wheel_directory), _source_version(), _own_tag(), pointer)


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    """Pack the Python and the Go source."""
    name = f"graphveil-{_source_version()}"
    files = [PROJECT / "pyproject.toml", PROJECT / "README.md", Path(__file__).resolve(), *_package_files()]
    with tarfile.open(Path(sdist_directory) / f"{name}.tar.gz", "w:gz", format=tarfile.PAX_FORMAT) as archive:
        for path in files:
            archive.add(path, f"{name}/{path.relative_to(PROJECT).as_posix()}")
        for path in _module_files():
            archive.add(path, f"{name}/go/{path.relative_to(MODULE).as_posix()}")
        metadata = _metadata(_source_version())
        entry = tarfile.TarInfo(f"{name}/PKG-INFO")
        entry.size = len(metadata)
        archive.addfile(entry, io.BytesIO(metadata))
    return f"{name}.tar.gz"


def pack(version: str, tag: str, program: Path, folder: Path) -> str:
    """Write a wheel around a program that is built already, and return its name."""
    files = {path.relative_to(PROJECT).as_posix(): path.read_bytes() for path in _package_files()}
    files["graphveil/_version.py"] = f'__version__ = "{version}"\n'.encode()
    files[f"graphveil/bin/{program.name}"] = program.read_bytes()
    return _write_wheel(folder, version, tag, files)


def python_version(version: str) -> str:
    """Spell a release's version as Python's tools demand: v1.2.0-rc.1 is 1.2.0rc1, and 1.2.0-mine is 1.2.0+mine."""
    found = re.fullmatch(r"v?(\d+(?:\.\d+)*)(?:[-.]?(a|alpha|b|beta|rc|dev)\.?(\d+))?(?:[-+](.+))?", version)
    if found is None:
        raise SystemExit(f"the version {version} must look like 1.2.0 or v1.2.0-rc.1")
    release, stage, number, rest = found.groups()
    if stage:
        release += {"alpha": "a", "beta": "b", "dev": ".dev"}.get(stage, stage) + number
    return f"{release}+{'.'.join(re.findall('[a-z0-9]+', rest.lower()))}" if rest else release


def _source_version() -> str:
    return str(runpy.run_path(str(PACKAGE / "_version.py"))["__version__"])


def _go(*args: str) -> str:
    go = shutil.which("go")
    if go is None or not (MODULE / "go.mod").is_file():
        raise SystemExit(
            "To build graphveil from source, Go must be on the path and the whole repository at hand. "
            "The wheel of a release needs neither."
        )
    settings = {**os.environ, "CGO_ENABLED": "0"}
    return subprocess.run([go, *args], cwd=MODULE, env=settings, check=True, stdout=subprocess.PIPE, text=True).stdout


def _build_program(folder: Path) -> Path:
    program = folder / f"graphveil{_go('env', 'GOEXE').strip()}"
    stamp = f"-X github.com/graphveil/graphveil/cmd/internal/cli.version={_source_version()}"
    _go("build", "-buildvcs=false", "-ldflags", f"-s -w {stamp}", "-o", str(program), "./cmd/graphveil")
    return program


def _own_tag() -> str:
    platform = "/".join(_go("env", "GOOS", "GOARCH").split())
    return PLATFORM_TAGS.get(platform) or re.sub(r"\W", "_", sysconfig.get_platform())


def _package_files() -> list[Path]:
    return [*sorted(PACKAGE.rglob("*.py")), PACKAGE / "py.typed"]


def _module_files() -> Iterator[Path]:
    """List what it takes to build the program for any platform."""
    yield from (MODULE / name for name in ("go.mod", "go.sum", "LICENSE"))
    kinds = ("GoFiles", "IgnoredGoFiles", "SFiles", "HFiles", "IgnoredOtherFiles", "EmbedFiles")
    each_file = "".join("{{range ." + kind + "}}{{$.Dir}}/{{.}}\n{{end}}" for kind in kinds)
    listed = _go("list", "-deps", "-f", "{{if and .Module .Module.Main}}" + each_file + "{{end}}", "./cmd/graphveil")
    yield from (Path(line) for line in listed.splitlines() if line and not line.endswith("_test.go"))


def _metadata(version: str) -> bytes:
    project = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    lines = [
        "Metadata-Version: 2.2",
        f"Name: {project['name']}",
        f"Version: {version}",
        f"Summary: {project['description']}",
        f"License: {project['license']}",
        f"Keywords: {','.join(project['keywords'])}",
        *(f"Classifier: {classifier}" for classifier in project["classifiers"]),
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {dependency}" for dependency in project["dependencies"]),
        "Description-Content-Type: text/markdown",
        "",
        (PROJECT / project["readme"]).read_text(encoding="utf-8"),
    ]
    return "\n".join(lines).encode()


def _write_wheel(folder: Path, version: str, tag: str, files: dict[str, bytes]) -> str:
    info = f"graphveil-{version}.dist-info"
    scripts = tomllib.loads((PROJECT / "pyproject.toml").read_text(encoding="utf-8"))["project"]["scripts"]
    wheel = ["Wheel-Version: 1.0", "Generator: graphveil_build", "Root-Is-Purelib: false"]
    wheel += [f"Tag: py3-none-{platform}" for platform in tag.split(".")]
    files = files | {
        f"{info}/METADATA": _metadata(version),
        f"{info}/WHEEL": _lines(wheel),
        f"{info}/entry_points.txt": _lines(["[console_scripts]", *map(" = ".join, scripts.items())]),
        f"{info}/LICENSE": (MODULE / "LICENSE").read_bytes(),
    }
    record = [f"{name},sha256={_digest(content)},{len(content)}" for name, content in files.items()]
    files[f"{info}/RECORD"] = _lines([*record, f"{info}/RECORD,,"])

    name = f"graphveil-{version}-py3-none-{tag}.whl"
    with zipfile.ZipFile(folder / name, "w") as archive:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)  # with a fixed date, so that the same files give the same wheel
            entry.create_system = 3  # Unix, for the rights to count
            entry.external_attr = (stat.S_IFREG | (0o755 if path.startswith("graphveil/bin/") else 0o644)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return name


def _lines(lines: list[str]) -> bytes:
    return "".join(f"{line}\n" for line in lines).encode()


def _digest(content: bytes) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()


if __name__ == "__main__":
    if len(sys.argv) != 5 or sys.argv[2] not in PLATFORM_TAGS:
        sys.exit(f"usage: graphveil_build.py VERSION {'|'.join(PLATFORM_TAGS)} PROGRAM FOLDER")
    print(pack(python_version(sys.argv[1]), PLATFORM_TAGS[sys.argv[2]], Path(sys.argv[3]), Path(sys.argv[4])))
