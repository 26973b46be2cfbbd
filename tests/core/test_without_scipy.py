"""The rod, the ring and the plate need no SciPy. What does need it waits until it is there."""

import subprocess
import sys

import pytest

BLOCKED = """
import sys
sys.modules["scipy"] = None
"""

LIBRARY = """
import numpy as np
from mpoint import *

sources = [None, lambda t, *x: np.cos(t * x[0]), lambda t, *x: (t < 0.25) * (x[0] < 0.5)]
for A in (Laplacian(modes=32), PeriodicAdvection(modes=16), Plate(modes=8)):
    place = [0.4] * (2 if isinstance(A, Plate) else 1)
    for f in sources:
        problem = Problem(A, lambda *x: np.sin(2 * np.pi * x[0]), [0.5], [0.2], f)
        true, _ = exact(problem).with_warning(0.3, *place)
        for u in (solve(problem, N=128, inner="exact"), solve(problem, tol=1e-5, t_range=(0.3, 0.3))):
            found, _ = u.with_warning(0.3, *place)
            assert abs(found - true) < 1e-3, (A, f, u)
"""

PAPER = """
from mpoint import paper
assert paper.report()
"""

PAGE = """
from mpoint_dashboard import plots, protocol
from mpoint_dashboard.extensions import open_session
from mpoint_dashboard.lessons import load_lessons
from mpoint_dashboard.model import Model
from mpoint_dashboard.model.presets import PRESETS
from mpoint_dashboard.session import dispatch

OPERATORS = ("laplacian", "advection", "plate")
session = open_session(Model())

def do(action, value="", key=""):
    dispatch(session, protocol.decode({"do": action, "key": key, "value": str(value)}))
    dispatch(session, protocol.decode({"do": "rest"}))
"""

# The race is left out, since its shooting takes GMRES from SciPy.
VIEWS = """
def show_all():
    for view in plots.TABS.keys() - {"race"}:
        do("view", view)
        assert session.model.view == view
    for name in plots.ALL.keys() - {"race"}:
        do("set", name, "plots")
        assert list(session.model.plots) == [name]

for preset, values in PRESETS.items():
    if values["operator"] in OPERATORS:
        do("set", preset, "preset")
        assert session.model.operator == values["operator"]

do("set", "deblur", "preset")
show_all()

for preset, f in [("example1", "e^-t sin(pi x)"), ("advection", "(t < 0.25) (x < 0.5)")]:
    do("set", preset, "preset")
    do("set", f, "f")
    assert session.model.f
    show_all()
    do("set", 2, "N")
    assert "remedy" in session.outbox.parts["html.verdict"]
    do("remedy")
    do("set", 30, "rho0")
    do("tune")
"""

LESSONS = """
lessons, faults = load_lessons()
assert not faults

def needs_scipy(slide):
    return slide.settings.operator not in OPERATORS or "race" in (slide.plots or slide.settings.plots)

for name, lesson in lessons.items():
    for number, step in enumerate(lesson.steps, 1):
        if not any(map(needs_scipy, step.slides)):
            dispatch(session, protocol.decode({"do": "lesson", "value": name, "step": number}))
            assert session.model.lesson == name
            for slide in step.slides:
                assert slide.html(slide.settings) is not None
                assert all(check.holds(slide.settings) for check in slide.checks)
            if step.prediction:
                do("guess", 1)
            if len(step.slides) > 1:
                do("turn", 1)
"""

# As in a browser: SciPy is first being downloaded, then missing, and at last there.
LATE = """
import sys
import mpoint
from mpoint_dashboard import Example
from mpoint_dashboard.model import Model
from mpoint_dashboard.results import race, reference
from mpoint_dashboard.work import Cancelled

class Absent:
    def __init__(self, error):
        self.error = error

    def find_spec(self, name, *_):
        if name == "scipy":
            raise self.error

class Own(Example):
    def problem(self):
        return mpoint.Problem([[4.0]], [1.0])

class MadeAtOnce(Example):
    def __init__(self, **values):
        super().__init__(**values)
        self.made = mpoint.Problem([[4.0]], [1.0])

    def problem(self):
        return self.made

def solution(**settings):
    return reference.at_t(Model(**settings).settings())

uses = [
    lambda: solution(preset="doses"),
    lambda: solution(example=Own),
    lambda: solution(example=MadeAtOnce),
    lambda: solution(f="erf(t x)"),
    lambda: race.cost(Model().settings(), "crank"),
]
for error in (Cancelled(), ModuleNotFoundError("No module named 'scipy'", name="scipy")):
    sys.meta_path.insert(0, Absent(error))
    for number, use in enumerate(uses):
        try:
            use()
        except type(error):
            continue
        raise AssertionError(f"use {number} swallows {error!r}")
    del sys.meta_path[0]
for use in uses:
    assert use() is not None
"""


def run(script):
    return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)


@pytest.mark.parametrize(
    "script",
    [
        pytest.param(PAPER, id="paper"),
        pytest.param(LIBRARY, id="library", marks=pytest.mark.slow),
        pytest.param(PAGE + VIEWS, id="views", marks=pytest.mark.slow),
        pytest.param(PAGE + LESSONS, id="lessons", marks=pytest.mark.slow),
    ],
)
def test_it_runs_with_scipy_blocked(script):
    result = run(BLOCKED + script)
    assert result.returncode == 0, result.stderr
    assert "scipy" not in result.stderr  # a session only logs what a plot raises


def test_importing_mpoint_leaves_scipy_alone_where_it_is_installed():
    result = run("import sys, mpoint; assert 'scipy' not in sys.modules")
    assert result.returncode == 0, result.stderr


@pytest.mark.slow
def test_a_failed_import_passes_up_and_is_not_remembered():
    result = run(LATE)
    assert result.returncode == 0, result.stderr
