"""The hyperbola Γ(ν), which is the image of the line Im ξ = ν, and the conditions on it."""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared.frame import Columns, Label, plane
from mpoint_dashboard.plots.shared.plot import Layer
from mpoint_dashboard.results import build
from mpoint_dashboard.results.formatting import number
from mpoint_dashboard.settings import Settings

AT_THE_EDGE = 2e-3  # of d₁: so near, a typed ν counts as the strip's edge

CURVE = Layer(
    "Curve",
    "Γ(ν)",
    "The image of the line Im ξ = ν. As ν crosses the strip, it sweeps the band.",
    color="family",
    line_width=3,
)
SEMIAXES = Layer("Curve", color="family", line_width=1.5)
CONDITIONS = Layer(
    "Points",
    "conditions, filled if met",
    "At one edge of the strip a(ν) must be ρ₁. At the other it must be ρ₀, and b(ν) must be b₀.",
    columns=["weight"],
    color="family",
    marker="square",
    size=11,
    line_width=2,
    fill_alpha="weight",
)


def curve(s: Settings, xi: Array) -> Array:
    """The points of Γ(ν) at these real ξ."""
    return build.contour(s).z(xi + 1j * s.nu)


def semiaxes(s: Settings) -> tuple[float, float]:
    """a(ν) and b(ν)."""
    contour = build.contour(s)
    half_angle = contour.theta - s.nu
    return contour.R * np.cos(half_angle), contour.R * np.sin(half_angle)


def met(s: Settings) -> list[bool]:
    """Whether a(ν) = ρ₁, whether a(ν) = ρ₀, and whether b(ν) = b₀."""
    d1 = build.contour(s).d1
    is_lowest = abs(s.nu + d1 / 2) < AT_THE_EDGE * d1
    is_highest = abs(s.nu - d1 / 2) < AT_THE_EDGE * d1
    return [is_lowest, is_highest, is_highest]


def in_z_plane(s: Settings, xi: Array) -> dict[str, Columns]:
    """Γ(ν) at these real ξ, its semi-axes as a corner, and where that must come to lie."""
    a, b = semiaxes(s)
    b0 = s.rho0 * np.tan(s.phi)
    return {
        "family": plane(curve(s, xi)),
        "semiaxes": plane([0, a, a + 1j * b]),
        "conditions": plane([s.rho1, s.rho0, s.rho0 + 1j * b0], weight=met(s)),
    }


def names(s: Settings, width: float) -> list[tuple[str, Label]]:
    """That of the curve first, then the marks and the semi-axes. `width` is the window's."""
    a, b = semiaxes(s)
    b0 = s.rho0 * np.tan(s.phi)
    low = complex(curve(s, np.arcsinh(0.25 * width / max(b, 0.1 * width))))
    return [
        ("family", (low, "Γ(ν)", "center_right")),
        ("conditions", (s.rho1, "ρ₁", "top_right")),
        ("conditions", (s.rho0, "ρ₀", "top_left")),
        ("conditions", (s.rho0 + 1j * b0, " ρ₀ + ib₀", "center_left")),
        ("semiaxes", (a + 0.7j * b, f"b(ν) = {number(b)}", "center_right")),
        ("semiaxes", (0j, f"a(ν) = {number(a)}", "center_right")),
    ]


def words(s: Settings) -> dict[str, str]:
    a, b = semiaxes(s)
    conditions = zip(("a(ν) = ρ₁", "a(ν) = ρ₀", "b(ν) = b₀"), met(s), strict=True)
    holding = " and ".join(text for text, holds in conditions if holds)
    return {
        "family": f"for ν = {number(s.nu)}, with the semi-axes {number(a)} and {number(b)}",
        "conditions": holding or "none is met",
    }
