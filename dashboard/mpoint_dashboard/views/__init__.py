"""What the page shows, as pure functions from settings to parts; see protocol.py.

The live page and a handout are made of the same parts.
"""

from mpoint_dashboard.views.bundle import BUNDLE, Bundle, render
from mpoint_dashboard.views.cards import Addition, card, frame_in_focus
from mpoint_dashboard.views.controls import ControlState, controls
from mpoint_dashboard.views.focus import ABOVE, NO_FOCUS, NO_HANDLES, Focus
from mpoint_dashboard.views.method import method_text
from mpoint_dashboard.views.qr import qr_code
from mpoint_dashboard.views.shell import (
    ToolbarButtons,
    example_plots,
    layout,
    shown_plots,
    skeleton,
    toolbar,
)
from mpoint_dashboard.views.status import (
    cause,
    explanation,
    faults_of_example,
    status,
    status_message,
)

__all__ = [
    "ABOVE",
    "BUNDLE",
    "NO_FOCUS",
    "NO_HANDLES",
    "Addition",
    "Bundle",
    "ControlState",
    "Focus",
    "ToolbarButtons",
    "card",
    "cause",
    "controls",
    "example_plots",
    "explanation",
    "faults_of_example",
    "frame_in_focus",
    "layout",
    "method_text",
    "qr_code",
    "render",
    "shown_plots",
    "skeleton",
    "status",
    "status_message",
    "toolbar",
]
