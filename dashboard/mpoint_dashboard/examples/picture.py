"""Deblurring a picture:  εu(0) + u(T) = p  for the heat equation on a square plate.

A picture is held as the coefficients of its double sine series. The photograph p is the
original, diffused for the time T, with noise of size δ. For a mode with eigenvalue λ,

    p = exp(−λT) original + δ grain,        u(0) = p / (ε + exp(−λT)).
"""

import inspect
from typing import Any

import numpy as np

import mpoint
from mpoint.arrays import Array
from mpoint.operators import SIDE, Sines
from mpoint.poles import Condition
from mpoint_dashboard.examples.example import Example, Preset, Script
from mpoint_dashboard.inputs.formula import tex_number
from mpoint_dashboard.inputs.parameters import Magnitude, Real
from mpoint_dashboard.inputs.snapshot import Settings
from mpoint_dashboard.work import cached_on

MODES = 40  # in each direction
NUMBERS = np.arange(1, MODES + 1)
RATES = np.pi**2 * (NUMBERS**2 + NUMBERS[:, None] ** 2)  # the eigenvalues of −Δ
EPSILONS = np.logspace(-8, 0, 81)  # at which the error curves are drawn
EPSILON_BOUNDS = (1e-8, 1)
BLUR_BOUNDS = (1e-4, 0.02)


# An exported script holds a copy of the next two functions, after `PREAMBLE`'s constants.
def original() -> np.ndarray:
    """The letter π above two gratings, a coarse one and a fine one."""
    side = (np.arange(400) + 0.5) / 400
    x, y = side[:, None], side
    roof = (abs(x - 0.5) < 0.32) & (abs(y - 0.83) < 0.05)
    legs = (abs(abs(x - 0.5) - 0.14) < 0.05) & (abs(y - 0.63) < 0.2)
    coarse = (abs(x - 0.3) < 0.2) & ((x - 0.1) % 0.16 < 0.08)
    fine = (abs(x - 0.75) < 0.15) & ((x - 0.6) % 0.12 < 0.06)
    white = roof | legs | ((coarse | fine) & (abs(y - 0.21) < 0.11))
    window = np.sinc(NUMBERS / MODES)[:, None] ** 0.5  # against ringing
    sines = np.sqrt(2) * np.sin(np.pi * np.outer(NUMBERS, side)) * window
    return sines @ white @ sines.T / len(side) ** 2


def grain() -> np.ndarray:
    """White noise of size 1, the same each time."""
    return np.random.RandomState(0).standard_normal((MODES, MODES)) / MODES


ORIGINAL = original()
GRAIN = grain()


def errors(s: "Settings | Picture", epsilons: Array) -> dict[str, Array]:
    """For each ε, the 2-norm of  u(0) − original,  relative to that of the original.

    That difference has two parts: the blur that is left, and the noise that is let in.
    """
    epsilon = epsilons[:, None, None]
    decay = np.exp(-s.blur * RATES)
    blur = -epsilon * ORIGINAL / (epsilon + decay)
    noise = s.noise * GRAIN / (epsilon + decay)
    parts = {"blur": blur, "noise": noise, "total": blur + noise}
    return {
        name: np.linalg.norm(part, axis=(1, 2)) / np.linalg.norm(ORIGINAL)
        for name, part in parts.items()
    }


@cached_on("blur", "noise")
def curves(s: Settings) -> dict[str, Array]:
    """The errors at all of `EPSILONS`."""
    return errors(s, EPSILONS)


def recovery(s: "Settings | Picture") -> float:
    """The total error at the present ε."""
    return _present_error(s, "total")


def best(s: Settings) -> float:
    """The one of `EPSILONS` with the least total error."""
    return float(EPSILONS[curves(s)["total"].argmin()])


def _present_error(s: "Settings | Picture", part: str) -> float:
    return float(errors(s, np.array([s.epsilon]))[part][0])


PREAMBLE = """
MODES = {MODES}
NUMBERS = np.arange(1, MODES + 1)
RATES = np.pi**2 * (NUMBERS**2 + NUMBERS[:, None] ** 2)


{functions}

def p(x, y):
    photograph = np.exp(-{s.blur} * RATES) * original() + {s.noise} * grain()
    in_x, in_y = (np.sin(np.pi * np.multiply.outer(each, NUMBERS)) for each in (x, y))
    return 2 * (in_x @ photograph * in_y).sum(axis=-1)

"""


