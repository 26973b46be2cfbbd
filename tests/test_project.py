"""The notebooks, the examples in the docs, the environment file and the command line."""

import importlib.metadata
import os
import re
import runpy
import shutil
import socket
import subprocess
import sys
import tomllib
from unittest.mock import MagicMock

import grimp
import nbformat
import pytest
import segno
import yaml
from browsing import MPOINT
from cases import ROOT

from mpoint_dashboard import plots
from mpoint_dashboard.cli import main
from mpoint_dashboard.lessons import FACTS, faults_of, read_lesson
from mpoint_dashboard.model import KEYS
from mpoint_dashboard.serving.network import as_in_address, classroom_address, qr_code
from mpoint_dashboard.serving.notebook import missing_extension

PRINTED = {
    "1-quick-start": r"65 linear solves, error \d\.\de-07\n\d\d linear solves, error \d\.\de-1[3-7]",
    "2-build-it-yourself": r"^(Not done yet.\n){5}$",
    "2-build-it-yourself-key": r"^(Right.\n){5}α₁ =  0.5: .*e-1\d\nα₁ =   -2: .*e[-+]0[01]\n",
    "3-the-papers-tables": r"64 +2.80071585\de-06 +2.80071585\de-06"
    r"(.|\n)*Table 2(.|\n)*Table 3(.|\n)*64 +-1.929119203e-02 +-1.929119203e-02(.|\n)*Table 4"
    r"(.|\n)*c = 1.5095\nmeasured: +c = 1\.[45]",
    "4-your-own-matrix": r"outside.*\nAccurate.*\n.*error: \de-(09|1\d)\n.*check the sign.*\nIllPosedError",
    "5-finite-elements": r"factorisations: [1-4],(.|\n)*differ by \de-(09|1\d)",
}


@pytest.mark.slow
@pytest.mark.parametrize("path", sorted((ROOT / "notebooks").glob("**/[1-9]*.ipynb")), ids=lambda path: path.stem)
def test_notebooks_are_stored_clean_and_run(path, tmp_path):
    assert not any(cell.get("outputs") for cell in nbformat.read(path, 4).cells)
    result = tmp_path / "result.ipynb"
    subprocess.run([sys.executable, "-m", "jupyter", "execute", path, f"--output={result}"], check=True)
    outputs = [output for cell in nbformat.read(result, 4).cells for output in cell.get("outputs", [])]
    assert [output for output in outputs if output.get("name") == "stderr" or output.output_type == "error"] == []
    tables = [
        each.data["text/plain"] for each in outputs if "dataframe" in each.get("data", {}).get("text/html", "")[:500]
    ]
    assert re.search(PRINTED[path.stem], "".join([*tables, *(output.get("text", "") for output in outputs)]))


@pytest.mark.parametrize("page", ["README.md", "docs/library.md", "docs/tolerance.md"])
def test_the_python_in_the_docs_runs(page):
    names = {}
    exec("".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)), names)
    assert names["u"].error_estimate < 1e-8


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore::mpoint.ContourWarning")
def test_the_python_for_notebooks_and_figures_runs(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    text = "".join((ROOT / "docs" / page).read_text(encoding="utf-8") for page in ("notebooks.md", "figures.md"))
    exec("".join(re.findall(r"```python\n(.*?)```", text, re.DOTALL)), {})
    assert {file.name for file in tmp_path.iterdir()} == {"error.pdf", "plane.svg", "chain.gif", "plane.pdf"}


def test_the_docs_list_every_key_and_fact():
    links, lessons = ((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("links.md", "lessons.md"))
    assert [key for key in KEYS if f"`{key}`" not in links] == []
    assert [fact for fact in FACTS if f"`{fact}`" not in lessons] == []
    lesson = read_lesson(re.findall(r"````markdown\n(.*?)````", lessons, re.DOTALL)[0])
    step, task = lesson.steps
    assert step.prediction and task.task and list(faults_of(lesson)) == []


def prose_of(page):
    return re.sub(r"(`+).*?\1", "code", page.read_text(encoding="utf-8"), flags=re.DOTALL)


def sections_of(page):
    """The text under each heading, by the anchor that GitHub gives it."""
    text = re.sub(r"^(```+).*?^\1", "", page.read_text(encoding="utf-8"), flags=re.DOTALL | re.MULTILINE)
    _, *pieces = re.split(r"^#+ (.*)$", text, flags=re.MULTILINE)
    anchors = [re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in pieces[::2]]
    return dict(zip(anchors, pieces[1::2], strict=True))


@pytest.mark.parametrize("page", [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))], ids=lambda page: page.name)
def test_the_links_in_the_docs_lead_somewhere(page):
    for file, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", prose_of(page)):
        target = page.parent / file if file else page
        assert target.exists()
        assert not anchor or anchor in sections_of(target)


