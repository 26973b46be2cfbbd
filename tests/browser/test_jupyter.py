"""The dashboard in real JupyterLab and Notebook 7."""

import json
import os
import re
import sys

import nbformat
import pytest
from browsing import Server, free_port, until
from cases import ROOT
from nbclient import NotebookClient
from nbconvert import HTMLExporter
from playwright.sync_api import expect

FLAGS = """--no-browser --allow-root --ip=127.0.0.1 --IdentityProvider.token=test --LabApp.news_url=
    --LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate --LabApp.extension_manager=readonly
    --LabApp.expose_app_in_browser=True --JupyterNotebookApp.expose_app_in_browser=True"""
KERNEL = "window.jupyterapp?.shell.currentWidget?.sessionContext?.session?.kernel"
IMPORT = "from mpoint_dashboard import Explorer\n"


@pytest.fixture(scope="module")
def jupyter(tmp_path_factory, request):
    folder, port, base = tmp_path_factory.mktemp("jupyter"), free_port(), getattr(request, "param", "")
    folders = {f"JUPYTER_{name}_DIR": str(folder / name) for name in ("CONFIG", "DATA", "RUNTIME")}
    command = [sys.executable, "-m", "jupyterlab", f"--port={port}", f"--ServerApp.base_url=/{base}", *FLAGS.split()]
    with Server(command, port, cwd=folder, env=os.environ | folders) as server:
        server.url += base
        yield server, folder


@pytest.fixture
def notebook(jupyter, tab, request):
    """Opens a notebook with these cells. The tab gains `run(index)`, `command(name)` and `path`."""
    (server, folder), name, tabs = jupyter, "".join(filter(str.isalnum, request.node.name)), []

    def open_notebook(*cells, app="lab", size=(1366, 768), executed=False, subshells="disabled"):
        settings = (
            folder / "CONFIG/lab/user-settings/@jupyterlab/apputils-extension/kernels-settings.jupyterlab-settings"
        )
        settings.parent.mkdir(parents=True, exist_ok=True)
        settings.write_text(json.dumps({"commsOverSubshells": subshells}))
        kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
        cells = list(map(nbformat.v4.new_code_cell, cells))
        book = nbformat.v4.new_notebook(cells=cells, metadata=kernel)
        nbformat.write(NotebookClient(book).execute() if executed else book, folder / f"{name}.ipynb")
        route = f"lab/workspaces/{name}/tree" if app == "lab" else "notebooks"
        v = tab(f"{server.url}{route}/{name}.ipynb?token=test", size=size)
        v.page.set_default_timeout(60_000)
        v.until(f"{KERNEL}?.status == 'idle'")

        def command(name):
            v.page.evaluate(f"jupyterapp.commands.execute('{name}').then(() => {{}})")

        def run(index):
            v.page.evaluate(f"jupyterapp.shell.currentWidget.content.activeCellIndex = {index}")
            command("notebook:run-cell")

        v.run, v.command, v.path = run, command, folder / f"{name}.ipynb"
        tabs.append(v)
        return v

    yield open_notebook
    for v in tabs:
        v.page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
        v.faults[:] = [fault for fault in v.faults if "/static/notebook/" not in fault]  # Notebook 7's own
        v.page.close()


@pytest.mark.parametrize("app", ["lab", "notebook"])
def test_run_twice_save_and_reload(notebook, app):
    v = notebook(IMPORT + "Explorer(N=32)", app=app)
    for _ in range(2):
        v.run(0)
        v.ready()
    expect(v.page.locator(".mpoint-still")).to_have_count(0)
    v.command("docmanager:save")
    (cell,) = nbformat.read(v.path, 4).cells
    assert any("image/svg+xml" in output.get("data", {}) for output in cell.outputs)  # for where no script runs
    assert "Explorer(name=" not in json.dumps(cell.outputs)
    v.page.reload()
    v.until(f"{KERNEL}?.status == 'idle'")
    assert len(v.ready().column("zplane.nodes", "x")) == 65
    v.run(0)
    v.ready().type("rho0", "7")
    v.until_vertex("v > 6.9")


