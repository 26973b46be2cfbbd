"""One line on how the function does. It says only what the trial has measured.

Its errors are the largest over all places, whichever the plot shows: a function can
be right in the middle and wrong elsewhere.
"""

from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array, largest
from mpoint_dashboard.comparison import slips
from mpoint_dashboard.comparison.function import OwnFunction
from mpoint_dashboard.comparison.trial import Trial, trial
from mpoint_dashboard.model import RESULT, Settings, cached_on
from mpoint_dashboard.results import build, grid, quadrature, reference
from mpoint_dashboard.results.formatting import number
from mpoint_dashboard.results.judgement import ACCURATE, judgement
from mpoint_dashboard.work import with_checkpoints

# Errors below this share of the solution count as none.
ROUNDING = 1e-12
# The next four look at the last stretch of a curve, in which N grows fourfold.
# A sum has settled if it moves by less than this share of its error. Higher would take
# slow convergence, like 1/ln N, for a wrong limit; lower would miss a limit.
SETTLED = 0.05
# It converges if its error falls to this share. 1/√N passes, and a plateau must not.
FALLEN = 0.6
# Its error must also be below this share of the solution: a wrong sum's can fall too.
FIRST_DIGIT = 0.1
# One sum is faster if its errors are this many times smaller. Errors swing as N grows,
# so a small lead may be chance.
CLEAR_LEAD = 3
# A slip must account for all but this share of the error.
UNEXPLAINED = 1e-3


class Sums(NamedTuple):
    """The results of one method for rising N, beside the exact solution."""

    Ns: Array
    values: Array  # one row for each N
    true: Array
    floor: float  # errors up to this are rounding

    @property
    def errors(self) -> Array:
        return np.abs(self.values - self.true).max(axis=1)

    @property
    def stretch(self) -> slice:
        """From a quarter of the last N to the last."""
        return slice(np.flatnonzero(4 * self.Ns <= self.Ns[-1])[-1], None)

    @property
    def converges(self) -> bool:
        errors = self.errors[self.stretch]
        allowed = min(FALLEN * errors[0], FIRST_DIGIT * largest(self.true))
        return errors[-1] <= max(self.floor, allowed)

    @property
    def has_wrong_limit(self) -> bool:
        movement = largest(self.values[self.stretch] - self.values[-1])
        return self.errors[-1] > max(self.floor, movement / SETTLED)

    def tends_to(self, limit: Array) -> bool:
        """Whether it is as near to this as its last change leads one to expect."""
        last_change = largest(self.values[-1] - self.values[-2])
        allowed = min(last_change + self.floor, UNEXPLAINED * self.errors[-1])
        return largest(self.values[-1] - limit) <= allowed


def finding(function: OwnFunction, s: Settings) -> str:
    """The line, without its first word, which is the function's name."""
    tried = trial(function, s)
    if tried.values:
        with np.errstate(all="ignore"):  # its numbers may be huge
            sentences = [_how_it_does(function, s, tried), *_gaps(tried)]
    else:
        sentences = [_sentence(tried.faults[s.N])]
    if printed := function(s).printed:
        sentences.append(f"At N = {s.N} it prints “{printed}”.")
    return " ".join(sentences)


@cached_on(*RESULT)
def _our_sum(s: Settings) -> Array:
    return grid.at_even_places(s, quadrature.values(s, np.array([s.t]))[0])


def _how_it_does(function: OwnFunction, s: Settings, tried: Trial) -> str:
    true = reference.at_t(s)
    if true is None:
        return "cannot be judged here: the problem has no unique solution."
    if judgement(s).state == "unchecked":
        return "cannot be judged here: the exact solution is itself in doubt."
    true = grid.at_even_places(s, true)
    Ns = list(tried.values)
    our_values = [_our_sum(s.but(N=N)) for N in with_checkpoints(Ns)]
    floor = _floor(s, true)
    own = Sums(np.array(Ns), np.array(list(tried.values.values())), true, floor)
    ours = own._replace(values=np.array(our_values))

    can_tell = len(Ns) >= 3 and Ns[-1] >= max(16, 4 * Ns[0])
    if slips.is_same_sum(own.values, ours.values, floor):
        words = f"agrees with our sum to rounding {_span(Ns)}."
        if can_tell and ours.has_wrong_limit:
            return f"{words} Both tend to something else, {_distance(ours)}."
        return words
    if not can_tell:
        return f"was measured at too few N to judge: {_side_by_side(own, ours, -1)}."
    slip = slips.at_every_N(s, Ns, own.values, ours.values, floor)
    if slip and not _ignores_N(own):
        return slip
    if max(largest(true), own.errors[-1]) <= slips.CLEAR_OF_ROUNDING * floor:
        return "cannot be judged at this t: it and the solution are too near to 0."
    is_close = own.errors[-1] <= ACCURATE * largest(true)
    if own.has_wrong_limit and not (is_close and _ignores_N(own)):
        return _wrong_limit(function, s, own, ours)
    if _ignores_N(own):
        return f"gives the same for every N, {_distance(own)}."
    if own.converges:
        return _speed(own, ours)
    return _trend(own, ours)


