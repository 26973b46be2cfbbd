"""The integrand's poles: where the zeros of B are, and how far any pole lies from the contour.

`Contour` and `Condition` add this, and input checks, to the paper's two objects. It may import `method`.
"""

from mpoint.poles.condition import Condition
from mpoint.poles.contour import Contour
from mpoint.poles.zeros import CIRCLE, Zeros, zeros_of

__all__ = ["CIRCLE", "Condition", "Contour", "Zeros", "zeros_of"]
