"""Sytnyk and Vasylyk's contour method for  u' + Au = f,  u(0) + Σ α_k u(t_k) = u0.

The names below are the public interface. To read the method, start with `quadrature.py`.
"""

from mpoint.contour import Contour
from mpoint.errors import ContourWarning, IllPosedError
from mpoint.operators.differential import Laplacian, PeriodicAdvection
from mpoint.problem import Problem
from mpoint.reference import exact
from mpoint.solver import solve

__all__ = ["Contour", "ContourWarning", "IllPosedError", "Laplacian", "PeriodicAdvection", "Problem", "exact", "solve"]
