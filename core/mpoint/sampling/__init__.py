"""Users' functions as piecewise polynomials, and exact integrals of those. It may import `method` and `poles`."""

from mpoint.sampling.convolution import exact_convolution
from mpoint.sampling.piecewise import WEIGHTS, Piecewise, follow, gauss_points
from mpoint.sampling.source import Source, separate

__all__ = ["WEIGHTS", "Piecewise", "Source", "exact_convolution", "follow", "gauss_points", "separate"]
