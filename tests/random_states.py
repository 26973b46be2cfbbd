"""Seeded states over the sliders' ranges and all presets, and an audit of each one's verdict and plots."""

import math
import re
from dataclasses import replace

import numpy as np

from mpoint.arrays import largest
from mpoint.diagnosis import endless_sum
from mpoint_dashboard import plots
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.inputs.parameters import Magnitude, Real
from mpoint_dashboard.model import PRESETS, PROBLEM, Model
from mpoint_dashboard.plots.shared import description
from mpoint_dashboard.results import build, error_split, quadrature, reference, theory
from mpoint_dashboard.results.judgement import cause, judgement
from mpoint_dashboard.results.verdict import NEEDS_DECAY, NOTHING_HELPS, verdict
from mpoint_dashboard.views.controls import span_of

DATA = ["sin(pi x)", "x(1-x)", "x<0.5", "x ln x", "sin(7pi x)"]


def random_model(seed):
    """Each slider is moved with the chance 1/2."""
    rng = np.random.default_rng(seed)
    model = Model(preset=list(PRESETS)[seed % len(PRESETS)])
    example = example_of(model.settings())
    own = [key for key, parameter in model.example.parameters.items() if isinstance(parameter, Real)]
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
    if example._has_points and rng.random() < 0.5:
        count = rng.integers(1, 3)
        model.apply(alphas=rng.uniform(-5, 5, count), times=rng.uniform(0.01, 1, count))
    if "u0" in model.example.parameters and rng.random() < 0.3:
        model.u0 = rng.choice(DATA).item()
    if rng.random() < 0.1:
        model.t = 0
    if example._has_points and rng.random() < 0.15:
        _come_near_a_zero_of_B(model, nearness=10 ** rng.uniform(-17, -6))
    return model


def _come_near_a_zero_of_B(model, nearness):
    eigenvalues = build.system(model.settings()).eigenvalues
    alpha = -np.exp(0.1 * eigenvalues.real.min(initial=9))
    model.apply(alphas=[alpha * (1 + nearness)], times=[0.1])


def audit(model):
    """Asserts that the verdict is true, and gives the words under which to count it."""
    s = model.settings()
    said = verdict(s)
    found = judgement(s)
    if not found.has_error:
        return ["not measurable"]
    counted = [said.level, *_audit_parts(s, said)]
    if said.level == "good":
        assert not said.remedy and found.relative <= 1e-3
        return counted
    is_poor = found.relative > 1e-3 and found.state == "measured"
    counted += ["poor"] * is_poor
    if not said.remedy:
        assert NOTHING_HELPS in said.text or NEEDS_DECAY in said.text or not is_poor
        return counted + ["poor, no remedy"] * is_poor
    return counted + ["poor, remedy"] * is_poor + _audit_remedy(model, s, said)


def _audit_parts(s, said):
    measured, true = error_split.on_grid(s), reference.at_t(s)
    sizes = {name: largest(getattr(measured, name)) for name in error_split.NAMES}
    noise = 1e-13 * max(reference.size_of_data(s), largest(true), *sizes.values())
    total = sum(getattr(measured, name) for name in error_split.NAMES)
    assert largest(total - (quadrature.snapshots(s).at_t - true)) <= 1e3 * noise

    named = re.search(r"mainly from (?:the )?(sampling|truncation|contour|source)", said.text)
    if named:
        assert sizes[named[1]] == max(sizes.values())
        counted = [f"named {named[1]}"]
    elif judgement(s).is_in_doubt:
        assert reference.doubts(s)[cause(s)] > quadrature.max_error(s)
        counted = [f"named {cause(s)}"]
    else:
        assert "rounding" in said.text
        assert quadrature.max_error(s) <= 1e4 * noise
        counted = ["named rounding"]

    # The contour's part comes from residues and projections. A sum with a short step must agree.
    h = min(theory.free_width(s) / 12, 0.1)
    if h > 0.02:
        integral = endless_sum(build.system(s), build.condition(s), replace(build.scheme(s), h=h), s.t)
        assert largest(integral - true - measured.contour) <= 1e5 * noise + judgement(s).doubt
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
    elif "cannot be checked" in said.offer:
        assert judgement(changed).state == "unchecked"
    else:
        assert math.isclose(error, float(said.offer.split()[-1].replace("−", "-")), rel_tol=0.05)
    return [f"remedy to {judgement(changed).level}"]


