"""Periodic states: how long a simulation takes to reach one, and when places peak."""

from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array, largest
from mpoint.diagnosis import propagator, transients
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.results import build, grid, quadrature, reference
from mpoint_dashboard.settings import PROBLEM, SUM, Settings, cached_on

SETTLED = (
    0.01  # a simulation has arrived within this share of the state's largest value
)
MOST_CYCLES = 2000  # a simulation is given up after these
MOST_DRAWN = 60  # cycles; more would run together in a plot
SAMPLES = 24  # times in each cycle


class Approach(NamedTuple):
    """A simulation from rest beside the periodic state, both at the watched place."""

    cycles: int | None  # until it has settled; None if it needs over MOST_CYCLES
    times: Array  # in periods
    simulated: Array
    periodic: Array


def period(s: Settings) -> float | None:
    """T, if the condition is u(0) − u(T) = u₀; otherwise None."""
    B = build.condition(s)
    return B.last_time if B.alphas.tolist() == [-1] else None


@cached_on(*PROBLEM)
def approach(s: Settings) -> Approach | None:
    """How a simulation from rest nears the periodic state; None if it cannot be run.

    Each cycle starts with u₀ added to what the last one left. The simulation is then
    the periodic state plus a transient, exp(−tA) (u₀ − u(0)), which dies out.
    """
    system = build.system(s)
    T = period(s)
    exact = reference.states(s)
    A = system.as_array()
    if T is None or exact is None or A is None or system.spectrum.real.min() <= 0:
        return None
    phases = np.linspace(0, 1, SAMPLES + 1) ** 2  # denser just after u₀ is added
    states = exact(T * phases)
    one_cycle = system.values(states)

    at_starts = transients(A, system.data[0] - states[0], T, MOST_CYCLES)
    sizes = np.abs(system.values(at_starts)).max(axis=1)
    settled = np.flatnonzero(sizes <= SETTLED * largest(one_cycle))
    cycles = int(settled[0]) + 1 if settled.size else None

    # Draw a little beyond the cycle that settles.
    drawn = min(int(1.25 * cycles) + 2, MOST_DRAWN) if cycles else MOST_DRAWN
    transient = system.values(_propagate(A, at_starts[:drawn], T * phases))
    place, _ = grid.watched(s)
    periodic = np.tile(one_cycle[:, place].real, drawn)
    simulated = periodic + transient[..., place].real.ravel()
    times = np.arange(drawn)[:, None] + phases
    return Approach(cycles, times.ravel(), simulated, periodic)


def _propagate(A: Array, starts: Array, times: Array) -> Array:
    """exp(−tA) applied to each start, indexed by start and then by time."""
    is_diagonal = A.ndim == 1
    by_time = []
    for t in times:
        step = propagator(A, t)
        by_time.append(starts * step if is_diagonal else starts @ step.T)
    return np.array(by_time).swapaxes(0, 1)


@cached_on(*SUM)
def lags(s: Settings) -> Array | None:
    """When the oscillation peaks at each drawn place, in periods from t = 0.

    It is the phase of the first Fourier coefficient, unwrapped from place to place.
    """
    T = period(s)
    if T is None:
        return None
    phases = np.arange(SAMPLES) / SAMPLES
    places, _ = grid.drawn_places(s)
    values = quadrature.values(s, T * phases)[:, places].real
    coefficients = np.exp(2j * np.pi * phases) @ values
    angles = np.angle(coefficients) % (2 * np.pi)
    return np.unwrap(angles) / (2 * np.pi)


def at_surface(lag: Array) -> float:
    """The lag extrapolated to the surface, half a layer above the first place."""
    return 1.5 * lag[0] - 0.5 * lag[1]


def reversal(s: Settings) -> float | None:
    """The least depth that peaks half a period after the surface; None if none does."""
    lag = lags(s)
    if lag is None or "lag" not in example_of(s)._plots:
        return None
    delays = lag - at_surface(lag)
    reversed_places = np.flatnonzero(delays >= 0.5)
    if not reversed_places.size:
        return None
    first = reversed_places[0]
    bracket = slice(max(first - 1, 0), first + 1)
    _, depths = grid.drawn_places(s)
    return float(np.interp(0.5, delays[bracket], depths[bracket]))
