import os
import subprocess
import sys

import nbformat
import pytest
from browsing import Server, free_port, mpoint_server
from cases import ROOT
from playwright.sync_api import expect


def test_panel_serve(tab):
    port = free_port()
    command = [sys.executable, "-m", "panel", "serve", "dashboard", "--port", str(port), "--address", "127.0.0.1"]
    with Server(command, port, cwd=ROOT):
        v = tab(f"http://localhost:{port}/dashboard?N=32").ready()
        v.slide("ρ₀", 0.25)
        v.until_vertex("v > 7")
        assert len(v.column("zplane.nodes", "x")) == 65
        v.page.close()


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_installed_and_started_outside_the_checkout(tab, tmp_path, source):
    def run(*command, **options):
        return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout

    package = f"git+{ROOT.as_uri()}"
    if source == "wheel":
        run(sys.executable, "-m", "hatchling", "build", "-t", "wheel", "-d", tmp_path, cwd=ROOT)
        (package,) = tmp_path.glob("*.whl")
    elif not (ROOT / ".git").exists():
        pytest.skip("this copy is no git repository")
    site = tmp_path / "site"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--no-build-isolation", "-t", site, package)
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site), "BROWSER": "echo opened %s"}}
    assert str(site) in run(sys.executable, "-c", "import mpoint; print(mpoint.__file__)", **outside)
    assert "Example 2: value" in run(site / "bin/mpoint", "tables", **outside)
    assert run(site / "bin/mpoint", "notebooks", **outside).count("wrote") == 4
    port = free_port()
    with Server([site / "bin/mpoint", "--port", str(port)], port, **outside) as server:
        v = tab(server.url + "?lesson=zeros").ready()
        expect(v.page.locator(".prose")).to_contain_text("A smooth way to be wrong")
        assert f"opened http://localhost:{port}/" in server.output()
        v.page.close()


def test_the_page_opens_as_localhost_too(tab, server):
    v = tab(server.url.replace("127.0.0.1", "localhost")).ready()
    expect(v.page.get_by_role("status")).to_contain_text("Guaranteed")


def test_the_classroom_with_a_teachers_lesson(tab, tmp_path):
    (tmp_path / "mine.md").write_text("# My own\n## Only step\n```set\nN = 5\n```\nN is {N}.")
    with mpoint_server("--classroom", "127.0.0.1", "--lessons", str(tmp_path)) as server:
        v = tab(server.url + "?lesson=zeros").ready()
        v.choose("8. My own")
        expect(v.page.locator(".prose")).to_contain_text("N is 5")
        assert server.url in server.output()
        assert "█" in server.output()
        v.page.close()


def test_a_lost_connection_is_shown_and_a_reload_restores_the_state(tab):
    port = free_port()
    with mpoint_server(port=port) as server:
        v = tab(server.url).ready()
        v.type("ρ₀", "7")
        v.until_setting("rho0", "v == 7")
    expect(v.page.get_by_text("connection to the server is lost")).to_be_visible()
    with mpoint_server(port=port):
        with v.page.expect_navigation():
            v.press("Reload")
        v.ready().until_vertex("Math.abs(v - 7) < 1e-9")
        v.page.close()


@pytest.fixture
def lab(tmp_path):
    cells = [
        "from mpoint_dashboard import Explorer\napp = Explorer(N=32)\napp",
        "app.model.rho0 = 5",
        "plot = app.plot('zplane')\ndisplay(plot, plot)",
        "app.model.rho0 = 2",
    ]
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = nbformat.v4.new_notebook(cells=list(map(nbformat.v4.new_code_cell, cells)), metadata=kernel)
    nbformat.write(notebook, tmp_path / "try.ipynb")
    port = free_port()
    flags = f"""--no-browser --allow-root --ip=127.0.0.1 --port={port} --IdentityProvider.token=test
        --LabApp.news_url= --LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate
        --expose-app-in-browser --LabApp.extension_manager=readonly"""
    folders = {f"JUPYTER_{name}_DIR": str(tmp_path / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    command = [sys.executable, "-m", "jupyterlab", *flags.split()]
    with Server(command, port, cwd=tmp_path, env=os.environ | folders) as server:
        yield server


def test_jupyterlab(lab, tab):
    v = tab(lab.url + "lab/tree/try.ipynb?token=test", size=(1500, 1900))
    v.page.set_default_timeout(60_000)
    v.until("window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel?.status == 'idle'")

    cells = iter(range(4))

    def run_next_cell():
        v.page.evaluate(f"jupyterapp.shell.currentWidget.content.activeCellIndex = {next(cells)}")
        v.page.evaluate("jupyterapp.commands.execute('notebook:run-cell')")

    run_next_cell()
    v.until_vertex("Math.abs(v - Math.PI) < 1e-9")
    v.page.wait_for_timeout(1000)
    v.slide("ρ₀", 0.25)
    v.until_vertex("v > 7")
    run_next_cell()
    v.until_vertex("Math.abs(v - 5) < 1e-9")
    expect(v.box("ρ₀")).to_have_value("5")
    v.drag(v.place("zplane", 5, 0), v.place("zplane", 8, 0))
    v.until_vertex("v > 7.5")
    v.press("Add a point")
    expect(v.slider("α₃")).to_be_visible()
    v.press("▶", 1)
    v.until(f"{v.model('strip.nodes')}.data.x.length == 7")
    v.press("❚❚")
    v.press("Export")
    with v.page.expect_download():
        v.press("SVG")

    run_next_cell()
    expect(v.page.locator(".card")).to_have_count(6)
    run_next_cell()
    sources = "Bokeh.documents.map(d => d.get_model_by_name('zplane.spectral'))"
    v.until(f"{sources}.filter(m => m && Math.abs(Math.min(...m.data.x) - 2) < 1e-9).length == 3")
    v.page.close()