# Whatever a plot says of the sum, and what the judgement must then be.
CLAIMS = {
    r"not the solution": lambda found: found.level == "bad",
    r"no unique solution(?! \()": lambda found: found.state == "not unique",
    r"itself in doubt": lambda found: found.state == "unchecked",
    r"cannot be confirmed": lambda found: found.doubted_for,
    r"wrong side|limit is wrong": lambda found: found.limit.is_wrong,
    r"Some eigenvalues lie outside": lambda found: found.limit.kind in ("eigenvalue outside", "ill-posed"),
    r"All eigenvalues lie inside|absent from the data": lambda found: found.limit.kind != "eigenvalue outside",
    r"eros of B inside [\w ]+: none": lambda found: found.limit.kind != "zero inside",
    r"eros of B inside [\w ]+: \d+\.": lambda found: found.limit.deserves_warning and found.level != "good",
    r"theorem's rate": lambda found: not found.limit.is_wrong,
}
JUDGING_WORDS = r"\b((?<!the )right|wrong|correct|accurate|converges|digits|good|bad)\b"
PYTHONS_SPELLING = r"\de([-+]\d|−0)|[ (]-\d"  # 1e-06, 1e+06, 1e−06 and -1
AGREEMENT = r"digits that agree|agree in \d+ to \d+ digits"  # with the paper's tables, which judges nothing
SHOW_AN_ERROR = ("error", "race", "steps", "balance")


def audit_plots(s, names=tuple(plots.ALL)):
    """Asserts that no plot contradicts the verdict, and gives the claims that were made."""
    found = judgement(s)
    made = []
    for name in names:
        plot = plots.ALL[name]
        frame = plot.frame_with_ghost(s)
        assert bool(plot.obstacle(s)) == (description(plot, frame) == ["Nothing is drawn."]), name
        words = " ".join([frame.title, frame.note, *description(plot, frame)])
        assert not re.search(PYTHONS_SPELLING, words), f"{name} does not use `number`: {words}"
        for claim, holds in CLAIMS.items():
            if re.search(claim, words):
                assert holds(found), (name, claim)
                made.append(claim)
            words = re.sub(claim, "", words)
        words = re.sub(AGREEMENT, "", words)
        assert re.findall(JUDGING_WORDS, words) == [], f"{name} judges for itself: {words}"
        _audit_picture(name, frame, s, found)
    return made


def _audit_picture(name, frame, s, found):
    if name in (*SHOW_AN_ERROR, "profile", "spacetime") and found.state == "unchecked":
        assert "in doubt" in frame.note, name
    if name in SHOW_AN_ERROR and found.is_in_doubt:
        assert "cannot be confirmed" in frame.note or "in doubt" in frame.note, name
    if name == "spacetime":
        assert ("not the solution" in frame.note) == (found.has_error and found.level == "bad")
    if name == "profile" and found.level == "good" and frame.has("true"):
        computed, true = frame.data["computed"]["y"], frame.data["true"]["y"]
        assert not frame.has("worst") and largest(computed - true) <= 1e-3 * largest(reference.at_t(s))
    if name == "error" and found.has_error:
        assert frame.data["current"]["y"][0] <= max(found.error, 1e-17) * (1 + 1e-9)
    if name == "race" and found.has_error and error_split.sizes(s)["contour"] > 1e-5:
        assert re.search(r"sum (never|not reached)", frame.note)
