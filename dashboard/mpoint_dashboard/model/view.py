"""The view: which plots are on show, and how they are drawn."""

import param

from mpoint_dashboard.inputs.parameters import Choice, Names
from mpoint_dashboard.inputs.snapshot import Settings
from mpoint_dashboard.plots import ALL, TABS
from mpoint_dashboard.settings.hidden import HIDDEN


class ViewSettings(param.Parameterized):
    """The part of the model that says what is shown. It never changes the solution."""

    textbook = param.Boolean(
        False,
        label="textbook contours",
        doc="Adds the usual contours for exp(−tA), which know nothing of a condition.",
    )

    view = Choice(TABS, label="View", doc="Chooses the plots.")
    plots = Names(tuple(ALL), doc="The plots on show, in place of the view's.")
    enlarged = Choice(
        {name: name or "none" for name in ("", *ALL)},
        doc="The plot that fills the window.",
    )
    explain = param.Boolean(
        False,
        label="The method",
        doc="Shows the method's formulas, with the present numbers.",
    )
    zoom = Choice(
        {"vertex": "near the vertex", "whole": "whole contour"},
        label="Scale",
        doc="The whole contour is drawn with distances compressed and angles kept.",
    )
    backdrop = Choice(
        {
            "none": "none",
            "integrand": "the integrand",
            "resolvent": "the resolvent's norm",
        },
        label="Backdrop",
        doc="Colours the plane by the integrand's phase and size, or by the norm of the resolvent.",
    )
    tied = param.Boolean(
        False,
        label="show the condition",
        doc="Shows how u(0) and the later profiles add up to u₀.",
    )
    parts = param.Boolean(
        False,
        label="parts",
        doc="Splits the error into sampling, truncation, and the contour's and the source's parts.",
    )
    axis = Choice(
        {"sqrt": "√N axis", "linear": "N axis"},
        label="Axis",
        doc="On the √N axis, exp(−c√N) is straight.",
    )
    measure = Choice(
        {"max": "max over x", "middle": "at x = 0.5"},
        label="Measure",
        doc="Where the error is taken; the paper takes it at x = 0.5.",
    )
    map = Choice(
        {"alpha2": "α₁, α₂ (if any)", "t1": "α₁, t₁"},
        label="Axes",
        doc="The two parameters of the map.",
    )
    ghost = param.ClassSelector(
        class_=Settings,
        precedence=HIDDEN,
        doc="Pinned settings, drawn in grey for comparison.",
    )
    theme = Choice(
        {"light": "light", "dark": "dark"},
        label="Dark",
        doc="Switches between light and dark.",
    )
    projector = param.Boolean(
        False,
        label="Projector",
        doc="Large type and thick lines, for the back of the room.",
    )
