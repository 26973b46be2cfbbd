"""What the page shows, as pure functions from settings to *parts*: named pieces of text.

The browser puts each part in its place, by its name:

    html.REGION        the contents of the element with data-region="REGION"
    figure.PLOT        the Bokeh figure that HoloViews drew, with no data
    layer.PLOT.LAYER   the arrays of one source
    axes.PLOT          the window, the ticks and the axes' labels
    stale.PLOT         why the plot is out of date
    layout             the theme, and which plots are on show

The live page and a handout are made of the same parts. This folder may import `lessons` and those below it.
"""

from mpoint_dashboard.views import lesson, room
from mpoint_dashboard.views.cards import card, figure, visible_plots
from mpoint_dashboard.views.controls import controls, moves
from mpoint_dashboard.views.html import FONT, SCRIPTS, STYLES, Parts, asset, render
from mpoint_dashboard.views.method import method_text
from mpoint_dashboard.views.shell import Desk, layout, shown_plots, skeleton, toolbar
from mpoint_dashboard.views.status import status, status_message, waiting

__all__ = [
    "FONT",
    "SCRIPTS",
    "STYLES",
    "Desk",
    "Parts",
    "asset",
    "card",
    "controls",
    "figure",
    "layout",
    "lesson",
    "method_text",
    "moves",
    "render",
    "room",
    "shown_plots",
    "skeleton",
    "status",
    "status_message",
    "toolbar",
    "visible_plots",
    "waiting",
]
