"""The z-plane: the spectrum, the hyperbolas and the nodes."""

import math

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard import study
from mpoint_dashboard.drawing.spec import Frame, Layer, Plot, curves, plane, round_up
from mpoint_dashboard.model import RHO1_SHARE, Model
from mpoint_dashboard.plots import planes
from mpoint_dashboard.settings import RESULT, Settings, reads


def compressed(z: Array) -> Array:
    """The same angle, at the distance log₁₀(1 + |z|)."""
    return np.log10(1 + np.abs(z)) * np.exp(1j * np.angle(z))


def extent(s: Settings) -> float:
    """How far the opening view must reach to hold ρ0 and the first points that matter."""
    contour, spectrum, zeros = study.contour(s), study.system(s).outline, planes.zeros(s)
    off_axis = spectrum[np.abs(spectrum.imag) > 1e-6 * np.abs(spectrum)]
    groups = (spectrum, off_axis, spectrum[contour.depth(spectrum) < 0], zeros[contour.depth(zeros) > 0])
    firsts = [group[np.abs(group).argmin()] for group in groups if group.size]
    return round_up(1.1 * max(s.rho0, *(max(z.real, abs(z.imag) / 0.6) for z in firsts), 0), unit=12)


@reads(*RESULT, "zoom")
def frame(s: Settings) -> Frame:
    contour, whole, width = study.contour(s), s.zoom == "whole", extent(s)
    xi, node_columns = planes.nodes(s)
    nodes, (eigenvalues, excited) = contour.z(xi), planes.eigenvalues(s)
    reach = math.log10(max(np.abs(nodes).max(), 100 * width)) * 1.05  # of the compressed view
    far = 10 ** min(4 * reach, 280) if whole else 100 * width
    place = compressed if whole else lambda z: z

    along = np.sinh(np.linspace(-1, 1, 161) * math.asinh(math.asinh(far / contour.R)))  # denser near the vertex
    spectral, outer = (contour.z(along + side * 0.5j * contour.d1) for side in (1, -1))
    arm = s.rho0 + np.append(0, contour.R * np.sinh(along[81::2])) * np.exp(1j * s.phi)
    data = {
        "sector": plane(place(np.append(arm[::-1], arm.conj()))),
        "strip": plane(place(np.append(spectral, outer[::-1]))),
        "spectral": plane(place(spectral)),
        "contour": plane(place(contour.z(along))),
        "nodes": plane(place(nodes), **node_columns),
        "eigenvalues": plane(place(eigenvalues), weight=excited),
        "zeros": plane(place(planes.zeros(s))),
        "origin": plane(0j),
    }
    note = f"|z| up to {np.abs(nodes).max():.0e}".replace("e+0", "e").replace("e+", "e")
    if whole:
        powers = np.arange(1, 4) * max(round(reach / 3.5), 1)
        data["rings"] = curves([plane(power * np.exp(2j * np.linspace(0, np.pi, 90))) for power in powers])
        data["ring_labels"] = plane(powers * np.exp(2.3j), text=[f"1e{power}" for power in powers], dx=-24)
        return Frame(data, (-0.1 * reach, reach, -reach, reach), ("log₁₀(1 + |z|), angles kept", ""), note)
    handles = np.array([s.rho1, s.rho0, s.rho0 + 0.45 * width * np.exp(1j * s.phi)])
    names = ["ρ₁", "ρ₀", "φ"]
    data["handles"] = plane(handles, text=names, weight=0.15)
    data["handle_labels"] = plane(handles, text=names, dx=[-24, -3, 10], dy=[16, -22, 8])
    return Frame(data, (-0.15 * width, width, -0.62 * width, 0.62 * width), ("Re z", "Im z"), note)


def dragged(model: Model, handle: str, x: float, y: float) -> None:
    if handle == "ρ₀":
        model.rho0 = np.clip(x, Model.param.rho0.softbounds[0], Model.param.rho0.bounds[1])
    elif handle == "ρ₁":
        model.rho1 = np.clip(x, 0, RHO1_SHARE * model.rho0)
    else:
        model.phi = min(math.atan2(abs(y), x - model.rho0), Model.param.phi.softbounds[1])


PLOT = Plot(
    "zplane",
    "Γɪ must enclose the eigenvalues only",
    {
        "rings": Layer("lines", "ghost", size=1, dash="dotted"),
        "sector": Layer("area", "sector", "sector"),
        "strip": planes.STRIP,
        "ghost": planes.GHOST,
        "spectral": planes.SPECTRAL,
        "contour": planes.CONTOUR,
        **planes.markers("z"),
        "handles": Layer("points", "ink", size=11, marker="square", hover=(("drag", "@text"),)),
        "handle_labels": Layer("text", "ink"),
        "ring_labels": Layer("text", "muted"),
    },
    frame,
    options=("zoom",),
    ghost="contour",
    pointed=dragged,
    equal_aspect=True,
)
