"""How large the data is up to a given time, and how well the source's fit knows it.

A source that comes later does not act on the solution yet, so it must not count.
"""

from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array
from mpoint.operators import System


class DataSize(NamedTuple):
    """The size of u₀, and the source's running totals at rising times."""

    of_u0: float
    times: Array
    integrals: Array  # ∫|f| dt
    errors: Array  # ∫|f − its fit| dt, as far as the fit can tell

    def until(self, t: float) -> tuple[float, float]:
        """The integral and its error at the first of the times from t on."""
        index = min(int(self.times.searchsorted(t)), len(self.times) - 1)
        return float(self.integrals[index]), float(self.errors[index])


def measure(system: System) -> DataSize:
    heights = np.abs(system.values(system.data)).max(axis=1)  # of u₀, and of each shape
    if system.source is None:
        return DataSize(heights[0], np.zeros(1), np.zeros(1), np.zeros(1))
    f = system.source.amplitudes
    misfit = system.source.perturbed_amplitudes.values - f.values

    def running_integral(amplitudes: Array) -> Array:
        pieces = f.weights * (np.abs(amplitudes) @ heights)
        return np.append(0, pieces).cumsum()

    times = np.append(0, f.points)
    return DataSize(
        heights[0], times, running_integral(f.values), running_integral(misfit)
    )
