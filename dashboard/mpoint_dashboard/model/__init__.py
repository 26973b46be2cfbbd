"""What the user has set. It knows no widget and computes nothing.

Start with `parts/`, which declares the settings, and `model`, which puts them together.
`groups` says what depends on which. `link` saves them all, and `history` is Undo.
"""

from mpoint_dashboard.inputs.snapshot import Settings
from mpoint_dashboard.model.ambiguity import notes_on_number, notes_on_value
from mpoint_dashboard.model.groups import NO_LESSON, OWN_WORK, PLACE
from mpoint_dashboard.model.history import PLAYING, History
from mpoint_dashboard.model.keys import (
    KEYS,
    change_of,
    label_of,
    parameter_of,
    read_value,
    symbol_of,
)
from mpoint_dashboard.model.link import (
    open_link,
    query_of,
    read_link,
    to_query,
    to_short_query,
)
from mpoint_dashboard.model.model import Model
from mpoint_dashboard.model.presets import PRESETS
from mpoint_dashboard.plots import VIEWS
from mpoint_dashboard.settings import (
    CONTOUR,
    EQUATION,
    ONE_MODE,
    PROBLEM,
    RESULT,
    RULE,
    SUM,
)
from mpoint_dashboard.settings.contour import RHO1_SHARE, roomy_angle
from mpoint_dashboard.settings.errors import SettingError
from mpoint_dashboard.settings.problem import OF_EXAMPLES
from mpoint_dashboard.work import cached_on

__all__ = [
    "CONTOUR",
    "EQUATION",
    "KEYS",
    "NO_LESSON",
    "OF_EXAMPLES",
    "ONE_MODE",
    "OWN_WORK",
    "PLACE",
    "PLAYING",
    "PRESETS",
    "PROBLEM",
    "RESULT",
    "RHO1_SHARE",
    "RULE",
    "SUM",
    "VIEWS",
    "History",
    "Model",
    "SettingError",
    "Settings",
    "cached_on",
    "change_of",
    "label_of",
    "notes_on_number",
    "notes_on_value",
    "open_link",
    "parameter_of",
    "query_of",
    "read_link",
    "read_value",
    "roomy_angle",
    "symbol_of",
    "to_query",
    "to_short_query",
]
