"""The path as it is straightened, with its nodes, its poles and the strip between.

Everything is laid out in the ξ-plane, and then bent by `unrolling.unrolled`.
"""

from collections.abc import Callable
from typing import Any

import numpy as np

from mpoint import Contour
from mpoint.arrays import Array
from mpoint_dashboard.plots.shared import (
    NO_TICKS,
    Columns,
    Frame,
    Label,
    Layer,
    Plot,
    curves,
    labels,
    number,
    plane,
    planes,
)
from mpoint_dashboard.plots.strip import dimension_line
from mpoint_dashboard.results import build, theory, unrolling
from mpoint_dashboard.settings import ONE_MODE, RESULT, Settings, cached_on

CIRCLE_WINDOW = (-3.5, 3.5, -2.7, 2.7)
HYPERBOLA_WINDOW = (-3.9, 3.9, -1.9, 3.7)
FAR = 30.0  # the hyperbola is drawn about this far out, for a user who zooms out
ARC = 1.0  # the radius of an angle's arc, in the plot's units
WIDEST_BAND = 5.0  # in ξ, on either side; a pole at the circle's centre has no limit

Place = Callable[[Array], Array]  # from ξ to a position in the plot
# Each comes with the layer that it belongs to.
Lines = list[tuple[str, Columns]]
Words = list[tuple[str, Label]]


@cached_on(*RESULT, *ONE_MODE)
def frame(s: Settings) -> Frame:
    is_circle = s.path == "circle"
    data = _circle(s) if is_circle else _hyperbola(s)
    note = _note(s)
    return Frame(
        data,
        window=CIRCLE_WINDOW if is_circle else HYPERBOLA_WINDOW,
        axis_labels=("", ""),
        note=note,
        words=_words(s, data),
        ticks=(NO_TICKS, NO_TICKS),
        equal_aspect=True,
    )


def _note(s: Settings) -> str:
    if s.unrolled == 0:
        return "the z-plane, turned so that the inside of the path is up"
    if s.unrolled < 1:
        return "a plane between z and ξ"
    return "the ξ-plane, where the path is the real axis"


def _words(s: Settings, data: dict[str, Columns]) -> dict[str, str]:
    """The plot has no axes, so the markers are told by their ξ."""
    bent = "a circle" if s.path == "circle" else "a hyperbola"
    words = {
        "path": {0: bent, 1: "straight"}.get(s.unrolled, "partly straightened"),
        "nodes": f"along the path, {number(unrolling.step(s), 2)} apart in ξ",
    }
    if "sector" in data:
        words["sector"] = f"inside the path, with the half-angle {number(s.phi, 2)}"
    for name in ("pole", "eigenvalues", "zeros", "origin"):
        if name in data and len(data[name]["x"]):
            xi = data[name]["re"] + 1j * data[name]["im"]
            nearest = xi[np.abs(xi.imag).argmin()]
            which = "the nearest to the path " if len(xi) > 1 else ""
            words[name] = f"{which}at ξ = {number(nearest, 2)}"
    return words


