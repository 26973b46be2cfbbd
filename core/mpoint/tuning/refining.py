"""Ever finer sums on one system, each with its measured error, until one is good enough."""

import math
from dataclasses import dataclass, replace

import numpy as np

from mpoint.arrays import EPS, TINY, Array, ArrayFunction, largest
from mpoint.operators import ModalSystem, System
from mpoint.poles import Condition, Contour
from mpoint.sums import Scheme
from mpoint.tuning.choosing import choose

MOST_NODES = 6000
MOST_STORED = 10**8  # complex numbers in the resolvents of one sum: 1.6 GB
MOST_ROUNDS = 6
FINER = 30  # each sum aims at least this much lower than the last, so their difference is the coarser one's error
BOLDEST_STEP = 1e-8  # a useless sum says little about how far off it is: lower the aim by no more than this
BETWEEN_CHECKS = 2  # allows for the times between those at which the error is measured
SMALLEST_AIM = 1e-240  # the error model divides by the aim, and must not overflow
CONVERGING = 1e-3  # a sum this good has begun to converge, so if a finer one is no better, rounding is the cause


@dataclass(frozen=True)
class Measured:
    """A sum, and what is known of its error."""

    system: System
    scheme: Scheme
    states: ArrayFunction
    error: float  # relative to `scale`
    scale: float  # the solution's largest value over the range of times
    resolvents: int  # spent so far, on the coarser sums too


def refine(
    system: System, B: Condition, tol: float, t_range: tuple[float, float], outline: Array, contour: Contour | None
) -> Measured:
    """The first sum that meets `tol`, or else the best one. `outline` encloses the spectrum."""
    times = check_times(*t_range, fastest=largest(outline))
    most = min(MOST_NODES, max(MOST_STORED // max(system.data.size, 1), 50))
    aim = max(max(tol, EPS) * _expected_size(system, B, outline, t_range[0]) / BETWEEN_CHECKS, SMALLEST_AIM)

    def scheme_for(aim: float, most: int) -> Scheme:
        scheme = choose(outline, B, aim, t_range[0], system.source is not None, contour)
        return scheme if scheme.N <= most else replace(scheme, N=most, h=scheme.h * math.sqrt(scheme.N / most))

    # Modes have a closed form to compare with. A matrix is compared with a coarser sum, on other nodes.
    closed_form, spent = isinstance(system, ModalSystem), 0
    if closed_form:
        reference = system.probe(system.exact(B)(times))
    else:
        coarse = scheme_for(aim, most // 2)
        reference, spent = system.probe(coarse.sum(system, B)(times)), len(coarse.rule(system, B).z)
        aim /= FINER

    sums: list[Measured] = []
    while len(sums) < MOST_ROUNDS:
        scheme = scheme_for(aim, most)
        rule = scheme.rule(system, B)
        states, spent = scheme.sum(system, B, rule), spent + len(rule.z)
        values = system.probe(states(times))
        scale = max(largest(reference if closed_form else values), TINY)
        error = BETWEEN_CHECKS * largest(values - reference) / scale
        before = min((each.error for each in sums), default=math.inf)
        sums.append(Measured(system, scheme, states, error, scale, spent))
        at_rounding = before < CONVERGING and error > before / 2
        at_cap = scheme.N > (0.99 if closed_form else 0.8) * most  # two sums near the cap agree, right or wrong
        if error <= tol or at_rounding or at_cap:
            break
        aim *= min(max(tol / error / 10, BOLDEST_STEP), 1 / FINER)  # a digit further than seems needed
        reference = reference if closed_form else values
    return replace(min(sums, key=lambda each: each.error), resolvents=spent)


def _expected_size(system: System, B: Condition, outline: Array, earliest: float) -> float:
    """A guess at the solution's size over the data's: `tol` is relative to the one, the error model to the other."""
    if system.source:
        return 0.1
    slowest = outline[outline.real.argmin()]
    return math.exp(-slowest.real * earliest) / max(1, largest(B(slowest)))


def check_times(first: float, last: float, fastest: float) -> Array:
    """Even steps, and eight to a decade down to where the fastest mode has hardly begun to decay."""
    if last == 0:
        return np.zeros(1)
    start = min(max(first, 0.01 / fastest), last)
    return np.union1d(np.linspace(first, last, 12), np.geomspace(start, last, 8 + int(8 * math.log10(last / start))))
