"""What all plots share.

plot        `Plot` and `Layer`: what a plot is made of, which never changes
frame       `Frame`: its data for one choice of settings, and helpers to build one
describing  the two in words
theme       the colours and sizes
squeezing   an axis that shows small values beside large ones
bands       two scales in one plot
tabulating  tables, laid out as labels
obstacles   why a plot may have nothing to draw
handles     what can be dragged
planes      the layers and data of both the z-plane and the ξ-plane
family      the hyperbola Γ(ν) in both
naming      where the z-plane has its names
own         the layers for a function of the user's own
backdrop    the picture behind the z-plane
"""

from mpoint_dashboard.plots.shared.bands import Band
from mpoint_dashboard.plots.shared.describing import description
from mpoint_dashboard.plots.shared.frame import (
    DECADES,
    HUGE,
    NO_TICKS,
    Columns,
    Comparison,
    Frame,
    Label,
    Span,
    Squeeze,
    Table,
    Ticks,
    Window,
    as_sum,
    curves,
    decade_ticks,
    empty,
    heights,
    image,
    joined,
    labels,
    names_of,
    plane,
    power_of_ten,
    round_up,
    xy,
)
from mpoint_dashboard.plots.shared.handles import Handle, handle_layers, handles
from mpoint_dashboard.plots.shared.own import own_layers
from mpoint_dashboard.plots.shared.plot import GHOST, NAMES, Layer, Plot
from mpoint_dashboard.plots.shared.squeezing import squeeze_for, squeezed
from mpoint_dashboard.plots.shared.tabulating import TABLE_LAYERS, tabulated, type_size
from mpoint_dashboard.plots.shared.theme import Theme
from mpoint_dashboard.results.formatting import number

__all__ = [
    "DECADES",
    "GHOST",
    "HUGE",
    "NAMES",
    "NO_TICKS",
    "TABLE_LAYERS",
    "Band",
    "Columns",
    "Comparison",
    "Frame",
    "Handle",
    "Label",
    "Layer",
    "Plot",
    "Span",
    "Squeeze",
    "Table",
    "Theme",
    "Ticks",
    "Window",
    "as_sum",
    "curves",
    "decade_ticks",
    "description",
    "empty",
    "handle_layers",
    "handles",
    "heights",
    "image",
    "joined",
    "labels",
    "names_of",
    "number",
    "own_layers",
    "plane",
    "power_of_ten",
    "round_up",
    "squeeze_for",
    "squeezed",
    "tabulated",
    "type_size",
    "xy",
]
