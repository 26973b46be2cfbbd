"""The ξ-plane: the strip, the nodes, and the poles that limit its width."""

import numpy as np

from mpoint import Contour
from mpoint.arrays import Array
from mpoint_dashboard import study
from mpoint_dashboard.drawing.spec import Frame, Layer, Plot, curves, plane, xy
from mpoint_dashboard.plots import planes
from mpoint_dashboard.settings import RESULT, Settings, reads

HALF_WIDTH = 5.0


def preimages(contour: Contour, z: Array) -> tuple[Array, Array]:
    """ξ of the points z, and whose each is: on the real axis beyond the focus a point has two."""
    xi, index = contour.xi(z), np.arange(len(z))
    twice = (z.imag == 0) & (np.abs(z.real) > contour.R)
    return np.append(xi, -xi[twice].conj()), np.append(index, index[twice])


def dimension(start: complex, end: complex, serif: complex) -> Array:
    """A line with a bar across each end."""
    return np.array([start - serif, start + serif, start, end, end - serif, end + serif])


@reads(*RESULT)
def frame(s: Settings) -> Frame:
    contour, h, true_width = study.contour(s), study.scheme(s).h, study.verdict(s).width
    xi, node_columns = planes.nodes(s)
    eigenvalues, excited = planes.eigenvalues(s)
    eigenvalues, owner = preimages(contour, eigenvalues)
    edge, far = contour.d1 / 2, 60.0
    top = 0.25 * np.ceil(4 * contour.theta + 0.8)  # in jumps, so that a drag moves the strip and not the axes
    bottom = top - 2.5

    # Both labels stand in the empty row at the bottom, as on a technical drawing.
    left, row = -0.92 * HALF_WIDTH, 1j * (bottom + 0.17)
    node = h * min(int(2.4 / h), s.N - 1)
    data = {
        "strip": xy([-far, far, far, -far, -far], [edge, edge, -edge, -edge, edge]),
        "spectral": xy([-far, far], edge),
        "contour": xy([-far, far], 0),
        "nodes": xy(xi, 0, **node_columns),
        "eigenvalues": plane(eigenvalues, weight=excited[owner]),
        "zeros": plane(preimages(contour, planes.zeros(s))[0]),
        "origin": plane(contour.xi(0)),
        "dimensions": curves(
            [
                plane(dimension(left - 1j * edge, left + 1j * edge, 0.1)),
                plane(dimension(node + row, node + h + row, 0.06j)),
            ]
        ),
        "leaders": curves([plane([left - 1j * edge, left + row]), *(plane([x, x + row]) for x in (node, node + h))]),
        "labels": plane([left + row, min(node + h, 2.9) + row], text=[f"d₁ = {contour.d1:.3g}", f"h = {h:.3g}"]),
    }
    if true_width is not None:
        data["free"] = curves([xy([-far, far], side * true_width / 2) for side in (1, -1)])
    window = (-HALF_WIDTH, HALF_WIDTH, bottom, top)
    return Frame(data, window, ("Re ξ", "Im ξ"), f"cut at Nh = {s.N * h:.3g}")


PLOT = Plot(
    "strip",
    "The wider the strip without poles, the faster",
    {
        "strip": planes.STRIP,
        "ghost": planes.GHOST,
        "spectral": planes.SPECTRAL,
        "contour": planes.CONTOUR,
        "free": Layer("lines", "ink", "true width", 1.5, "dotted"),
        "leaders": Layer("lines", "ghost", size=0.8),
        "dimensions": Layer("lines", "ink", size=1.4),
        **planes.markers("ξ"),
        "labels": Layer("text", "ink"),
    },
    frame,
    ghost="strip",
)
