"""Flow around a ring:  u_t − ν u_xx + v u_x + c u = f,  periodic in x."""

from typing import Any

import mpoint
from mpoint_dashboard.examples.example import Preset
from mpoint_dashboard.examples.rod import Rod
from mpoint_dashboard.examples.tex import term
from mpoint_dashboard.inputs.parameters import Real


class Ring(Rod):
    """The rod's example with another operator, whose eigenvalues are complex."""

    title = "Flow in a ring: −νu″ + vu′ + cu"
    _subject = "What flows around the ring"

    diffusion: Any = Real(
        0.1,
        (1e-3, 100),
        (0.01, 1),
        label="ν, diffusion",
        doc="Diffusion damps the short waves.",
    )
    velocity: Any = Real(
        1.0,
        (-100, 100),
        (-3, 3),
        label="v, velocity",
        doc="It moves the eigenvalues off the real axis.",
    )
    reaction: Any = Real(
        2.0,
        (1e-2, 1e3),
        (0.1, 10),
        label="c, rate of decay",
        doc="It is the leftmost eigenvalue.",
    )

    _operator = "advection"
    _presets = {
        "advection": Preset(
            "Advection: complex spectrum",
            {
                "u0": "1 + cos(2pi x) + sin(4pi x)/2",
                "rho0": 1.8,
                "phi": 1.0,
                "pole": 2.0,
            },
        )
    }

    def _differential_operator(self) -> mpoint.PeriodicAdvection:
        return mpoint.PeriodicAdvection(self.diffusion, self.velocity, self.reaction)

    def _operator_tex(self) -> str:
        return (
            term(-self.diffusion, "u_{xx}")
            + term(self.velocity, "u_x")
            + term(self.reaction, "u")
        )