def test_the_readmes_figures_are_cells_of_the_page_on_performance():
    sections = sections_of(ROOT / "docs/performance.md")
    _, *claims = sections_of(ROOT / "README.md")["how-good-it-is"].split("\n- ")
    assert claims
    for claim in claims:
        section = sections[re.search(r"performance\.md#([\w-]+)", claim)[1]]
        figures = re.findall(r"\*\*(.*?)\*\*", claim)
        assert figures
        assert [figure for figure in figures if f"| {figure} |" not in section] == []


def test_environment_yml_keeps_in_step_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *conda, pip, itself = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    wanted = ["python" + project["requires-python"], *project["dependencies"]]
    conda = [name.replace("matplotlib-base", "matplotlib") for name in conda]  # there "matplotlib" brings Qt
    assert conda == wanted + project["optional-dependencies"]["notebooks"]
    assert (pip, itself) == ("pip", {"pip": ["--editable ."]})


def test_every_library_that_we_import_is_declared():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    declared = {re.match(r"[\w-]+", each)[0].lower() for each in project["dependencies"]}
    graph = grimp.build_graph("mpoint", "mpoint_dashboard", include_external_packages=True, cache_dir=None)
    imported = {module.partition(".")[0] for module in graph.modules} - sys.stdlib_module_names
    owners = importlib.metadata.packages_distributions()
    undeclared = {name for name in imported if declared.isdisjoint(map(str.lower, owners.get(name, [])))}
    assert undeclared == {"mpoint", "mpoint_dashboard", "IPython", "jupyter_server"}  # used only in a notebook


def test_copying_the_notebooks_keeps_a_students_work(tmp_path):
    (tmp_path / "1-quick-start.ipynb").write_text("mine")
    main(["notebooks", str(tmp_path)])
    assert len(list(tmp_path.iterdir())) == 5
    main(["notebooks", str(tmp_path), "--keys"])
    assert (tmp_path / "2-build-it-yourself-key.ipynb").exists()
    assert (tmp_path / "1-quick-start.ipynb").read_text() == "mine"


@pytest.mark.slow
def test_a_port_in_use():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = subprocess.run([*MPOINT, "serve", "--no-show", "--port", str(port)], capture_output=True, text=True)
    assert result.returncode == 1
    assert re.fullmatch(rf"mpoint: cannot listen on localhost, port {port}: .* Try another --port.\n", result.stderr)


@pytest.mark.slow
def test_a_default_port_in_use_gives_the_next_free_one():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        code = (
            f"from mpoint_dashboard import cli, serving; serving.server.DEFAULT_PORT = {port}; cli.main(['--no-show'])"
        )
        code = "import mpoint_dashboard.serving.server; " + code
        with subprocess.Popen([sys.executable, "-c", code], stdout=subprocess.PIPE, text=True) as process:
            line = process.stdout.readline()
            process.kill()
    assert port < int(re.search(r"localhost:(\d+)", line)[1]) < port + 50


def test_the_classroom_address_is_that_of_the_routed_interface(monkeypatch):
    monkeypatch.setattr(socket, "socket", MagicMock())
    probe = socket.socket.return_value.__enter__.return_value
    probe.connect_ex.return_value, probe.getsockname.return_value = 0, ("192.0.2.7", 1)
    assert classroom_address() == "192.0.2.7"
    probe.connect_ex.return_value = 101
    monkeypatch.setattr(socket, "gethostbyname", lambda _: "127.0.1.1")
    with pytest.raises(OSError, match="no local network"):
        classroom_address()


@pytest.mark.parametrize(
    ("typed", "written"), [("My-Laptop.local", "my-laptop.local"), ("FD00:0::2", "[fd00::2]"), ("[::1]", "[::1]")]
)
def test_a_host_is_written_as_browsers_write_it(typed, written):
    assert as_in_address(typed) == written


