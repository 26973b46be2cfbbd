"""The controls: ordinary HTML inputs, whose `data-set` is the key that they change.

A key is a setting's name; or, like "alphas.0", an entry of a list.
"""

import math
from collections.abc import Collection
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, NamedTuple

import param
from markupsafe import Markup

from mpoint.method import Hyperbola
from mpoint_dashboard import plots
from mpoint_dashboard.examples import OURS, Loaded, example_of, has_source, is_own
from mpoint_dashboard.inputs.formula import ambiguities
from mpoint_dashboard.inputs.parameters import (
    MOST_POINTS,
    Choice,
    Formula,
    Magnitude,
    Real,
    Whole,
)
from mpoint_dashboard.model import (
    RHO1_SHARE,
    VIEWS,
    Settings,
    label_of,
    parameter_of,
    query_of,
    setting_of,
)
from mpoint_dashboard.model.presets import preset_values
from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.settings import preset_titles
from mpoint_dashboard.views.bundle import render

POLE_SPANS = {"circle": (0, 2), "wide": (0, 260)}  # by path, where the usual won't do
LAST_NODE = 16  # on its slider; farther out, all integrands look alike
NU_NOTCHES = 60
FOLDED = ("problem", "more")  # the regions that wait behind a button
# What a slider lights up in the plots and formulas.
THINGS = {
    "rho0": "spectral",
    "phi": "sector",
    "rho1": "strip",
    "t": "solution",
    **dict.fromkeys(("N", "nodes", "h"), "nodes"),
    **dict.fromkeys(("alphas", "times"), "point"),
    "pole": "pole",
}
PLAY_LABELS = {
    "t": "Play the time t",
    "N": "Build the sum node by node",
    "unrolled": "Play the straightening",
}


class Refusal(NamedTuple):
    """Typed text that a setting could not take."""

    text: str
    message: str
    kept: Any  # the value that the setting has instead


@dataclass
class ControlState:
    """The state of one visitor's controls that is no setting, and so in no link."""

    refused: dict[str, Refusal] = field(default_factory=dict)  # by its key
    playing: str = ""  # the setting that Play moves
    paused_at: int | None = None  # the N from which Play goes on

    def clear(self) -> None:
        self.refused = {}
        self.playing = ""

    def refuse(self, s: Settings, key: str, text: str, message: str) -> None:
        """Keep this text in its box, if there is one, while the setting stays as in `s`."""
        if has_control(s, key):
            self.refused[key] = Refusal(text, message, kept=value_of(s, key))

    def forget_outdated(self, s: Settings, elsewhere: Collection[str]) -> None:
        """Refused text stays in its box, until that box goes or gets a new value."""
        if not self.refused:
            return
        on_show = set(elsewhere).union(*groups(s).values())
        for key, refusal in list(self.refused.items()):
            has_box = key in on_show and has_control(s, key)
            if not has_box or value_of(s, key) != refusal.kept:
                del self.refused[key]


# Which controls there are


def groups(s: Settings) -> dict[str, list[str]]:
    """The keys of the controls that these settings call for, by their region."""
    in_view, folded = _example_keys(s)
    return {
        "example": [*in_view, *_one_mode_keys(s), *_keys_of_plots(s)],
        "contour": ["N", "rho0", "phi"],
        "condition": _condition_keys(s),
        "time": ["t"],
        "problem": folded,
        "more": ["rho1", *_quadrature_keys(s), "backdrop", "nu"],
    }


def _one_mode_keys(s: Settings) -> list[str]:
    shows_one_mode = {"chain", "miss"} & set(s.plots or VIEWS[s.view])
    if s.path == "wide":
        return ["pole", "path", "nodes", "radius"]
    if s.path != "paper":
        return ["pole", "path", "nodes"]
    if shows_one_mode:
        return ["pole", "path"]
    return ["nodes"] if s.textbook else []


def _keys_of_plots(s: Settings) -> list[str]:
    """Those that only a plot on request reads."""
    keys = []
    if "unroll" in s.plots:
        keys += ["unrolled"] if "path" in _one_mode_keys(s) else ["path", "unrolled"]
    if "source" in s.plots:
        keys.append("node")
    return keys


def _example_keys(s: Settings) -> tuple[list[str], list[str]]:
    """Those in view, and those that fold away: the typed data of our own examples."""
    if s.problem:
        return [], []
    own = s.example.parameters
    if is_own(s):
        return ["preset", *own], []
    sliders = [key for key in own if isinstance(own[key], Real)]
    typed = [key for key in own if key not in sliders]
    return ["preset", *sliders], ["operator", *typed]


def _condition_keys(s: Settings) -> list[str]:
    if not example_of(s)._has_points:
        return []
    pairs = [(f"alphas.{k}", f"times.{k}") for k in range(_point_count(s))]
    return [*(key for pair in pairs for key in pair), "points"]


def _quadrature_keys(s: Settings) -> list[str]:
    keys = ["step"]
    if s.step == "log":
        keys.append("c1")
    if s.step == "fixed":
        keys.append("h")
    keys.append("smoothness")
    if has_source(s):
        keys.append("inner")
    return [*keys, "residues", "tol"]


def _point_count(s: Settings) -> int:
    return min(len(s.alphas), len(s.times))


# What a key stands for


def has_control(s: Settings, key: str) -> bool:
    """False for a point that has been removed, and for another example's setting."""
    name, _, index = key.partition(".")
    if key != "points" and not hasattr(s, name):
        return False
    return not index or int(index) < len(getattr(s, name))


