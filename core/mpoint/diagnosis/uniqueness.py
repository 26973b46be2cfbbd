"""Whether the problem has one solution, and how much it magnifies errors in the data.

u(0) comes from B(A)⁻¹, so both depend on the smallest value of |B| on the spectrum.
"""

from typing import NamedTuple

import numpy as np

from mpoint.arrays import EPS, Array, largest, show
from mpoint.errors import IllPosedError
from mpoint.operators import ModalSystem, System
from mpoint.poles import Condition, zeros_of

# B counts as 0 within this many of its rounding errors.
ROUNDINGS_TO_ZERO = 8


class Amplification(NamedTuple):
    """How much the condition can magnify an error in the data, and where."""

    factor: float  # about ‖B(A)⁻¹‖; infinite if there is no unique solution
    at: complex  # the point of the spectrum that is to blame


def amplification(system: System, B: Condition) -> Amplification:
    """The largest value of 1/|B| on the spectrum."""
    points = system.spectrum
    # Far to the left B overflows, and there it is surely not 0.
    with np.errstate(over="ignore", invalid="ignore"):
        sizes = np.nan_to_num(np.abs(B(points)), nan=np.inf)
        rounding = np.nan_to_num(ROUNDINGS_TO_ZERO * B.rounding_error(points), posinf=0)
    if not isinstance(system, ModalSystem) and B.majorant(0) >= 1:
        zeros, sizes_nearby = _zeros_near_a_matrix(system, B)
        points = np.append(points, zeros)
        sizes = np.append(sizes, sizes_nearby)
        rounding = np.append(rounding, ROUNDINGS_TO_ZERO * B.rounding_error(zeros))
    if not points.size:
        return Amplification(1.0, 0j)

    sizes[sizes <= rounding] = 0
    worst = sizes.argmin()
    factor = 1 / sizes[worst] if sizes[worst] else np.inf
    at = points[worst] - system.shift
    if abs(at) * B.last_time <= 1e-9:
        at = 0j
    return Amplification(factor, at)


def _zeros_near_a_matrix(system: System, B: Condition) -> tuple[Array, Array]:
    """The zeros of B near the spectrum, and |B| at the spectrum's distance from each.

    A matrix's eigenvalues may be unknown or inaccurate, so this asks its resolvent.
    """
    angle = largest(np.angle(system.enclosure)) if system.enclosure.size else 1.4
    zeros = zeros_of(B, angle).z
    in_sector = np.abs(np.angle(zeros)) <= min(angle + 0.2, np.pi / 2)
    at_origin = np.abs(zeros) < 1e-9 * B.length_scale(zeros)
    zeros = zeros[in_sector | at_origin]
    distances = system.distance_to_spectrum(zeros)
    near = distances < B.length_scale(zeros)
    zeros, distances = zeros[near], distances[near]
    is_apart = distances > 4 * EPS * np.abs(zeros)
    return zeros, np.where(is_apart, np.abs(B(zeros + distances)), 0)


def why_not_unique(at: complex) -> tuple[str, str]:
    """The finding and the advice, when B vanishes at this eigenvalue."""
    finding = f"B vanishes, to rounding, at the eigenvalue {show(at)}."
    if at != 0:
        return finding, "Move an α or its time."
    reason = (
        "A has a steady state that never decays, and the condition, being like a "
        "periodic one, cannot tell how much of it is there."
    )
    return f"{finding} {reason}", "Add a loss to A, or move an α."


def require_unique(system: System, B: Condition) -> Amplification:
    """The amplification, if it is finite; else an IllPosedError."""
    found = amplification(system, B)
    if found.factor == np.inf:
        finding, advice = why_not_unique(found.at)
        raise IllPosedError(f"No unique solution: {finding} {advice}")
    return found
