"""Built-in operators and users' matrices, behind one small interface: `System`.

It may import `sampling`, `poles` and `method`.
"""

from mpoint.operators.differential import DifferentialOperator, Laplacian, PeriodicAdvection
from mpoint.operators.line import LineSystem
from mpoint.operators.matrices import SMALL, Krylov, Matrix, MatrixSystem, ProjectedSystem, vectors
from mpoint.operators.modal import ModalSystem
from mpoint.operators.plate import Plate, PlateSystem
from mpoint.operators.system import Sampling, System

__all__ = [
    "SMALL",
    "DifferentialOperator",
    "Krylov",
    "Laplacian",
    "LineSystem",
    "Matrix",
    "MatrixSystem",
    "ModalSystem",
    "PeriodicAdvection",
    "Plate",
    "PlateSystem",
    "ProjectedSystem",
    "Sampling",
    "System",
    "vectors",
]