def value_of(s: Settings, key: str) -> Any:
    name, _, index = key.partition(".")
    value = getattr(s, name)
    return value[int(index)] if index else value


def span_of(s: Settings, key: str) -> tuple[float, float]:
    """The ends of a slider. It stretches for a typed value."""
    special: dict[str, Any] = {
        "node": (0, min(s.N, LAST_NODE)),
        "rho1": (0, RHO1_SHARE * s.rho0),
        "pole": POLE_SPANS.get(s.path),
    }
    if key == "nu":
        d1 = Hyperbola(s.rho0, s.phi, s.rho1).d1
        special["nu"] = (-d1 / 2, d1 / 2)
    if is_own(s) and s.pole > 0:  # it opens as the least eigenvalue
        end = float(f"{3 * s.pole:.1g}")
        special["rho0"] = (max(end / 300, 0.01), min(max(end, 0.1), 1e6))
    special |= example_of(s)._spans()
    start, end = special.get(key) or parameter_of(key, s.example).softbounds
    value = value_of(s, key)
    return min(start, value), max(end, value)


def thing_of(key: str) -> str:
    """Such as "point0" for "alphas.0"; empty if nothing lights up."""
    name, _, index = key.partition(".")
    return THINGS.get(name, "") + index


def best_plots(key: str, s: Settings) -> str:
    """Where a slider's effect shows. A phone turns to the first that is on offer."""
    name = key.partition(".")[0]
    if name in s.example.parameters or not plots.showing(name):
        return " ".join(["profile", *plots.showing(name), "zplane"])
    return " ".join(plots.showing(name))


# Their HTML


def controls(
    s: Settings, state: ControlState, elsewhere: Collection[str] = ()
) -> Parts:
    """All groups, without the controls that are shown `elsewhere`."""
    parts = {}
    for region, keys in groups(s).items():
        html = [control(s, key, state) for key in keys if key not in elsewhere]
        parts[f"html.{region}"] = "".join(html)
        if region in FOLDED:
            parts[f"fold.{region}"] = _changes(s, keys)
    return parts


def _changes(s: Settings, keys: list[str]) -> str:
    """Those of these settings that are not the example's own. New ones unfold their region."""
    usual = preset_values(s.preset, s.example)
    if is_own(s):
        usual = usual | {"rho1": 0}  # as `opening` chooses
    values = {key: getattr(s, key) for key in keys}
    changed = {
        key: value
        for key, value in values.items()
        if value != usual.get(key, setting_of(key, s.example).default)
    }
    return query_of(changed)


def control(s: Settings, key: str, state: ControlState | None = None) -> Markup:
    if key == "points":
        return _point_buttons(_point_count(s))
    state = state or ControlState()
    is_number = isinstance(parameter_of(key, s.example), Real)
    return _control(
        key,
        setting_of(key, s.example),
        label_of(key, s),
        value_of(s, key),
        span=span_of(s, key) if is_number else None,
        refused=state.refused[key].text if key in state.refused else None,
        is_playing=state.playing == key,
        shows_on=best_plots(key, s) if is_number else "",
        own_examples=s.own_examples if key == "preset" else (),
    )


@lru_cache(maxsize=MOST_POINTS + 1)
def _point_buttons(count: int) -> Markup:
    return render("controls/points", can_add=count < MOST_POINTS, can_remove=count > 0)


@lru_cache(maxsize=512, typed=True)
def _control(
    key: str,
    parameter: param.Parameter,
    label: str,
    value: Any,
    span: tuple[float, float] | None,
    refused: str | None,
    is_playing: bool,
    shows_on: str,
    own_examples: tuple[Loaded, ...],
) -> Markup:
    """Cached, for a move changes one control of twenty."""
    name = key.partition(".")[0]
    common = {
        "key": key,
        "value": value,
        "label": label,
        "help": parameter.doc,
        "refused": refused,
    }
    if name == "preset":
        menu = preset_titles((*OURS, *own_examples))
        return render("controls/select", **common, options=menu)
    if isinstance(parameter, Choice):
        return render("controls/select", **common, options=parameter.options)
    if isinstance(parameter, param.Boolean):
        return render("controls/switch", **common)
    if span is None:
        found = ambiguities(value) if isinstance(parameter, Formula) else []
        return render("controls/formula", **common, ambiguities=found)
    if name == "tol":
        return render("controls/tuner", **common)
    return render(
        "controls/slider",
        **common,
        **_track(parameter, value, span),
        play=PLAY_LABELS.get(name),
        playing=is_playing,
        best_plots=shows_on,
        thing=thing_of(key),
    )


def _track(parameter: Any, value: float, span: tuple[float, float]) -> dict[str, Any]:
    """A range input's numbers. The browser sends its position after the `prefix`."""
    start, end = span
    if isinstance(parameter, Magnitude):  # the slider holds the exponent
        exponents = (math.log10(start), math.log10(end))
        place = math.log10(value)
        return {"place": place, "span": exponents, "step": 0.1, "prefix": "10^"}
    step = 1 if isinstance(parameter, Whole) else min(0.01, (end - start) / 50)
    step = getattr(parameter, "notch", None) or step
    if parameter.name == "nu":  # both ends must be reached, in spite of rounding
        step = (end - start) / NU_NOTCHES * (1 - 1e-12)
    return {"place": value, "span": span, "step": step, "prefix": ""}
