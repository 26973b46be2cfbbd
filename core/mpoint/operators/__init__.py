"""Built-in operators and users' matrices, behind one small interface: `System`.

It may import `sampling`, `poles` and `method`.
"""

from mpoint.operators.differential import DifferentialOperator, Laplacian, PeriodicAdvection
from mpoint.operators.matrix import SMALL, Matrix, MatrixSystem
from mpoint.operators.modal import ModalSystem
from mpoint.operators.system import System

__all__ = [
    "SMALL",
    "DifferentialOperator",
    "Laplacian",
    "Matrix",
    "MatrixSystem",
    "ModalSystem",
    "PeriodicAdvection",
    "System",
]
