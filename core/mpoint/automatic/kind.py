"""Tells a matrix from a built-in operator, without importing `matrices` and its SciPy."""

from typing import TYPE_CHECKING, TypeGuard

from mpoint.operators import ModalSystem, System

if TYPE_CHECKING:
    from mpoint.automatic.matrices import MatrixSystem


def is_matrix(system: System) -> TypeGuard["MatrixSystem"]:
    """Whether it is a `MatrixSystem`. Every other system is held in its modes."""
    return not isinstance(system, ModalSystem)
