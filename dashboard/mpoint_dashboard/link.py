"""Links, the save format: the whole state as a query string. docs/links.md describes it."""

from typing import Any
from urllib.parse import parse_qsl, urlencode

import param

from mpoint_dashboard.formula.evaluate import read_number
from mpoint_dashboard.model import Model
from mpoint_dashboard.parameters import MOST_POINTS, Checked, Real, Reals
from mpoint_dashboard.settings import RESULT, Settings

VERSION = 1
LONGEST = 8000
KEYS = [name for name in Model.setting_names() if name != "problem"]
GHOST_KEYS = [name for name in RESULT if name in KEYS]


def to_query(s: Settings, keys: list[str] = KEYS) -> str:
    """Every key is written, so a link never depends on the defaults."""
    return urlencode([("v", VERSION), *((key, _text(getattr(s, key))) for key in keys)], safe=",")


def _text(value: Any) -> str:
    if isinstance(value, Settings):
        return to_query(value, GHOST_KEYS)
    if isinstance(value, tuple):
        return ",".join(map(_text, value))
    if isinstance(value, bool):
        return str(int(value))
    return repr(value).removesuffix(".0") if isinstance(value, float) else "" if value is None else str(value)


def open_link(model: Model, link: str) -> None:
    """Apply the good keys of an address or a query, and report the others by name."""
    values, complaints = read_link(link, model)
    model.apply(**values)
    if complaints:
        more = f" And {len(complaints) - 6} more." if len(complaints) > 6 else ""
        model.notice = "Left out of the link — " + "; ".join(complaints[:6]) + "." + more


def read_link(link: str, model: Model, keys: list[str] = KEYS) -> tuple[dict[str, Any], list[str]]:
    """The values that `model` can take from a link, and a complaint for each of the others."""
    if len(link) > LONGEST:
        return {}, [f"everything: a link may have {LONGEST} characters, and this one has {len(link)}"]
    query = link.partition("?")[2] if "=" not in link.partition("?")[0] else link
    values, complaints = dict[str, Any](), list[str]()
    for key, text in parse_qsl(query, keep_blank_values=True):
        try:
            if key in keys:
                values[key] = _value(key, text, complaints)
            elif key != "v":
                raise ValueError("there is no such setting")
            elif text != str(VERSION):
                raise ValueError(f"this release reads format {VERSION}, so other keys may be misread too")
        except ValueError as error:
            complaints.append(f"{key:.30}: {error}")

    context = Model(preset=values["preset"]) if "preset" in values else model
    if values.get("rho1", 0) > 0.9999 * values.get("rho0", context.rho0):
        complaints.append(f"rho1: {values.pop('rho1'):g} is not below rho0")
    alphas, times = (len(values.get(key, getattr(context, key))) for key in ("alphas", "times"))
    if alphas != times:
        complaints.append(f"alphas and times: {alphas} weights for {times} times (commas separate the points)")
        values = {key: value for key, value in values.items() if key not in ("alphas", "times")}
    return values, complaints


def _value(key: str, text: str, complaints: list[str]) -> Any:
    parameter = Model.param[key]
    if key == "ghost":
        if not text:
            return None
        values, faults = read_link(text, Model(), GHOST_KEYS)
        complaints += [f"ghost, {fault}" for fault in faults]
        return Model(**values).settings().only(*RESULT)
    if isinstance(parameter, param.Boolean):
        if text.lower() not in ("0", "1", "false", "true"):
            raise ValueError(f"“{text:.40}” is neither 0 nor 1")
        return text.lower() in ("1", "true")
    if isinstance(parameter, Reals):
        texts = text.strip("[] ").split(",") if text.strip("[] ") else []
        return parameter.clean([read_number(each) for each in texts] if len(texts) <= MOST_POINTS else texts)
    if isinstance(parameter, Real):
        return parameter.clean(read_number(text))
    return parameter.clean(text) if isinstance(parameter, Checked) else text
