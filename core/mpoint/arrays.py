"""Names shared by all the numerical code."""

from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]
ArrayFunction = Callable[[Array], Array]

EPS = float(np.finfo(float).eps)
TINY = 1e-300  # stands for 0 under a fraction bar or a logarithm


def largest(values: Array) -> float:
    """The max norm; 0 for an empty array."""
    return float(np.abs(values).max(initial=0.0))


def show(z: complex) -> str:
    """A point of the plane to four digits, for messages."""
    text = f"{z.real:.4g}" if abs(z.imag) <= 1e-9 * abs(z) else f"{z.real:.4g}{z.imag:+.4g}i"
    return text.replace("-", "−")
