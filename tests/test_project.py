"""The notebooks, the examples in the docs, the environment file and the command line."""

import re
import socket
import subprocess
import sys
import tomllib
from unittest.mock import MagicMock

import nbformat
import pytest
import yaml
from browsing import MPOINT
from cases import ROOT

from mpoint_dashboard.cli import main
from mpoint_dashboard.lessons import FACTS, read_lesson
from mpoint_dashboard.serving.server import classroom_address, origins
from mpoint_dashboard.state import KEYS

PRINTED = {
    "1-quick-start": r"65 resolvents, error \d\.\de-07\n\d\d resolvents, error \d\.\de-1[3-7]",
    "2-build-it-yourself": r"(Not done yet.\n){4}(Right.\n){4}α₁ =  0.5: .*e-1\d\nα₁ = -2.0: .*e[-+]0[01]\n",
    "3-the-papers-tables": r"N =  64: 2.80071585\d\de-06(.|\n)*Example 3(.|\n)*c = 1.5095\nmeasured: +c = 1\.[45]",
    "4-your-own-matrix": r"condition: \de-(09|1\d)(.|\n)*not sectorial(.|\n)*IllPosedError",
}


@pytest.mark.parametrize("path", sorted((ROOT / "notebooks").glob("*.ipynb")), ids=lambda path: path.stem)
def test_notebooks_are_stored_clean_and_run(path, tmp_path):
    assert not any(cell.get("outputs") for cell in nbformat.read(path, 4).cells)
    result = tmp_path / "result.ipynb"
    subprocess.run([sys.executable, "-m", "jupyter", "execute", path, f"--output={result}"], check=True)
    outputs = [output for cell in nbformat.read(result, 4).cells for output in cell.get("outputs", [])]
    assert [output for output in outputs if output.get("name") == "stderr" or output.output_type == "error"] == []
    assert re.search(PRINTED[path.stem], "".join(output.get("text", "") for output in outputs))


@pytest.mark.parametrize("page", ["README.md", "docs/library.md"])
def test_the_python_in_the_docs_runs(page):
    names = {}
    exec("".join(re.findall(r"```python\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.DOTALL)), names)
    assert names["u"].error_estimate < 1e-8


def test_the_docs_list_every_key_and_fact():
    links, lessons = ((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("links.md", "lessons.md"))
    assert [key for key in KEYS if f"`{key}`" not in links] == []
    assert [fact for fact in FACTS if f"`{fact}`" not in lessons] == []
    (step,) = read_lesson(re.findall(r"````markdown\n(.*?)````", lessons, re.DOTALL)[0]).steps
    assert step.slide(revealed=True).failed_checks() == []


def test_environment_yml_keeps_in_step_with_pyproject():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
    *conda, pip, itself = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    wanted = ["python" + project["requires-python"], *project["dependencies"]]
    assert conda == wanted + project["optional-dependencies"]["notebooks"]
    assert (pip, itself) == ("pip", {"pip": ["--editable ."]})


def test_copying_the_notebooks_keeps_a_students_work(tmp_path):
    (tmp_path / "1-quick-start.ipynb").write_text("mine")
    main(["notebooks", str(tmp_path)])
    assert len(list(tmp_path.iterdir())) == 4
    assert (tmp_path / "1-quick-start.ipynb").read_text() == "mine"


def test_a_port_in_use():
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = subprocess.run([*MPOINT, "serve", "--no-show", "--port", str(port)], capture_output=True, text=True)
    assert result.returncode == 1
    assert re.fullmatch(rf"mpoint: cannot listen on localhost, port {port}: .* Try another --port.\n", result.stderr)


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


def test_only_the_needed_origins_are_accepted():
    assert origins(5006, None) == ["localhost:5006", "127.0.0.1:5006"]
    assert origins(5007, "192.0.2.7") == ["192.0.2.7:5007"]
