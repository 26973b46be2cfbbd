import subprocess
import sys

import numpy as np
import pytest
from cases import TABLE_CONTOUR, heat

from mpoint import Contour, Laplacian, PeriodicAdvection, Problem, solve


@pytest.mark.parametrize(
    ("attempt", "name"),
    [
        (lambda: Contour(0, 0.3), "rho0"),
        (lambda: Contour("3", 0.3), "rho0"),
        (lambda: Contour(1, np.pi / 2), "phi"),
        (lambda: Contour(1, np.nan), "phi"),
        (lambda: Contour(1, 0.3, 1), "rho1"),
        (lambda: Laplacian(0), "modes"),
        (lambda: PeriodicAdvection(diffusion=0), "diffusion"),
        (lambda: PeriodicAdvection(reaction=-1), "reaction"),
        (lambda: heat([1], [0.1, 0.2]), "alphas and times"),
        (lambda: heat([1j], [0.1]), "alphas"),
        (lambda: heat([1], [0]), "times"),
        (lambda: heat(u0=[1, 2]), "u0"),
        (lambda: heat(f=3), "f"),
        (lambda: solve(heat(u0=lambda x: np.sqrt(x - 0.5))), "u0 is not finite at x"),
        (lambda: solve(heat(u0=lambda x: 1 / (x - 0.3))), "u0 is not finite .* x = 0.3"),
        (lambda: solve(heat(u0=lambda x: np.ones(3))), "u0"),
        (lambda: solve(heat(f=lambda t, x: x / (t - 0.3))), "f is not finite near t = 0.3"),
        (lambda: Problem(np.ones((2, 3)), [1, 1]), "A"),
        (lambda: Problem([[np.nan]], [1]), "A"),
        (lambda: Problem(np.eye(2), [1, 1, 1]), "u0"),
        (lambda: solve(Problem(np.eye(2), [1, 1], f=lambda t: [t])), "f"),
        (lambda: solve("heat"), "problem"),
        (lambda: solve(heat(), (3, 0.3), 8), "contour"),
        (lambda: solve(heat(), TABLE_CONTOUR, 0), "N"),
        (lambda: solve(heat(), TABLE_CONTOUR, 2.5), "N"),
        (lambda: solve(heat(), TABLE_CONTOUR, 8, tol=1e-3), "N"),
        (lambda: solve(heat(), TABLE_CONTOUR, 8, "best"), "step"),
        (lambda: solve(heat(), TABLE_CONTOUR, 8, smoothness=0), "smoothness"),
        (lambda: solve(heat(), TABLE_CONTOUR, 8, inner="gauss"), "inner"),
        (lambda: solve(heat(), tol=0), "tol"),
        (lambda: solve(heat(), t_range=(1, 0)), "t_range"),
        (lambda: solve(heat())(-1, 0.5), "t"),
        (lambda: solve(heat())(0.3, 1.5), "x"),
        (lambda: solve(heat())(0.3), "x"),
    ],
)
def test_the_message_names_the_argument(attempt, name):
    with pytest.raises(ValueError, match=rf"^{name}\b"):
        attempt()


def test_the_core_imports_no_part_of_the_dashboard():
    code = "import sys, mpoint.paper; print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True).stdout
    assert not {"bokeh", "panel", "param", "holoviews", "mpoint_dashboard"} & set(modules.split())
