"""The settings that results depend on, declared in parts that can each be read alone.

To add a setting, add a parameter to one part. Links, Undo and the groups of names
follow from it. Its `label` and `doc` are the name and the help text of its control.
The annotation `Any` on a parameter lets mypy accept a plain value for it.
"""

from mpoint_dashboard.inputs.snapshot import Settings
from mpoint_dashboard.settings.contour import RHO1_SHARE, ContourSettings, roomy_angle
from mpoint_dashboard.settings.errors import SettingError
from mpoint_dashboard.settings.groups import (
    CONTOUR,
    DEFAULTS,
    EQUATION,
    ONE_MODE,
    PROBLEM,
    RESULT,
    RULE,
    SUM,
    names_in,
)
from mpoint_dashboard.settings.hidden import HIDDEN
from mpoint_dashboard.settings.one_mode import OneModeSettings
from mpoint_dashboard.settings.problem import ProblemSettings, preset_titles
from mpoint_dashboard.work import cached_on

SUBSCRIPTS = "₁₂₃₄₅₆₇₈"  # of the condition's points

__all__ = [
    "CONTOUR",
    "DEFAULTS",
    "EQUATION",
    "HIDDEN",
    "ONE_MODE",
    "PROBLEM",
    "RESULT",
    "RHO1_SHARE",
    "RULE",
    "SUBSCRIPTS",
    "SUM",
    "ContourSettings",
    "OneModeSettings",
    "ProblemSettings",
    "SettingError",
    "Settings",
    "cached_on",
    "names_in",
    "preset_titles",
    "roomy_angle",
]
