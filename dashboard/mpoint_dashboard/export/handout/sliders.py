"""The positions that a handout's slider can take."""

import math
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np
import param

from mpoint_dashboard.inputs.parameters import Choice, Magnitude, Real, Reals, Whole
from mpoint_dashboard.model import (
    Model,
    Settings,
    change_of,
    keys_of,
    parameter_of,
    setting_of,
)
from mpoint_dashboard.views.controls import groups, has_control, span_of, value_of

POINTS = {1: 41, 2: 11}  # on each slider, by how many sliders there are


class Slider(NamedTuple):
    """A control, and the only values that it can have."""

    key: str
    values: tuple[Any, ...]


def can_slide(s: Settings, key: str) -> bool:
    """Text, such as a formula, has no positions."""
    return (
        key.partition(".")[0] in keys_of(s.example)
        and isinstance(
            setting_of(key, s.example), Real | Reals | Choice | param.Boolean
        )
        and key not in ("operator", "preset")
        and has_control(s, key)
    )


def slider_keys(s: Settings) -> list[str]:
    """Those that the page has with these settings."""
    keys = [key for group in groups(s).values() for key in group]
    return [key for key in keys if key != "tol" and can_slide(s, key)]


def slider(
    key: str, start: Settings, points: int, solution: Settings | None = None
) -> Slider:
    """About `points` values across the page's slider, and the one that it starts at.

    No other value may stand out, for it would give an answer away. So a task's are evenly
    spaced, with its solution among them.
    """
    parameter = parameter_of(key, start.example)
    if isinstance(parameter, Choice):
        return Slider(key, tuple(parameter.options))
    if not isinstance(parameter, Real):
        return Slider(key, (False, True))
    low, high = span_of(start, key)
    if solution and can_slide(solution, key):
        values = _values_through(value_of(solution, key), parameter, low, high, points)
    else:
        values = _round_values(parameter, low, high, points)
    return Slider(key, tuple(sorted({value_of(start, key), *values})))


def _values_through(
    value: float, parameter: Real, low: float, high: float, count: int
) -> list[float]:
    low, high = min(low, value), max(high, value)
    k = np.arange(-count, count + 1)
    if low == high:
        return [value]
    if isinstance(parameter, Magnitude):
        per_decade = max(int(count / math.log10(high / low)), 1)
        values = [float(f"{each:.2g}") for each in value * 10 ** (k / per_decade)]
    elif isinstance(parameter, Whole) and low > 0 and not parameter.notch:
        spacing = (math.sqrt(high) - math.sqrt(low)) / (count - 1)
        values = (np.maximum(math.sqrt(value) + k * spacing, 0) ** 2).round().tolist()
    else:
        least = (high - low) / (count - 1)
        unit = parameter.notch or isinstance(parameter, Whole) or _round_unit(least)
        values = (value + k * unit * math.ceil(least / unit - 1e-9)).round(12).tolist()
    values[count] = value  # as it is, and not rounded
    return [
        parameter.clean(each) for each in (low, *values, high) if low <= each <= high
    ]


def _round_unit(spacing: float) -> float:
    """0.05 for a spacing from 0.1 to 1. Its multiples are round spacings."""
    return 10.0 ** math.floor(math.log10(spacing)) / 2


def _round_values(parameter: Real, low: float, high: float, count: int) -> list[float]:
    if low == high:
        return []
    if isinstance(parameter, Whole) and low > 0 and not parameter.notch:
        roots = np.linspace(math.sqrt(low), math.sqrt(high), count)
        return (roots**2).round().astype(int).tolist()  # even in √N, as the digits are
    if notch := parameter.notch or isinstance(parameter, Whole):
        notches = np.linspace(0, math.floor((high - low) / notch + 1e-9), count).round()
        return [parameter.clean(min(round(low + k * notch, 12), high)) for k in notches]
    if isinstance(parameter, Magnitude):
        rounded = [float(f"{value:.2g}") for value in np.geomspace(low, high, count)]
        return np.clip(rounded, *parameter.bounds).tolist()
    spacing = (high - low) / (count - 1)
    decimals = 1 - math.floor(math.log10(spacing))
    return np.linspace(low, high, count).round(decimals).clip(low, high).tolist()


def moved(
    model: Model, start: Settings, sliders: Sequence[Slider], position: Sequence[int]
) -> Settings:
    """The settings that the page would have if its sliders were put there."""
    model.restore(start)
    # The example's own go first, for they may move an α. Sorting puts ρ₀ before ρ₁.
    moves = sorted(zip(sliders, position, strict=True))
    moves.sort(key=lambda move: move[0].key not in start.example.parameters)
    for (key, values), index in moves:
        for name, value in change_of(model, key, values[index]).items():
            setattr(model, name, value)  # `apply` would refuse a ρ₁ above ρ₀
    return model.settings()
