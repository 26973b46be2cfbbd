"""The values that a profile's scale must hold, if it is to stay still while t moves."""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.results import reference
from mpoint_dashboard.settings import PROBLEM, Settings, cached_on


@cached_on(*PROBLEM)
def over_time(s: Settings) -> Array | None:
    """The solution at times from 0 to where Play ends."""
    times = example_of(s)._duration(s) * np.linspace(0, 1, 25)
    values = reference.values(s, times)
    return None if values is None else values.real
