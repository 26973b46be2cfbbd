"""`Explorer.compare`, with the functions that students write."""

import asyncio
import json
import re
import sys
import threading
from functools import partial
from html import unescape
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.linalg import expm
from showing import Page, run_in_new_loop

import mpoint
from mpoint_dashboard import Explorer, explorer, plots
from mpoint_dashboard.comparison import drawing
from mpoint_dashboard.comparison import function as calling
from mpoint_dashboard.comparison.finding import finding
from mpoint_dashboard.model import Model

A = np.array([[4.0, 1, 0], [-1, 6, 2], [0, 1, 30]])
U0 = np.array([1.0, -1, 2])
MATRIX = {"problem": mpoint.Problem(A, U0, [0.5, 0.3], [0.2, 0.4]), "rho0": np.pi, "phi": np.pi / 10, "rho1": 0.2}
ROD = {"u0": "sin(pi x)"}  # one mode, so that every wrong result is a multiple of the right one


def the_sum(t, N, h, rho0, phi, rho1, alphas, times, x, step=1, correction=1, weights=1, delay=1):
    """The paper's sum for MATRIX or ROD, written out. The last four arguments can spoil it."""
    h = step * h
    R = rho0 / np.cos(phi)
    angle = (phi + np.arccos(rho1 / R)) / 2 + 1j * h * np.arange(-N, N + 1)
    z, dz = R * np.cos(angle), -1j * R * np.sin(angle)
    B = 1 + weights * np.exp(-np.outer(z, times)) @ alphas
    matrix, u0 = (A, U0) if x is None else (np.array([[np.pi**2]]), np.ones(1))
    solved = np.linalg.inv(z[:, None, None] * np.eye(len(u0)) - matrix) @ u0
    u = h / (2j * np.pi) * (dz * np.exp(-z * t * delay) / B) @ (solved - correction * u0 / z[:, None])
    return u.real if x is None else u.real * np.sin(np.pi * x)


def exact(t, alphas, times):
    B = np.eye(3) + sum(alpha * expm(-time * A) for alpha, time in zip(alphas, times, strict=True))
    return expm(-t * A) @ np.linalg.solve(B, U0)


def sum_with(**changes):
    return lambda problem, **given: the_sum(**given | changes)


def scaled(factor, **changes):
    return lambda **given: factor * sum_with(**changes)(**given)


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """It moves only when a test says so, whatever the load of the machine."""
    clock = SimpleNamespace(now=0.0)
    monkeypatch.setattr(calling, "time", SimpleNamespace(perf_counter=lambda: clock.now))
    return clock


def said(function, settings=MATRIX, **more):
    return finding(calling.OwnFunction(function, print), Model(**settings | more).settings())


class Shown(Page):
    """An `Explorer`, or one of its plots, on show."""

    def __init__(self, view):
        self.session = view._session  # noqa: SLF001
        self.parts = self.session.outbox.parts
        self.messages = []
        self._gestures = 0
        self.session.outbox.listeners.add(self)

    @property
    def line(self):
        return unescape(re.sub("<.*?>|◆", "", self.parts["html.comparison"]))


