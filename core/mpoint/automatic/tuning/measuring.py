"""The times at which an error is measured, and the record of a measured sum."""

import math
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from mpoint.arrays import Array, ArrayFunction
from mpoint.operators import System
from mpoint.sampling import Piecewise
from mpoint.sums import Scheme

# A measured error is multiplied by this, since it may peak between the check times.
SAFETY_FACTOR = 2

# A further factor where the error is rounding, which is random: one measurement of it
# may come out small by chance.
ROUNDING_SAFETY_FACTOR = 4


@dataclass(frozen=True)
class MeasuredSum:
    """A contour sum, and what is known of its errors. They are relative to `scale`."""

    system: System  # the one that was summed: perhaps shifted, or projected
    scheme: Scheme
    states: ArrayFunction  # times → the states of u
    times: Array  # at which the error was measured
    states_at_times: Array
    scale: float  # the solution's largest value at those times
    error: float  # of the sum itself
    resolvent_count: int  # spent so far, on the discarded sums too
    amplification: float  # of errors in the data, by the condition: about ‖B(A)⁻¹‖
    projection_error: float = 0.0
    data_error: float = 0.0  # from the fit of f and the rounding of M
    has_relative_fit: bool = False  # whether f was followed where it is faint too


def more_accurate(old: MeasuredSum | None, new: MeasuredSum) -> MeasuredSum:
    """The sum with the smaller error, charged with the resolvents of both."""
    if old is None:
        return new
    best = min(old, new, key=lambda each: each.error)
    return replace(best, resolvent_count=old.resolvent_count + new.resolvent_count)


def unshifted(system: System, states: ArrayFunction) -> ArrayFunction:
    """u = exp(σt) v, for the states v of a system that is shifted by σ."""
    return partial(_grown, system.shift, states)


def _grown(shift: float, states: ArrayFunction, t: Array) -> Array:
    return np.exp(shift * t)[:, None] * states(t)


def check_times(system: System, first: float, last: float, max_rate: float) -> Array:
    """The times between `first` and `last` at which errors are measured.

    Twelve are evenly spaced. Others are spaced geometrically, eight to a decade, down
    to where the fastest mode has hardly begun to decay. A source adds its own.
    """
    if last == 0:
        return np.zeros(1)
    earliest = min(max(first, 0.01 / max_rate), last)
    count = 8 + int(8 * math.log10(last / earliest))
    even = np.linspace(first, last, 12)
    times = np.union1d(even, np.geomspace(earliest, last, count))
    if system.source is None:
        return times
    extra = _times_of_the_source(system.source.amplitudes)
    return np.union1d(times, extra[(extra >= first) & (extra <= last)])


def _times_of_the_source(f: Piecewise) -> Array:
    """Times in and just after the pulses of f, which a fixed grid would step over."""
    sizes = np.abs(f.values).max(axis=1)  # axes: panel, amplitude
    peak_panels = sizes.argmax(axis=0)[:24]
    spaced_panels = np.linspace(0, len(sizes) - 1, 24).astype(int)
    panels = np.union1d(peak_panels, spaced_panels)
    ends = f.edges[panels + 1]
    middles = (f.edges[panels] + ends) / 2

    strongest = sizes.max(axis=1).argmax()
    width = f.edges[strongest + 1] - f.edges[strongest]
    onset = f.edges[strongest] + width * np.geomspace(1e-3, 10, 13)
    return np.concatenate([ends, middles, onset])
