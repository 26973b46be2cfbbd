"""Presets: a problem, with a contour and plots that suit it. The examples declare them."""

from typing import Any

from mpoint_dashboard.examples import OURS, Loaded
from mpoint_dashboard.model.all_settings import OF_OURS, AllSettings
from mpoint_dashboard.settings import ONE_MODE, RULE

# A preset sets all of these, so it gives the same result whatever was set before.
_SET = (*OF_OURS, "alphas", "times", "t", *RULE, "N", *ONE_MODE, "measure", "plots")
_DEFAULTS = {name: AllSettings.param[name].default for name in _SET}

PRESETS: dict[str, dict[str, Any]] = {
    name: _DEFAULTS | {"operator": example.name} | preset.settings
    for example in OURS
    for name, preset in example.presets.items()
}


def preset_values(preset: str, example: Loaded) -> dict[str, Any]:
    """What this preset sets while that example is on show. `opening` adds to a user's."""
    values = PRESETS.get(preset, _DEFAULTS)
    if example.is_own:
        return values | {
            name: each.default for name, each in example.parameters.items()
        }
    return values
