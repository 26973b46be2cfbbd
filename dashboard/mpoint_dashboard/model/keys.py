"""One setting at a time, as a link, a lesson or a control gives it: a key and a text.

A key is the name of a setting. A control's key may name one entry of a list: "alphas.0".
"""

from typing import Any

import param

from mpoint_dashboard.inputs.formula import read_number
from mpoint_dashboard.inputs.parameters import MOST_POINTS, Names, Real, Reals
from mpoint_dashboard.inputs.snapshot import Settings
from mpoint_dashboard.model.model import Model
from mpoint_dashboard.settings import SUBSCRIPTS

# The settings that can be written as text. A user's own problem is a Python object.
KEYS = [name for name in Model.setting_names() if name != "problem"]


def parameter_of(key: str) -> param.Parameter:
    """The parameter that checks a value for this key."""
    name, _, index = key.partition(".")
    parameter = Model.param[name]
    return parameter.each if index else parameter


def label_of(key: str, s: Settings | None = None) -> str:
    """A symbol and words, such as "α₁, weight of u(t₁)"."""
    if key == "pole" and s and s.path == "circle":  # there it is no eigenvalue
        return "q, the pole"
    name, _, index = key.partition(".")
    return Model.param[name].label.replace("ₖ", SUBSCRIPTS[int(index or 0)])


def symbol_of(key: str) -> str:
    return label_of(key).partition(",")[0]


def change_of(model: Model, key: str, value: Any) -> dict[str, Any]:
    """What to pass to `model.apply`, so that this key gets this value."""
    name, _, index = key.partition(".")
    if not index:
        return {name: value}
    entries = enumerate(getattr(model, name))
    return {name: [value if str(k) == index else old for k, old in entries]}


def read_value(key: str, text: str) -> Any:
    """The checked value of one setting. A `ValueError` says what is wrong with the text."""
    parameter = Model.param[key]
    if isinstance(parameter, param.Boolean):
        return _read_boolean(text)
    if isinstance(parameter, Real):
        return parameter.clean(read_number(text))
    if isinstance(parameter, Reals):
        entries = split_list(text)
        if len(entries) > MOST_POINTS:
            return parameter.clean(entries)  # refuses them, before any is parsed
        return parameter.clean([read_number(entry) for entry in entries])
    if isinstance(parameter, Names):
        return parameter.clean(split_list(text))
    return parameter.clean(text)


def split_list(text: str) -> list[str]:
    """The entries of "0.5, 0.3" or "[0.5, 0.3]"."""
    inside = text.strip("[] ")
    if not inside:
        return []
    return [entry.strip() for entry in inside.split(",")]


def _read_boolean(text: str) -> bool:
    if text.lower() in ("1", "true"):
        return True
    if text.lower() in ("0", "false"):
        return False
    raise ValueError(f"“{text:.40}” is neither 0 nor 1")