@pytest.mark.parametrize("settings", [MATRIX, ROD], ids=["matrix", "rod"])
@pytest.mark.parametrize(
    ("function", "changes", "words"),
    [
        (the_sum, {}, r"agrees with our sum to rounding from N = 1 to 512\.$"),
        (the_sum, {"t": 0}, r"agrees with our sum to rounding from N = 1 to 512\.$"),
        (the_sum, {"alphas": [-2, 0.3]}, "agrees .* Both tend to something else"),
        (sum_with(step=0.5), {"alphas": [-2, 0.3]}, "tends to the same wrong value as our sum"),
        (sum_with(step=0.5), {}, "converges faster"),
        (sum_with(step=2), {}, "converges slower"),
        (sum_with(step=1.001), {}, "converges about as fast"),
        (scaled(-1), {}, "gives −1 times our sum at every N. Check the signs"),
        (scaled(-1), {"t": 2}, "gives −1 times our sum at every N"),
        (scaled(-1, step=0.5), {}, "tends to −1 times the exact solution. Check the signs"),
        (scaled(2j * np.pi), {}, "gives 2πi times our sum"),
        (scaled(0.5, step=0.5), {}, "tends to 1/2 times the exact solution"),
        (scaled(3), {}, "gives 3 times our sum"),
        (scaled(np.pi / 3.1416), {}, r"gives \(1 − 2.34e−6\) times our sum"),
        (scaled(0), {}, "gives, for every N, 0.$"),
        (lambda **given: (scaled(1j)(**given) + 1e-17 / given["N"]).real, {}, "tends to 0.$"),
        (scaled(1 + 1j, step=0.5), {}, "tends to the exact solution plus an imaginary part"),
        (lambda **given: sum_with()(**given) / given["h"], {}, "gives our sum divided by h"),
        (sum_with(weights=0), {}, r"tends to the solution with u\(0\) = u₀"),
        (sum_with(weights=0, step=0.5), {"t": 0}, r"tends to the solution with u\(0\) = u₀"),
        (sum_with(correction=0), {"t": 0}, "tends to .* without the term I/z"),
        # No slip may be named for these.
        (sum_with(correction=0), {}, "converges [^?]*$"),
        (sum_with(weights=0), {"alphas": [0, 0]}, "agrees"),
        (sum_with(weights=-1), {}, r"tends to something else[^?C]*$"),
        (sum_with(weights=0.01), {}, r"tends to something else[^?C]*$"),
        (sum_with(weights=-1), {"t": 10}, "cannot be judged at this t"),
        (sum_with(delay=2), {}, r"tends to something else[^?C]*$"),
        (sum_with(correction=-1), {"t": 0}, r"tends to something else[^?C]*$"),
        (sum_with(correction=0, weights=0), {"t": 0}, r"tends to something else[^?C]*$"),
        (sum_with(h=0.8), {}, r"tends to something else[^?C]*$"),
        (lambda **given: sum_with()(**given) * given["N"], {}, "gets worse as N grows"),
        (lambda **given: sum_with()(**given) * (1 + 1 / given["N"]), {}, "converges slower"),
        (lambda **given: sum_with()(**given) + 1 / np.log(2 * given["N"]), {}, "levels off"),
        (lambda **given: sum_with()(**given | {"h": 4 / given["N"]}), {}, "levels off.* It leads earlier"),
        (lambda **given: sum_with()(**given) * 2j * np.pi / given["h"], {}, r"gives 2πi/h times our sum"),
        (lambda t, x: np.sin, {}, "returns a function"),
    ],
)
def test_the_line_says_what_the_numbers_show(settings, function, changes, words):
    assert re.match(words, said(function, settings, **changes))


def test_functions_that_ignore_settings():
    assert re.match(r"gives the same for every N, (0|\d(\.\d)?e−1\d) from the exact", said(exact))
    assert said(lambda t: expm(-t * A) @ U0).startswith("gives, for every N, the solution with u(0) = u₀")
    assert said(exact, t=10).startswith("cannot be judged at this t")
    stuck = said(lambda t, N: exact(t, [0.5, 0.3], [0.2, 0.4]), alphas=[2, 0.3])
    assert stuck.endswith("It does not follow the page's alphas or times.")
    repaired = said(lambda N, t, alphas, times: exact(t, alphas, times) + 2.0**-N, alphas=[-2, 0.3])
    assert repaired.startswith("converges, and our sum does not")


def test_the_numbers_in_the_line_are_those_of_the_table():
    app = Explorer(**MATRIX)
    app.compare(sum_with(step=2))
    N, own, ours = re.search(r"N = (\d+) its largest error is (\S+), and ours (\S+)\.", Shown(app).line).groups()
    row = app.errors().set_index("N").loc[int(N)]
    quoted = [float(each.replace("−", "-")) for each in (own, ours)]
    assert quoted == pytest.approx([row["your function"], row["error"]], rel=0.06)


def divides_by_zero(N):
    return 1 / (N - N)


