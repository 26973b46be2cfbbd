"""The seasons underground:  u_t = κ u_xx  at depth x, by finite volumes in layers.

The surface has a given temperature, and no heat passes the bottom.
"""

import inspect

import numpy as np

import mpoint
from mpoint.arrays import Array
from mpoint.operators import System
from mpoint_dashboard.examples.example import PERIODIC, Example, Preset, Script
from mpoint_dashboard.examples.forcing import break_arguments, forced_problem
from mpoint_dashboard.examples.tex import term
from mpoint_dashboard.inputs.formula import parse, to_python, to_tex
from mpoint_dashboard.inputs.parameters import Formula, Real
from mpoint_dashboard.inputs.snapshot import Settings


# An exported script holds a copy of this function, so it may use only numpy.
def column(
    diffusivity: float, layers: int = 48, thickness: float = 1 / 3
) -> tuple[np.ndarray, ...]:
    """A, the f that a surface temperature of 1 gives, and the layers' depths in metres."""
    A = 2 * np.eye(layers) - np.eye(layers, k=1) - np.eye(layers, k=-1)
    A[0, 0] = 3  # the surface is only half a layer away
    A[-1, -1] = 1  # no heat passes the bottom
    rate = diffusivity / thickness**2
    heating = np.zeros(layers)
    heating[0] = 2 * rate
    depths = (np.arange(layers) + 0.5) * thickness
    return rate * A, heating, depths


_, _, DEPTHS = column(diffusivity=1)


class Ground(Example):
    """A column of soil, whose surface is warmed and cooled through the year."""

    title = "Heat in the ground: −κu″"
    subject = "The temperature underground"
    parameters = {
        "soil": Real(
            15.0,
            (1, 100),
            (10, 50),
            label="κ, diffusivity in m²/year",
            doc="About 10 for dry soil, and 40 for rock.",
        ),
        "surface": Formula(
            "10 - 10 cos(2pi t)",
            "t",
            label="Surface, °C",
            doc="Its temperature; t is in years from midwinter.",
        ),
    }
    presets = {
        "seasons": Preset(
            "The seasons underground",
            PERIODIC
            | {
                "t": 0.0,
                "rho0": 0.1,
                "N": 128,
                "inner": "exact",
                "pole": 0.145,
                "plots": ("profile", "lag", "spacetime", "cycles"),
            },
        )
    }
    plots = ("lag",)
    moves = {"soil": "lag profile spacetime cycles"}
    zero_is_neutral = False
    runs_downward = True

    def has_source(self, s: Settings) -> bool:
        return bool(s.surface)

    def equation(self, s: Settings) -> mpoint.Problem:
        A, heating, _ = column(s.soil)
        return forced_problem(A, 0, s.surface, heating, s.horizon)

    def tex(self, s: Settings) -> tuple[str, str]:
        surface = to_tex(parse(s.surface or "0", "t"))
        diffusion = term(-s.soil, "u_{xx}")
        return rf"u_t{diffusion}=0,\quad u|_{{x=0}}={surface}", "0"

    def script(self, s: Settings) -> Script:
        f = None
        if s.surface:
            surface = to_python(parse(s.surface, "t"))
            f = f"lambda t: ({surface}) * heating"
        definition = inspect.getsource(column)
        preamble = f"\n\n{definition}\n\nA, heating, depths = column({s.soil})"
        return Script(
            A="A",
            u0="0",
            f=f,
            preamble=preamble,
            breaks=break_arguments(s.surface, s.horizon),
            x="depths",
            arguments="t",
        )

    def spans(self, s: Settings) -> dict[str, tuple[float, float]]:
        return {"rho0": (0.01, 30)}  # the slowest rate is small

    def places(self, system: System) -> tuple[Array, Array]:
        return system.grid, DEPTHS

    def axes(self, system: System) -> tuple[str, str]:
        return "depth in m", "°C"

    def watched(self, s: Settings, system: System) -> tuple[int, str]:
        return len(DEPTHS) // 2, "°C at 8 m"
