"""The z-plane: the spectrum, the hyperbolas and the nodes.

It has two views. One is near the vertex and to scale, with handles to drag. The other
holds the whole contour, with distances compressed to their logarithms.
"""

import math
from typing import NamedTuple

import numpy as np

from mpoint import Contour
from mpoint.arrays import Array, ArrayFunction
from mpoint.diagnosis import TEXTBOOK, textbook_curve
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.plots.shared import (
    GHOST,
    NAMES,
    Columns,
    Frame,
    Handle,
    Layer,
    Plot,
    curves,
    family,
    handle_layers,
    handles,
    joined,
    labels,
    names_of,
    number,
    plane,
    planes,
    round_up,
)
from mpoint_dashboard.plots.shared.backdrop import backdrop
from mpoint_dashboard.plots.shared.naming import plane_names
from mpoint_dashboard.results import build, theory
from mpoint_dashboard.settings import (
    RESULT,
    RHO1_SHARE,
    ContourSettings,
    Settings,
    cached_on,
)


class Shapes(NamedTuple):
    """The curves that the contour's parameters give, as points z."""

    xi: Array  # the parameters of their points
    spectral: Array  # Γ₀, the inner edge of the strip
    path: Array  # the integration hyperbola
    strip: Array  # an outline
    sector: Array  # an outline


class Nodes(NamedTuple):
    """The quadrature nodes, with the other columns of their layer."""

    z: Array
    columns: dict[str, Array]


