"""The integration hyperbola and its strip of analyticity."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from mpoint import checks
from mpoint.arrays import Array


@dataclass(frozen=True)
class Contour:
    """z(ξ) = a cosh ξ − i b sinh ξ = R cos(θ + iξ).

    `rho0` and `phi` are the vertex and half-angle of a sector claimed to hold the spectrum.
    The strip |Im ξ| < d1/2 maps to the band between the hyperbolas with vertices `rho0` and `rho1`.
    """

    rho0: float
    phi: float
    rho1: float = 0.0

    def __post_init__(self) -> None:
        for name in ("rho0", "phi", "rho1"):
            object.__setattr__(self, name, checks.number(name, getattr(self, name)))
        checks.positive("rho0", self.rho0)
        if not 0 <= self.phi < math.pi / 2:
            raise ValueError(f"phi must be at least 0 and below π/2, not {self.phi}")
        if not 0 <= self.rho1 < self.rho0 or self.d1 <= 0:
            raise ValueError(f"rho1 must be at least 0 and below rho0 = {self.rho0}, not {self.rho1}")

    @cached_property
    def R(self) -> float:
        """The focus that all hyperbolas of the band share."""
        return self.rho0 / math.cos(self.phi)

    @cached_property
    def d1(self) -> float:
        """The width of the strip."""
        return math.acos(self.rho1 / self.R) - self.phi

    @cached_property
    def theta(self) -> float:
        """The half-angle of the integration hyperbola."""
        return self.phi + self.d1 / 2

    @cached_property
    def a(self) -> float:
        return self.R * math.cos(self.theta)

    @cached_property
    def b(self) -> float:
        return self.R * math.sin(self.theta)

    def z(self, xi: Array) -> Array:
        return self.a * np.cosh(xi) - 1j * self.b * np.sinh(xi)

    def dz(self, xi: Array) -> Array:
        return self.a * np.sinh(xi) - 1j * self.b * np.cosh(xi)

    def xi(self, z: ArrayLike) -> Array:
        """The preimage of z nearest to the real axis. Im ξ > 0 means inside the contour."""
        return -1j * (np.arccos(np.asarray(z, complex) / self.R) - self.theta)

    def depth(self, z: ArrayLike) -> Array:
        """Im ξ: how far inside the contour z lies, measured across the strip."""
        return self.xi(z).imag

    def aliasing(self, z: ArrayLike, h: float | Array) -> Array:
        """Σ σq/(1 − q), q = exp(2πiσξ/h): the part of a residue at z that the step h gets wrong."""
        nearest = self.xi(z)
        total = np.zeros((), complex)
        for xi in (nearest, 2j * self.theta - nearest):  # the cosine is even: two preimages
            sigma = np.where(xi.imag >= 0, 1, -1)
            q = np.exp(2j * np.pi * sigma * xi / h)
            total = total + sigma * q / np.where(q == 1, 1e-16, 1 - q)  # q = 1: a pole on a node
        return total

    def share(self, z: ArrayLike, h: float | Array) -> Array:
        """How much of a residue at z the sum picks up: as h → 0, all inside and none outside."""
        return (self.depth(z) >= 0) + self.aliasing(z, h)
