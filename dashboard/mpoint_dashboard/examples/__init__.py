"""One file for each thing that the page can solve.

All that is special about an example is in its file, behind the interface `Example`.
To add one, write a subclass and list it in `EXAMPLES`.
"""

from mpoint_dashboard.examples import ground, matrix, own, picture, ring, rod
from mpoint_dashboard.examples.example import TIMES, WEIGHTS, Example, Preset, Script
from mpoint_dashboard.examples.tex import condition_terms, term
from mpoint_dashboard.inputs.snapshot import Settings

__all__ = [
    "EXAMPLES",
    "TIMES",
    "WEIGHTS",
    "Example",
    "Preset",
    "Script",
    "condition_terms",
    "example_of",
    "term",
]

# By the value of the setting `operator`.
EXAMPLES: dict[str, Example] = {
    "laplacian": rod.Rod(),
    "advection": ring.Ring(),
    "plate": picture.Picture(),
    "matrix": matrix.Matrix(),
    "ground": ground.Ground(),
}


def example_of(s: Settings) -> Example:
    """The example that these settings choose. A user's own problem comes first."""
    if s.problem is not None:
        return own.Own()
    return EXAMPLES[s.operator]
