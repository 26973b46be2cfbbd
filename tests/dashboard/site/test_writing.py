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
import param
import mpoint
from _helper import RATE
from mpoint_dashboard import Example, Explorer

class Own(Example):
    kind = param.Selector(objects=["light", "heavy"])

    def problem(self):
        import mpmath
        weight = json.loads(Path(__file__).with_name(self.kind + ".json").read_text())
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


def files_taken(folder, monkeypatch, files):
    for name, text in files.items():
        (folder / name).write_text(text)
    monkeypatch.setenv(EXAMPLES_VARIABLE, str(folder))
    return own_files()


@pytest.mark.slow
def test_of_the_lecturers_files_only_those_that_an_example_opens_are_taken(tmp_path, monkeypatch):
    needed = {"own.py": EXAMPLE, "_helper.py": "RATE = 4.0", "light.json": "0.5", "heavy.json": "0.9"}
    private = {"marks.csv": "", "_exam.py": "", "grade.py": "open(__file__.replace('grade.py', 'marks.csv'))"}
    own = files_taken(tmp_path, monkeypatch, needed | private)
    assert dict(own.contents).keys() == needed.keys()
    assert own.imports == {"mpoint", "mpoint_dashboard", "mpmath", "param"}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("helper", "words"),
    [
        ("import os; RATE = 4.0 + os.path.exists(__file__ + '.txt')", "preset=own would be another problem"),
        ("RATE = float(open('FOLDER/_helper.py.txt').read())", "_helper.py.txt by its full path"),
    ],
)
def test_an_example_that_would_differ_on_the_site_is_refused(tmp_path, monkeypatch, helper, words):
    files = {"own.py": EXAMPLE, "light.json": "0.5", "_helper.py.txt": "4"}
    with pytest.raises(ValueError, match=words):
        files_taken(tmp_path, monkeypatch, files | {"_helper.py": helper.replace("FOLDER", str(tmp_path))})


@pytest.mark.slow
def test_a_new_site_takes_away_what_the_last_one_left_and_nothing_else(tmp_path):
    static = tmp_path / "static"
    (static / "pyodide").mkdir(parents=True)
    old, foreign = [static / "opening-999.json", static / "pyodide/old.whl"], static / "photo.jpg"
    for file in (*old, foreign):
        file.touch()
    main(["site", "-o", str(tmp_path)])
    assert not any(file.exists() for file in old)
    assert foreign.exists()


def test_an_explorer_at_the_end_of_a_file_does_not_hide_its_example(tmp_path, monkeypatch):
    for name, text in {
        "own.py": EXAMPLE + "Explorer(example=Own)",
        "_helper.py": "RATE = 4.0",
        "light.json": "0",
    }.items():
        (tmp_path / name).write_text(text)
    monkeypatch.setenv(EXAMPLES_VARIABLE, str(tmp_path))
    (example,) = registry.from_files().examples
    assert registry.named("preset", "own") is example