def test_it_fits_a_laptop_and_follows_the_model(notebook):
    v = notebook(
        IMPORT + "app = Explorer(N=32)\napp", "app.model.rho0 = 5", "plot = app.plot('zplane')\ndisplay(plot, plot)"
    )
    v.run(0)
    box = v.ready().page.locator(".page").bounding_box()
    assert box["height"] <= v.page.locator(".jp-WindowedPanel-outer").bounding_box()["height"]
    parts = v.page.locator(".page :is(.card, .toolbar, .line, .note):visible")
    assert parts.evaluate_all("all => all.filter(e => e.scrollWidth > e.clientWidth + 1).map(e => e.className)") == []
    v.slide("rho0", 0.25)
    v.until_vertex("v > 7")
    v.run(1)
    expect(v.box("rho0")).to_have_value("5")
    v.run(2)
    sources = "Bokeh.documents.map(d => d.get_model_by_name('zplane.spectral'))"
    v.until(f"{sources}.filter(m => m && Math.abs(Math.min(...m.data.x) - 5) < 1e-9).length >= 2")
    v.page.locator(".menu").click()
    v.press("Copy link")
    expect(v.page.locator("p.link")).to_contain_text("?v=1")
    assert "localhost" not in v.page.locator("p.link").inner_text()
    assert v.download("PDF").startswith(b"%PDF")


def test_playing_never_takes_the_kernel(notebook):
    v = notebook(IMPORT + 'app = Explorer(preset="example3", view="further")\napp', "print('t is', app.model.t)")
    v.run(0)
    v.ready().press("Play the time t")
    expect(v.box("t")).not_to_have_value("0.3")
    v.press("Play the time t")
    expect(v.button("Play the time t")).to_have_attribute("aria-pressed", "false")
    v.press("Play the time t")
    v.run(0)  # while it plays
    v.ready().page.wait_for_timeout(1500)
    v.page.evaluate(f"window.messages = 0; {KERNEL}.anyMessage.connect(() => messages++); 0")
    v.page.wait_for_timeout(1500)
    assert v.page.evaluate("messages") == 0
    v.run(1)
    expect(v.page.get_by_text("t is 0.3")).to_be_attached()


def test_after_a_restart_the_page_says_that_it_is_dead(notebook):
    v = notebook(IMPORT + "Explorer()")
    v.run(0)
    v.ready().page.evaluate(f"{KERNEL}.restart()")
    v.slide("rho0", 0.25)
    expect(v.page.locator(".banner")).to_contain_text("run this cell again")
    v.run(0)
    v.ready().type("rho0", "7")
    v.until_vertex("v > 6.9")


@pytest.mark.parametrize("jupyter", ["user/ada/"], indirect=True)
def test_under_a_base_url_no_error_is_shown(notebook):
    """As on JupyterHub. The second run publishes the scripts again."""
    v = notebook(IMPORT + "Explorer(N=32)")
    for _ in range(2):
        v.run(0)
        expect(v.box("rho0")).not_to_have_value("7")
        v.ready().type("rho0", "7")
        v.until_vertex("v > 6.9")
        expect(v.page.get_by_text("could not load resources")).to_have_count(0)


def code_of(name):
    return [cell.source for cell in nbformat.read(ROOT / "notebooks" / name, 4).cells if cell.cell_type == "code"]


WRONG = {
    "-right(**given)": "gives −1 times our sum at every N",
    "right(**given | {'alphas': np.zeros(2)})": "Is the condition, 1/B, forgotten?",
    "right(**given)[:2]": "returns the shape (2,), but u(t) has the shape (3,)",
    "rigth(**given)": "raises NameError in line 4 (mine): name 'rigth' is not defined",
    "print('t is', given['t']) or right(**given)": "it prints “t is 0.3”",
}
MINE = """import time
def right(x, problem, **given): return contour_sum(**given)
def mine(**given):
    return {}
app.compare(mine)"""


def test_a_students_own_sum_on_the_live_plots(notebook):
    *exercises, show, race = code_of("keys/2-build-it-yourself-key.ipynb")
    wrong = [MINE.format(body) for body in WRONG]
    v = notebook("\n".join(exercises), show, race, *wrong, "app.plot('error')")
    line = v.page.locator(".comparison")

    def says(words):
        expect(line.first).to_contain_text(words, timeout=60_000)

    v.run(0)
    v.run(1)
    says("contour_sum agrees with our sum")
    assert v.ready().column("profile.own", "y") == pytest.approx(v.column("profile.computed", "y"), abs=1e-6)
    v.type("alphas.0", "-2")
    says("Both tend to something else")
    v.run(2)
    says("with_my_step converges faster")
    for index, words in enumerate(WRONG.values(), 3):
        v.run(index)
        says(words)
    v.run(3)
    v.run(3 + len(WRONG))
    expect(line.last).to_contain_text("−1 times")
    expect(line).to_have_count(2)


HANGING = """import pathlib, time
def mine(t, x):
    print("t is", t)
    if t > 0.5:
        pathlib.Path("{}").touch()
        time.sleep(100)
    return 0 * x
app = Explorer()
app.compare(mine)
app"""


