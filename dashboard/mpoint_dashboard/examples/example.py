"""The interface between an example and the rest of the dashboard."""

import math
from abc import ABC, abstractmethod
from typing import Any, NamedTuple

import numpy as np
import param

import mpoint
from mpoint.arrays import Array
from mpoint.operators import EVEN, SIDE, System
from mpoint.poles import Condition
from mpoint_dashboard.examples.tex import condition_terms
from mpoint_dashboard.inputs.snapshot import Settings

# The bounds on a point of the condition.
WEIGHTS = (-100, 100)
TIMES = (1e-3, 10)
# For presets: the condition  u(0) − u(1) = u₀,  and a contour that suits it.
PERIODIC = {"alphas": [-1.0], "times": [1.0], "phi": 0.1, "rho1": 0.01}

# Keyword arguments of `mpoint.Problem` that say where the data jump or have a kink, as
# pairs: (("breaks", [0.5]),). No pair leaves the library to find that out by itself.
BreakArguments = tuple[tuple[str, list[float]], ...]


class Preset(NamedTuple):
    """An entry of the page's menu of examples."""

    title: str
    settings: dict[str, Any]  # those that differ from the defaults


class Script(NamedTuple):
    """An example's pieces of an exported Python script."""

    A: str
    u0: str
    f: str | None
    preamble: str = ""  # definitions that the other pieces need
    breaks: BreakArguments = ()
    x: str = "np.linspace(0, 1, 201)"  # the first column of the printed table
    arguments: str = "t, x"  # with which the solution u is called


class Example(ABC):
    """A family of problems that the page can solve, with its settings and its presets.

    A subclass needs a title and the three abstract methods. The rest have defaults.
    """

    title: str
    # Its own settings. A switch between examples that share one keeps the user's problem.
    parameters: dict[str, param.Parameter] = {}
    # Choosing the example loads the first.
    presets: dict[str, Preset] = {}
    # The plots that make sense for this example alone.
    plots: tuple[str, ...] = ()
    # For a setting, the plots on which its effect shows best, with spaces between.
    moves: dict[str, str] = {}
    # How u is drawn: as a "curve" over x, as "components" against t, or as "pictures".
    profile = "curve"
    subject = "The solution at one time"  # the title of that drawing
    has_points = True  # whether the user sets the condition's αₖ and tₖ
    scaling = ""  # how the solver's condition differs from the one above the plots
    zero_is_neutral = True  # whether a colour scale for u is centred on 0
    runs_downward = False  # whether x is a depth
    plane_width = 12  # of the narrowest view of the z-plane

    @abstractmethod
    def equation(self, s: Settings) -> mpoint.Problem:
        """A, u₀ and f. The condition is added later, so changing it reuses these."""

    @abstractmethod
    def tex(self, s: Settings) -> tuple[str, str]:
        """The differential equation and the right side of the condition, as TeX."""

    @abstractmethod
    def script(self, s: Settings) -> Script:
        """The same problem, as Python."""

    def has_source(self, s: Settings) -> bool:
        return False

    def caveat(self, s: Settings) -> str:
        """A sentence on why even an accurate sum would be of no use; usually none."""
        return ""

    # The condition

    def condition(self, s: Settings) -> Condition:
        return Condition.of(s.alphas, s.times)

    def condition_tex(self, s: Settings) -> list[str]:
        """The terms of its left side."""
        return condition_terms(self.condition(s))

    def points(self, s: Settings) -> tuple[list[float], list[float]]:
        """The weights and the times, in the user's order."""
        return list(s.alphas), list(s.times)

    def with_points(self, alphas: list[float], times: list[float]) -> dict[str, Any]:
        """The settings that give these points, or the nearest that are possible."""
        return {"alphas": np.clip(alphas, *WEIGHTS), "times": np.clip(times, *TIMES)}

    # Time and space

    def duration(self, s: Settings) -> float:
        """The time that Play runs through."""
        return math.ceil(max([1, *s.times]))

    def horizon(self, s: Settings) -> float:
        """The time up to which the source is sampled.

        It is rounded up to a power of 2, so that moving t seldom means sampling again.
        """
        return 2.0 ** math.ceil(math.log2(max(1, s.t, *s.times)))

    def spans(self, s: Settings) -> dict[str, tuple[float, float]]:
        """The ranges of those sliders whose usual range does not suit this example."""
        return {}

    def places(self, system: System) -> tuple[Array, Array]:
        """Which unknowns of the grid form a line through the domain, and where they lie."""
        if system.dimensions == 2:  # the line y = 0.5
            middle_row = len(SIDE) // 2
            return middle_row * len(SIDE) + np.arange(len(SIDE)), SIDE
        if system.dimensions == 1:
            return system.grid.searchsorted(EVEN), EVEN
        return np.arange(len(system.grid)), system.grid

    def axes(self, system: System) -> tuple[str, str]:
        """The labels of the axes for x and for u."""
        x_labels = {0: "component", 1: "x", 2: "x, at y = 0.5"}
        u_label = "value" if system.is_real else "real part"
        return x_labels[system.dimensions], u_label

    def watched(self, s: Settings, system: System) -> tuple[int, str]:
        """The unknown of the grid that is followed through time, and its name."""
        return len(system.grid) // 2, "u in the middle"

    def component_names(self, s: Settings, system: System) -> list[str]:
        return [f"component {k + 1}" for k in range(len(system.grid))]

    def pictures(
        self, s: Settings, u0: Array, at_t: Array, true: Array | None
    ) -> tuple[dict[str, Array], str]:
        """On a plate: up to three named pictures, in shades from 0 to 1, and a note."""
        black = min(at_t.real.min(), u0.real.min())
        white = max(at_t.real.max(), u0.real.max())
        contrast = (white - black) or 1  # a flat picture has none
        fields = {"data u₀": u0, "sum at t": at_t}
        if true is not None:
            fields["exact"] = true
        shades = {name: (u.real - black) / contrast for name, u in fields.items()}
        return shades, f"at t = {s.t:.3g} black is {black:.3g} and white {white:.3g}"
