"""The classic slips. Each is named only if it predicts the numbers that were measured.

On a rod the solution is often a single mode, and then every wrong result is a multiple
of the right one. So a multiple alone shows no slip: it must be the same at every N, or
a number that a formula would hold, such as 2π.
"""

import math
from collections.abc import Iterator

import numpy as np

from mpoint.arrays import TINY, Array
from mpoint_dashboard.model import Settings
from mpoint_dashboard.results import build, grid, quadrature, reference
from mpoint_dashboard.results.formatting import number

# What comes of a piece of h/(2πi) that is lost or doubled, or of half of the terms.
_POSITIVE = {
    "2": 2,
    "1/2": 1 / 2,
    "π": math.pi,
    "2π": 2 * math.pi,
    "1/(2π)": 1 / (2 * math.pi),
    "i": 1j,
    "2πi": 2j * math.pi,
}
FACTORS: dict[str, complex] = {
    "−1": -1,
    **_POSITIVE,
    **{f"−{name}": -factor for name, factor in _POSITIVE.items()},
}
# Two sums of the same terms agree to this share of their size, in whatever order they
# are added.
SAME_SUM = 1e-10
# Numbers tell something only if they are this many times their rounding. Lower lets
# different sums agree at a late t, where all are tiny; higher gives up at an earlier t.
CLEAR_OF_ROUNDING = 1e4


def is_same_sum(own: Array, ours: Array, floor: float) -> bool:
    """Whether they differ by rounding only, in each row. So is all below `floor`."""
    sizes = np.abs(ours).max(axis=1)
    differences = np.abs(own - ours).max(axis=1)
    is_telling = np.median(sizes) > CLEAR_OF_ROUNDING * floor
    return bool(is_telling and (differences <= SAME_SUM * sizes + floor).all())


def best_factor(own: Array, other: Array) -> complex:
    """The c for which c · other is nearest to `own`, by least squares."""
    square = float(np.vdot(other, other).real)
    return complex(np.vdot(other, own)) / max(square, TINY)


def at_every_N(
    s: Settings, Ns: list[int], own: Array, ours: Array, floor: float
) -> str | None:
    """The slip by which the function's sums follow from ours, if there is one."""
    factor = best_factor(own, ours)
    if is_same_sum(own, factor * ours, abs(factor) * floor):
        name = _name_of(factor)
        return f"gives {name} times our sum at every N. {_advice(name)}"
    steps = np.array([build.scheme(s, N).h for N in Ns])
    if is_same_sum(own * steps[:, None], ours, floor):
        return "gives our sum divided by h at every N. Is the factor h missing?"
    if is_same_sum(own * steps[:, None] / (2j * math.pi), ours, floor):
        return "gives 2πi/h times our sum at every N. Is the factor h/(2πi) missing?"
    return None


def wrong_limits(s: Settings, true: Array, own: Array) -> Iterator[tuple[Array, str]]:
    """What the function would tend to after each slip, and the words for that."""
    yield 0 * true, "0."
    for name, factor in FACTORS.items():
        yield factor * true, f"{name} times the exact solution. {_advice(name)}"
    if s.t == 0:
        # The integral of 1/z along the whole contour is −2iθ, and B tends to 1.
        share = build.contour(s).theta / math.pi
        yield (
            true - share * grid.at_even_places(s, quadrature.snapshots(s).u0),
            "the exact solution minus (θ/π) u₀, as a sum does at t = 0 "
            "without the term I/z. Is that term missing?",
        )
    if np.isrealobj(true):
        yield (
            true + 1j * own.imag,
            "the exact solution plus an imaginary part. Is the real part taken?",
        )
    unconditioned = reference.at_t(s.but(alphas=(), times=()))
    if unconditioned is not None:
        yield (
            grid.at_even_places(s, unconditioned),
            "the solution with u(0) = u₀. Is the condition, 1/B, forgotten?",
        )


def _name_of(factor: complex) -> str:
    for name, known in FACTORS.items():
        if abs(factor - known) <= SAME_SUM * abs(known):
            return name
    if abs(factor - 1) < 0.01:  # three digits would show it as 1
        return f"(1 + {number(factor - 1)})".replace("+ −", "− ")
    return number(factor, 4)


def _advice(factor: str) -> str:
    if factor == "−1":
        return "Check the signs, and the direction of the contour."
    return "Check the constant factor."
