"""A seeded walk through the settings. Numpy warnings are errors here, as in every test."""

import random

import numpy as np
import pytest

from mpoint.arrays import largest
from mpoint_dashboard import plots, views
from mpoint_dashboard.inputs.parameters import Choice, Real, Reals, Whole
from mpoint_dashboard.model import KEYS, VIEWS, Model
from mpoint_dashboard.results import build, quadrature, theory

FORMULAS = {"u0": ["x<0.3", "x ln x", "sin(5pi x)", "0", "1e50 x"], "f": ["", "", "", "1", "cos(9t) x^2"]}
TEXT_COLUMNS = {"text", "anchor", "of", "color", "control"}
NAMES = [name for name in KEYS if isinstance(Model.param[name], Real | Reals | Choice)]


def number(rng, parameter):
    low, high = parameter.softbounds
    value = rng.choice([low, high, rng.choice(parameter.bounds), *[rng.uniform(low, high)] * 4])
    return round(value) if isinstance(parameter, Whole) else value


def step(rng, model):
    name = rng.choice([*NAMES, *FORMULAS, "residues", "tied", "parts", "alphas", "times", "rho0", "phi"])
    parameter = Model.param[name]
    if isinstance(parameter, Reals):
        m = rng.randint(0, 8) if rng.random() < 0.3 else len(model.alphas)
        alphas, times = ([number(rng, Model.param[key].each) for _ in range(m)] for key in ("alphas", "times"))
        model.apply(alphas=alphas, times=times)
    elif name == "rho1":
        model.rho1 = model.rho0 * rng.choice([0, 0.9999, rng.random()])
    elif isinstance(parameter, Real):
        setattr(model, name, number(rng, parameter))
    elif name == "backdrop" and rng.random() < 0.8:  # it is slow to draw
        model.backdrop = "none"
    else:
        setattr(model, name, rng.choice(FORMULAS.get(name) or list(getattr(parameter, "options", (False, True)))))


def assert_finite(plot, s):
    frame = plot.frame(s)
    left, right, bottom, top = frame.window
    assert -np.inf < left < right < np.inf and -np.inf < bottom < top < np.inf, plot.title
    assert not plot.log_y or bottom > 0
    has_gaps = plot is plots.ALL["rational"]  # where a curve leaves its band
    for layer, columns in frame.data.items():
        for name in columns.keys() - TEXT_COLUMNS:
            column = columns[name]
            pieces = column if isinstance(column, list) else [column]
            assert all((np.isfinite(piece) | np.isnan(piece) & has_gaps).all() for piece in pieces), layer


def plots_to_check(count):
    """The costlier plots are checked less often."""
    if count % 100 == 0:
        return tuple(plots.ALL)
    if count % 25 == 0:
        return VIEWS["method"] + VIEWS["further"]
    return VIEWS["method"]


def assert_the_verdict_fits(s):
    """Where the verdict is good, the error is within what the width of the strip and the cut allow."""
    verdict, scheme, system = theory.limit(s), build.scheme(s), build.system(s)
    if verdict.kind not in ("guaranteed", "right", "repaired", "slow") or system.source:
        return 0
    far = scheme.contour.a * np.cosh(min(s.N * scheme.h, 300))
    cut = min(system.radius / far, np.exp(-far * s.t))
    bound = np.exp(-np.pi * (verdict.width or scheme.contour.d1) / scheme.h) + cut + 1e-13
    B = build.condition(s)
    edge = scheme.contour.z(np.linspace(0, 20, 400) - 0.4j * (verdict.width or scheme.contour.d1))
    size = largest(quadrature.snapshots(s).u0) * max(1, largest(1 / B(np.append(edge, system.eigenvalues))))
    assert quadrature.error(s) <= 100 * bound * size
    return bound < 1e-4


@pytest.mark.slow
def test_500_steps():
    rng, model, sharp = random.Random(0), Model(), 0
    for count in range(500):
        step(rng, model)
        s = model.settings()
        for name in plots_to_check(count):
            assert_finite(plots.ALL[name], s)
        assert "nan" not in "".join(views.status(s).values()).replace("nonlocal", "")
        sharp += assert_the_verdict_fits(s)
    assert sharp > 20
