"""Seeded states over the sliders' ranges and all presets, and an audit of each one's verdict."""

import math
import re
from dataclasses import replace

import numpy as np

from mpoint.arrays import largest
from mpoint.diagnosis import endless_sum
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.inputs.parameters import Magnitude, Real
from mpoint_dashboard.model import PRESETS, PROBLEM, Model
from mpoint_dashboard.results import accuracy, build, diagnosis, parts, quadrature, reference
from mpoint_dashboard.results.verdict import NOTHING_HELPS, TOO_FEW_MODES, is_measurable, verdict
from mpoint_dashboard.views.controls import span_of

DATA = ["sin(pi x)", "x(1-x)", "x<0.5", "x ln x", "sin(7pi x)"]


def random_model(seed):
    """Each slider is moved with the chance 1/2."""
    rng = np.random.default_rng(seed)
    model = Model(preset=list(PRESETS)[seed % len(PRESETS)])
    example = example_of(model.settings())
    own = [key for key, parameter in example.parameters.items() if isinstance(parameter, Real)]
    for key in ("rho0", "phi", "rho1", "t", "smoothness", "c1", "h", *own):
        low, high = span_of(model.settings(), key)
        if rng.random() < 0.5:
            is_logarithmic = isinstance(Model.param[key], Magnitude)
            value = low * (high / low) ** rng.random() if is_logarithmic else rng.uniform(low, high)
            model.apply(**{key: value})
    model.apply(
        N=round(2 ** rng.uniform(0, 9)),
        step=rng.choice(["paper", "paper", *Model.param.step.objects]).item(),
        residues=bool(rng.random() < 0.25),
        inner=rng.choice(["tanh", "exact"]).item(),
    )
    if example.has_points and rng.random() < 0.5:
        count = rng.integers(1, 3)
        model.apply(alphas=rng.uniform(-5, 5, count), times=rng.uniform(0.01, 1, count))
    if "u0" in example.parameters and rng.random() < 0.3:
        model.u0 = rng.choice(DATA).item()
    if rng.random() < 0.1:
        model.t = 0
    return model


def audit(model):
    """Asserts that the verdict is true, and gives the words under which to count it."""
    s = model.settings()
    said = verdict(s)
    if not is_measurable(s) or reference.size_of_data(s) == 0:
        return ["not measurable"]
    counted = [said.level, *_audit_parts(s, said)]
    if said.level == "good":
        assert not said.remedy and accuracy.relative_error(s) <= 1e-3
        return counted
    is_poor = accuracy.relative_error(s) > 1e-3 and not accuracy.has_vanished(s)
    counted += ["poor"] * is_poor
    if not said.remedy:
        assert NOTHING_HELPS in said.text or not is_poor
        return counted + ["poor, no remedy"] * is_poor
    return counted + ["poor, remedy"] * is_poor + _audit_remedy(model, s, said)


def _audit_parts(s, said):
    measured, true = parts.on_grid(s), reference.at_t(s)
    sizes = {name: largest(getattr(measured, name)) for name in parts.NAMES}
    noise = 1e-13 * max(reference.size_of_data(s), largest(true), *sizes.values())
    total = sum(getattr(measured, name) for name in parts.NAMES)
    assert largest(total - (quadrature.snapshots(s).at_t - true)) <= 1e3 * noise

    named = re.search(r"mainly from (?:the )?(sampling|truncation|contour|source)", said.text)
    if named:
        assert sizes[named[1]] == max(sizes.values())
        counted = [f"named {named[1]}"]
    elif TOO_FEW_MODES in said.text:
        assert reference.uncertainty(s) > quadrature.max_error(s)
        counted = ["too few modes"]
    else:
        assert "rounding" in said.text
        assert quadrature.max_error(s) <= 1e4 * noise
        counted = ["named rounding"]

    # The contour's part comes from residues and projections. A sum with a short step must agree.
    h = min(diagnosis.free_width(s) / 12, 0.1)
    if h > 0.02:
        integral = endless_sum(build.system(s), build.condition(s), replace(build.scheme(s), h=h), s.t)
        assert largest(integral - true - measured.contour) <= 1e5 * noise
        counted.append("contour confirmed")
    return counted


def _audit_remedy(model, s, said):
    model.apply(**said.remedy)
    changed = model.settings()
    assert changed.only(*PROBLEM, "t") == s.only(*PROBLEM, "t")
    error = largest(quadrature.snapshots(changed).at_t - reference.at_t(s))
    assert error <= quadrature.max_error(s) / 2
    relative = error / max(largest(reference.at_t(s)), 1e-300)
    if promised := re.search(r"gives (\d+) digits$", said.offer):
        assert relative <= 10.0 ** -int(promised[1]) and f"{promised[1]} digits" in verdict(changed).text
    elif promised := re.search(r"off by (\S+)%$", said.offer):
        assert math.isclose(100 * relative, float(promised[1]), rel_tol=0.05)
    else:
        assert math.isclose(error, float(said.offer.split()[-1]), rel_tol=0.05)
    return [f"remedy to {accuracy.accuracy(changed).level}"]