@pytest.mark.parametrize(
    ("function", "words"),
    [
        (lambda: divides_by_zero(1), r"raises ZeroDivisionError in line \d+ \(divides_by_zero\): division by zero\."),
        (lambda: np.linalg.inv(np.zeros((2, 2))), r"raises LinAlgError in line \d+ \(<lambda>\): Singular matrix"),
        (lambda: sys.exit(), "raises SystemExit"),
        (lambda t: None, "returns None. Is a return missing"),
        (lambda: A, r"returns the shape \(3, 3\), but u\(t\) has the shape \(3,\)"),
        (lambda: 1.0, "returns one number"),
        (lambda: (U0, 1e-3), "returns a tuple that is no array of numbers"),
        (lambda: (k for k in U0), "returns a generator that"),
        (lambda: U0 * 0 / 0, "returns NaN"),
        (lambda: U0 / 0, "returns infinity"),
        (lambda alpha: U0, "asks for alpha, which is none of t, N, .* Is it alphas"),
        (lambda n: U0, "asks for n, .* Is it N"),
        (lambda A, /: U0, "asks for A, .* Give it a default value"),
        (lambda N: U0 * 1e305 * N, "gets worse"),
    ],
)
def test_a_fault_is_told_and_the_rest_goes_on(function, words):
    app = Explorer(**MATRIX)
    page = Shown(app)
    app.compare(function)
    assert re.match(f"your function ({words})", page.line)
    assert len(page.layer("error.measured")["x"]) == 18
    assert page.parts["stale.error"] == page.parts["stale.profile"] == ""


def test_what_it_prints_goes_into_the_line(capsys):
    line = said(lambda N: print("got", N) or print(N * "x"))
    assert line.endswith(f"missing? At N = 64 it prints “got 64 {64 * 'x'}”.")
    assert capsys.readouterr().out == ""


def decorated(function):
    return lambda *args, **keywords: function(*args, **keywords)


@pytest.mark.parametrize("wrap", [np.vectorize, decorated, lambda f: decorated(decorated(f))])
def test_a_wrapped_function_gets_the_arguments_that_it_names(wrap):
    def decay(t, x):
        return np.exp(-(np.pi**2) * t) * np.sin(np.pi * x)

    app = Explorer()
    app.compare(wrap(decay))
    assert app.errors().iloc[:, 2].max() < 1e-14


def test_a_served_explorer_calls_it_off_the_servers_thread(monkeypatch):
    threads = set()

    def mine(**given):
        threads.add(threading.current_thread())
        return scaled(-1)(**given)

    async def visit():
        monkeypatch.setattr(explorer.view, "server_loop", asyncio.get_running_loop)
        app = Explorer(**MATRIX)
        app.compare(mine)
        page = Shown(app)
        page.set("alphas.0", 2)
        async with asyncio.timeout(60):
            while "times" not in page.parts.get("html.comparison", ""):
                await asyncio.sleep(0.01)
        line = page.line  # closing cancels any work still under way, which marks the line as busy
        page.session.close()
        return page, line, threading.current_thread()

    page, line, servers_thread = run_in_new_loop(visit())
    assert line.startswith("mine gives −1 times")
    assert len(page.layer("error.own")["x"]) == 18
    assert threads and servers_thread not in threads


def test_its_words_stay_text():
    app = Explorer()
    app.compare(lambda: float("<img src=x>"))
    assert "&lt;img" in Shown(app).parts["html.comparison"]


def test_a_fault_at_some_N_leaves_the_others():
    def picky(N, **given):
        return sum_with(N=N)(**given) * (1 / (N > 2))

    app = Explorer(**MATRIX)
    app.compare(picky)
    assert re.match("picky agrees .* from N = 3 to 512. It fails at 2 values of N. At N = 1 it raises", Shown(app).line)
    with pytest.warns(UserWarning, match="ZeroDivisionError"):
        assert app.errors().picky.isna().tolist() == [True] * 2 + [False] * 16


def test_every_way_to_take_and_give():
    def mutating(t, alphas, times, problem):
        u = exact(t, alphas, times)
        alphas[:] = times[:] = problem.B.alphas[:] = 9
        return u

    class Solver:
        def __call__(self, t, /, alphas, *more, times=(), matrix=A):
            return exact(t, alphas, times)[:, None]

    app = Explorer(**MATRIX)
    for function, column in [
        (mutating, "mutating"),
        (Solver(), "your function"),
        (lambda **given: list(sum_with()(**given) + 0j), "your function"),
        (partial(the_sum, step=0.5), "the_sum"),
        (mpoint.exact(app.problem), "your function"),
    ]:
        app.compare(function)
        assert list(app.errors()) == ["N", "error", column]
        assert app.errors().iloc[-1, 1:].max() < 1e-12
    assert said(partial(the_sum, N=3, h=1.0)).startswith("gives, for every N,")  # what is bound stays so
    with pytest.raises(TypeError, match="without calling"):
        app.compare(U0)


