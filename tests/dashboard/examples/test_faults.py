"""A fault in a user's example names the user's line, and the rest of the page goes on."""

import math
import runpy

import pytest
from showing import Page

import mpoint
from mpoint_dashboard import Example, Explorer

HEAD = """import numpy as np, param, mpoint
from mpoint_dashboard import Example
class Mine(Example):
    k = param.Number(2, bounds=(0, 5))
"""
PROBLEM = """
    def problem(self):
        return mpoint.Problem(np.diag([self.k + 1, 4]), [1, 1])
"""


@pytest.fixture
def written(tmp_path):
    def write(body):
        (tmp_path / "mine.py").write_text(HEAD + body, "utf-8")
        return runpy.run_path(str(tmp_path / "mine.py"))["Mine"]

    return write


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("N = param.Integer(7)", "Mine.N (mine.py, line 5) has a name that the dashboard uses itself"),
        ("x = np.linspace(0, 1, 3)", "Mine.x (mine.py, line 5) has 3 places, but the problem has 2 unknowns"),
        ("def x(self): pass", "needs @property"),
        ("x = property(lambda self: 1 / 0)", "(mine.py, line 5) raises ZeroDivisionError"),
        ("names = ['a']", "Mine.names (mine.py, line 5) has 1 names"),
        ("a = param.Number(1)\n    def __init__(s, a=0, **k): super().__init__(a=4, **k)", "changed by the class"),
        ("names = 'ab'", "must be a list"),
        ("mesh = np.eye(3), [[0, 1, 2]]", "Mine.mesh (mine.py, line 5) has points of shape (3, 3)"),
        ("mesh = np.eye(2), [[0, 1, 2]]", "a corner that is none of the points 0 to 1"),
        (r"tex = r'\frac{a'", "Mine.tex (mine.py, line 5) cannot be typeset"),
        (r"tex = '\frac12'", "has lost a backslash"),
    ],
)
def test_the_page_says_it_and_goes_on(written, line, words):
    with pytest.warns(UserWarning, match="line 5"):
        app = Explorer(example=written(f"    {line}{PROBLEM}"))
    page = Page(app.model)
    page.set("k", 3)
    assert words in page.parts["html.faults"]
    assert "Accurate" in page.parts["html.verdict"]
    assert page.parts["stale.profile"] == ""


@pytest.mark.parametrize(
    ("body", "words"),
    [
        ("return 1 / 0", "Mine.problem (mine.py, line 6) raises ZeroDivisionError"),
        ("return mpoint.Problem([[1, 2]], [1])", "Mine.problem (mine.py, line 6) raises ValueError"),
        ("raise SystemExit", "line 6) raises SystemExit"),
        ("mpoint.Problem([[1]], [1])", "Mine.problem (mine.py, line 5) returns None"),
        ("return mpoint.Problem([[1]], [1], [1], [24])", "line 5) has a condition beyond the page"),
        ("return mpoint.Problem([[1]], [1], f=lambda t: self.oops)", "(mine.py, line 6) raises AttributeError"),
    ],
)
def test_a_fault_in_the_problem_is_the_verdict(written, body, words, caplog):
    app = Explorer(example=written(f"    def problem(self):\n        {body}\n"))
    assert words in app.verdict.text
    page = Page(app.model)
    page.set("preset", "example2")
    assert "Accurate" in page.parts["html.verdict"]
    assert not caplog.records


def test_a_slider_passes_through_a_fault_and_the_users_weight_stays(written):
    body = "    def problem(self):\n        return mpoint.Problem([[8 / self.k]], [1], [0.5], [0.2])\n"
    page = Page(example=written(body))
    page.set("alphas.0", 0.25)
    page.set("k", 0)
    assert "line 6" in page.parts["html.verdict"]
    page.set("k", 2)
    assert "Accurate" in page.parts["html.verdict"]
    assert page.model.alphas == [0.25]


@pytest.mark.parametrize(
    "body",
    [
        "G[:] = self.k; return mpoint.Problem([[1]], [0], f=lambda t: G)",
        "global k; k = self.k; return mpoint.Problem([[1]], [0], f=lambda t: [k])",
    ],
)
def test_a_problem_cannot_change_an_earlier_source(written, body):
    Mine = written(f"    def problem(self):\n        {body}\nG = np.zeros(1)\n")
    app = Explorer(example=Mine, N=200, inner="exact")
    app.model.k = 5
    assert "line 5) changes an array or a global" in app.verdict.text
    assert "line 5) changes an array or a global" in Explorer(example=Mine, k=4).verdict.text
    app.model.apply(k=2, t=2)
    assert app.solution(2) == pytest.approx(2 * (1 - math.exp(-2)), rel=1e-4)


def test_noise_in_a_source_is_no_such_change(written):
    body = "return mpoint.Problem([[1]], [1], f=lambda t: [self.k + 1e-15 * rng.random()])"
    Mine = written(f"    def problem(self):\n        {body}\nrng = np.random.default_rng(0)\n")
    app = Explorer(example=Mine)
    app.model.k = 2.5
    assert "Accurate" in app.verdict.text


def test_the_source_of_a_rod_is_watched_too(written):
    body = "global k; k = self.k; return mpoint.Problem(mpoint.Laplacian(), np.sin, f=lambda t, x: k * x)"
    app = Explorer(example=written(f"    def problem(self):\n        {body}\n"))
    app.model.k = 5
    assert "changes an array or a global" in app.verdict.text


class Ground(Example):
    def problem(self):
        return mpoint.Problem([[1]], [1])


@pytest.mark.parametrize(
    ("example", "words"),
    [
        (Ground, r"Ground \(test_faults.py, line \d+\) would be called “ground”"),
        (Ground(), "the class itself"),
        (type("Empty", (Example,), {}), "needs a method problem"),
        ("doses", "A name goes to preset="),
    ],
)
def test_what_cannot_be_an_example_is_refused(example, words):
    with pytest.raises(ValueError, match=words):
        Explorer(example=example)


def test_a_lesson_refuses_a_problem_that_it_would_replace(Pipe):
    problem = mpoint.Problem([[1]], [1])
    refusal = "“circle” has its own problems, and cannot keep"
    with pytest.raises(ValueError, match=refusal):
        Explorer(problem=problem, lesson="circle")
    with pytest.raises(ValueError, match=f"{refusal} the example Pipe"):
        Explorer(example=Pipe, lesson="circle")
    app = Explorer(problem=problem)
    app.model.lesson = "circle"
    with pytest.raises(ValueError, match=refusal):
        app.handout()
    page = Page(app.model)
    page.do("skip")
    assert refusal in page.parts["html.notice"]
    assert page.model.problem is problem
