"""The equation  u' + Au = f  with its data, and the `System` that stands for it."""

from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from mpoint import checks
from mpoint.arrays import Array
from mpoint.operators import (
    DifferentialOperator,
    LineSystem,
    Plate,
    PlateSystem,
    System,
)
from mpoint.sampling import Sampling, scale_of

# Systems are kept for so many ranges of time. With fewer, going back and forth between
# ranges fits f again and again. Each one more holds the memory of a fit.
SYSTEMS_KEPT = 4

SLACK = 1e-12  # a time that is outside a range only by rounding counts as inside


class _Form(NamedTuple):
    """All that depends on whether A is a built-in operator or a matrix."""

    build_system: Callable[[Sampling], System]
    described: dict[str, str]
    tex: str


class Equation:
    """A problem without its condition: A, u0, f and the mass matrix, checked once.

    Problems that differ only in their condition share one, and so share the fit of f.
    `described` holds a short text for each argument, and `tex` the equation in LaTeX.
    """

    def __init__(
        self,
        A: Any,
        u0: Any,
        f: Callable[..., Any] | None,
        mass: Any,
        breaks: Any,
        x_breaks: Any,
    ):
        if f is not None and not callable(f):
            raise ValueError(f"f must be a function or None, not a {type(f).__name__}")
        self.f = f
        self.has_source = f is not None
        self._breaks = None
        if breaks is not None:
            self._breaks = np.unique(checks.finite("breaks", breaks))
        x_breaks = _checked_x_breaks(x_breaks, A)

        if isinstance(A, DifferentialOperator | Plate):
            form = _operator_form(A, u0, f, mass, x_breaks)
        else:
            form = _matrix_form(A, u0, f, mass)
        self._build_system = form.build_system
        self.tex = form.tex
        self.described = form.described
        if f is not None:
            self.described["f"] = _name(f)
        self._systems: dict[tuple[float, bool], System] = {}

    def system(self, horizon: float, relative_fit: bool = False) -> System:
        """The system whose source is fitted from t = 0 to at least `horizon`.

        A long range is scanned more coarsely than a short one, so it cannot stand in
        for it. Only ranges of about the same length share a system.
        """
        key = (scale_of(horizon), relative_fit) if self.has_source else (0, False)
        kept = self._systems.get(key)
        if kept is not None and kept.horizon >= horizon * (1 - SLACK):
            return kept

        sampling = Sampling(
            horizon,
            self._breaks,
            earlier=kept.source if kept else None,
            absolute_fit=self.system(horizon).source if relative_fit else None,
        )
        system = self._build_system(sampling)
        # A new dict, since another thread may be reading the old one.
        entries = [*self._systems.items(), (key, system)]
        self._systems = dict(entries[-SYSTEMS_KEPT:])
        return system


def _checked_x_breaks(x_breaks: Any, A: Any) -> Array:
    places = np.unique(checks.finite("x_breaks", x_breaks))
    are_inside = ((places >= 0) & (places <= 1)).all()
    if places.size and not (are_inside and isinstance(A, DifferentialOperator)):
        raise ValueError(
            "x_breaks must lie between 0 and 1, "
            "and need the Laplacian or PeriodicAdvection"
        )
    return places


def _operator_form(
    A: DifferentialOperator | Plate,
    u0: Any,
    f: Callable[..., Any] | None,
    mass: Any,
    x_breaks: Array,
) -> _Form:
    if not callable(u0):
        raise ValueError(f"u0 must be a function of x, not a {type(u0).__name__}")
    if mass is not None:
        raise ValueError(f"mass needs a matrix for A, not a {type(A).__name__}")
    described = {"A": repr(A), "u0": _name(u0)}
    tex = f"u_t{A.tex}={_right_side(f)}"
    if isinstance(A, Plate):
        return _Form(partial(PlateSystem, A, u0, f), described, tex)
    return _Form(partial(LineSystem, A, u0, f, x_breaks), described, tex)


def _matrix_form(A: Any, u0: Any, f: Callable[..., Any] | None, mass: Any) -> _Form:
    # Imported here, since it brings SciPy, which the built-in operators do without.
    from mpoint.automatic import matrices

    u0 = matrices.as_numbers("u0", u0)
    row_count = max(len(np.atleast_1d(u0)), 1)  # for an A that is a single number
    matrix = matrices.Matrix(A, mass, size=row_count)
    n = matrix.size
    vector = matrices.initial_vector(u0, n)
    build_system = partial(matrices.MatrixSystem.sampled, matrix, vector, f)

    kind = "sparse matrix" if matrix.is_sparse else "matrix"
    described = {
        "A": f"<{n} × {n} {kind}>",
        "u0": str(u0.tolist()) if u0.size <= 8 else f"<array of shape {u0.shape}>",
    }
    if mass is not None:
        described["mass"] = described["A"]

    derivative = "u'" if mass is None else "Mu'"
    field = r"\mathbb{R}" if matrix.is_real else r"\mathbb{C}"
    tex = rf"{derivative}+Au={_right_side(f)},\quad A\in{field}^{{{n}\times {n}}}"
    return _Form(build_system, described, tex)


def _right_side(f: Callable[..., Any] | None) -> str:
    return "0" if f is None else "f"


def _name(function: Callable[..., Any]) -> str:
    if isinstance(function, partial):
        return _name(function.func).lstrip("_")
    return getattr(function, "__name__", f"<{type(function).__name__}>")