@pytest.mark.parametrize("t", [0, 0.3])
def test_rough_data_too_is_compared_on_201_even_places(t):
    def too_small(t, x, problem, N):
        assert np.array_equal(x, np.linspace(0, 1, 201))
        return mpoint.exact(problem)(t, x) * (0.6 + 2.0**-N)

    app = Explorer(preset="example2", t=t)
    app.compare(too_small)
    s = app.model.settings()
    function = calling.OwnFunction(too_small, lambda: None)
    assert "tends to" in finding(function, s)
    assert drawing.on_profile(function, s, plots.ALL["profile"].frame(s)).data["own_line"]["y"].size == 201
    assert app.errors()["too_small"].notna().any()


def test_its_column_replaces_none_of_ours():
    def error(t, alphas, times):
        return exact(t, alphas, times)

    app = Explorer(**MATRIX)
    app.compare(error)
    assert list(app.errors()) == ["N", "error", "your error"]


@pytest.mark.parametrize(("preset", "marks"), [("example3", 16), ("doses", 2), ("deblur", 0)])
def test_on_each_kind_of_profile(preset, marks):
    app = Explorer(preset=preset, plots=["profile"])
    app.compare(mpoint.exact(app.problem))
    page = Shown(app)
    assert "gives the same for every N" in page.line
    assert len(page.layer("profile.own")["x"]) == marks


def test_a_slow_function_gets_fewer_N_and_is_not_called_twice(clock):
    calls = []

    def slow(N, **given):
        calls.append(N)
        clock.now += N / 300
        return sum_with(N=N)(**given)

    app = Explorer(**MATRIX)
    app.compare(slow)
    page = Shown(app)
    Shown(app.plot("error"))
    assert page.line.endswith("from N = 1 to 128. It is slow, so some N are left out.")
    assert clock.now <= 1 and len(calls) == len(set(calls))


def test_an_interrupt_passes_through_and_leaves_no_stale_plot():
    def hangs(t, alphas, times):
        if t > 0.5:
            raise KeyboardInterrupt
        return exact(t, alphas, times)

    app = Explorer(**MATRIX)
    app.compare(hangs)
    page, alone = Shown(app), Shown(app.plot("profile"))
    with pytest.raises(KeyboardInterrupt):
        page.set("t", 0.7)
    for each in (page, alone):
        assert each.line.startswith("hangs was interrupted")
        assert "t = 0.7" in each.parts["html.profile.note"]
    assert "html.comparison" in page.messages[-1]["parts"]
    page.set("t", 0.1)
    app.compare(hangs)
    assert "every N" in page.line


def test_it_follows_the_sliders_in_every_plot_and_outlives_undo_and_presets():
    app = Explorer(**ROD)
    page, alone, other = Shown(app), Shown(app.plot("error")), Shown(app.plot("zplane"))
    app.compare(scaled(-1))
    assert page.line == alone.line != other.line == ""
    page.set("t", 0.1)
    own = np.array(page.layer("profile.own_line")["y"])
    assert own == pytest.approx(-np.array(page.layer("profile.computed")["y"]), abs=1e-6)
    assert json.loads(page.parts["axes.profile"])["window"][2] < own.min()
    assert alone.layer("error.own")["y"][-1] == pytest.approx(
        2 * max(page.layer("profile.computed")["value"]), rel=1e-4
    )
    assert any(each.label == "your function" for each in app.plot("error").to_holoviews())

    page.do("undo")
    assert app.model.t == 0.3 and "−1 times" in page.line
    page.set("preset", "example2")
    assert "something else" in page.line
    app.compare(None)
    assert page.line == alone.line == "" and not len(alone.layer("error.own")["x"])


@pytest.mark.slow
def test_it_reaches_no_link_no_export_and_no_other_visitor(tmp_path):
    def exports(page):
        files = [page.file("numbers"), page.file("script")]
        return page.link, [file["text"] for file in files]

    app = Explorer()
    page = Shown(app)
    before = exports(page)
    visitor = Page().parts
    app.compare(the_sum)
    assert len(page.layer("error.own")["x"]) == 18
    assert exports(page) == before
    app.handout(points=2).save(tmp_path / "handout.html")
    app.plot("error").save(tmp_path / "error.svg")
    assert not any("the_sum" in file.read_text(encoding="utf-8") for file in tmp_path.iterdir())
    assert "your function" not in (tmp_path / "error.svg").read_text(encoding="utf-8")
    assert Page().parts | {"address": ""} == visitor | {"address": ""}
    assert app.model.settings() == Model().settings()