def _trend(own: Sums, ours: Sums) -> str:
    """Of a function that neither reaches the solution nor settles on something else."""
    first = own.stretch.start
    fall = own.errors[-1] / own.errors[first]
    if fall <= FALLEN:
        trend = "is still far off, but improving"
    elif fall < 1 / FALLEN:
        trend = "levels off"
    else:
        trend = "gets worse as N grows"
    words = (
        f"{trend}: its error is {_error(own, first)} at N = {own.Ns[first]}, "
        f"and {_error(own, -1)} at N = {own.Ns[-1]}."
    )
    (ahead,) = np.nonzero(CLEAR_LEAD * own.errors < ours.errors)
    if ahead.size and own.errors[ahead[-1]] <= ACCURATE * largest(own.true):
        words += f" It leads earlier: {_side_by_side(own, ours, ahead[-1])}."
    return words


def _floor(s: Settings, true: Array) -> float:
    """A solution that has decayed still carries the rounding of the data."""
    size = max(largest(true), largest(build.system(s).data) / 10)
    return max(ROUNDING * size, judgement(s).doubt)


def _ignores_N(own: Sums) -> bool:
    return bool((own.values == own.values[0]).all())


def _wrong_limit(function: OwnFunction, s: Settings, own: Sums, ours: Sums) -> str:
    verb = "gives, for every N," if _ignores_N(own) else "tends to"
    is_shared = own.tends_to(ours.values[-1]) or ours.tends_to(own.values[-1])
    if ours.has_wrong_limit and is_shared:
        return f"{verb} the same wrong value as our sum, {_distance(own)}."
    for limit, words in slips.wrong_limits(s, own.true, own.values[-1]):
        if own.tends_to(limit):
            return f"{verb} {words}"

    words = f"{verb} something else, {_distance(own)}."
    factor = slips.best_factor(own.values[-1], own.true)
    if abs(factor - 1) > 0.01 and own.tends_to(factor * own.true):
        factor = complex(np.round(factor / abs(factor), 6) * abs(factor))  # no noise
        words += f" At these settings it is {number(factor)} times the solution."
    needed = ["t"] if function.takes("problem") else ["t", "alphas", "times"]
    if missed := [name for name in needed if not function.takes(name)]:
        words += f" It does not follow the page's {' or '.join(missed)}."
    return words


def _speed(own: Sums, ours: Sums) -> str:
    """Which error is smaller, at the last three N before both are down to rounding."""
    if ours.has_wrong_limit:
        return f"converges, and our sum does not: {_side_by_side(own, ours, -1)}."
    own_errors = np.maximum(own.errors, own.floor)
    our_errors = np.maximum(ours.errors, own.floor)
    telling = np.flatnonzero(np.maximum(own_errors, our_errors) > 100 * own.floor)[-3:]
    if not telling.size:
        return f"is accurate to rounding {_span(own.Ns.tolist())}, and so is our sum."

    lead = our_errors[telling] / own_errors[telling]
    median = lead.argsort()[len(lead) // 2]  # one N may be lucky, so not the extremes
    if lead[median] > CLEAR_LEAD and lead[-1] > 1:
        speed = "converges faster than our sum"
    elif lead[median] < 1 / CLEAR_LEAD and lead[-1] < 1:
        speed = "converges slower than our sum"
    elif 1 / CLEAR_LEAD < lead.min() and lead.max() < CLEAR_LEAD:
        speed = "converges about as fast as our sum"
    else:
        return f"converges: {_side_by_side(own, ours, telling[-1])}."
    return f"{speed}: {_side_by_side(own, ours, telling[median])}."


def _gaps(tried: Trial) -> list[str]:
    """Why some N are missing from the curve."""
    sentences = []
    if tried.faults:
        N, fault = next(iter(tried.faults.items()))
        if len(tried.faults) > 1:
            sentences.append(f"It fails at {len(tried.faults)} values of N.")
        sentences.append(_sentence(f"At N = {N} it {fault}"))
    if tried.is_cut_short:
        sentences.append("It is slow, so some N are left out.")
    return sentences


def _sentence(words: str) -> str:
    return words if words.endswith((".", "?", "!", "…")) else f"{words}."


def _span(Ns: list[int]) -> str:
    return f"from N = {Ns[0]} to {Ns[-1]}" if len(Ns) > 1 else f"at N = {Ns[0]}"


def _error(sums: Sums, k: int) -> str:
    return number(sums.errors[k], 2)


def _distance(sums: Sums) -> str:
    return f"{_error(sums, -1)} from the exact solution"


def _side_by_side(own: Sums, ours: Sums, k: int) -> str:
    return (
        f"at N = {own.Ns[k]} its largest error is {_error(own, k)}, "
        f"and ours {_error(ours, k)}"
    )
