"""What the z-plane and the ξ-plane both show."""

import numpy as np

from mpoint.arrays import TINY, Array
from mpoint.sums import MAX_XI
from mpoint_dashboard.plots.shared.plot import Layer
from mpoint_dashboard.results import build, quadrature, theory
from mpoint_dashboard.settings import Settings

FADING_DIGITS = 8  # a node is hollow if its term is this far below the largest

SPECTRAL = Layer(
    "Curve",
    "spectral hyperbola Γ₀",
    "Your claim about the spectrum: every eigenvalue should lie inside this curve. "
    "ρ₀ and φ shape it.",
    thing="spectral",
    color="spectral",
    line_width=2,
    line_dash="dashed",
)
CONTOUR = Layer(
    "Curve",
    "integration hyperbola",
    "The path of Cauchy's integral. "
    "It must enclose every eigenvalue, and no other pole.",
    thing="contour",
    color="contour",
    line_width=2.5,
)
STRIP = Layer(
    "Polygons",
    "strip, width d₁",
    "The band around the path that is claimed to hold no pole. "
    "The paper's rule chooses the step h from its width d₁.",
    named_by="width",
    thing="strip",
    color="strip",
    fill_alpha=0.22,
    line_alpha=0,
)
# The line across the strip that measures d₁.
WIDTH = Layer("Path", thing="strip", color="ink", line_width=1.4)
_USUAL = (
    "A usual contour for exp(−tA). "
    "It grows with its number of nodes, into the left half-plane."
)
TEXTBOOK = {
    "parabola": Layer(
        "Curve",
        "textbook parabola",
        _USUAL,
        color="origin",
        line_width=2,
        line_dash="dashed",
    ),
    "hyperbola": Layer(
        "Curve",
        "textbook hyperbola",
        _USUAL,
        color="spectral",
        line_width=2,
        line_dash="dotdash",
    ),
    "talbot": Layer("Curve", "Talbot's contour", _USUAL, color="ink", line_width=2),
}


def markers(variable: str) -> dict[str, Layer]:
    """The layers of the nodes and the poles, in the plane of "z" or of "ξ"."""
    place = [(f"Re {variable}", "@x"), (f"Im {variable}", "@y")]
    return {
        "nodes": Layer(
            "Points",
            "quadrature nodes",
            "Where the sum samples the integrand. Each costs a linear solve, which in "
            "a real problem serves its mirror image too. "
            "A hollow node adds almost nothing.",
            columns=["k", "term", "weight"],
            thing="nodes",
            decimated=True,
            color="contour",
            size=10,
            fill_alpha="weight",
            hover_tooltips=[("k", "@k"), *place, ("size of term", "@term")],
        ),
        "eigenvalues": Layer(
            "Points",
            "eigenvalues",
            "The decay rates of A's modes. "
            "A hollow one is absent from the data, or outlines a large spectrum.",
            columns=["weight"],
            thing="eigenvalue",
            uncovered=True,
            color="eigenvalue",
            marker="diamond",
            size=13,
            fill_alpha="weight",
            hover_tooltips=place,
        ),
        "zeros": Layer(
            "Points",
            "zeros of B",
            "Poles that come from the nonlocal condition: B(z) = 1 + Σ αₖ exp(−z tₖ) is 0 there. "
            "One inside the path makes the sum wrong, unless its residue is taken off.",
            thing="zero",
            uncovered=True,
            color="zero",
            marker="cross",
            angle=45,  # HoloViews would take the marker "x" for the dimension
            size=13,
            line_width=2,
            hover_tooltips=place,
        ),
        "origin": Layer(
            "Points",
            "pole at 0",
            "The method subtracts I/z so that the integral converges at t = 0. "
            "That adds a pole at z = 0.",
            thing="origin",
            uncovered=True,
            color="origin",
            marker="cross",
            size=13,
            line_width=2,
            hover_tooltips=place,
        ),
    }


def nodes(s: Settings) -> tuple[Array, dict[str, Array]]:
    """ξ of the nodes, and the other columns of their layer."""
    k = np.arange(-s.N, s.N + 1)
    xi = np.clip(k * build.scheme(s).h, -MAX_XI, MAX_XI)
    computed_k, computed_sizes = quadrature.terms(s)
    sizes = np.zeros(len(k))
    sizes[computed_k + s.N] = computed_sizes

    relative = sizes / max(sizes.max(), TINY)
    decades = np.log10(np.maximum(relative, 10.0**-FADING_DIGITS))
    opacity = 1 + decades / FADING_DIGITS
    return xi, {"k": k, "term": sizes, "weight": opacity}


def enclosed_zeros(s: Settings) -> str:
    """How many zeros of B lie inside the contour, and whether they count."""
    count = theory.poles(s).enclosed.size
    if count and s.residues:
        return f"{count}, with the residues subtracted"
    return str(count or "none")


def eigenvalues(s: Settings) -> tuple[Array, Array]:
    """The eigenvalues, and for each 1 if the data holds its mode, and otherwise 0.

    If they are unknown, the points of a region around them stand in, each with 0.
    """
    system = build.system(s)
    if not system.spectrum.size:
        outline = np.append(system.enclosure, system.enclosure.conj())
        return outline, np.zeros(outline.size)
    return system.spectrum, np.isin(system.spectrum, system.eigenvalues)


def outline_note(s: Settings) -> str:
    """Or the legend would pass those points off as eigenvalues."""
    if build.system(s).spectrum.size:
        return ""
    return "A is large, so ◇ only outline a region that holds its eigenvalues"
