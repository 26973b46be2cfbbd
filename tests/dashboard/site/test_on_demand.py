"""A package that arrives in the middle of a request, or never."""

import io
import json
import os
import subprocess
import sys
import tarfile
from pathlib import Path

import pytest
from cases import ONE_THREAD, ROOT

from mpoint_dashboard import protocol
from mpoint_dashboard.extensions import session_at
from mpoint_dashboard.lessons import load_lessons
from mpoint_dashboard.model.registry import EXAMPLES_VARIABLE
from mpoint_dashboard.session import dispatch
from mpoint_dashboard.site.archive import archive
from mpoint_dashboard.site.own_files import own_files

pytestmark = pytest.mark.slow
PIPE = str(ROOT / "tests/own_examples/pipe.py")


def unpacked(folder):
    with tarfile.open(fileobj=io.BytesIO(archive(load_lessons()[0], own_files()))) as tar:
        tar.extractall(folder, filter="data")
    return folder


@pytest.fixture(scope="module")
def ours(tmp_path_factory):
    return unpacked(tmp_path_factory.mktemp("archive"))


def visited(folder, query, *requests, downloads_work=True):
    script = Path(__file__).with_name("as_in_a_browser.py")
    arguments = json.dumps([str(folder), query, requests, downloads_work])
    env = {name: value for name, value in os.environ.items() if not name.startswith("MPOINT")} | ONE_THREAD
    done = subprocess.run([sys.executable, script, arguments], env=env, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return json.loads(done.stdout)


def assert_as_usual(found, query, *requests):
    session = session_at(query)
    for gesture, request in enumerate(requests):
        dispatch(session, protocol.decode(request | {"gesture": gesture}))
    assert json.loads(found["parts"]["address"])["link"] == json.loads(session.outbox.parts["address"])["link"]
    for name in ("verdict", "notice", "question", "answer", "task"):
        assert found["parts"].get(f"html.{name}") == session.outbox.parts.get(f"html.{name}")
    assert not [name for name, words in found["parts"].items() if name.startswith("stale.") and "comput" in words]


def setting(key, value):
    return {"do": "set", "key": key, "value": value}


@pytest.mark.parametrize(
    ("query", "requests"),
    [
        ("preset=doses", []),
        ("", [setting("preset", "seasons")]),
        ("", [setting("f", "erf(t) x")]),
        ("", [{"do": "view", "value": "race"}]),
        ("lesson=rough", [{"do": "skip"}]),
        ("", [{"do": "lesson", "value": "race"}, {"do": "undo"}]),
    ],
)
def test_the_page_ends_as_if_scipy_had_been_there(ours, query, requests):
    found = visited(ours, query, *requests)
    assert found["loaded"] == ["scipy"]
    assert_as_usual(found, query, *requests)


def test_a_picture_and_a_worksheet_wait_for_matplotlib(ours):
    requests = [{"do": "worksheet"}, {"do": "picture", "key": "zplane", "value": "pdf"}]
    found = visited(ours, "lesson=circle", *requests)
    assert found["loaded"] == ["matplotlib"]
    assert found["files"] == ["mpoint-circle-worksheet.html", "mpoint-zplane.pdf"]


def test_a_step_that_lacks_scipy_does_not_keep_the_last_steps_text(ours):
    found = visited(ours, "lesson=circle", {"do": "lesson", "value": "race"}, downloads_work=False)
    assert found["missing"] == ["scipy"]
    assert "cannot be shown. This needs the Python package scipy" in found["parts"]["html.question"]


def test_a_lecturers_matrix_with_scipy_and_without(tmp_path, monkeypatch):
    monkeypatch.setenv(EXAMPLES_VARIABLE, PIPE)
    folder = unpacked(tmp_path)
    assert_as_usual(visited(folder, "preset=pipe", setting("Pe", "2")), "preset=pipe", setting("Pe", "2"))

    found = visited(folder, "preset=pipe", downloads_work=False)
    assert "scipy" in found["parts"]["html.notice"]
    assert "internal" not in found["parts"]["html.notice"]
    assert "Accurate" in found["parts"]["html.verdict"]
