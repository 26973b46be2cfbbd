"""Which route a problem takes to its tolerance. docs/tolerance.md has the diagram."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np

from mpoint.automatic.accounting import with_data_error
from mpoint.automatic.kind import is_matrix
from mpoint.automatic.tuning.measuring import MeasuredSum
from mpoint.automatic.tuning.refining import refine
from mpoint.operators import NOT_SECTORIAL, System
from mpoint.poles import Condition, Contour


def reach_tolerance(
    build_system: Callable[..., System],
    B: Condition,
    tol: float,
    t_range: tuple[float, float],
    contour: Contour | None = None,
    plain: bool = False,
) -> MeasuredSum:
    """The first sum that meets `tol` over `t_range`, or else the best that was found.

    The source is first fitted relative to its largest value. If that fit spoils the
    result, all is done again with `build_system(relative_fit=True)`, which follows f
    where it is faint too. With `plain` or a `contour`, A is not shifted or projected.
    """

    def solve(system: System) -> MeasuredSum:
        if is_matrix(system) and not (contour or plain):
            # Imported here, since it brings SciPy.
            from mpoint.automatic.matrix_route import solve_matrix

            best = solve_matrix(system, B, tol, t_range)
        else:
            best = _solve_unshifted(system, B, tol, t_range, contour)
        return with_data_error(best, B, tol)

    system = build_system(relative_fit=False)
    first = solve(system)
    if first.data_error <= tol or not (system.source and system.source.can_refit):
        return first
    second = replace(solve(build_system(relative_fit=True)), has_relative_fit=True)
    return min(first, second, key=lambda each: each.data_error * each.scale)


def _solve_unshifted(
    system: System,
    B: Condition,
    tol: float,
    t_range: tuple[float, float],
    contour: Contour | None,
) -> MeasuredSum:
    system.require_sectorial()
    enclosure = system.enclosure
    if not enclosure.size:
        if contour is None:
            raise ValueError(NOT_SECTORIAL)
        # Take the user's word that the spectral hyperbola holds the spectrum.
        enclosure = contour.z(np.linspace(0, 25, 60) + 0.5j * contour.d1)
    return refine(system, B, tol, t_range, enclosure, contour)