class Picture(Example):
    """The deblurring problem. The solver gets its condition divided by ε:

    u(0) + (1/ε) u(T) = p/ε.
    """

    title = "Blur in a picture: −Δu"
    _subject = "A blurred picture, and what is recovered"

    epsilon: Any = Magnitude(
        1e-3,
        EPSILON_BOUNDS,
        label="ε, weight of u(0)",
        doc="A small one undoes more blur, and lets in more noise.",
    )
    noise: Any = Magnitude(
        1e-4,
        (1e-9, 0.1),
        (1e-8, 0.1),
        label="δ, noise",
        doc="Its size, where white is 1 and black 0.",
    )
    blur: Any = Real(
        0.002,
        BLUR_BOUNDS,
        (5e-4, 0.005),
        label="T, time of blurring",
        doc="How long the picture has diffused.",
    )

    _operator = "plate"
    _presets = {
        "deblur": Preset(
            "Deblurring a picture",
            {
                "alphas": [],
                "times": [],
                "t": 0.0,
                "rho0": 19.0,
                "phi": 0.1,
                "N": 300,
                "residues": True,
                "pole": 19.74,
                "plots": ("profile", "tradeoff", "zplane"),
            },
        )
    }
    _plots = ("tradeoff",)
    _is_wide = True
    _has_points = False
    _scaling = "the condition is divided by ε, so α₁ = 1/ε and u₀ = p/ε"

    def problem(self, horizon: float = 1) -> mpoint.Problem:
        photograph = np.exp(-self.blur * RATES) * ORIGINAL + self.noise * GRAIN
        return mpoint.Problem(mpoint.Plate(MODES), Sines(photograph / self.epsilon))

    @property
    def tex(self) -> str:
        return r"u_t-\Delta u=0"

    def _script(self, horizon: float) -> Script:
        functions = "\n\n".join([inspect.getsource(original), inspect.getsource(grain)])
        return Script(
            A="mpoint.Plate(MODES)",
            u0=f"lambda x, y: p(x, y) / {self.epsilon}",
            f=None,
            preamble=PREAMBLE.format(MODES=MODES, functions=functions, s=self),
            x=f"np.linspace(0, 1, {len(SIDE)})",
            arguments="t, x, 0.5",
        )

    def _condition_tex(self, B: Condition) -> list[str]:
        start = tex_number(self.epsilon, 2) + r"\,u(0)"
        return [start, f"+u({tex_number(self.blur)})"]

    def _data_tex(self) -> str:
        return "p"

    def _points(self, s: Settings) -> tuple[list[float], list[float]]:
        return [1 / self.epsilon], [self.blur]

    def _with_points(self, alphas: list[float], times: list[float]) -> dict[str, Any]:
        return {
            "epsilon": np.clip(1 / max(alphas[0], 1), *EPSILON_BOUNDS),
            "blur": np.clip(times[0], *BLUR_BOUNDS),
        }

    def _duration(self, s: Settings) -> float:
        return 2 * self.blur

    def _horizon(self, s: Settings) -> float:
        return max(2 * self.blur, s.t)

    def _spans(self) -> dict[str, tuple[float, float]]:
        return {"t": (0, 2 * self.blur)}

    def _caveat(self) -> str:
        if _present_error(self, "noise") > 1:
            return (
                "But noise drowns the picture: the question is at fault, not the sum. "
                "Raise ε."
            )
        return ""

    def _pictures(
        self, t: float, u0: Array, at_t: Array, true: Array | None
    ) -> tuple[dict[str, Array], str]:
        sines = np.sqrt(2) * np.sin(np.pi * np.outer(NUMBERS, SIDE))
        middle_name = "sum at t" if t else "recovered"
        shown = {
            "blurred, noisy p": self.epsilon * u0.real,
            middle_name: at_t.real,
            "original": sines.T @ ORIGINAL.T @ sines,
        }
        error = recovery(self)
        amount = f"{error:.0%}" if error < 10 else f"{error:.0f} times its size"
        return shown, f"the exact u(0) differs from the original by {amount}"
