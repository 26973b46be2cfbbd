"""Sytnyk and Vasylyk's contour method for  u' + Au = f,  u(0) + Σ α_k u(t_k) = u0.

The names below are the public interface. To read the method, open the folder `method`.
"""

from mpoint.errors import ContourWarning, IllPosedError
from mpoint.operators import Laplacian, PeriodicAdvection, Plate
from mpoint.poles import Contour
from mpoint.problem import Problem
from mpoint.solver import exact, solve

__all__ = [
    "Contour",
    "ContourWarning",
    "IllPosedError",
    "Laplacian",
    "PeriodicAdvection",
    "Plate",
    "Problem",
    "exact",
    "solve",
]
