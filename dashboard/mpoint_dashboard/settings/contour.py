"""The contour, and the quadrature rule along it."""

import math
from typing import Any

import param

from mpoint import paper
from mpoint_dashboard.inputs.parameters import Choice, Magnitude, Real, Whole
from mpoint_dashboard.settings.errors import SettingError

# The strip closes at ρ₁ = ρ₀, so ρ₁ must stay below ρ₀. Both are shares of ρ₀.
RHO1_LIMIT = 0.9999  # the most that may be typed
RHO1_SHARE = 0.99  # the end of ρ₁'s slider, and where ρ₁ goes when ρ₀ falls below it
WIDEST_PHI = 1.56
# A new sector opens beyond the spectrum by this share of the angle that is left to π/2.
# More would narrow the strip; with none, the spectrum would lie on the sector's edge.
SPARE_ANGLE = 0.03


def roomy_angle(angle: float) -> float:
    """A round φ that is a little wider than the spectrum's own half-angle."""
    room = math.pi / 2 - angle
    decimals = 2 if room > 0.2 else 3
    return min(round(angle + SPARE_ANGLE * room, decimals), WIDEST_PHI)


def leaves_a_strip(rho1: float, rho0: float) -> bool:
    return rho1 <= RHO1_LIMIT * rho0


class ContourSettings(param.Parameterized):
    """The part of the model that says how the problem is solved."""

    rho0: Any = Real(
        paper.CONTOUR.rho0,
        (1e-2, 1e6),
        (0.1, 30),
        label="ρ₀, where the spectrum starts",
        doc="The vertex of the sector that you claim holds the eigenvalues. "
        "It shapes the contour, not A.",
    )
    phi: Any = Real(
        paper.CONTOUR.phi,
        (0, WIDEST_PHI),
        (0, 1.55),
        label="φ, half-angle of its sector",
        doc="How wide that sector opens, in radians.",
    )
    rho1: Any = Real(
        paper.CONTOUR.rho1,
        (0, 1e6),
        (0, RHO1_SHARE * paper.CONTOUR.rho0),
        label="ρ₁, where the strip starts",
        doc="Where the strip's outer edge crosses the real axis.",
    )

    N: Any = Whole(
        64,
        (1, 512),
        label="N, nodes on each side",
        doc="The sum has 2N + 1 terms, from N + 1 solves.",
    )
    step = Choice(
        {
            "paper": "paper: √(2πd₁/s(N+1))",
            "balanced": "balanced: √(πd₁/s(N+1))",
            "inverse_sqrt": "inverse root: 1/√N",
            "log": "log: c₁ ln N / N",
            "fixed": "fixed: set by hand",
        },
        label="Step rule",
        doc="The rule that gives the distance h between nodes for each N.",
    )
    h = Real(
        0.3,
        (1e-3, 5),
        (0.02, 1.5),
        label="h, step between nodes",
        doc="The distance between two nodes in ξ, when it is set by hand.",
    )
    smoothness = Real(
        1.0,
        (0.05, 20),
        (0.1, 4),
        label="s, smoothness",
        doc="Your claim that u₀ lies in the domain of Aˢ. It sets h.",
    )
    c1 = Real(
        1.0,
        (0.01, 50),
        (0.1, 8),
        label="c₁, factor of the log rule",
        doc="A larger one gives a longer step.",
    )
    residues = param.Boolean(
        False,
        label="Subtract the residues",
        doc="Removes what the sum picks up at zeros of B.",
    )
    inner = Choice(
        {"tanh": "the paper's tanh rule", "exact": "exact"},
        label="∫f, in time",
        doc="How the source is integrated over time.",
    )
    tol = Magnitude(
        1e-10,
        (1e-14, 1e-1),
        label="tol, error to tune for",
        doc="The relative error that tuning aims for.",
    )

    def _require_rho1_below_rho0(self) -> None:
        if not leaves_a_strip(self.rho1, self.rho0):
            cause = f"{self.rho1:g} is not below rho0 = {self.rho0:g}"
            raise SettingError("rho1", cause)

    def _push_rho1_below_rho0(self) -> None:
        if not leaves_a_strip(self.rho1, self.rho0):
            self.rho1 = RHO1_SHARE * self.rho0

    def _fit_rho1_slider(self) -> None:
        """Let the slider for ρ₁ end just below ρ₀."""
        self.param.rho1.softbounds = (0, RHO1_SHARE * self.rho0)
        # Panel reads the soft bounds again only when the hard bounds change.
        usual_limit = ContourSettings.param.rho1.bounds[1]
        self.param.rho1.bounds = (0, usual_limit + self.rho0)
