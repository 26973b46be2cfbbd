"""The error against N: measured, predicted and published."""

import math

import numpy as np

from mpoint import paper
from mpoint.arrays import Array, largest
from mpoint.diagnosis import predict, theorem_curve
from mpoint.operators import ModalSystem
from mpoint.sums import Scheme
from mpoint_dashboard.examples import OURS, is_own
from mpoint_dashboard.inputs.formula import parse
from mpoint_dashboard.results import (
    build,
    error_split,
    grid,
    quadrature,
    reference,
    theory,
)
from mpoint_dashboard.settings import (
    CONTOUR,
    DEFAULTS,
    PROBLEM,
    RULE,
    Settings,
    cached_on,
)
from mpoint_dashboard.work import with_checkpoints

# The values of N on the curve: from 1 to 512, two for each doubling.
NS = np.unique(np.rint(2 ** np.arange(0, 9.1, 0.5)).astype(int))
CURVE = (*PROBLEM, *RULE, "t", "measure")  # the settings that the curve depends on

# The rate of convergence is fitted to the straight part of the curve.
FIRST_FITTED_N = 8  # below this the curve has not yet settled into its rate
ROUNDING_LEVEL = 1e-14  # of the solution's size; smaller errors would flatten the fit


@cached_on(*RULE)
def schemes(s: Settings) -> list[Scheme]:
    """The contour and its rule for each of NS."""
    return [build.scheme(s, N) for N in NS.tolist()]


@cached_on(*CURVE)
def measured(s: Settings) -> Array | None:
    """The error for each of NS; None if there is no solution to compare with."""
    true = reference.at_t(s)
    if true is None:
        return None
    system = build.system(s)
    B = build.condition(s)
    t = np.array([s.t])
    states = [scheme.at(system, B, t)[0] for scheme in with_checkpoints(schemes(s))]
    return grid.norm(s, system.values(np.array(states)) - true)


def curve(s: Settings) -> dict[int, float]:
    """The measured errors by N, in order, with that of the present N among them."""
    errors = measured(s)
    present_error = quadrature.error(s)
    if errors is None or present_error is None:
        return {}
    by_N = dict(zip(NS.tolist(), errors.tolist(), strict=True))
    by_N[s.N] = present_error
    return dict(sorted(by_N.items()))


@cached_on(*CURVE)
def predicted(s: Settings) -> dict[str, Array]:
    """What each kind of pole and the tail add, and their "total", for each of NS.

    It is empty unless the modes of A are known, there is no source, and the solution is
    unique.
    """
    system = build.system(s)
    if not isinstance(system, ModalSystem) or system.source:
        return {}
    if reference.at_t(s) is None:
        return {}
    by_pole = predict(system, build.condition(s), schemes(s), s.t)
    if by_pole is None:
        return {}
    total = sum(by_pole.values())
    states = np.array([*by_pole.values(), total])
    sizes = grid.norm(s, system.values(states))
    return dict(zip([*by_pole, "total"], sizes, strict=True))


@cached_on(*CURVE)
def measured_parts(s: Settings) -> dict[str, Array]:
    """The sizes of the error's parts for each of NS; empty if there is no solution."""
    if reference.at_t(s) is None:
        return {}
    rows = [error_split.sizes(s.but(N=N)) for N in NS.tolist()]
    return {name: np.array([row[name] for row in rows]) for name in error_split.NAMES}


@cached_on(*CURVE)
def theorem(s: Settings) -> Array | None:
    """The theorem's estimate for each of NS; None where it cannot be claimed."""
    if theory.unmet_hypothesis(s):
        return None
    system = build.system(s)
    B = build.condition(s)
    return theorem_curve(system, B, schemes(s), s.smoothness, s.t)


def fitted_rate(s: Settings) -> float | None:
    """The c of a least-squares fit of C exp(−c√N) to the errors, if they fall."""
    errors = measured(s)
    true = reference.at_t(s)
    if errors is None or true is None:
        return None
    # A solution that has decayed still carries the rounding of the data.
    size = max(largest(true), largest(build.system(s).data) / 10)
    rounding = ROUNDING_LEVEL * size
    usable = (NS >= FIRST_FITTED_N) & (errors > rounding)

    # The sum has stalled if its error does not even halve from N = 64 to the last N.
    halved = errors[NS == 64][0] / 2
    has_stalled = errors[-1] > halved > rounding
    if usable.sum() < 3 or has_stalled:
        return None
    slope, _ = np.polyfit(np.sqrt(NS[usable]), np.log(errors[usable]), 1)
    return float(-slope)


def crossing(x: Array, errors: Array, first: int, level: float) -> float:
    """The x at which the errors fall to `level`, given the first one that reaches it.

    The logarithm of the error is interpolated linearly from the point before.
    """
    bracket = slice(max(first - 1, 0), first + 1)
    # With the minus sign they rise, as `interp` needs. An error may be exactly 0.
    rising = -np.log(np.maximum(errors[bracket], 1e-300))
    target = -math.log(max(level, 1e-300))
    return float(np.interp(target, rising, x[bracket]))


def published(s: Settings) -> dict[int, float]:
    """The errors in the paper's table by N, if these are the settings of one."""
    true = reference.at_t(s)
    if true is None or is_own(s):
        return {}
    if _is_preset(s, "example1"):
        return paper.EXAMPLE1_ERROR
    if _is_preset(s, "example2") and s.measure == "middle":
        # This table gives the sum in the middle of the rod, and not its error.
        middle = true[len(true) // 2]
        return {N: abs(value - middle) for N, value in paper.EXAMPLE2_VALUE.items()}
    if _is_preset(s, "example3"):
        return paper.EXAMPLE3_ERROR
    return {}


def _is_preset(s: Settings, name: str) -> bool:
    """Whether the settings give the same sum as this preset, whatever their N."""
    rod = OURS[0]
    preset = DEFAULTS | rod.cls.param.values() | rod.presets[name].settings
    for key in ("operator", "step", "residues", "inner"):
        if getattr(s, key) != preset[key]:
            return False
    for key in (*CONTOUR, "smoothness", "t"):
        # Loose enough for a number such as π² that was typed with four digits.
        if not math.isclose(getattr(s, key), preset[key], rel_tol=2e-4):
            return False
    for key in ("u0", "f"):
        if parse(getattr(s, key) or "0", "tx") != parse(preset[key] or "0", "tx"):
            return False
    if len(s.alphas) != len(preset["alphas"]):
        return False
    points = [s.alphas, s.times]
    return np.allclose(points, [preset["alphas"], preset["times"]], rtol=1e-9)
