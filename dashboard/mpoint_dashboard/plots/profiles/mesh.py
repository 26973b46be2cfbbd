"""On a mesh: the sum and the solution side by side, in colours that follow the triangles."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array, largest
from mpoint_dashboard.plots.profiles import extent
from mpoint_dashboard.plots.shared import (
    HUGE,
    NO_TICKS,
    Columns,
    Frame,
    Layer,
    curves,
    image,
    labels,
    number,
    round_up,
    xy,
)
from mpoint_dashboard.results import build, quadrature, reference
from mpoint_dashboard.results.appearance import Mesh, appearance
from mpoint_dashboard.settings import Settings

PIXELS = 128 * 128  # of one picture, about; each move sends two
GAP = 0.08  # between the pictures, as a share of their longer side

_COLOURED = Layer("Image", cmap="value", hover_tooltips=[("value", "@image")])
LAYERS = {
    "mesh_sum": _COLOURED,
    "mesh_exact": _COLOURED,
    "mesh_edge": Layer("Path", color="ink", line_width=1.5),
}


class Raster(NamedTuple):
    """For each pixel, the corners of its triangle and their weights; NaN outside."""

    corners: Array
    weights: Array
    edge: Array  # the sides that belong to one triangle only, as pairs of points


def frame(s: Settings) -> Frame:
    mesh = appearance(s).mesh
    assert mesh
    raster = _raster(mesh.points.tobytes(), mesh.triangles.tobytes())
    fields = {"mesh_sum": ("sum", quadrature.snapshots(s).at_t.real)}
    true = reference.at_t(s)
    if true is not None:
        fields["mesh_exact"] = ("exact solution", true.real)

    left, bottom = mesh.points.min(axis=0)
    width, height = np.ptp(mesh.points, axis=0)
    gap = GAP * max(width, height)
    # A long shape stands above its twin, and any other beside it.
    shift = np.array([0, -height - 2 * gap] if width > 2 * height else [width + gap, 0])
    data: dict[str, Columns] = {}
    sides, titles, words = [], [], {}
    for k, (layer, (title, u)) in enumerate(fields.items()):
        x, y = (left, bottom) + k * shift
        pixels = (raster.weights * u.clip(-HUGE, HUGE)[raster.corners]).sum(axis=-1)
        data[layer] = image(_rounded(pixels), x, x + width, y, y + height)
        sides += [xy(*ends.T) for ends in mesh.points[raster.edge] + k * shift]
        titles.append((complex(x + width / 2, y + height), title, "bottom_center"))
        words[layer] = f"Colours show the {title}, {_in_words(mesh, u)}"
    data["mesh_edge"] = curves(_with_gaps(sides))
    data["names"] = labels(*titles)

    _, sums = fields["mesh_sum"]
    peak = _peak(s, sums if true is None else true)
    return Frame(
        data,
        window=(
            left - gap / 4,
            left + width + shift[0] + gap / 4,
            bottom + shift[1] - gap / 4,
            bottom + height + 2 * gap,
        ),
        axis_labels=("", ""),
        note=f"at t = {number(s.t)} the sum runs {_in_words(mesh, sums)}",
        ticks=(NO_TICKS, NO_TICKS),
        clim=(-peak, peak),
        clabel="u" if build.system(s).is_real else "Re u",
        equal_aspect=True,
        words=words,
    )


def _peak(s: Settings, now: Array) -> float:
    """The end of the colour scale. It holds all times, unless that would hide this one."""
    always = extent.over_time(s)
    peak = max(largest(now), 0 if always is None else largest(always)) or 1.0
    while 0 < largest(now) < peak / 10:
        peak /= 10
    return round_up(peak, factor=10**0.1)


def _in_words(mesh: Mesh, u: Array) -> str:
    x, y = mesh.points[u.argmax()]
    highest = f"highest at ({number(x)}, {number(y)})"
    return f"from {number(u.min())} to {number(u.max())}, {highest}"


def _rounded(pixels: Array) -> Array:
    """To about three digits, so that a picture compresses well."""
    mantissa, exponent = np.frexp(pixels)
    return np.ldexp(mantissa.astype(np.float16).astype(float), exponent)


def _with_gaps(pieces: list[Columns]) -> Columns:
    """One line that is lifted between the pieces: far lighter than a line for each."""
    x, y = (np.ravel([[*piece[name], np.nan] for piece in pieces]) for name in "xy")
    return xy(x, y)


@lru_cache(maxsize=8)  # by the bytes, for most parameters leave the mesh as it is
def _raster(points_bytes: bytes, triangles_bytes: bytes) -> Raster:
    points = np.frombuffer(points_bytes).reshape(-1, 2)
    triangles = np.frombuffer(triangles_bytes, int).reshape(-1, 3)
    size = np.ptp(points, axis=0)
    counts = (size * np.sqrt(PIXELS / size.prod())).round().clip(2, 1000).astype(int)
    in_pixels = (points - points.min(axis=0)) / size * (counts - 1)

    corners = np.zeros((counts[1], counts[0], 3), int)
    weights = np.full(corners.shape, np.nan)
    for triangle in triangles:
        columns, rows, barycentric = _pixels_inside(in_pixels[triangle])
        corners[rows, columns] = triangle
        weights[rows, columns] = barycentric

    sides = np.sort(triangles[:, [[0, 1], [1, 2], [2, 0]]].reshape(-1, 2))
    distinct, owners = np.unique(sides, axis=0, return_counts=True)
    return Raster(corners, weights, distinct[owners == 1])


def _pixels_inside(corners: Array) -> tuple[Array, Array, Array]:
    """Their columns and rows, and their barycentric coordinates."""
    first = np.floor(corners.min(axis=0)).astype(int)
    last = np.ceil(corners.max(axis=0)).astype(int)
    box = np.mgrid[first[0] : last[0] + 1, first[1] : last[1] + 1]
    columns, rows = box.reshape(2, -1)
    try:
        weights = np.linalg.solve([*corners.T, [1, 1, 1]], [columns, rows, rows**0]).T
    except np.linalg.LinAlgError:  # a triangle with no area
        return columns[:0], rows[:0], np.empty((0, 3))
    is_inside = (weights > -1e-9).all(axis=1)
    return columns[is_inside], rows[is_inside], weights[is_inside]