def shapes(s: Settings, contour: Contour, far: float) -> Shapes:
    """The curves out to about |z| = far."""
    last_xi = math.asinh(far / contour.R)
    xi = np.sinh(np.linspace(-1, 1, 137) * math.asinh(last_xi))  # denser at the vertex
    # The edges of the strip are the images of the lines Im ξ = ±d₁/2.
    spectral = contour.z(xi + 0.5j * contour.d1)
    path = contour.z(xi + 0j)
    outer = contour.z(xi - 0.5j * contour.d1)
    strip = np.append(spectral, outer[::-1])

    # The sector's straight edge needs many points too, because `compressed` bends it.
    positive_xi = xi[len(xi) // 2 + 1 :: 2]
    distances = np.append(0, contour.R * np.sinh(positive_xi))
    edge = s.rho0 + distances * np.exp(1j * s.phi)
    sector = np.append(edge[::-1], edge.conj())
    return Shapes(xi, spectral, path, strip, sector)


def compressed(z: Array) -> Array:
    """The points with the same angles, at the distances log₁₀(1 + |z|)."""
    return np.log10(1 + np.abs(z)) * np.exp(1j * np.angle(z))


def expanded(position: complex) -> complex:
    """The inverse of `compressed`."""
    return (10 ** abs(position) - 1) * np.exp(1j * np.angle(position))


def extent(s: Settings) -> float:
    """How far right the view near the vertex reaches.

    It holds ρ₀, and of each kind of pole that matters the one nearest to 0.
    """
    contour = build.contour(s)
    system = build.system(s)
    zeros = theory.zeros(s)
    spectrum = system.eigenvalues if system.eigenvalues.size else system.enclosure
    off_axis = spectrum[np.abs(spectrum.imag) > 1e-6 * np.abs(spectrum)]
    outside = spectrum[contour.depth(spectrum) < 0]
    near_zeros = zeros[contour.depth(zeros) > -0.4 * contour.d1]  # or inside the path

    needed = s.rho0
    for poles in (spectrum, off_axis, outside, near_zeros):
        if poles.size:
            z = poles[np.abs(poles).argmin()]
            # The window reaches up and down by about 0.6 of this width.
            needed = max(needed, z.real, abs(z.imag) / 0.6)
    return round_up(1.1 * needed, unit=example_of(s)._plane_width)


@cached_on(*RESULT, "zoom", "backdrop", "textbook", "nodes", "nu")
def frame(s: Settings) -> Frame:
    width = extent(s)
    if _shows_textbook(s):  # those contours grow as n/t
        width = max(width, round_up(s.nodes / s.t, factor=1.5))
    if s.zoom == "whole":
        return _whole_view(s, width)
    return _vertex_view(s, width)


def _shows_textbook(s: Settings) -> bool:
    return s.textbook and s.t > 0


def _vertex_view(s: Settings, width: float) -> Frame:
    lines = shapes(s, build.contour(s), far=100 * width)
    nodes = _nodes(s)
    data = _layers(s, lines, nodes, position=lambda z: z) | _handles(s, width)
    across = across_the_strip(s)
    data["width"] = curves(plane(across)) | {"of": ["strip"]}
    named = {
        "contour": lines.path,
        "spectral": lines.spectral,
        "nodes": nodes.z,
        "width": across,
    }
    names = [] if _shows_textbook(s) else plane_names(s, named, width)
    note = ""
    if s.backdrop != "none":
        del data["sector"], data["strip"], data["width"]  # they would tint the picture
        picture, note = backdrop(s, width)
        data |= picture
    names = [name for name in names if name[0] in data]
    own_name = family.names(s, width)[:1] if s.nu else []
    data["names"] = names_of(names + own_name)

    def with_family() -> dict[str, Columns]:
        all_names = names_of(family.names(s, width) + names)
        return family.in_z_plane(s, lines.xi) | {"names": all_names}

    left = -0.3 if _shows_textbook(s) else -0.15
    return Frame(
        data,
        window=(left * width, width, -0.62 * width, 0.62 * width),
        axis_labels=("Re z", "Im z"),
        note=joined(note, planes.outline_note(s)),
        clim=(0, 255),
        equal_aspect=True,
        on_request=with_family,
        words=_words(s) | {s.backdrop: f"Behind it all is a picture: {note}"},
        relations=_relations(s),
        to_complex=complex,
    )


def _whole_view(s: Settings, width: float) -> Frame:
    nodes = _nodes(s)
    farthest = max(np.abs(nodes.z).max(), 100 * width)
    decades = math.log10(farthest) * 1.05
    far = 10 ** min(4 * decades, 280)  # well out of view, but short of overflow
    lines = shapes(s, build.contour(s), far)
    data = _layers(s, lines, nodes, position=compressed)

    # Three rings at powers of ten give the scale.
    powers = np.arange(1, 4) * max(round(decades / 3.5), 1)
    circle = np.exp(2j * np.linspace(0, np.pi, 90))
    data["rings"] = curves(*(plane(power * circle) for power in powers))
    upper_left = np.exp(2.3j)
    ring_labels = [
        (power * upper_left, f"1e{power}", "center_right") for power in powers
    ]
    data["labels"] = labels(*ring_labels)
    return Frame(
        data,
        window=(-0.1 * decades, decades, -decades, decades),
        axis_labels=("log₁₀(1 + |z|), angles kept", ""),
        note=planes.outline_note(s),
        clim=(0, 255),
        equal_aspect=True,
        words=_words(s),
        relations=_relations(s),
        to_complex=expanded,
    )


def _nodes(s: Settings) -> Nodes:
    xi, columns = planes.nodes(s)
    return Nodes(build.contour(s).z(xi), columns)


def _layers(
    s: Settings, lines: Shapes, nodes: Nodes, position: ArrayFunction
) -> dict[str, Columns]:
    """The layers of both views. `position` says where a point z is drawn."""
    eigenvalues, in_data = planes.eigenvalues(s)
    zeros = theory.zeros(s)
    data = {
        "sector": curves(plane(position(lines.sector))),
        "strip": curves(plane(position(lines.strip))),
        "spectral": plane(position(lines.spectral)),
        "contour": plane(position(lines.path)),
        "nodes": plane(position(nodes.z), **nodes.columns),
        "eigenvalues": plane(
            position(eigenvalues), weight=in_data, k=np.arange(eigenvalues.size)
        ),
        "zeros": plane(position(zeros), k=np.arange(zeros.size)),
        "origin": plane(0j),
    }
    if s.nu:  # Γ(0) is the contour itself, so only a lesson draws it
        data["family"] = plane(position(family.curve(s, lines.xi)))
    if _shows_textbook(s):
        for name in TEXTBOOK:
            data[name] = plane(position(textbook_curve(name, s.nodes, s.t)))
    return data


def measuring_place(s: Settings) -> float:
    """Re ξ of the line that measures d₁, here and in the straightened strip."""
    return -math.acosh(max(0.45 * extent(s) / build.contour(s).R, 1.05))


def across_the_strip(s: Settings) -> Array:
    """That line with its two bars, from the spectral hyperbola outwards. The map bends it."""
    contour = build.contour(s)
    xi = measuring_place(s) + 0.5j * contour.d1 * np.linspace(1, -1, 15)
    bar = np.array([-0.1, 0.1, 0])
    return contour.z(np.concatenate([xi[0] + bar, xi, xi[-1] + bar]))


def _handles(s: Settings, width: float) -> dict[str, Columns]:
    """The rings that can be dragged, and their names. They stand clear of the vertices."""
    direction = np.exp(1j * s.phi)
    to_edge = min(
        (0.92 * width - s.rho0) / direction.real,
        0.5 * width / max(direction.imag, 0.01),
    )
    on_sector_edge = s.rho0 + max(to_edge, 0.15 * width) * direction
    under_rho0 = s.rho0 - 0.54j * width
    # Zeros of B often lie near the imaginary axis, and the ring must not cover one.
    is_taken = (np.abs(theory.zeros(s) - 0.54j * width) < 0.07 * width).any()
    above_rho1 = s.rho1 + (0.43j if is_taken else 0.54j) * width
    rings = [
        Handle("ρ₁", above_rho1, sideways="rho1"),
        Handle("ρ₀", under_rho0, sideways="rho0", also_at=0),
        Handle("φ", on_sector_edge, up_and_down="phi"),
    ]
    names = [(ring.position, ring.name, "center_center") for ring in rings]
    leaders = curves(plane([s.rho1, above_rho1]), plane([s.rho0, under_rho0]))
    return handles(*rings) | {
        "labels": labels(*names, of=["rho1", "rho0", "phi"]),
        "leader": leaders | {"of": ["rho1", "rho0"]},
    }


def _words(s: Settings) -> dict[str, str]:
    vertex, angle = number(s.rho0), number(s.phi)
    return {
        "sector": f"opens to the right from {vertex}, with the half-angle {angle}",
        "strip": f"covers the real axis from {number(s.rho1)} to {vertex}",
        **family.words(s),
    }


def _relations(s: Settings) -> dict[tuple[str, str], str]:
    return {
        ("eigenvalues", "contour"): _where_the_eigenvalues_lie(s),
        ("zeros", "contour"): f"Zeros of B inside the integration hyperbola: "
        f"{planes.enclosed_zeros(s)}",
    }


def _where_the_eigenvalues_lie(s: Settings) -> str:
    system = build.system(s)
    if not system.spectrum.size:
        return "The eigenvalues are not known, only the outline of a region around them"
    if theory.poles(s).lost.size:
        return "Some eigenvalues lie outside the integration hyperbola"
    if (build.contour(s).depth(system.spectrum) < 0).any():
        return (
            "The eigenvalues outside the integration hyperbola are absent from the data"
        )
    return "All eigenvalues lie inside the integration hyperbola"


def dragged(s: Settings, handle: str, x: float, y: float) -> dict[str, float]:
    """The parameter whose handle is dragged, within its limits."""
    if handle == "ρ₀":
        lowest = ContourSettings.param.rho0.softbounds[0]
        highest = ContourSettings.param.rho0.bounds[1]
        return {"rho0": np.clip(x, lowest, highest)}
    if handle == "ρ₁":
        return {"rho1": np.clip(x, 0, RHO1_SHARE * s.rho0)}
    if handle == "φ":
        angle = math.atan2(abs(y), x - s.rho0)
        return {"phi": min(angle, ContourSettings.param.phi.softbounds[1])}
    return {}


PLOT = Plot(
    "zplane",
    "z-plane",
    "Poles and paths in the z-plane",
    {
        "integrand": Layer("Image", cmap="phase", alpha=0.5),
        "resolvent": Layer("Image", cmap="height", alpha=0.5),
        "rings": Layer("Path", color="ghost", line_width=1, line_dash="dotted"),
        "sector": Layer(
            "Polygons",
            "sector",
            "The wedge with vertex ρ₀ and half-angle φ that you claim holds the "
            "eigenvalues.",
            thing="sector",
            color="sector",
            fill_alpha=0.22,
            line_alpha=0,
        ),
        "strip": planes.STRIP,
        "ghost": GHOST,
        "spectral": planes.SPECTRAL,
        "contour": planes.CONTOUR,
        **planes.TEXTBOOK,
        "family": family.CURVE,
        "semiaxes": family.SEMIAXES,
        "conditions": family.CONDITIONS,
        "width": planes.WIDTH,
        "leader": Layer("Path", color="ghost", line_width=1, line_dash="dotted"),
        **handle_layers("ink", is_knob=True),
        **planes.markers("z"),
        "labels": Layer("Labels", text_color="ink"),
        "names": NAMES,
    },
    frame,
    dimensions=("Re z", "Im z"),
    options=("zoom",),
    ghost="contour",
    on_pointer=dragged,
    view=("method", 1),
    sliders=("nu", "rho0", "phi", "rho1", "N", "nodes", "alphas", "times"),
)
