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
    height = 1.2 if abs(contour.theta - np.pi / 4) < 0.25 else 1.75
    left, below = -0.92 * HALF_WIDTH, -0.13j * height
    node = h * min(int(2.2 / h), s.N - 1)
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
                plane(dimension(left - 1j * edge, left + 1j * edge, 0.09)),
                plane(dimension(node + below, node + h + below, 0.04j * height)),
            ]
        ),
        "labels": plane(
            [left + 1j * max(edge / 2, 0.16 * height), min(node + h, 2.8) + below - 0.05j * height],
            text=[f"d₁ = {contour.d1:.3g}", f"h = {h:.3g}"],
        ),
    }
    if true_width is not None:
        data["free"] = curves([xy([-far, far], side * true_width / 2) for side in (1, -1)])
    window = (-HALF_WIDTH, HALF_WIDTH, -height, height)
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
        "dimensions": Layer("lines", "ink", size=1.2),
        **planes.markers("ξ"),
        "labels": Layer("text", "ink"),
    },
    frame,
    ghost="strip",
)
