"""Solving to a tolerance: choose a scheme, measure its error, and repeat.

It may import `solution`, `problem`, `diagnosis` and the folders below them.
"""

from mpoint.tuning.choosing import choose
from mpoint.tuning.tolerance import TunedSolution, solve_to_tolerance

__all__ = ["TunedSolution", "choose", "solve_to_tolerance"]
