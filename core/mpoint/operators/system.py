"""`System`: all that the sum needs to know of an operator and the data."""

import copy
import math
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import replace
from functools import cached_property
from typing import Self

import numpy as np

from mpoint.arrays import Array, ArrayFunction, largest
from mpoint.poles import Condition
from mpoint.sampling import Source

# The relative error in representing u0 or f from which we warn. Data in single
# precision stays below it.
DATA_TOLERANCE = 1e-6
# The rows up to which a matrix is treated as dense. The cost of that grows as their
# cube; but only a dense matrix has its eigenvalues and an exact solution computed.
SMALL = 200
# One random perturbation can have a small effect by chance. So a second is tried,
# unless the first stayed this many times below what is allowed.
CHANCE_MARGIN = 300

TOO_FAST_IN_X = "it varies too fast in x to follow, or is noisy. Smooth it"
NOT_SECTORIAL = (
    "A is not sectorial in the right half-plane, as far as can be confirmed: "
    "its numerical range reaches Re z ≤ 0. "
    "If you know a sector for it, pass a Contour; or give tol and no N."
)


class System(ABC):
    """An operator on finitely many unknowns, with the data that it acts on.

    A state is a vector of these unknowns: the coefficients of the modes for a built-in
    operator, or the components for a matrix. A datum is u0, or a shape of the source.
    """

    data: Array  # one row a datum, u0 first
    source: Source | None
    is_real: bool
    grid: Array  # the places at which a state is shown, and its error taken
    dimensions: int = 0  # of x; 0 for a matrix
    shape: tuple[int, ...]  # of u(t), for a matrix

    spectrum: Array  # the eigenvalues; empty if they are too costly to compute
    eigenvalues: Array  # those of them that the data excites
    enclosure: Array  # a contour around these points holds them; empty if none is known

    shift: float = 0.0  # σ, if this is A + σ, whose solution is exp(−σt) u
    has_wrong_sign: bool = False  # whether A looks like that of u' = Au
    has_closed_form: bool = False  # whether `exact` costs less than a sum
    misfit: float = 0.0  # the relative error with which functions of x are represented
    smoothness: float = math.inf  # the data is in the domain of Aˢ for all smaller s

    @abstractmethod
    def resolvents(self, z: Array) -> ArrayFunction:
        """Weights w (time, node, datum) → the states Σ_k r(z_k) Σ_d w_kd data_d."""

    @abstractmethod
    def values(self, states: Array, x: Array | None = None) -> Array:
        """States → their values at x, or on the grid, along the last axis."""

    @abstractmethod
    def exact(self, B: Condition) -> ArrayFunction:
        """Times → the true states, computed with no contour."""

    @property
    def horizon(self) -> float:
        """The last time for which the source is known."""
        return self.source.horizon if self.source else math.inf

    @property
    def numbers_per_time(self) -> int:
        """The memory that it takes to find the values at one time."""
        return self.data.shape[1]

    # The sum needs no more. The next methods describe the operator to the diagnosis.

    @abstractmethod
    def term_sizes(self, z: Array, weights: Array) -> Array:
        """The size of each r(z_k) Σ_d w_kd data_d."""

    @abstractmethod
    def distance_to_spectrum(self, z: Array) -> Array:
        """1/‖(zI − A)⁻¹‖, which for a normal operator is the distance to the spectrum.

        It is 0 where rounding could make z an eigenvalue.
        """

    @property
    def points_to_enclose(self) -> Array:
        """The excited eigenvalues if they are known, and otherwise their enclosure."""
        return self.eigenvalues if self.spectrum.size else self.enclosure

    @cached_property
    def radius(self) -> float:
        """A bound on the size of the excited eigenvalues; huge if none is known."""
        return largest(self.enclosure) or 1e30

    def power_norm(self, s: float) -> float:
        """About the size of Aˢ applied to the data."""
        return self.radius**s * largest(self.data)

    def as_array(self) -> Array | None:
        """A itself: its diagonal, or a small matrix's entries. None for a large one."""
        return self.eigenvalues

    def least_singular_values(self, z: Array) -> Array:
        """That of zI − A for each z. Only for a matrix that `as_array` gives in full."""
        A = self.as_array()
        assert A is not None
        shifted = z[:, None, None] * np.eye(len(A)) - A
        return np.linalg.svd(shifted, compute_uv=False)[:, -1]

    def require_sectorial(self) -> None:  # noqa: B027  (the built-in operators are)
        """Raise if an eigenvalue is known to break the paper's hypothesis Re λ > 0."""

    def require_exact(self) -> None:  # noqa: B027  (the built-in operators have one)
        """Raise if the exact solution is too costly to compute."""

    # The rest says how well this system stands for the user's problem.

    def probe(self, states: Array) -> Array:
        """States → their values at the places where errors are measured."""
        return self.values(states)

    def space_error(self, B: Condition, t: Array) -> Array:
        """An estimate of the error from keeping finitely many modes, at each time."""
        return np.zeros(t.shape)

    @property
    def fit_warning(self) -> str | None:
        """What to tell the user if u0 or f could not be represented well.

        It speaks of the data only. `sensitivity` measures the effect on u.
        """
        misfit = self.misfit
        cause = TOO_FAST_IN_X
        if self.source:
            misfit_in_t = max(self.source.samples.misfit, self.source.rank_error)
            if misfit_in_t > misfit:
                misfit = misfit_in_t
                cause = self.source.limitation
        if misfit <= DATA_TOLERANCE:
            return None
        return f"The data is resolved only to {misfit:.0e}: {cause}."

    def resolution_warning(self, B: Condition, t: Array, scale: float) -> str | None:
        """The same, or else that the modes are too few. `scale` is the size of u."""
        errors = self.space_error(B, t)
        if self.fit_warning or largest(errors) <= DATA_TOLERANCE * scale:
            return self.fit_warning
        return (
            f"The data is too rough to follow at t = {t[errors.argmax()]:g}: "
            f"the error may reach {errors.max():.0e}. "
            "Take a later time; in Python, A can also be given more modes."
        )

    def perturbed(self, of_exact: bool = False, seed: int = 0) -> Self | None:
        """A copy whose inputs are changed by as much as they are uncertain.

        None if nothing is uncertain. Here only the source's fit is; a matrix may also
        change its last digits, and needs the arguments for that.
        """
        if self.source is None:
            return None
        other = copy.copy(self)
        other.source = replace(self.source, amplitudes=self.source.perturbed_amplitudes)
        return other

    def sensitivity(
        self,
        values_of: Callable[[Self], Array],
        values: Array,
        allowed: float,
        of_exact: bool = False,
    ) -> float:
        """How far the solution moves from `values` when the system is perturbed.

        `values_of` solves a system: by its exact solution if `of_exact`, else by a sum.
        """
        worst = 0.0
        for seed in range(2):
            if other := self.perturbed(of_exact, seed):
                change = largest(values_of(other) - values)
                worst = max(worst, math.inf if math.isnan(change) else change)
            if worst <= allowed / CHANCE_MARGIN:
                break
        return worst