def _circle(s: Settings) -> dict[str, Columns]:
    def place(xi: Array | complex) -> Array:
        """The closed circle is lowered, so that it is centred in the window."""
        return unrolling.unrolled(s, xi) - 1j * (1 - s.unrolled)

    h = unrolling.step(s)
    d = unrolling.distance(s)
    pole = unrolling.circle_pole(s)
    along = np.linspace(-np.pi, np.pi, 121)
    nodes = h * (np.arange(s.nodes) - s.nodes // 2)
    data = {
        "band": _band(place, along, min(d, WIDEST_BAND)),
        "path": plane(place(along)),
        "nodes": _points(place, nodes),
        "pole": _points(place, np.array([pole])),
    }
    if s.unrolled == 1:
        data |= _annotations(*_measures(h, pole, "pole"))
    return data


def _hyperbola(s: Settings) -> dict[str, Columns]:
    def place(xi: Array | complex) -> Array:
        """The bent hyperbola is shrunk, so that a second eigenvalue is in view."""
        return unrolling.unrolled(s, xi) / (1 + (1 - s.unrolled) / 2)

    contour = build.contour(s)
    bend = 1 - s.unrolled
    reach = np.arcsinh(FAR * bend) / bend if bend else FAR
    along = np.linspace(-reach, reach, 241)
    nodes, _ = planes.nodes(s)
    eigenvalues, in_data = planes.eigenvalues(s)
    eigenvalues_xi, source = theory.preimages(contour, eigenvalues)
    zeros_xi, _ = theory.preimages(contour, theory.zeros(s))
    origin_xi = contour.xi(np.zeros(1))
    data = {
        "sector": _sector(place, contour, along),
        "axes": curves(plane(place(along + 1j * origin_xi[0].imag))),
        "strip": _band(place, along, contour.d1 / 2),
        "path": plane(place(along)),
        "nodes": _points(place, nodes[np.abs(nodes) <= reach]),
        "eigenvalues": _points(place, eigenvalues_xi, weight=in_data[source]),
        "zeros": _points(place, zeros_xi),
        "origin": _points(place, origin_xi),
    }
    if s.unrolled == 0:
        data |= _landmarks(contour, place)
    if s.unrolled == 1:
        lines, words = _measures(unrolling.step(s), origin_xi[0], "origin", contour.d1)
        right = HYPERBOLA_WINDOW[1]
        above_sector = 1j * (contour.theta + s.phi)
        words += [
            ("axes", (right + origin_xi[0], "imaginary axis of z", "bottom_right")),
            ("sector", (above_sector, f"φ = {number(s.phi, 2)}", "bottom_center")),
        ]
        data |= _annotations(lines, words)
    return data


def _sector(place: Place, contour: Contour, along: Array) -> Columns:
    """The claimed sector. Like each eigenvalue it is there twice, mirrored in iθ."""
    lengths = contour.rho0 * np.sinh(np.abs(along))
    edge = contour.xi(
        contour.rho0 + lengths * np.exp(-1j * np.sign(along) * contour.phi)
    )
    centre = 1j * contour.theta
    half = np.append(edge, edge.real[::-1] + centre)
    return curves(plane(place(half)), plane(place(2 * centre - half)))


def _landmarks(contour: Contour, place: Place) -> dict[str, Columns]:
    """The axes, the focus R and the angles θ and φ, while the plot is the z-plane."""
    origin, vertex, focus = place(contour.xi([0, contour.rho0, contour.R]))
    _, right, _, top = HYPERBOLA_WINDOW
    arms = FAR * 1j * np.exp(1j * contour.theta * np.array([-1, 1]))
    theta_arc = _arc(origin, 1.8 * ARC, contour.theta)
    phi_arc = _arc(vertex, ARC, -contour.phi)
    lines = [
        ("asymptotes", plane(theta_arc)),
        ("asymptotes", plane([focus - 0.25, focus + 0.08])),
        ("sector", plane(phi_arc)),
    ]
    words: Words = [
        ("axes", (origin + right, "imaginary axis of z", "bottom_right")),
        ("axes", (0.93j * top, "real axis of z", "center_left")),
        ("asymptotes", (theta_arc[len(theta_arc) // 2], "θ", "bottom_right")),
        ("asymptotes", (focus - 0.25, "R", "center_right")),
        ("sector", (phi_arc[len(phi_arc) // 2], "φ", "bottom_center")),
    ]
    return {
        "axes": curves(
            *(plane([origin - end, origin + end]) for end in (FAR, FAR * 1j))
        ),
        "asymptotes": curves(*(plane([origin, origin + arm]) for arm in arms)),
        **_annotations(lines, words),
    }


def _arc(centre: complex, radius: float, angle: float) -> Array:
    """It starts on the real axis, which points up."""
    return centre + 1j * radius * np.exp(1j * np.linspace(0, angle, 21))


def _points(place: Place, xi: Array, **more: Array) -> Columns:
    """Markers that tell their ξ to the pointer, wherever they are drawn."""
    return plane(place(xi), re=xi.real, im=xi.imag, **more)


def _band(place: Place, along: Array, half_width: float) -> Columns:
    """The area |Im ξ| < half_width."""
    upper = along + 1j * half_width
    return curves(plane(place(np.append(upper, upper[::-1].conj()))))


def _measures(
    h: float, pole: complex, pole_layer: str, d1: float | None = None
) -> tuple[Lines, Words]:
    """The step, a pole's distance and the strip's width, on the straight path."""
    start = h * np.round(1.2 / h) + 0.2j  # the step is measured from above a node
    distance = number(abs(pole.imag), 2)
    lines = [
        ("nodes", dimension_line(start, start + h, 0.07j)),
        (pole_layer, dimension_line(pole.real, pole, 0.07)),
    ]
    words: Words = [
        ("nodes", (start + h, f"h = {number(h, 2)}", "center_left")),
        (pole_layer, (pole - 0.5j * pole.imag, f"d = {distance}", "center_left")),
    ]
    if d1 is not None:
        left = 0.92 * HYPERBOLA_WINDOW[0]
        lines.append(
            ("strip", dimension_line(left - 0.5j * d1, left + 0.5j * d1, 0.07))
        )
        words.append(
            ("strip", (left + 0.25j * d1, f"d₁ = {number(d1, 2)}", "center_left"))
        )
    return lines, words


def _annotations(lines: Lines, words: Words) -> dict[str, Columns]:
    """The two layers whose rows go when a lesson leaves out what they belong to."""
    line_owners, pieces = zip(*lines, strict=True)
    word_owners, texts = zip(*words, strict=True)
    return {
        "dimensions": curves(*pieces) | {"of": list(line_owners)},
        "labels": labels(*texts, of=word_owners),
    }


_HOVER = [("Re ξ", "@re"), ("Im ξ", "@im")]


def _marker(name: str, *columns: str) -> Layer:
    """A kind of pole as the other planes draw it, with its ξ in the tooltip."""
    usual = planes.markers("ξ")[name]
    options: dict[str, Any] = usual.options | {"hover_tooltips": _HOVER, "size": 17}
    return Layer(
        "Points", usual.label, usual.meaning, columns=["re", "im", *columns], **options
    )


PLOT = Plot(
    "unroll",
    "Unroll",
    "The path, as it is straightened",
    {
        "band": Layer(
            "Polygons",
            "band with no pole",
            "It reaches from the path to the pole, and as far in ξ on the other side.",
            **planes.STRIP.options,
        ),
        "strip": planes.STRIP,
        "sector": Layer(
            "Polygons",
            "sector",
            "You claim that it holds every eigenvalue. Its half-angle is φ.",
            color="sector",
            fill_alpha=0.2,
            line_alpha=0,
        ),
        "axes": Layer("Path", color="muted", line_width=1),
        "asymptotes": Layer("Path", color="muted", line_width=1, line_dash="dashed"),
        "path": Layer(
            "Curve",
            "path",
            "The path of Cauchy's integral: the points z(ξ) with a real ξ.",
            color="contour",
            line_width=1.5,
        ),
        "dimensions": Layer("Path", color="ink", line_width=1.4),
        "nodes": Layer(
            "Points",
            "nodes",
            "Where the sum samples the integrand. In ξ they are a step h apart.",
            columns=["re", "im"],
            decimated=True,
            counted=True,
            color="contour",
            size=10,
            hover_tooltips=_HOVER,
        ),
        "pole": Layer(
            "Points",
            "the pole q",
            "Where 1/(z − q) blows up.",
            columns=["re", "im"],
            color="eigenvalue",
            marker="diamond",
            size=22,
            hover_tooltips=_HOVER,
        ),
        "eigenvalues": _marker("eigenvalues", "weight"),
        "zeros": _marker("zeros"),
        "origin": _marker("origin"),
        "labels": Layer("Labels", text_color="ink", text_font_size=1.2),
    },
    frame,
    has_axes=False,
    sliders=("unrolled", "h", "pole", "nodes"),
)
