import os
import subprocess
from collections.abc import Iterator

import networkx
import pytest
from helpers import REPOSITORY


@pytest.fixture(scope="session", autouse=True)
def program(tmp_path_factory: pytest.TempPathFactory) -> Iterator[None]:
    """Have the package run the program as it stands in this clone, unless GRAPHVEIL_PROGRAM names one."""
    with pytest.MonkeyPatch.context() as patch:
        if "GRAPHVEIL_PROGRAM" not in os.environ:
            folder = tmp_path_factory.mktemp("program")
            subprocess.run(["go", "build", "-o", folder, "./cmd/graphveil"], cwd=REPOSITORY, check=True)
            patch.setenv("GRAPHVEIL_PROGRAM", str(next(folder.iterdir())))
        patch.setenv("PYTHONPATH", str(REPOSITORY / "python"))  # for the tests that start Python
        yield


@pytest.fixture
def karate() -> networkx.Graph:
    return networkx.karate_club_graph()
