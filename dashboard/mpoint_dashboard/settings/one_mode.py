"""The pictures of a single eigenvalue λ, where A is just a number."""

import math
from typing import Any

import param

from mpoint_dashboard.inputs.parameters import Choice, Real, Whole


class OneModeSettings(param.Parameterized):
    """The part of the model that chooses that eigenvalue, and a path around it."""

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
