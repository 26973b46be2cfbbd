"""The documented interface of the first release (commit a3c10b5). Add to this folder, and never edit it."""

import os
import runpy
import subprocess
import warnings
from pathlib import Path
from urllib.request import urlopen

import holoviews as hv
import numpy as np
import panel as pn
import pytest
from browsing import MPOINT, mpoint_server
from scipy import sparse

import mpoint
from mpoint_dashboard import Explorer
from mpoint_dashboard.page import page

HERE = Path(__file__).parent
DECAY = np.exp(-0.3 * np.pi**2)


def heat(alphas=(), times=()):
    return mpoint.Problem(A=mpoint.Laplacian(modes=64), u0=lambda x: np.sin(np.pi * x), alphas=alphas, times=times)


def test_problems():
    A = mpoint.PeriodicAdvection(diffusion=0.1, velocity=1.0, reaction=2.0, modes=16)
    problem = mpoint.Problem(A, lambda x: 0 * x + 1.5, [0.5], [0.2], f=lambda t, x: 2)
    assert mpoint.exact(problem=problem)(t=0.3, x=0.5) == pytest.approx(1)
    assert problem.B(0) == problem.B.majorant(x=0) + 1 == 1.5
    assert problem.B.Q(rho1=0) == 2
    assert problem.with_condition(alphas=[2], times=[1]).B(0) == 3
    rho0, phi = problem.sector()
    assert 0 < rho0 < 2 and 0 <= phi < np.pi / 2


@pytest.mark.parametrize("step", ["paper", "balanced", "inverse_sqrt", "log"])
@pytest.mark.parametrize("inner", ["tanh", "exact"])
def test_the_papers_sum(step, inner):
    contour = mpoint.Contour(rho0=np.pi, phi=np.pi / 10, rho1=0.2)
    assert (contour.a, contour.b, contour.d1) == pytest.approx((2.021659, 2.612367, 1.196054))
    u = mpoint.solve(problem=heat(), contour=contour, N=200, step=step, smoothness=1, c1=2, residues=True, inner=inner)
    assert u(0.3, 0.5) == pytest.approx(DECAY)
    assert u([0.1, 0.3], np.linspace(0, 1, 5)).shape == (2, 5)
    assert (u.contour, u.N, u.resolvent_count) == (contour, 200, 201) and 0 < u.h < 1
    assert mpoint.solve(heat(), None, 200, step, 1.0)(0.3, 0.5) == pytest.approx(DECAY, rel=1e-4)


@pytest.mark.parametrize("kind", [list, np.array, sparse.csr_array, sparse.coo_matrix])
def test_matrices_to_a_tolerance(kind):
    problem = mpoint.Problem(kind([[3, 10], [0, 3]]), u0=[13, 3], alphas=[-4], times=[0.2], f=lambda t: [np.sin(t), 0])
    u = mpoint.solve(problem, tol=1e-10, t_range=(0.05, 1.0))
    assert u.error_estimate < 1e-10 and u.resolvent_count > u.N > 0 and u.h > 0 and u.contour.a > 0
    assert u(0.3) == pytest.approx(mpoint.exact(problem)(0.3), rel=1e-8)


def test_failures():
    with pytest.warns(mpoint.ContourWarning):
        mpoint.solve(heat([-3], [0.2]), mpoint.Contour(np.pi, 0.3), 8)
    with pytest.raises(mpoint.IllPosedError):
        mpoint.solve(heat([-1 / DECAY], [0.3]))
    with pytest.raises(ValueError, match=r"^tol"):
        mpoint.solve(heat(), tol=-1)
    assert issubclass(mpoint.IllPosedError, ValueError)


def test_the_explorer():
    app = Explorer(preset="example2", N=32)
    app.model.rho0 = 5
    app.model.apply(alphas=[0.5, -1], times=[0.2, 0.6])
    again = Explorer(link=app.link).model
    assert (again.rho0, again.N, again.alphas, again.u0) == (5, 32, [0.5, -1], "x ln(x)")
    for name in ("zplane", "strip", "profile", "error", "terms", "steps", "spacetime", "solvability"):
        assert isinstance(app.plot(name).to_holoviews(), hv.Overlay)
    slider = pn.widgets.FloatSlider(start=0, end=1.5)
    slider.link(app.model, value="phi")
    slider.value = 0.5
    assert app.model.phi == 0.5
    assert pn.Column(slider, app, app.plot("error")).get_root().children
    assert Explorer(problem=heat([0.25], [0.1])).model.alphas == [0.25]
    assert callable(page)


def test_an_exported_script(capsys):
    with warnings.catch_warnings(action="error"):
        names = runpy.run_path(str(HERE / "exported_script.py"))
    printed = np.loadtxt(capsys.readouterr().out.splitlines(), delimiter=",", skiprows=1)
    assert printed[::25] == pytest.approx(
        np.loadtxt(HERE / "exported_script.csv", delimiter=",", skiprows=1), abs=1e-11
    )
    assert Explorer(link=names["LINK"]).model.notice == ""


def test_the_commands_and_a_lesson_file(tmp_path):
    def run(*words, **options):
        return subprocess.run([*MPOINT, *words], check=True, capture_output=True, encoding="utf-8", **options).stdout

    assert "Example 2: value" in run("tables")
    run("notebooks", cwd=tmp_path)
    run("notebooks", str(tmp_path / "mine"))
    assert (tmp_path / "mpoint-notebooks/1-quick-start.ipynb").exists() and any((tmp_path / "mine").iterdir())
    report = run("check-lessons", str(HERE / "lessons"))
    assert "holds" in report
    assert run("check-lessons", env=os.environ | {"MPOINT_LESSONS": str(HERE / "lessons")}) == report


def test_the_flags_of_serve():
    flags = "--classroom", "127.0.0.1", "--lessons", str(HERE / "lessons")
    with mpoint_server(*flags) as server, urlopen(server.url + "?lesson=mine&lesson_step=2") as response:
        assert response.status == 200
