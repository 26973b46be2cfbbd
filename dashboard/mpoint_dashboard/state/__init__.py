"""What the user has set: the model, its presets, and how links and typed text become settings.

It knows no widget and computes nothing. It may import the core.
"""

from mpoint_dashboard.state.history import History
from mpoint_dashboard.state.link import KEYS, open_link, read_link, read_value, to_query, to_short_query
from mpoint_dashboard.state.model import PLOT_NAMES, RHO1_SHARE, VIEWS, Model
from mpoint_dashboard.state.presets import PRESETS
from mpoint_dashboard.state.settings import CONTOUR, EQUATION, OWN_WORK, PROBLEM, RESULT, RULE, SUM, Settings, reads

__all__ = [
    "CONTOUR",
    "EQUATION",
    "KEYS",
    "OWN_WORK",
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
    "open_link",
    "read_link",
    "read_value",
    "reads",
    "to_query",
    "to_short_query",
]