def test_the_terminals_qr_code_brings_its_own_black_and_white():
    code = qr_code("http://192.0.2.7:5006/")
    dark = [[int(colour == "40") for colour in re.findall(r"\[(40|107)m", row)] for row in code.splitlines()]
    assert code.isascii() and not any(dark[0])
    assert [row[2:-2] for row in dark[2:-2]] == list(map(list, segno.make("http://192.0.2.7:5006/", error="l").matrix))


@pytest.mark.slow
def test_output_on_a_windows_console(tmp_path):
    (tmp_path / "a.md").write_text("# T\n## S\n```set\nφ = 1\n```", "utf-8")
    for words, code in ((["tables"], 0), (["--help"], 0), (["check-lessons", str(tmp_path)], 1)):
        result = subprocess.run([*MPOINT, *words], capture_output=True, env=os.environ | {"PYTHONIOENCODING": "cp1252"})
        assert result.returncode == code and b"Traceback" not in result.stderr


@pytest.mark.slow
def test_make_looks_for_a_python_that_is_new_enough(tmp_path):
    shutil.copy(ROOT / "Makefile", tmp_path)
    result = subprocess.run(["make", "venv", "PYTHON=false"], cwd=tmp_path, capture_output=True, text=True)
    assert "needs Python 3.11" in result.stderr and not (tmp_path / ".venv").exists()
    (tmp_path / ".venv/bin").mkdir(parents=True)
    (tmp_path / ".venv/bin/python").symlink_to(shutil.which("false"))  # left behind by an old Python
    subprocess.run(["make", "venv", f"PYTHON=false {sys.executable}"], cwd=tmp_path, check=True)
    subprocess.run([tmp_path / ".venv/bin/python", "-c", "import tomllib"], check=True)


def test_ci_refuses_to_test_one_stack_twice():
    result = subprocess.run([ROOT / ".ci/is-newer", sys.executable, sys.executable], capture_output=True, text=True)
    assert result.returncode == 1
    assert "no newer" in result.stderr


def test_vs_code_is_told_what_it_lacks(monkeypatch):
    monkeypatch.setenv("VSCODE_PID", "1")
    monkeypatch.setitem(sys.modules, "jupyter_bokeh", None)
    assert "pip install jupyter_bokeh" in missing_extension()


def test_the_sheet_is_the_key_without_its_solutions():
    script = runpy.run_path(str(ROOT / "notebooks/keys/make_sheet.py"))
    assert script["sheet"]() == nbformat.read(script["SHEET"], 4)


@pytest.mark.parametrize("path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda path: path.stem)
def test_a_notebook_opens_on_typeset_mathematics_and_ends_on_something_to_try(path):
    first, *_, last = nbformat.read(path, 4).cells
    assert "$$" in first.source
    assert last.source.startswith("## To try")


def test_the_notebooks_call_lessons_by_title_and_name():
    cells = [cell for path in ROOT.glob("notebooks/*.ipynb") for cell in nbformat.read(path, 4).cells]
    text = "\n".join(cell.source for cell in cells)
    assert not re.search(r"[Ll]esson \d", text)
    named = re.findall(r'“([^“]*)” \(`Explorer\(lesson="(\w+)"', text)
    assert len(named) >= 2
    for title, name in named:
        (path,) = ROOT.glob(f"dashboard/mpoint_dashboard/lessons/course/*-{name}.md")
        assert read_lesson(path.read_text(encoding="utf-8")).title == title


def test_the_pipe_opens_green_and_its_eigenvalues_leave_in_view():
    cells = nbformat.read(ROOT / "notebooks/4-your-own-matrix.ipynb", 4).cells
    names = {}
    exec(f"{cells[1].source}\n{cells[3].source}", names)
    app = names["app"]
    assert app.verdict.level == "good"
    app.model.Pe = 8
    assert "outside the contour" in app.verdict.text
    frame = plots.ALL["zplane"].frame(app.model.settings())
    assert frame.window[3] > 8


def test_the_manuals_example_and_its_lesson_hold():
    manual = (ROOT / "docs/examples.md").read_text(encoding="utf-8")
    names = {}
    exec("".join(re.findall(r"```python\n(.*?)```", manual, re.DOTALL)), names)
    assert names["app"].verdict.level == "good"
    lesson = read_lesson(re.findall(r"````markdown\n(.*?)````", manual, re.DOTALL)[0])
    assert list(faults_of(lesson)) == []
