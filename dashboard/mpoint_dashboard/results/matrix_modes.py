"""A user's Hermitian matrix in the basis of its modes, where each solve is a division."""

import math
from typing import TYPE_CHECKING

import numpy as np

from mpoint.arrays import EPS, TINY, Array
from mpoint.operators import ModalSystem
from mpoint.poles import Condition

if TYPE_CHECKING:
    from mpoint.automatic.matrices import MatrixSystem


class MatrixModes(ModalSystem):
    """M u′ + K u = f in the basis of its modes, where KV = MVΛ and V*MV = I.

    The sum and the exact solution both rest on V and Λ, so neither can show that those
    are off. Their error is therefore measured against direct solves.
    """

    remainder_rate = math.inf  # all modes are kept

    def __init__(self, direct: "MatrixSystem", lam: Array, V: Array):
        self.source = direct.source
        self.is_real = direct.is_real
        self.grid = direct.grid
        self.shape = direct.shape
        self.spectrum = self.eigenvalues = lam
        self.enclosure = lam.astype(complex)

        # With modes of height 1, like the rod's sines, a coefficient has the units of u.
        heights = np.abs(V).max(axis=0)
        self.modes = (V / heights).T
        self.data = direct.loads @ V.conj() * heights

        rates = np.geomspace(lam.min(), lam.max(), 4)
        self.measured_error = max(self._error_at(-rate, direct) for rate in rates)
        # A direct solve cannot show what the last digits of K do to the slowest mode.
        self.error = self.measured_error + EPS * direct.A.median_rate / lam.min()
        # Such an error mixes mode i into a slower mode j, less by the factor λⱼ/λᵢ.
        mixing = np.minimum(lam / lam[:, None], 1)
        self.errors_of_u0 = self.error * np.abs(self.data[0]) @ mixing

    def _error_at(self, z: float, direct: "MatrixSystem") -> float:
        """The relative error of (zI − A)⁻¹, on the datum where it is largest."""
        true = direct.A.solve(z, direct.loads.T).T
        found = self.values(self.data / (z - self.eigenvalues))
        sizes = np.maximum(np.abs(true).max(axis=1), TINY)
        return float((np.abs(found - true).max(axis=1) / sizes).max())

    def values(self, states: Array, x: Array | None = None) -> Array:
        return (states.real if self.is_real else states) @ self.modes

    def space_error(self, B: Condition, t: Array) -> Array:
        return np.zeros(t.shape)
