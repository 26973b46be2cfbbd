"""Two scales in one plot, one above the other, that share the horizontal axis."""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared.frame import round_up
from mpoint_dashboard.results.formatting import number


class Band(NamedTuple):
    """A horizontal part of a plot, with a linear scale of its own.

    The values from `low` to `high` are drawn at the heights from `bottom` to `top`.
    """

    low: float
    high: float
    bottom: float
    top: float

    def height(self, values: Any) -> Any:
        """Where these values are drawn. Those out of range stay at the band's edge."""
        return np.interp(values, (self.low, self.high), (self.bottom, self.top))

    def line(self, values: Array) -> Array:
        """The heights of a curve, with gaps (NaN) where it is beyond the band's edges."""
        is_inside = (self.low <= values) & (values <= self.high)
        is_drawn = np.convolve(is_inside, np.ones(3), "same") > 0  # up to the edge
        return np.where(is_drawn, self.height(values), np.nan)

    def value(self, heights: ArrayLike) -> Any:
        """The inverse of `height`, which goes on beyond the edges."""
        share = (np.asarray(heights) - self.bottom) / (self.top - self.bottom)
        return self.low + share * (self.high - self.low)

    def ticks(self, count: int = 4) -> dict[float, str]:
        """About `count` labels by height, 1, 2 or 5 times a power of ten apart."""
        least_step = (self.high - self.low) / count
        step = min(round_up(least_step, unit, factor=10) for unit in (1, 2, 5))
        first = np.ceil(self.low / step)
        last = np.floor(self.high / step)
        values = step * np.arange(first, last + 1)
        return {float(self.height(value)): number(value) for value in values}
