"""Flow around a ring:  u_t − ν u_xx + v u_x + c u = f,  periodic in x."""

import mpoint
from mpoint_dashboard.examples.example import Preset
from mpoint_dashboard.examples.rod import Rod
from mpoint_dashboard.examples.tex import term
from mpoint_dashboard.inputs.parameters import Real
from mpoint_dashboard.inputs.snapshot import Settings


class Ring(Rod):
    """The rod's example with another operator, whose eigenvalues are complex."""

    title = "Flow in a ring: −νu″ + vu′ + cu"
    subject = "What flows around the ring"
    parameters = {
        "diffusion": Real(
            0.1,
            (1e-3, 100),
            (0.01, 1),
            label="ν, diffusion",
            doc="Diffusion damps the short waves.",
        ),
        "velocity": Real(
            1.0,
            (-100, 100),
            (-3, 3),
            label="v, velocity",
            doc="It moves the eigenvalues off the real axis.",
        ),
        "reaction": Real(
            2.0,
            (1e-2, 1e3),
            (0.1, 10),
            label="c, rate of decay",
            doc="It is the leftmost eigenvalue.",
        ),
        **Rod.parameters,
    }
    presets = {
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

    def operator(self, s: Settings) -> mpoint.PeriodicAdvection:
        return mpoint.PeriodicAdvection(s.diffusion, s.velocity, s.reaction)

    def operator_tex(self, s: Settings) -> str:
        return (
            term(-s.diffusion, "u_{xx}")
            + term(s.velocity, "u_x")
            + term(s.reaction, "u")
        )
