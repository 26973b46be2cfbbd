"""The problem: an operator, its data and the nonlocal condition."""

import copy
from collections.abc import Callable
from typing import Any, Self

import numpy as np
from numpy.typing import ArrayLike

from mpoint import checks
from mpoint.arrays import Array, largest
from mpoint.equation import Equation
from mpoint.operators import NOT_SECTORIAL, System
from mpoint.poles import Condition

# The default sector's vertex, as a part of the spectrum's least real part. Nearer to 1,
# complex eigenvalues open the sector wide; nearer to 0, the sum needs more terms.
VERTEX_SHARE = 0.8

Points = tuple[list[float], list[float]]  # the αₖ and the tₖ


class Problem:
    """u' + Au = f,  u(0) + Σ α_k u(t_k) = u0.

    Parameters
    ----------
    A : Laplacian, PeriodicAdvection, Plate, or a square matrix
        The operator. A matrix may be dense or sparse, real or complex.
    u0 : callable or array
        The right side of the condition: a function of x. For a matrix it is a vector,
        or several as columns.
    alphas, times : sequence of float
        The weights α_k and the positive times t_k. With none, the condition is
        u(0) = u0.
    f : callable, optional
        The source: ``f(t, x)``, or ``f(t)`` giving a vector for a matrix.
    mass : matrix, optional
        M, for the equation  M u' + A u = f  that finite elements give.
    breaks : sequence of float, optional
        The times at which f jumps or has a kink; ``[]`` says that it has none. By
        default f is scanned for them, which takes 10,000 calls and finds any pulse
        wider than 1/10,000 of the range of times.
    x_breaks : sequence of float, optional
        Places at which u0 or f jumps. Only a pulse narrower than 1/10,000 needs them.

    Examples
    --------
    The state that a daily rhythm of heating comes back to, u(0) = u(1):

    >>> heating = lambda t: [np.cos(2 * np.pi * t)]
    >>> problem = mpoint.Problem([[1.0]], [0.0], alphas=[-1], times=[1], f=heating)
    >>> print(mpoint.solve(problem)([0, 1]).ravel().round(6))
    [0.024705 0.024705]
    """

    def __init__(
        self,
        A: Any,
        u0: Any,
        alphas: ArrayLike = (),
        times: ArrayLike = (),
        f: Callable[..., Any] | None = None,
        *,
        mass: Any = None,
        breaks: ArrayLike | None = None,
        x_breaks: ArrayLike = (),
    ):
        self._B = Condition.of(alphas, times)
        self._points = _as_given(alphas, times)
        self._equation = Equation(A, u0, f, mass, breaks, x_breaks)

    def __repr__(self) -> str:
        described = self._equation.described | {
            "alphas": _abridged(self.B.alphas),
            "times": _abridged(self.B.times),
        }
        arguments = [described["A"]]
        for name in ("u0", "alphas", "times", "f", "mass"):
            if described.get(name, "[]") != "[]":
                arguments.append(f"{name}={described[name]}")
        return f"Problem({', '.join(arguments)})"

    def _repr_latex_(self) -> str:
        """How a notebook typesets it."""
        terms = [_term_in_tex(alpha, time) for time, alpha in self.B.points]
        if len(terms) > 6:
            terms = [*terms[:3], r"+\dots", terms[-1]]
        return rf"${self._equation.tex},\qquad u(0){''.join(terms)}=u_0$"

    @property
    def B(self) -> Condition:
        """The symbol of the condition, B(z) = 1 + Σ α_k exp(−z t_k).

        Call it for its values. ``B.majorant(x)`` is Σ|α_k| exp(−x t_k), and
        ``B.Q(rho1)`` the paper's bound on 1/B.

        Examples
        --------
        >>> B = mpoint.Problem([[1.0]], [1.0], alphas=[-0.5], times=[1]).B
        >>> print(B(0), B.majorant(0), B.Q(0))
        0.5 0.5 2.0
        """
        return self._B

    def with_condition(self, alphas: ArrayLike, times: ArrayLike) -> Self:
        """The same equation and data under another condition.

        Parameters
        ----------
        alphas, times : sequence of float
            The new weights and times.

        Returns
        -------
        Problem
            It shares what has been learnt of A and f, so it is cheap to solve next.

        Examples
        --------
        >>> print(mpoint.Problem([[1.0]], [1.0]).with_condition([2], [0.5]).B(0))
        3.0
        """
        other = copy.copy(self)
        vars(other).update(
            _B=Condition.of(alphas, times), _points=_as_given(alphas, times)
        )
        return other

    def sector(self) -> tuple[float, float]:
        """Estimate a sector that holds the part of the spectrum that acts on the data.

        Returns
        -------
        rho0, phi : float
            Its vertex and half-angle, as `Contour` takes them.

        Examples
        --------
        >>> rod = mpoint.Problem(mpoint.Laplacian(), lambda x: x * (1 - x))
        >>> rho0, phi = rod.sector()
        >>> print(f"{rho0:.2f} {phi:.2f}")
        7.90 0.00
        """
        system = system_of(self)
        system.require_sectorial()
        # A source may come to excite any mode.
        needs_all_modes = system.source and system.dimensions
        points = system.spectrum if needs_all_modes else system.enclosure
        if not points.size:
            raise ValueError(NOT_SECTORIAL)
        rho0 = VERTEX_SHARE * float(points.real.min())
        phi = largest(np.angle(points - rho0))
        return rho0, phi


def system_of(
    problem: Problem, until: float | None = None, relative_fit: bool = False
) -> System:
    """The problem on finitely many unknowns. It is no method, to keep it from users.

    The source is fitted up to `until` and the last t_k; with no `until`, only near t = 0.
    A `relative_fit` keeps its digits where it is small too.
    """
    horizon = 0.0 if until is None else max(until, problem.B.last_time)
    return equation_of(problem).system(horizon, relative_fit)


def equation_of(problem: Problem) -> Equation:
    """The problem without its condition. Users have no need of it either."""
    return problem._equation  # noqa: SLF001


def points_of(problem: Problem) -> Points:
    """The weights and the times as they were given. B sorts them, and drops a weight 0."""
    return problem._points


def _as_given(alphas: ArrayLike, times: ArrayLike) -> Points:
    weights = np.atleast_1d(checks.finite("alphas", alphas))
    return weights.tolist(), np.atleast_1d(checks.finite("times", times)).tolist()


def _abridged(values: Array) -> str:
    shown = [f"{value:g}" for value in values]
    if len(shown) > 8:
        shown = [*shown[:3], "...", shown[-1]]
    return f"[{', '.join(shown)}]"


def _term_in_tex(alpha: float, time: float) -> str:
    """± α u(t), with a factor of 1 left out."""
    sign = "-" if alpha < 0 else "+"
    size = _number_in_tex(abs(alpha))
    factor = "" if size == "1" else size + r"\,"
    return f"{sign}{factor}u({_number_in_tex(time)})"


def _number_in_tex(value: float) -> str:
    digits, _, exponent = f"{value:.4g}".partition("e")
    return rf"{digits}\cdot 10^{{{int(exponent)}}}" if exponent else digits
