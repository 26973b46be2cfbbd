"""The ξ-plane: the strip, the nodes, and the poles that limit its width."""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.plots import zplane
from mpoint_dashboard.plots.shared import (
    NAMES,
    Columns,
    Frame,
    Label,
    Layer,
    Plot,
    curves,
    family,
    joined,
    labels,
    names_of,
    number,
    plane,
    planes,
    xy,
)
from mpoint_dashboard.results import build, theory
from mpoint_dashboard.settings import RESULT, Settings, cached_on

HALF_WIDTH = 5.0  # of the window, in ξ
WIDE = 0.9  # a strip that has room for words
HEIGHT = 2.5
FAR = 60.0  # lines that have no end are drawn this far, for a user who zooms out


def dimension_line(start: complex, end: complex, bar: complex) -> Columns:
    """A line with a bar across each end, as on a technical drawing."""
    return plane([start - bar, start + bar, start, end, end - bar, end + bar])


@cached_on(*RESULT, "nu")
def frame(s: Settings) -> Frame:
    contour = build.contour(s)
    h = build.scheme(s).h
    free = theory.free_width(s)
    xi, node_columns = planes.nodes(s)
    eigenvalues, in_data = planes.eigenvalues(s)
    eigenvalues_xi, source = theory.preimages(contour, eigenvalues)
    is_near = np.abs(eigenvalues_xi.real) < 2 * HALF_WIDTH  # hundreds would slow a drag
    eigenvalues_xi, source = eigenvalues_xi[is_near], source[is_near]
    zeros_xi, which_zero = theory.preimages(contour, theory.zeros(s))

    # The window moves in quarters, so that a drag moves the strip and not the axes.
    top = 0.25 * np.ceil(4 * contour.theta + 0.8)
    bottom = top - HEIGHT
    edge = contour.d1 / 2
    names = _names(eigenvalues_xi, zeros_xi, complex(contour.xi(0)))
    data = {
        "strip": curves(
            xy([-FAR, FAR, FAR, -FAR, -FAR], [edge, edge, -edge, -edge, edge])
        ),
        "free": curves(xy([-FAR, FAR], free / 2), xy([-FAR, FAR], -free / 2)),
        "spectral": xy([-FAR, FAR], edge),
        "contour": xy([-FAR, FAR], 0),
        "nodes": xy(xi, 0, **node_columns),
        "eigenvalues": plane(eigenvalues_xi, weight=in_data[source], k=source),
        "zeros": plane(zeros_xi, k=which_zero),
        "origin": plane(contour.xi(0)),
        **_dimensions(s, free, h, bottom, names),
    }
    with_family = {"family": xy([-FAR, FAR], s.nu)}
    if s.nu:
        data |= with_family
    note = f"claimed width d₁ = {number(contour.d1)}; free of poles {number(free)}"
    if s.residues and zeros_xi.size:
        note += " (× removed)"
    return Frame(
        data,
        window=(-HALF_WIDTH, HALF_WIDTH, bottom, top),
        axis_labels=("Re ξ", "Im ξ"),
        note=joined(note, planes.outline_note(s)),
        on_request=lambda: with_family,
        words={
            "family": f"the line Im ξ = {number(s.nu)}",
            "strip": f"{number(contour.d1)} wide, around the real axis",
            "free": f"{number(free)} wide",
            "ghost": "the strip's outline",
            "origin": f"z = 0 lies at ξ = {number(complex(contour.xi(0)).imag)}i",
            "nodes": f"{2 * s.N + 1} on the real axis, {number(h)} apart",
        },
        to_complex=complex,
    )


def _dimensions(
    s: Settings, free: float, h: float, bottom: float, names: list[tuple[str, Label]]
) -> dict[str, Columns]:
    """The layers that measure both widths and the step, and all names."""
    d1 = build.contour(s).d1
    left = max(zplane.measuring_place(s), 1.5 - HALF_WIDTH)
    right = 0.96 * HALF_WIDTH
    # The words stand in the strip if it has room, and else in a row at the bottom.
    row = -0.32j if d1 > WIDE else 1j * (bottom + 0.2)
    upper_row = -row if d1 > WIDE else row
    node = h * np.clip(round(1.1 / h), 1, s.N)
    lines = curves(
        dimension_line(right - 0.5j * free, right + 0.5j * free, 0.06),
        dimension_line(node - h + row, node + row, 0.08j),
    )
    ends = (left + upper_row, right + upper_row, node - h + row, node + row)
    leaders = curves(*(plane([end.real, end]) for end in ends))
    free_name = (right + upper_row, f"free of poles: {number(free)}", "center_right")
    width = dimension_line(left - 0.5j * d1, left + 0.5j * d1, 0.06)
    return {
        "width": curves(width) | {"of": ["strip"]},
        "dimensions": lines | {"of": ["free", "nodes"]},
        "leaders": leaders | {"of": ["strip", "free", "nodes", "nodes"]},
        "labels": labels(
            (left + upper_row, f"width d₁ = {number(d1)}", "center_right"),
            (node + row, f"step h = {number(h)}", "center_left"),
            of=("strip", "nodes"),
        ),
        "names": names_of([*names, ("free", free_name)]),
    }


def _names(
    eigenvalues: Array, zeros: Array, origin: complex
) -> list[tuple[str, Label]]:
    """Each kind of pole is named beside the one that is nearest to the middle."""
    names = [("origin", (origin, " pole at 0", "top_left"))]
    for layer, poles, text in (
        ("eigenvalues", eigenvalues, "eigenvalues"),
        ("zeros", zeros, "zeros of B"),
    ):
        left = poles[poles.real < 0.01]
        if left.size:
            place = left[left.real.argmax()]
            names.append((layer, (place, f" {text}", "center_left")))
            outwards = "top_center" if place.imag < 0 else "bottom_center"
            names.append((layer, (place, text, outwards)))
    return names


PLOT = Plot(
    "strip",
    "Strip",
    "The same strip, straightened",
    {
        "strip": planes.STRIP,
        "ghost": Layer(
            "Path",
            "before",
            "The earlier or pinned strip.",
            color="ghost",
            line_width=3,
        ),
        "free": Layer(
            "Path",
            "really free of poles",
            "The strip out to the nearest pole; a zero whose residue is subtracted is none. "
            "With its width w, the sampling error falls like exp(−πw/h).",
            color="ink",
            line_width=1.5,
            line_dash="dotted",
        ),
        "spectral": planes.SPECTRAL,
        "contour": planes.CONTOUR,
        "family": family.CURVE,
        "width": planes.WIDTH,
        "leaders": Layer("Path", color="ghost", line_width=0.8),
        "dimensions": Layer("Path", color="ink", line_width=1.4),
        **planes.markers("ξ"),
        "labels": Layer("Labels", text_color="ink"),
        "names": NAMES,
    },
    frame,
    dimensions=("Re ξ", "Im ξ"),
    ghost="strip",
    names_cause=True,
    view=("method", 2),
    sliders=("rho1", "rho0", "phi", "h", "N", "smoothness", "c1", "nu"),
)