@pytest.mark.parametrize("subshells", ["disabled", "perCommTarget"], ids=["as in 4.7", "as in 4.4 to 4.6"])
def test_a_students_function_prints_into_its_line_and_can_be_interrupted(notebook, subshells, tmp_path):
    v = notebook(IMPORT + HANGING.format(tmp_path / "hangs"), "print('alive at', app.model.t)", subshells=subshells)
    line = v.page.locator(".comparison")
    v.run(0)
    v.ready().type("t", "0.2")
    expect(line).to_contain_text("it prints “t is 0.2”")
    expect(v.page.get_by_text("t is 0.2")).to_have_count(1)  # and not above the sliders
    assert v.page.evaluate(f"{KERNEL}.commsOverSubshells") == subshells

    v.type("t", "0.6")
    until((tmp_path / "hangs").exists)
    v.command("notebook:interrupt-kernel")
    expect(line).to_contain_text("mine was interrupted")
    v.type("t", "0.25")
    expect(v.note("profile")).to_contain_text("t = 0.25")
    expect(v.page.locator(".banner")).to_be_hidden()
    v.run(1)
    expect(v.page.get_by_text("alive at 0.25")).to_be_attached()


def test_a_still_copy_displays_with_no_extension(notebook):
    v = notebook(IMPORT + "import holoviews as hv\nExplorer().plot('error').to_holoviews() * hv.Scatter([(16, 1e-8)])")
    v.run(0)
    v.page.locator(".jp-OutputArea canvas").first.wait_for(state="attached")
    figure = "Bokeh.documents.flatMap(d => [...d.all_models]).find(m => m.type == 'Figure')"
    assert v.page.evaluate(f"{figure}.y_scale.type") == "LogScale"
    assert 512 <= v.page.evaluate(f"{figure}.x_range.end") < 700


def test_the_quick_start_follows_its_sliders_also_when_a_cell_is_run_again(notebook):
    first, _, curve, app, _ = code_of("1-quick-start.ipynb")
    v = notebook(first.removesuffix("app"), curve, app, size=(1366, 2000))
    for index in (0, 1, 2):
        v.run(index)
    handles = v.page.locator(".noUi-handle")
    expect(handles).to_have_count(3)
    handles.first.press("Home")
    v.until("Bokeh.documents.some(d => [...d.all_models].some(m => m.type == 'Span' && m.location > 6.9))")
    for _ in range(3):
        expect(v.page.get_by_text("Accurate to").last).to_be_visible()
        handles.nth(1).press("Home")
        expect(v.page.get_by_text("comes mainly from the contour").first).to_be_visible()
        v.run(2)
    expect(v.page.locator(".jp-OutputArea-output[data-mime-type*=error]")).to_have_count(0)


def test_three_executed_cells_are_light_and_open_with_no_internet(notebook):
    cells = IMPORT + "app = Explorer(N=32)\napp", "app.plot('error')", "Explorer(preset='example2')"
    v = notebook(*cells, executed=True)
    assert v.path.stat().st_size < 4e6
    v.command("notebook:run-cell")
    v.ready().type("rho0", "7")
    v.until("Bokeh.documents.some(d => Math.min(...d.get_model_by_name('zplane.spectral')?.data.x ?? [0]) > 6.9)")


def test_a_cells_handout_stays_live_with_no_kernel(tab, tmp_path):
    code = IMPORT + "Explorer(N=32).handout(sliders=['N'], points=2)"
    book = NotebookClient(nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(code)])).execute()
    (tmp_path / "a.html").write_text(book.cells[0].outputs[-1].data["text/html"], encoding="utf-8")
    frame = tab((tmp_path / "a.html").as_uri()).page.frame_locator("iframe")
    expect(frame.locator(".verdict")).to_contain_text("0.0001")
    frame.locator("[type=range]:visible").first.press("End")
    expect(frame.locator(".verdict")).to_contain_text(re.compile(r"e−1\d"))


def test_a_converted_notebook_is_calm(tab, tmp_path):
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_code_cell(IMPORT + "Explorer(N=32)")])
    exporter = HTMLExporter(mathjax_url="", require_js_url="", mermaid_js_url="")
    (tmp_path / "a.html").write_text(exporter.from_notebook_node(NotebookClient(book).execute())[0], encoding="utf-8")
    v = tab((tmp_path / "a.html").as_uri())
    expect(v.page.locator(".page.still, .mpoint-still").first).to_be_visible()
    v.page.wait_for_timeout(3000)
    expect(v.page.get_by_text("run this cell again")).to_have_count(0)
    expect(v.page.locator(".page.still canvas, .mpoint-still :is(svg, img)").first).to_be_attached()
    v.faults[:] = [fault for fault in v.faults if "outside request" in fault]  # Panel's script looks for a kernel
