"""From param's own kinds of parameter to ours, which have a control and a place in a link."""

import math
import sys
from numbers import Real as RealNumber
from typing import Any

import param

from mpoint_dashboard.inputs.parameters import Choice, Magnitude, Real, Whole

DECADES_FOR_LOG = 3  # a slider over so many of them is logarithmic


class Options(Choice):
    """A selector's objects. The model holds a number or a text itself, and else its label."""

    __slots__ = ("by_key",)

    def __init__(self, selector: param.Selector, **rest: Any):
        by_label = selector.get_range()
        are_plain = all(
            type(each) in (str, int, float, bool) for each in by_label.values()
        )
        keys = list(by_label.values() if are_plain else map(str, by_label))
        self.by_key = dict(zip(keys, by_label.values(), strict=True))
        super().__init__(dict(zip(keys, map(str, by_label), strict=True)), **rest)
        self.default = self.clean(selector.default)

    def clean(self, value: Any) -> Any:
        """Python may give the object, and a link gives text."""
        for key, each in self.by_key.items():
            if value is each or str(value) == str(key) or _as_number(value) == key:
                return key
        if isinstance(value, str) and value in self.names:
            return self.names[value]
        keys = ", ".join(map(str, self.by_key))
        raise ValueError(f"“{value!s:.40}” is none of {keys}")


def as_setting(parameter: param.Parameter) -> param.Parameter | None:
    """None for a parameter that no control can move. It keeps its default."""
    if hasattr(parameter, "clean"):
        return parameter
    if parameter.constant or parameter.name.startswith("_"):
        return None
    # Where none is given, the public `label` would be "K" for k.
    label = parameter._label  # noqa: SLF001
    words = {
        "label": label or parameter.name,
        "doc": " ".join((parameter.doc or "").split()),
    }
    match parameter:
        case param.Event() | param.ListSelector():
            return None
        case param.Boolean():
            return param.Boolean(bool(parameter.default), **words)
        case param.Selector() if _has_default_among_objects(parameter):
            return Options(parameter, **words)
        case param.Number() if isinstance(parameter.default, RealNumber):
            return _number(parameter, words)
    return None


def _number(parameter: param.Number, words: dict[str, str]) -> Real:
    low, high = _bounds(parameter)
    start, end = _span(parameter)
    if isinstance(parameter, param.Integer):
        span = (max(math.ceil(start), low), min(math.floor(end), high))
        number: Real = Whole(int(parameter.default), (low, high), span, **words)
    else:
        is_wide = 0 < start * 10**DECADES_FOR_LOG <= end and not parameter.step
        kind = Magnitude if is_wide else Real
        # A bound that is excluded cannot be a slider's end.
        margin = (end - start) / 100
        start += margin if start < low else 0
        end -= margin if end > high else 0
        number = kind(float(parameter.default), (low, high), (start, end), **words)
    number.notch = parameter.step
    return number


def _bounds(parameter: param.Number) -> tuple[float, float]:
    """The least and the greatest value that are allowed."""
    is_whole = isinstance(parameter, param.Integer)
    bounds = []
    given = parameter.bounds or (None, None)
    for bound, is_allowed, inward in zip(
        given, parameter.inclusive_bounds, (1, -1), strict=True
    ):
        if bound is None or math.isinf(bound):
            bound = -inward * sys.float_info.max
        elif not is_allowed and is_whole:
            bound += inward
        elif not is_allowed:
            bound = math.nextafter(bound, inward * math.inf)
        bounds.append(bound)
    return bounds[0], bounds[1]


def _span(parameter: param.Number) -> tuple[float, float]:
    """The ends of its slider. A missing one is about twice as far as the default."""
    start, end = parameter.get_soft_bounds()
    default = parameter.default
    reach = abs(default) or 1
    if start is None or math.isinf(start):
        start = default - reach
    if end is None or math.isinf(end):
        end = default + reach
    return start, end


def _has_default_among_objects(selector: param.Selector) -> bool:
    default = selector.default
    return any(
        each is default or str(each) == str(default) for each in selector.objects
    )


def _as_number(value: Any) -> float:
    try:
        return float(value)
    except (TypeError, ValueError):
        return math.nan
