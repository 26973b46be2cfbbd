"""What the z-plane and the ξ-plane both show."""

import numpy as np

from mpoint.arrays import Array
from mpoint.poles import zeros_of
from mpoint.sums import FARTHEST
from mpoint_dashboard import study
from mpoint_dashboard.drawing.spec import Layer
from mpoint_dashboard.settings import Settings

GHOST = Layer("line", "ghost", "pinned", size=4)
SPECTRAL = Layer("line", "spectral", "Γ₀", dash="dashed")
CONTOUR = Layer("line", "contour", "Γɪ")
STRIP = Layer("area", "strip", "strip")


def markers(variable: str) -> dict[str, Layer]:
    place = ((f"Re {variable}", "@x"), (f"Im {variable}", "@y"))
    return {
        "nodes": Layer("points", "contour", "nodes", 8, hover=(("k", "@k"), *place, ("size of term", "@size"))),
        "eigenvalues": Layer("points", "eigenvalue", "eigenvalues", 13, marker="diamond", hover=place),
        "zeros": Layer("points", "zero", "zeros of B", 9, marker="x", hover=place),
        "origin": Layer("points", "origin", "pole at 0", 13, marker="cross", hover=place),
    }


def nodes(s: Settings) -> tuple[Array, dict[str, Array]]:
    """ξ of the nodes, and their columns. A node fades as its term falls through 8 digits."""
    k, (felt, felt_sizes) = np.arange(-s.N, s.N + 1), study.terms(s)
    sizes = np.zeros(len(k))
    sizes[felt + s.N] = felt_sizes
    weight = 1 + np.log10(np.maximum(sizes / max(sizes.max(), 1e-300), 1e-8)) / 8
    return np.clip(k * study.scheme(s).h, -FARTHEST, FARTHEST), {"k": k, "size": sizes, "weight": weight}


def eigenvalues(s: Settings) -> tuple[Array, Array]:
    """The spectrum, or its outline if it is unknown; and 1 for a point that acts on the data, else 0."""
    system = study.system(s)
    if not system.spectrum.size:
        outline = np.append(system.outline, system.outline.conj())
        return outline, np.zeros(outline.size)
    return system.spectrum, np.isin(system.spectrum, system.eigenvalues)


def zeros(s: Settings) -> Array:
    return zeros_of(study.condition(s), study.contour(s).theta).z
