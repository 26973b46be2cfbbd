"""The integrand and the resolvent over the z-plane, for the pictures behind it."""

import numpy as np

from mpoint.arrays import TINY, Array
from mpoint.diagnosis import along_data, log_decay, resolvent_norms
from mpoint_dashboard.results import build
from mpoint_dashboard.settings import EQUATION, Settings, cached_on

# Left, right, bottom and top of the points z, in units of `width`. It reaches beyond
# the plot's window, because a wide card shows more than that.
BOX = np.array([-1.2, 2.1, -0.9, 0.9])
_REAL_PARTS = np.linspace(BOX[0], BOX[1], 264)
_IMAGINARY_PARTS = np.linspace(BOX[2], BOX[3], 144)
_GRID = _REAL_PARTS + 1j * _IMAGINARY_PARTS[:, None]


def resolvent_norm(s: Settings, width: float) -> Array:
    """‖(zI − A)⁻¹‖ over the box."""
    return _resolvent_norm(s.but(width=width))


def logarithm(s: Settings, width: float) -> Array:
    """The complex logarithm of the integrand along the data, over the box."""
    resolvent = _resolvent_along_data(s.but(width=width))
    decay = log_decay(build.condition(s), width * _GRID, s.t)
    return decay + np.log(resolvent + TINY)


# These two take the width among the settings, so that the cache sees it change.
@cached_on(*EQUATION, "width")
def _resolvent_norm(s: Settings) -> Array:
    return resolvent_norms(build.system(s), s.width * _GRID)


@cached_on(*EQUATION, "width")
def _resolvent_along_data(s: Settings) -> Array:
    return along_data(build.system(s), s.width * _GRID)
