"""Handles: rings that can be dragged, with arrowheads for the ways in which they go."""

from typing import NamedTuple

from mpoint_dashboard.plots.shared.frame import Columns, Label, labels, plane
from mpoint_dashboard.plots.shared.plot import Layer

_SPACE = "\u2007"  # as wide as a digit, in every font
# Both pairs leave room for a ring of RING pixels between them.
SIDEWAYS = f"◂{5 * _SPACE}▸"
UP_AND_DOWN = "▴\n\n\n▾"
RING = 26
KNOB = 21


class Handle(NamedTuple):
    """A place that can be dragged, and the keys of the controls that this moves."""

    name: str  # what the plot's `on_pointer` is told
    position: complex
    sideways: str = ""
    up_and_down: str = ""
    also_at: float | None = (
        None  # the height of the object itself, if that is elsewhere
    )


def handles(*each: Handle) -> dict[str, Columns]:
    """The layers' columns. Each control has rows of its own, for a step to leave out."""
    names = []
    keys = []
    heights = []
    arrowheads: list[Label] = []
    for name, position, sideways, up_and_down, also_at in each:
        for key, text in ((sideways, SIDEWAYS), (up_and_down, UP_AND_DOWN)):
            if key:
                names.append(name)
                keys.append(key)
                heights.append(position.imag if also_at is None else also_at)
                arrowheads.append((position, text, "center_center"))
    positions = [position for position, _, _ in arrowheads]
    return {
        "handles": plane(positions, text=names, control=keys, of=keys, y1=heights),
        "arrowheads": labels(*arrowheads, of=keys),
    }


def handle_layers(color: str, is_knob: bool = False) -> dict[str, Layer]:
    """A ring goes around a marker. A knob is smaller, and pale for a name in it."""
    return {
        "handles": Layer(
            "Points",
            columns=["text", "control"],
            line_color=color,
            size=KNOB if is_knob else RING,
            fill_color="paper" if is_knob else color,
            fill_alpha=0.8 if is_knob else 0.08,
            line_width=1.5,
        ),
        "arrowheads": Layer("Labels", text_color=color),
    }
