"""The ξ-plane: the strip, the nodes, and the poles that limit its width."""

import holoviews as hv
import numpy as np

from mpoint_dashboard.plots.shared import (
    LABELS,
    NAMES,
    Columns,
    Frame,
    Layer,
    Plot,
    curves,
    joined,
    labels,
    number,
    plane,
    planes,
    xy,
)
from mpoint_dashboard.results import build, theory
from mpoint_dashboard.settings import RESULT, Settings, cached_on

HALF_WIDTH = 5.0  # of the window, in ξ
HEIGHT = 2.5
FAR = 60.0  # lines that have no end are drawn this far, for a user who zooms out


def dimension_line(start: complex, end: complex, bar: complex) -> Columns:
    """A line with a bar across each end, as on a technical drawing."""
    return plane([start - bar, start + bar, start, end, end - bar, end + bar])


@cached_on(*RESULT)
def frame(s: Settings) -> Frame:
    contour = build.contour(s)
    h = build.scheme(s).h
    free = theory.free_width(s)
    xi, node_columns = planes.nodes(s)
    eigenvalues, in_data = planes.eigenvalues(s)
    eigenvalues_xi, source = theory.preimages(contour, eigenvalues)
    zeros_xi, _ = theory.preimages(contour, theory.zeros(s))

    # The window moves in quarters, so that a drag moves the strip and not the axes.
    top = 0.25 * np.ceil(4 * contour.theta + 0.8)
    bottom = top - HEIGHT
    edge = contour.d1 / 2
    data = {
        "strip": curves(
            xy([-FAR, FAR, FAR, -FAR, -FAR], [edge, edge, -edge, -edge, edge])
        ),
        "free": curves(xy([-FAR, FAR], free / 2), xy([-FAR, FAR], -free / 2)),
        "spectral": xy([-FAR, FAR], edge),
        "contour": xy([-FAR, FAR], 0),
        "nodes": xy(xi, 0, **node_columns),
        "eigenvalues": plane(eigenvalues_xi, weight=in_data[source]),
        "zeros": plane(zeros_xi),
        "origin": plane(contour.xi(0)),
        **_dimensions(contour.d1, free, h, s.N, bottom),
    }
    note = f"claimed width d₁ = {contour.d1:.3g}; free of poles {free:.3g}"
    if s.residues and zeros_xi.size:
        note += " (× removed)"
    return Frame(
        data,
        window=(-HALF_WIDTH, HALF_WIDTH, bottom, top),
        axis_labels=("Re ξ", "Im ξ"),
        note=joined(note, planes.outline_note(s)),
        words={
            "strip": f"{number(contour.d1)} wide, around the real axis",
            "free": f"{number(free)} wide",
            "ghost": "the strip's outline",
            "origin": f"z = 0 lies at ξ = {number(complex(contour.xi(0)).imag)}i",
            "nodes": f"{2 * s.N + 1} on the real axis, {number(h)} apart",
        },
        to_complex=complex,
    )


def _dimensions(
    d1: float, free: float, h: float, N: int, bottom: float
) -> dict[str, Columns]:
    """The layers that measure both widths and the step, labelled at the bottom."""
    right = 0.93 * HALF_WIDTH
    left = -right
    row = 1j * (bottom + 0.17)
    # The step is measured left of the middle, which leaves the middle to its label.
    node = -h * np.clip(round(0.9 / h), 1, N)
    lines = curves(
        dimension_line(left - 0.5j * d1, left + 0.5j * d1, 0.1),
        dimension_line(right - 0.5j * free, right + 0.5j * free, 0.1),
        dimension_line(node + row, node + h + row, 0.06j),
    )
    leaders = curves(*(plane([x, x + row]) for x in (left, right, node, node + h)))
    return {
        "dimensions": lines | {"of": ["strip", "free", "nodes"]},
        "leaders": leaders | {"of": ["strip", "free", "nodes", "nodes"]},
        "labels": labels(
            (left + row, f"d₁ = {d1:.3g}", "center_left"),
            (right + row, f"free {free:.2g}", "center_right"),
            of=("strip", "free"),
        ),
        "names": labels((node + h + row, f"h = {h:.3g}", "center_left"), of=["nodes"]),
    }


PLOT = Plot(
    "strip",
    "Strip",
    "The path, straightened",
    {
        "strip": planes.STRIP,
        "ghost": Layer(
            hv.Path([], label="before"),
            "The earlier or pinned strip.",
            color="ghost",
            line_width=3,
        ),
        "free": Layer(
            hv.Path([], label="really free of poles"),
            "The strip out to the nearest pole; a zero whose residue is subtracted is none. "
            "With its width w, the sampling error falls like exp(−πw/h).",
            color="ink",
            line_width=1.5,
            line_dash="dotted",
        ),
        "spectral": planes.SPECTRAL,
        "contour": planes.CONTOUR,
        "leaders": Layer(hv.Path([]), color="ghost", line_width=0.8),
        "dimensions": Layer(hv.Path([]), color="ink", line_width=1.4),
        **planes.markers("ξ"),
        "labels": Layer(LABELS, text_color="ink"),
        "names": NAMES,
    },
    frame,
    dimensions=("Re ξ", "Im ξ"),
    ghost="strip",
    names_cause=True,
    view=("method", 2),
    sliders=("rho1", "rho0", "phi", "h", "N", "smoothness", "c1"),
)
