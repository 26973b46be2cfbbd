import runpy

import pytest
from cases import ROOT

FOLDER = ROOT / "tests/own_examples"


@pytest.fixture(scope="session")
def Pipe():
    return runpy.run_path(str(FOLDER / "pipe.py"))["Pipe"]


@pytest.fixture(scope="session")
def Tanks():
    return runpy.run_path(str(FOLDER / "tanks.py"))["Tanks"]


@pytest.fixture(scope="session")
def Room():
    return runpy.run_path(str(FOLDER / "room.py"))["Room"]


@pytest.fixture
def from_files(monkeypatch):
    monkeypatch.setenv("MPOINT_EXAMPLES", str(FOLDER))
    return FOLDER
