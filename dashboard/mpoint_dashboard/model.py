"""Every setting of the page. The model knows no widget and computes nothing."""

import math
from functools import cache
from typing import Any

import numpy as np
import param

from mpoint import Problem
from mpoint_dashboard.parameters import Choice, Formula, Real, Reals, Whole
from mpoint_dashboard.presets import EXAMPLE1, PRESETS, TITLES
from mpoint_dashboard.settings import Settings

RHO1_SHARE = 0.99  # of ρ0: where ρ1 goes when ρ0 falls below it
PLOTS = {"method": ("zplane", "strip", "profile", "error"), "further": ("terms", "steps", "spacetime", "solvability")}


class Model(param.Parameterized):
    """Each `doc` is also the help text of its control."""

    preset = Choice(TITLES, label="Preset", doc="Loads a problem and a contour that suits it.")
    problem = param.ClassSelector(class_=Problem, doc="A problem of your own, in place of A, u0 and f.")

    operator = Choice(
        {"laplacian": "−u″, zero at both ends", "advection": "−νu″ + vu′ + cu, periodic"},
        label="A",
        doc="The operator, whose spectrum the contour must enclose.",
    )
    diffusion = Real(EXAMPLE1["diffusion"], (1e-3, 100), (0.01, 1), label="ν", doc="Diffusion damps the short waves.")
    velocity = Real(
        EXAMPLE1["velocity"], (-100, 100), (-3, 3), label="v", doc="Velocity moves the eigenvalues off the real axis."
    )
    reaction = Real(EXAMPLE1["reaction"], (1e-2, 1e3), (0.1, 10), label="c", doc="Reaction is the leftmost eigenvalue.")
    u0 = Formula(
        EXAMPLE1["u0"], "x", label="u₀", doc="The data of the condition: a formula in x, such as x(1-x) or x<0.5."
    )
    f = Formula(
        EXAMPLE1["f"], "tx", label="f", doc="The source: a formula in t and x, such as e^-t sin(pi x), or blank."
    )
    alphas = Reals(
        EXAMPLE1["alphas"],
        (-100, 100),
        (-5, 5),
        label="α",
        instantiate=True,
        doc="The weight of this point in the condition.",
    )
    times = Reals(
        EXAMPLE1["times"],
        (1e-3, 10),
        (0.01, 1),
        label="t",
        instantiate=True,
        doc="The time of this point of the condition.",
    )
    t = Real(EXAMPLE1["t"], (0, 10), (0, 1), label="t", doc="The time at which the solution and its error are shown.")

    rho0 = Real(
        EXAMPLE1["rho0"],
        (1e-2, 1e6),
        (0.1, 30),
        label="ρ₀",
        doc="The vertex of the sector that you claim holds the spectrum.",
    )
    phi = Real(EXAMPLE1["phi"], (0, 1.56), (0, 1.55), label="φ", doc="The half-angle of that sector, in radians.")
    rho1 = Real(
        EXAMPLE1["rho1"], (0, 1e6), label="ρ₁", doc="Where the strip's outer edge crosses the real axis, left of ρ₀."
    )

    N = Whole(EXAMPLE1["N"], (1, 512), step=1, label="N", doc="The sum has 2N + 1 terms, and needs N + 1 resolvents.")
    step = Choice(
        {
            "paper": "paper: √(2πd₁/s(N+1))",
            "balanced": "balanced: √(πd₁/s(N+1))",
            "inverse_sqrt": "inverse root: 1/√N",
            "log": "log: c₁ ln N / N",
        },
        label="h",
        doc="The rule that gives the step h for each N.",
    )
    smoothness = Real(
        EXAMPLE1["smoothness"],
        (0.05, 20),
        (0.1, 4),
        label="s",
        doc="The smoothness that you claim: u₀ lies in the domain of Aˢ.",
    )
    c1 = Real(EXAMPLE1["c1"], (0.01, 50), (0.1, 8), label="c₁", doc="The constant of the log rule.")
    residues = param.Boolean(
        False, label="Subtract the residues", doc="Removes what the sum picks up at the zeros of B."
    )
    inner = Choice(
        {"tanh": "the paper's tanh rule", "exact": "exact"}, label="∫f", doc="How the source is integrated over time."
    )
    tol = Real(1e-10, (1e-14, 1e-1), label="tol", doc="The relative error that tuning aims for.")

    view = Choice(
        {"method": "The method", "further": "Further views"}, label="View", doc="Chooses which four plots are shown."
    )
    enlarged = Choice(
        {name: name for name in ("", *PLOTS["method"], *PLOTS["further"])}, doc="The plot that fills the window."
    )
    zoom = Choice(
        {"vertex": "near the vertex", "whole": "whole contour"},
        label="Scale",
        doc="The whole contour is drawn with distances compressed and angles kept.",
    )
    axis = Choice(
        {"sqrt": "√N axis", "linear": "N axis"}, label="Axis", doc="On the √N axis, exp(−c√N) is a straight line."
    )
    measure = Choice(
        {"max": "max over x", "middle": "at x = 0.5"},
        label="Measure",
        doc="Where the error is taken; the paper takes it at x = 0.5.",
    )
    map = Choice(
        {"alpha2": "α₁, α₂ (if any)", "t1": "α₁, t₁"}, label="Axes", doc="The two parameters of the solvability map."
    )
    ghost = param.ClassSelector(class_=Settings, doc="Pinned settings, drawn in grey for comparison.")
    theme = Choice(
        {"light": "light", "dark": "dark"}, label="Dark", doc="Switches between the light and the dark theme."
    )
    projector = param.Boolean(False, label="Projector", doc="Large type and thick lines, for the back of the room.")

    lesson = param.String("", doc="The open lesson: the name of its file, without number and extension.")
    lesson_step = Whole(1, (1, 99), doc="The step of the open lesson.")
    revealed = param.Boolean(False, doc="Whether that step shows its answer.")

    notice = param.String("", doc="A message for the user, until the next change.")

    def __init__(self, **values: Any):
        super().__init__()
        self._applying = False
        self.param.watch(self._keep_consistent, self.setting_names())
        self.apply(**values)

    @classmethod
    @cache
    def setting_names(cls) -> list[str]:
        return [name for name in cls.param if name not in ("name", "notice")]

    def apply(self, **values: Any) -> None:
        """Change several settings at once, or none if one is invalid. A preset fills in the others."""
        if "preset" in values:
            values = {**PRESETS[self.param.preset.clean(values["preset"])], "problem": None} | values
        if isinstance(values.get("problem"), Problem):
            values = _suited_to(values["problem"]) | values
        before, self._applying = {name: getattr(self, name) for name in values if name in self.param}, True
        try:
            with param.parameterized.batch_call_watchers(self):
                try:
                    self.param.update(**values)
                    if "rho1" in values and self.rho1 > 0.9999 * self.rho0:
                        raise ValueError(f"rho1: {self.rho1:g} is not below rho0 = {self.rho0:g}")
                except ValueError:
                    self.param.update(**before)
                    raise
        finally:
            self._applying = False

    def _keep_consistent(self, *events: param.parameterized.Event) -> None:
        self.notice = ""
        changed = {event.name: event.new for event in events}
        if not self._applying and ("preset" in changed or changed.get("problem")):
            self.apply(**changed)
        if self.rho1 > 0.9999 * self.rho0:
            self.rho1 = RHO1_SHARE * self.rho0

    def settings(self) -> Settings:
        """A snapshot that another thread can compute from."""
        values = {name: getattr(self, name) for name in self.setting_names()}
        # The source is followed up to a round time, so that moving t seldom changes it.
        horizon = 2.0 ** math.ceil(math.log2(np.max([1, self.t, *self.times])))
        return Settings(values | {"alphas": tuple(self.alphas), "times": tuple(self.times), "horizon": horizon})


def _suited_to(problem: Problem) -> dict[str, Any]:
    rho0, phi = problem.sector()
    return {
        "alphas": problem.B.alphas,
        "times": problem.B.times,
        "rho0": min(max(rho0, Model.param.rho0.bounds[0]), Model.param.rho0.bounds[1]),
        "phi": min(phi, Model.param.phi.bounds[1]),
        "rho1": 0.0,
        "measure": "max",
    }
