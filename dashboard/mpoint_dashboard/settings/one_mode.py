"""The pictures of one piece of the method: one eigenvalue λ, one hyperbola, one node."""

import math
from typing import Any

import param

from mpoint_dashboard.inputs.parameters import Choice, Real, Whole


class OneModeSettings(param.Parameterized):
    """The part of the model that chooses the piece. It never changes the solution."""

    path = Choice(
        {
            "paper": "the paper's hyperbola",
            "circle": "the unit circle",
            "wide": "a wide circle",
            "parabola": "textbook parabola",
            "hyperbola": "textbook hyperbola",
            "talbot": "Talbot's contour",
        },
        label="Path",
        doc="The path in the pictures of one eigenvalue. The other plots keep the paper's.",
    )
    nodes = Whole(
        12,
        (2, 64),
        label="n, number of nodes",
        doc="On a circle, or on a textbook contour.",
    )
    radius = Real(
        20.0, (1, 1e3), (5, 125), label="R, radius", doc="Of the wide circle."
    )
    pole = Real(
        math.pi**2,
        (-1e9, 1e9),
        (0, 30),
        label="λ, the pole",
        doc="The one eigenvalue that the chain of arrows is for.",
    )
    pole_im = Real(
        0.0,
        (-1e9, 1e9),
        (-10, 10),
        label="Im λ",
        doc="The imaginary part of that eigenvalue.",
    )
    unrolled: Any = Real(
        0.0,
        (0, 1),
        (0, 1),
        label="Straighten the path",
        doc="At 0 the path is in the z-plane, and at 1 in the ξ-plane.",
    )
    nu = Real(
        0.0,
        (-math.pi / 4, math.pi / 4),  # no strip is wider
        label="ν, place across the strip",
        doc="Draws the hyperbola Γ(ν), which is the image of the line Im ξ = ν. "
        "Γ(0) is the integration hyperbola.",
    )
    node = Whole(
        4,
        (0, 512),
        label="k, the node",
        doc="The node whose integral over time is drawn.",
    )
