"""Users' functions as piecewise polynomials, and exact integrals of those. It may import `method`."""

from mpoint.sampling.convolution import exact_convolution
from mpoint.sampling.following import FAINTEST, follow
from mpoint.sampling.piecewise import WEIGHTS, Fit, Piecewise, Roughness, gauss_points
from mpoint.sampling.scanning import SCANNED, Scan, scan
from mpoint.sampling.signal import COMBINATIONS, Signal
from mpoint.sampling.source import Sampling, Source, scale_of

__all__ = [
    "COMBINATIONS",
    "FAINTEST",
    "SCANNED",
    "WEIGHTS",
    "Fit",
    "Piecewise",
    "Roughness",
    "Sampling",
    "Scan",
    "Signal",
    "Source",
    "exact_convolution",
    "follow",
    "gauss_points",
    "scale_of",
    "scan",
]
