"""Whether the problem has one solution, and how strongly it magnifies errors in the data."""

from typing import NamedTuple

import numpy as np

from mpoint.arrays import EPS, largest, show
from mpoint.errors import IllPosedError
from mpoint.operators import ModalSystem, System
from mpoint.poles import Condition, zeros_of


class Amplification(NamedTuple):
    factor: float  # about ‖B(A)⁻¹‖; infinite if there is no unique solution
    at: complex  # the point of the spectrum that is to blame


def amplification(system: System, B: Condition) -> Amplification:
    points = system.spectrum
    sizes, noise = np.abs(B(points)), 8 * B.noise(points)
    if not isinstance(system, ModalSystem) and B.majorant(0) >= 1:
        # A matrix's eigenvalues may be unknown or inaccurate: ask its resolvent at the zeros instead.
        angle = largest(np.angle(system.outline)) if system.outline.size else 1.4
        zeros = zeros_of(B, angle).z
        zeros = zeros[np.abs(np.angle(zeros)) <= min(angle + 0.2, np.pi / 2)]
        gaps = system.gaps(zeros)
        near = gaps < B.wavelength(zeros)
        zeros, gaps = zeros[near], gaps[near]
        blur = 4 * (system.uncertainty + EPS * np.abs(zeros))
        points, noise = np.append(points, zeros), np.append(noise, 8 * B.noise(zeros))
        sizes = np.append(sizes, np.where(gaps > blur, np.abs(B(zeros + gaps)), 0))
    if not points.size:
        return Amplification(1.0, 0j)
    sizes[sizes <= noise] = 0
    worst = sizes.argmin()
    return Amplification(1 / sizes[worst] if sizes[worst] else np.inf, points[worst])


def no_unique_solution(at: complex) -> str:
    return f"No unique solution: B vanishes at the eigenvalue {show(at)}. Move an α or its time."


def require_unique(system: System, B: Condition) -> Amplification:
    found = amplification(system, B)
    if found.factor == np.inf:
        raise IllPosedError(no_unique_solution(found.at))
    return found
