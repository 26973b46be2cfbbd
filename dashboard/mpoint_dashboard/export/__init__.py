"""An extension: what can be taken away from the page.

Figures, numbers, a script, a handout with live sliders, and a worksheet to print.
"""

from mpoint_dashboard.export.bundle import BUNDLE
from mpoint_dashboard.export.figures import SIZE, figure, overview, save_figure
from mpoint_dashboard.export.handout import (
    Handout,
    HandoutView,
    handout_of,
    slider_keys,
    write_course,
    write_handout,
)
from mpoint_dashboard.export.numbers import numbers
from mpoint_dashboard.export.script import script
from mpoint_dashboard.export.worksheet import worksheet

__all__ = [
    "BUNDLE",
    "SIZE",
    "Handout",
    "HandoutView",
    "figure",
    "handout_of",
    "numbers",
    "overview",
    "save_figure",
    "script",
    "slider_keys",
    "worksheet",
    "write_course",
    "write_handout",
]
