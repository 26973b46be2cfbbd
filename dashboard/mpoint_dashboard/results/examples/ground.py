"""A column of soil in layers. The surface warms the top one, and no heat passes the bottom."""

import numpy as np
from numpy.typing import NDArray

LAYERS, THICKNESS = 48, 1 / 3  # metres
DEPTHS = (np.arange(LAYERS) + 0.5) * THICKNESS


def column(diffusivity: float) -> tuple[NDArray, NDArray]:
    """A, and the f that a surface temperature of 1 gives."""
    A = 2 * np.eye(LAYERS) - np.eye(LAYERS, k=1) - np.eye(LAYERS, k=-1)
    A[0, 0], A[-1, -1] = 3, 1  # the surface is only half a layer away
    return diffusivity / THICKNESS**2 * A, diffusivity / THICKNESS**2 * 2 * np.eye(LAYERS)[0]
