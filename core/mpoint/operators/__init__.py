"""The built-in operators, behind the interface `System`.

Users' matrices get the same interface in `automatic`.
This folder may import `sampling`, `poles` and `method`.
"""

from mpoint.operators.differential import (
    DifferentialOperator,
    Laplacian,
    PeriodicAdvection,
)
from mpoint.operators.expansion import NEGLIGIBLE_COEFFICIENT
from mpoint.operators.exponential import Solver, expm, expm_solver
from mpoint.operators.line import EVEN, LineSystem
from mpoint.operators.modal import ModalSystem
from mpoint.operators.plate import SIDE, Plate, PlateSystem
from mpoint.operators.sine_series import Sines
from mpoint.operators.system import (
    DATA_TOLERANCE,
    NOT_SECTORIAL,
    SMALL,
    TOO_FAST_IN_X,
    System,
)

__all__ = [
    "DATA_TOLERANCE",
    "EVEN",
    "NEGLIGIBLE_COEFFICIENT",
    "NOT_SECTORIAL",
    "SIDE",
    "SMALL",
    "TOO_FAST_IN_X",
    "DifferentialOperator",
    "Laplacian",
    "LineSystem",
    "ModalSystem",
    "PeriodicAdvection",
    "Plate",
    "PlateSystem",
    "Sines",
    "Solver",
    "System",
    "expm",
    "expm_solver",
]
