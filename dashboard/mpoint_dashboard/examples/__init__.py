"""What the page can solve. Our examples and the users' derive from one class.

example       that class, `Example`
loaded        a subclass made ready for the dashboard, and its problem
as_settings   its parameters, as settings
leaks         a check that one problem leaves another's source alone
origin        the user's line, for a message

Ours are `rod`, `ring`, `picture`, `matrix` and `ground`.
"""

from mpoint_dashboard.examples.example import TIMES, WEIGHTS, Example, Preset, Script
from mpoint_dashboard.examples.ground import Ground
from mpoint_dashboard.examples.loaded import (
    Loaded,
    example_of,
    has_source,
    is_own,
    load,
    overridden,
    problem_of,
    why_unfit,
)
from mpoint_dashboard.examples.matrix import Matrix
from mpoint_dashboard.examples.origin import blaming, cause_of, where
from mpoint_dashboard.examples.picture import Picture
from mpoint_dashboard.examples.ring import Ring
from mpoint_dashboard.examples.rod import Rod
from mpoint_dashboard.examples.tex import condition_terms, symbol_terms, term

__all__ = [
    "OURS",
    "TIMES",
    "WEIGHTS",
    "Example",
    "Loaded",
    "Preset",
    "Script",
    "blaming",
    "cause_of",
    "condition_terms",
    "example_of",
    "has_source",
    "is_own",
    "load",
    "overridden",
    "problem_of",
    "symbol_terms",
    "term",
    "where",
    "why_unfit",
]

OURS = tuple(map(load, (Rod, Ring, Picture, Matrix, Ground)))
