"""The seasons underground:  u_t = κ u_xx  at depth x, by finite volumes in layers.

The surface has a given temperature, and no heat passes the bottom.
"""

import inspect
from typing import Any

import numpy as np

import mpoint
from mpoint_dashboard.examples.example import PERIODIC, Example, Preset, Script
from mpoint_dashboard.examples.forcing import break_arguments, forced_problem
from mpoint_dashboard.examples.tex import term
from mpoint_dashboard.inputs.formula import parse, to_python, to_tex
from mpoint_dashboard.inputs.parameters import Formula, Real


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
    x = DEPTHS

    soil: Any = Real(
        15.0,
        (1, 100),
        (10, 50),
        label="κ, diffusivity in m²/year",
        doc="About 10 for dry soil, and 40 for rock.",
    )
    surface: Any = Formula(
        "10 - 10 cos(2pi t)",
        "t",
        label="Surface, °C",
        doc="Its temperature; t is in years from midwinter.",
    )

    _presets = {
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
    _subject = "The temperature underground"
    _axes = ("depth in m", "°C")
    _middle = "°C at 8 m"
    _plots = ("lag",)
    _zero_is_neutral = False
    _runs_downward = True

    def problem(self, horizon: float = 1) -> mpoint.Problem:
        A, heating, _ = column(self.soil)
        return forced_problem(A, 0, self.surface, heating, horizon)

    @property
    def tex(self) -> str:
        surface = to_tex(parse(self.surface or "0", "t"))
        diffusion = term(-self.soil, "u_{xx}")
        return rf"u_t{diffusion}=0,\quad u|_{{x=0}}={surface}"

    def _data_tex(self) -> str:
        return "0"

    def _script(self, horizon: float) -> Script:
        f = None
        if self.surface:
            surface = to_python(parse(self.surface, "t"))
            f = f"lambda t: ({surface}) * heating"
        definition = inspect.getsource(column)
        preamble = f"\n\n{definition}\n\nA, heating, depths = column({self.soil})"
        return Script(
            A="A",
            u0="0",
            f=f,
            preamble=preamble,
            breaks=break_arguments(self.surface, horizon),
            x="depths",
            arguments="t",
        )

    def _spans(self) -> dict[str, tuple[float, float]]:
        return {"rho0": (0.01, 30)}  # the slowest rate is small
