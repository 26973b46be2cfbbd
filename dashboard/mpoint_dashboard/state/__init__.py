"""What the user has set: the model, its presets, and how links and typed text become settings.

It knows no widget and computes nothing. It may import the core.
"""

from mpoint_dashboard.state.history import History
from mpoint_dashboard.state.link import KEYS, open_link, read_link, read_value, to_query, to_short_query
from mpoint_dashboard.state.matrix import read_matrix, read_vector
from mpoint_dashboard.state.model import PLOT_NAMES, RHO1_SHARE, VIEWS, Model, change_of
from mpoint_dashboard.state.presets import EXAMPLE_OF, PRESETS
from mpoint_dashboard.state.settings import (
    CONTOUR,
    DATA_OF,
    EQUATION,
    NO_LESSON,
    OWN_WORK,
    PLACE,
    PROBLEM,
    RESULT,
    RULE,
    SUM,
    Settings,
    reads,
)

__all__ = [
    "CONTOUR",
    "DATA_OF",
    "EQUATION",
    "EXAMPLE_OF",
    "KEYS",
    "NO_LESSON",
    "OWN_WORK",
    "PLACE",
    "PLOT_NAMES",
    "PRESETS",
    "PROBLEM",
    "RESULT",
    "RHO1_SHARE",
    "RULE",
    "SUM",
    "VIEWS",
    "History",
    "Model",
    "Settings",
    "change_of",
    "open_link",
    "read_link",
    "read_matrix",
    "read_value",
    "read_vector",
    "reads",
    "to_query",
    "to_short_query",
]
