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
    far = max(np.abs(nodes).max(), 1e3 * width) * 10 if whole else 100 * width
    place = compressed if whole else lambda z: z

    along = np.linspace(-1, 1, 161)
    along = math.asinh(far / contour.R) * along * (0.2 + 0.8 * np.abs(along))  # denser near the vertex
    spectral, outer = (contour.z(along + side * 0.5j * contour.d1) for side in (1, -1))
    arm = s.rho0 + np.append(0, np.geomspace(width / 100, far, 40)) * np.exp(1j * s.phi)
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
        reach = math.log10(far)
        powers = np.arange(1, 4) * max(round(reach / 3.5), 1)
        data["rings"] = curves([plane(power * np.exp(1j * np.linspace(-2, 2, 60))) for power in powers])
        data["ring_labels"] = plane(powers - 0.1j * reach, text=[f"1e{power}" for power in powers])
        return Frame(data, (-0.1 * reach, reach, -reach, reach), ("log₁₀(1 + |z|), angles kept", ""), note)
    handles = np.array([s.rho1, s.rho0, s.rho0 + 0.45 * width * np.exp(1j * s.phi)])
    names = ["ρ₁", "ρ₀", "φ"]
    data["handles"] = plane(handles, text=names, weight=0.15)
    data["handle_labels"] = plane(handles + width * np.array([-0.17 - 0.1j, 0.03, 0.01 - 0.05j]), text=names)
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
    "Γ_I must enclose the eigenvalues only",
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
