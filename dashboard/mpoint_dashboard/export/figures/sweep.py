"""A sweep: the frames of one plot while some settings run through given values."""

import copy
import warnings
from collections.abc import Iterable, Mapping, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import islice
from typing import Any, TypeVar

import numpy as np

from mpoint_dashboard import plots, views
from mpoint_dashboard.inputs.parameters import Choice
from mpoint_dashboard.lessons import control_key
from mpoint_dashboard.model import (
    Model,
    Settings,
    change_of,
    keys_of,
    parameter_of,
    symbol_of,
)
from mpoint_dashboard.plots.shared import NO_TICKS, Frame, Span, Ticks, number, squeezed
from mpoint_dashboard.views.controls import has_control, value_of

Sweep = Mapping[str, Iterable[Any]]
T = TypeVar("T")

MOST_VALUES = 1000  # a GIF's frames are all in memory at once
PATIENCE = 2  # seconds, after which a progress bar shows


def frames(model: Model, name: str, sweep: Sweep) -> list[Frame]:
    """A frame for each value, which its title gives. All have the same axes."""
    values = _checked(sweep, model.settings())
    states = _states(model, values)
    captions = _captions(states, list(values))
    found = []
    for s, caption in with_progress(
        list(zip(states, captions, strict=True)), "Computing"
    ):
        try:
            found.append(views.frame_in_focus(name, s, views.NO_HANDLES))
        except ValueError as error:
            raise ValueError(f"sweep: with {caption}, {error}") from None
    if len(set(states)) > 1 and all(_looks_same(found[0], each) for each in found):
        message = f"the plot “{name}” is the same for every value of this sweep"
        warnings.warn(message, stacklevel=4)
    held = _with_still_axes(name, states, found)
    return [
        replace(frame, title=f"{frame.title}  ·  {caption}")
        for frame, caption in zip(held, captions, strict=True)
    ]


def with_progress(items: Sequence[T], doing: str) -> Iterable[T]:
    from tqdm import tqdm  # a static site has none

    return tqdm(items, doing, unit=" frames", delay=PATIENCE)


def _looks_same(one: Frame, other: Frame) -> bool:
    try:
        np.testing.assert_equal((one.note, one.data), (other.note, other.data))
    except AssertionError:
        return False
    return True


def _checked(sweep: Sweep, s: Settings) -> dict[str, list[Any]]:
    """Lists of the same length, by the keys of their controls."""
    if not isinstance(sweep, Mapping) or not sweep:
        raise ValueError(
            'sweep needs a setting and its values, as in {"N": range(2, 40)}'
        )
    values = {}
    for name, given in sweep.items():
        if isinstance(given, str) or not isinstance(given, Iterable):
            raise ValueError(
                f"sweep needs a list of values for {name}, not {given!r:.40}"
            )
        values[_key(name, s)] = list(islice(given, MOST_VALUES + 1))
    counts = [len(each) for each in values.values()]
    if len(set(counts)) > 1:
        raise ValueError(f"sweep needs as many values for each setting, not {counts}")
    if not 1 <= counts[0] <= MOST_VALUES:
        raise ValueError(f"sweep needs from 1 to {MOST_VALUES} values")
    return values


def _key(name: str, s: Settings) -> str:
    """A key of a link, or the name of a control as a handout takes it, such as alpha1."""
    if name in ("theme", "projector"):
        raise ValueError(f"sweep cannot change {name}, for one file has one look")
    if name in keys_of(s.example):
        return name
    key = control_key(str(name), s.example)
    if "." in key and not has_control(s, key):
        raise ValueError(f"sweep: there is no {name}, with {len(s.alphas)} points")
    return key


def _states(model: Model, values: dict[str, list[Any]]) -> list[Settings]:
    """Each starts from the present settings, in a copy that nobody watches."""
    start = model.settings()
    trial = copy.deepcopy(model)
    states = []
    for row in zip(*values.values(), strict=True):
        trial.restore(start)
        changes = dict(zip(values, row, strict=True))
        trial.apply(**{key: value for key, value in changes.items() if "." not in key})
        for key in (key for key in changes if "." in key):
            trial.apply(**change_of(trial, key, changes[key]))
        states.append(trial.settings())
    return states


def _captions(states: Sequence[Settings], keys: Sequence[str]) -> list[str]:
    """Such as "N = 12", with enough digits to tell the values apart."""
    for digits in range(3, 16):
        captions = [", ".join(_caption(s, key, digits) for key in keys) for s in states]
        if len(set(captions)) == len(set(states)):
            break
    return captions


def _caption(s: Settings, key: str, digits: int) -> str:
    value = value_of(s, key)
    parameter = parameter_of(key, s.example)
    symbol = symbol_of(key, s)
    if key in ("alphas", "times"):
        symbol = symbol.replace("₁", "ₖ")
    if isinstance(value, bool):
        return f"{symbol}: {'yes' if value else 'no'}"
    if isinstance(parameter, Choice):
        return f"{symbol}: {parameter.options.get(value, value)}"
    with suppress(AttributeError):  # text has no digits
        entries = value if isinstance(value, tuple) else [value]
        value = ", ".join(number(each, digits) for each in entries)
    return f"{symbol} = {value}"


def _with_still_axes(
    name: str, states: Sequence[Settings], found: list[Frame]
) -> list[Frame]:
    plot = plots.ALL[name]
    drawn = [frame for frame in found if plot.draws(frame)]
    if not drawn:
        raise ValueError(f"There is nothing to draw: {found[0].note}.")
    if len({(frame.equal_aspect, bool(frame.clabel)) for frame in drawn}) > 1:
        raise ValueError("sweep: these values need different kinds of plot")

    spans = tuple(map(_union, zip(*(frame.spans for frame in drawn), strict=False)))
    if redraw := plot.frame_within:

        def within_spans(_: str, s: Settings, frame: Frame) -> Frame:
            return replace(redraw(s, spans), title=frame.title)

        found = [
            views.frame_in_focus(name, s, views.NO_HANDLES, [within_spans])
            for s in states
        ]
        drawn = [frame for frame in found if plot.draws(frame)]

    left, right = _union([frame.window[:2] for frame in drawn])
    bottom, top = _union([frame.window[2:] for frame in drawn])
    clim = _union([frame.clim for frame in drawn])
    squeezes = [frame.squeeze for frame in drawn if frame.squeeze]
    squeeze = min(squeezes, key=lambda each: each.knee, default=None)
    held = []
    for frame in found:
        if not plot.draws(frame):  # its note says why
            frame = replace(drawn[0], data={}, note=frame.note, title=frame.title)
        # Bare ticks suit only a frame's own window. Ticks with words must stay.
        x_ticks, y_ticks = (each if _is_worded(each) else {} for each in frame.ticks)
        window = (left, right, bottom, top)
        ticks = (x_ticks, y_ticks)
        still = replace(
            frame, window=window, clim=clim, ticks=ticks, squeeze=squeeze, spans=spans
        )
        held.append(squeezed(still))
    return held


def _is_worded(ticks: Ticks) -> bool:
    return ticks == NO_TICKS or any(ticks.values())


def _union(spans: Sequence[Span]) -> Span:
    lows, highs = zip(*spans, strict=True)
    return min(lows), max(highs)
