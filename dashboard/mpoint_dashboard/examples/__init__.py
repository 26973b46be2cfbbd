"""What the page can solve. `example` has the class that ours and the users' derive from.

rod, ring, picture, matrix, ground    ours, one to a file
loaded      a class made ready for the dashboard, and its problem
controls    its parameters as settings
origin      the user's line, for a message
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
from mpoint_dashboard.examples.tex import condition_terms, term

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
    "term",
    "where",
    "why_unfit",
]

OURS = tuple(map(load, (Rod, Ring, Picture, Matrix, Ground)))
