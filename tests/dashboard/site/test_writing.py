"""What goes into a site's folder, and what is refused."""

import hashlib
import io
import json
from zipfile import ZipFile

import pytest

from mpoint_dashboard.cli import main
from mpoint_dashboard.model import registry
from mpoint_dashboard.model.registry import EXAMPLES_VARIABLE
from mpoint_dashboard.site.distribution import LOCK, RUNTIME, LocalCopy
from mpoint_dashboard.site.own_files import own_files

EXAMPLE = """
import json
from pathlib import Path
import mpoint
from _helper import RATE
from mpoint_dashboard import Example, Explorer

class Own(Example):
    def problem(self):
        import mpmath
        weight = json.loads(Path(__file__).with_name("weight.json").read_text())
        return mpoint.Problem([[RATE]], [1.0], [weight], [0.2])
"""


def listed(name, *needs):
    return {"name": name, "file_name": f"{name}.whl", "imports": [name], "depends": list(needs), "sha256": ""}


@pytest.fixture
def pyodide(tmp_path):
    """Its list names Matplotlib, whose file is not there."""
    folder = tmp_path / "pyodide"
    folder.mkdir()
    packages = [listed("numpy"), listed("scipy", "numpy", "libopenblas"), listed("libopenblas"), listed("pandas")]
    for name in (*RUNTIME, *(each["file_name"] for each in packages)):
        (folder / name).write_text(name)
    by_name = {each["name"]: each for each in (*packages, listed("matplotlib"))}
    (folder / LOCK).write_text(json.dumps({"info": {"abi_version": "2026_0"}, "packages": by_name}))
    return folder


def test_only_the_packages_that_can_be_needed_are_copied(pyodide):
    copy = LocalCopy(pyodide, ["scipy", "matplotlib"])
    assert copy.files().keys() == {*RUNTIME, LOCK, "numpy.whl", "scipy.whl", "libopenblas.whl"}
    assert copy.missing == ["matplotlib"]


def test_a_wheel_that_the_lecturer_adds_joins_the_list(pyodide):
    wheel = pyodide / "scikit_fem-11.0-py3-none-any.whl"
    with ZipFile(wheel, "w") as contents:
        contents.writestr("skfem/__init__.py", "")
        contents.writestr("skfem/tests/test_mesh.py", "")
        needs = 'Requires-Dist: SciPy>=1\nRequires-Dist: pandas; extra == "all"\n'
        contents.writestr("scikit_fem-11.0.dist-info/METADATA", needs)
    files = LocalCopy(pyodide, ["skfem"]).files()
    packages = json.loads(files[LOCK])["packages"]
    assert packages["scikit-fem"]["depends"] == ["scipy"]
    assert packages["scikit-fem"]["sha256"] == hashlib.sha256(files[wheel.name]).hexdigest()
    assert ZipFile(io.BytesIO(files[wheel.name])).namelist() == [
        "skfem/__init__.py",
        "scikit_fem-11.0.dist-info/METADATA",
    ]


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("pyodide.asm.wasm", None, "has no pyodide.asm.wasm"),
        ("numpy.whl", None, "has no wheel of numpy"),
        (LOCK, "{", "damaged"),
        ("own-1-py3-none-any.whl", "no zip", "damaged"),
    ],
)
def test_a_faulty_copy_of_pyodide_is_named_and_nothing_is_written(pyodide, tmp_path, name, text, words):
    if text:
        (pyodide / name).write_text(text)
    else:
        (pyodide / name).unlink()
    with pytest.raises(SystemExit, match=words):
        main(["site", "-o", str(tmp_path / "out"), "--pyodide", str(pyodide)])
    assert not (tmp_path / "out").exists()


def test_a_course_page_is_not_overwritten(tmp_path):
    (tmp_path / "index.html").write_text("My course")
    with pytest.raises(SystemExit, match="is another page"):
        main(["site", "-o", str(tmp_path)])
    assert (tmp_path / "index.html").read_text() == "My course"


@pytest.mark.slow
def test_of_the_lecturers_files_only_those_that_an_example_opens_are_taken(tmp_path, monkeypatch):
    files = {"own.py": EXAMPLE, "_helper.py": "RATE = 4.0", "weight.json": "0.5", "marks.csv": "", "_exam.py": ""}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    monkeypatch.setenv(EXAMPLES_VARIABLE, str(tmp_path))
    own = own_files()
    assert dict(own.contents).keys() == {"own.py", "_helper.py", "weight.json"}
    assert own.imports == {"mpoint", "mpoint_dashboard", "mpmath"}


def test_an_explorer_at_the_end_of_a_file_does_not_hide_its_example(tmp_path, monkeypatch):
    for name, text in {
        "own.py": EXAMPLE + "Explorer(example=Own)",
        "_helper.py": "RATE = 4.0",
        "weight.json": "0",
    }.items():
        (tmp_path / name).write_text(text)
    monkeypatch.setenv(EXAMPLES_VARIABLE, str(tmp_path))
    (example,) = registry.from_files().examples
    assert registry.named("preset", "own") is example
