"""One setting at a time, as a link, a lesson or a control gives it: a key and a text.

A key is the name of a setting. A control's key may name one entry of a list: "alphas.0".
"""

from collections.abc import Collection
from typing import Any

import param

from mpoint_dashboard.examples import Loaded
from mpoint_dashboard.inputs.formula import read_number
from mpoint_dashboard.inputs.parameters import MOST_POINTS, Names, Real, Reals
from mpoint_dashboard.model import registry
from mpoint_dashboard.model.all_settings import COMMON, OF_OURS, declared_with
from mpoint_dashboard.model.model import Model
from mpoint_dashboard.settings import SUBSCRIPTS, Settings

_PYTHON_OBJECTS = ("problem", "example", "own_examples")
_COMMON_KEYS = [name for name in COMMON if name not in _PYTHON_OBJECTS]
KEYS = [*OF_OURS, *_COMMON_KEYS]  # while one of our examples is on show


def keys_of(example: Loaded) -> list[str]:
    """The settings that can be written as text while this example is on show."""
    return [*declared_with(example), *_COMMON_KEYS]


def keys_in(group: Collection[str], example: Loaded) -> list[str]:
    """Those of them in a group such as RESULT, which holds the examples' own."""
    return [key for key in keys_of(example) if key in group or key not in COMMON]


def setting_of(key: str, example: Loaded) -> param.Parameter:
    """The parameter behind this key; for an entry, that of the whole list."""
    name = key.partition(".")[0]
    return example.parameters.get(name) or Model.param[name]


def parameter_of(key: str, example: Loaded) -> param.Parameter:
    """The parameter that checks a value for this key."""
    parameter = setting_of(key, example)
    return parameter.each if "." in key else parameter


def label_of(key: str, s: Settings) -> str:
    """A symbol and words, such as "α₁, weight of u(t₁)"."""
    if key == "pole" and s.path == "circle":  # there it is no eigenvalue
        return "q, the pole"
    name, _, index = key.partition(".")
    label = setting_of(key, s.example).label
    is_of_points = name in ("alphas", "times")
    return label.replace("ₖ", SUBSCRIPTS[int(index or 0)]) if is_of_points else label


def symbol_of(key: str, s: Settings) -> str:
    return label_of(key, s).partition(",")[0]


def change_of(model: Model, key: str, value: Any) -> dict[str, Any]:
    """What to pass to `model.apply`, so that this key gets this value."""
    name, _, index = key.partition(".")
    if not index:
        return {name: value}
    entries = enumerate(getattr(model, name))
    return {name: [value if str(k) == index else old for k, old in entries]}


def read_value(key: str, text: str, example: Loaded) -> Any:
    """The checked value of one setting. A `ValueError` says what is wrong with the text."""
    if key in ("preset", "operator"):
        registry.named(key, text, [example])
        return text
    parameter = setting_of(key, example)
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
