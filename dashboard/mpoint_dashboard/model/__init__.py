"""What the user has set. It knows no widget.

`all_settings` puts the settings together, `values` stores them, and `model` has the rules
for changing them. `link` saves them all, and `history` is Undo. `registry` finds the
users' examples, and `opening` gives them their first contour.
"""

from mpoint_dashboard.model.all_settings import NO_LESSON, OWN_WORK, PLACE
from mpoint_dashboard.model.ambiguity import notes_on_number, notes_on_value
from mpoint_dashboard.model.history import PLAYING, History
from mpoint_dashboard.model.keys import (
    KEYS,
    change_of,
    keys_in,
    keys_of,
    label_of,
    parameter_of,
    read_value,
    setting_of,
    symbol_of,
)
from mpoint_dashboard.model.link import (
    DEPENDENT_KEYS,
    example_in,
    open_link,
    query_of,
    read_link,
    to_query,
    to_short_query,
)
from mpoint_dashboard.model.model import Model
from mpoint_dashboard.model.presets import PRESETS, preset_values
from mpoint_dashboard.plots import VIEWS
from mpoint_dashboard.settings import (
    CONTOUR,
    EQUATION,
    ONE_MODE,
    PROBLEM,
    RESULT,
    RHO1_SHARE,
    RULE,
    SettingError,
    Settings,
    cached_on,
)

__all__ = [
    "CONTOUR",
    "DEPENDENT_KEYS",
    "EQUATION",
    "KEYS",
    "NO_LESSON",
    "ONE_MODE",
    "OWN_WORK",
    "PLACE",
    "PLAYING",
    "PRESETS",
    "PROBLEM",
    "RESULT",
    "RHO1_SHARE",
    "RULE",
    "VIEWS",
    "History",
    "Model",
    "SettingError",
    "Settings",
    "cached_on",
    "change_of",
    "example_in",
    "keys_in",
    "keys_of",
    "label_of",
    "notes_on_number",
    "notes_on_value",
    "open_link",
    "parameter_of",
    "preset_values",
    "query_of",
    "read_link",
    "read_value",
    "setting_of",
    "symbol_of",
    "to_query",
    "to_short_query",
]
