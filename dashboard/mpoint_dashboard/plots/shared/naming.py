"""Where the things in the z-plane have their names. Each has a few places to choose from."""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared import planes
from mpoint_dashboard.plots.shared.frame import Label
from mpoint_dashboard.results import theory
from mpoint_dashboard.settings import Settings


def plane_names(
    s: Settings, curves: dict[str, Array], width: float
) -> list[tuple[str, Label]]:
    """Each with its layer. Where two would cover each other, the earlier one stays.

    `curves` holds the points z of the layers, and `width` is that of the window.
    """
    high = _farthest_in_box(curves["contour"], 0.8 * width, 0.55 * width)
    middle = _farthest_in_box(curves["contour"], 0.6 * width, 0.3 * width)
    node = _farthest_in_box(curves["nodes"], 0.7 * width, 0.42 * width)
    low = _farthest_in_box(curves["spectral"], width, -0.36 * width)
    across = curves["width"]
    in_sector = complex(max(1.15 * width, s.rho0 + 0.2 * width))
    spectral = "spectral\nhyperbola Γ₀"
    counted = f"nodes, {2 * s.N + 1} in all"
    places: dict[str, list[Label]] = {
        "contour": [
            (high, "  integration hyperbola", "center_left"),
            (high, "  integration\n  hyperbola", "top_left"),
            (middle.conjugate(), "integration \nhyperbola ", "center_right"),
        ],
        "spectral": [(low, spectral, "top_right" if s.phi < 0.7 else "bottom_left")],
        "strip": [
            (across[-1], "strip,\nwidth d₁", "center_right"),
            (across[6], "strip,\nwidth d₁", "bottom_left"),
        ],
        "nodes": [
            (node, f" {counted}", "center_left"),
            (node.conjugate(), f"nodes, \n{2 * s.N + 1} in all ", "center_right"),
        ],
        "origin": [
            (0j, "pole at 0 ", "center_right"),
            (0j, "pole \nat 0 ", "center_right"),
        ],
    }
    eigenvalues, in_data = planes.eigenvalues(s)
    for layer, poles, text in (
        ("eigenvalues", eigenvalues[in_data > 0], "eigenvalue"),
        ("zeros", theory.zeros(s), "zero of B"),
    ):
        if poles.size:
            pole = poles[np.abs(poles).argmin()]
            sides = ("top_center", "top_left", "bottom_left")
            places[layer] = [(pole, text, side) for side in sides]
    places["sector"] = [
        (in_sector, "sector", "center_center"),
        (complex(s.rho0 + 0.33 * width), "sector", "center_center"),
        (complex(s.rho0 + 0.5 * width), "sector", "bottom_right"),
    ]
    return [(layer, label) for layer, each in places.items() for label in each]


def _farthest_in_box(z: Array, right: float, height: float) -> complex:
    """The largest z with Re z ≤ right and Im z from 0 to height, or the middle z."""
    bottom, top = sorted((0, height))
    inside = z[(z.real <= right) & (bottom <= z.imag) & (z.imag <= top)]
    if not inside.size:
        return z[len(z) // 2]
    return inside[np.abs(inside).argmax()]
