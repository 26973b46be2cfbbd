"""Users' functions as piecewise polynomials, and exact integrals of those. It may import `method`."""

from mpoint.sampling.convolution import exact_convolution
from mpoint.sampling.following import follow
from mpoint.sampling.piecewise import WEIGHTS, Piecewise, Roughness, gauss_points
from mpoint.sampling.scanning import SCANNED, Scan, scan
from mpoint.sampling.signal import Signal
from mpoint.sampling.source import Source, scale_of, separate

__all__ = [
    "SCANNED",
    "WEIGHTS",
    "Piecewise",
    "Roughness",
    "Scan",
    "Signal",
    "Source",
    "exact_convolution",
    "follow",
    "gauss_points",
    "scale_of",
    "scan",
    "separate",
]
