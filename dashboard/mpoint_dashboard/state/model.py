"""Every setting of the page. The model knows no widget and computes nothing."""

import math
from functools import cache
from typing import Any

import param

from mpoint import Problem
from mpoint_dashboard.state.parameters import Choice, Formula, Grid, Magnitude, Names, Real, Reals, Row, Text, Whole
from mpoint_dashboard.state.presets import EXAMPLE1, PRESETS, TITLES
from mpoint_dashboard.state.settings import Settings

# Each name is a file of plots/.
VIEWS = {
    "method": ("zplane", "strip", "profile", "error"),
    "further": ("terms", "steps", "spacetime", "solvability"),
    "race": ("race",),
}
OF_EXAMPLES = ("tradeoff", "cycles", "lag")  # the plots that only a preset or a lesson shows
PLOT_NAMES = (*(name for names in VIEWS.values() for name in names), *OF_EXAMPLES)
RHO1_SHARE = 0.99  # of ρ0: the end of ρ1's slider, and where ρ1 goes when ρ0 falls below it


def leaves_a_strip(rho1: float, rho0: float) -> bool:
    return rho1 <= 0.9999 * rho0


def _real(name: str, bounds: tuple, slider: tuple | None, label: str, doc: str, kind: type = Real, **more: Any) -> Any:
    return kind(EXAMPLE1[name], bounds, slider, label=label, doc=doc, **more)


class Model(param.Parameterized):
    """Each `label` and `doc` is also the name and the help text of a control."""

    preset = Choice(TITLES, label="Example", doc="Loads a problem and a contour that suits it.")
    problem = param.ClassSelector(class_=Problem, doc="A problem of your own, in place of A, u0 and f.")

    operator = Choice(
        {
            "laplacian": "Heat in a rod: −u″",
            "advection": "Flow in a ring: −νu″ + vu′ + cu",
            "plate": "Blur in a picture: −Δu",
            "matrix": "A small matrix",
            "ground": "Heat in the ground: −κu″",
        },
        label="A, operator",
        doc="The contour must enclose its eigenvalues. The rod's ends are held at zero, and the ring is periodic.",
    )
    diffusion = _real("diffusion", (1e-3, 100), (0.01, 1), "ν, diffusion", "Diffusion damps the short waves.")
    velocity = _real("velocity", (-100, 100), (-3, 3), "v, velocity", "It moves the eigenvalues off the real axis.")
    reaction = _real("reaction", (1e-2, 1e3), (0.1, 10), "c, rate of decay", "It is the leftmost eigenvalue.")
    u0 = Formula(EXAMPLE1["u0"], "x", label="u₀, data", doc="The right side of the condition, such as x(1-x) or x<0.5.")
    f = Formula("", "tx", label="f, source", doc="A formula in t and x, such as e^-t sin(pi x). Blank for none.")
    matrix = Grid(
        EXAMPLE1["matrix"], label="A, matrix", doc="Up to 12 rows: 3 10; 0 3, or [[3,10],[0,3]], or from a spreadsheet."
    )
    vector = Row(EXAMPLE1["vector"], label="u₀, data", doc="The right side of the condition: one number for each row.")
    names = Text(EXAMPLE1["names"], label="Names", doc="What the components are called, with commas between.")
    inflow = Formula("", "t", label="f₁, inflow", doc="What flows into the first component: a formula in t, or blank.")
    soil = _real("soil", (1, 100), (10, 50), "κ, diffusivity in m²/year", "About 10 for dry soil, and 40 for rock.")
    surface = Formula(
        EXAMPLE1["surface"], "t", label="Surface, °C", doc="Its temperature; t is in years from midwinter."
    )
    epsilon = _real(
        "epsilon",
        (1e-8, 1),
        None,
        "ε, weight of u(0)",
        "A small one undoes more blur, and lets in more noise.",
        Magnitude,
    )
    noise = _real("noise", (1e-9, 0.1), (1e-8, 0.1), "δ, noise", "Its size, where white is 1 and black 0.", Magnitude)
    blur = _real("blur", (1e-4, 0.02), (5e-4, 0.005), "T, time of blurring", "How long the picture has diffused.")
    alphas = _real(
        "alphas", (-100, 100), (-5, 5), "αₖ, weight of u(tₖ)", "How much this time counts in the condition.", Reals
    )
    times = _real("times", (1e-3, 10), (0.01, 1), "tₖ, its time", "A later time that is tied to the start.", Reals)
    t = _real("t", (0, 10), (0, 1), "t, time shown", "The time at which the solution and its error are shown.")

    rho0 = _real(
        "rho0",
        (1e-2, 1e6),
        (0.1, 30),
        "ρ₀, where the spectrum starts",
        "The vertex of the sector that you claim holds the eigenvalues. It shapes the contour, and does not change A.",
    )
    phi = _real("phi", (0, 1.56), (0, 1.55), "φ, half-angle of its sector", "How wide that sector opens, in radians.")
    rho1 = _real(
        "rho1", (0, 1e6), None, "ρ₁, where the strip starts", "Where the strip's outer edge crosses the real axis."
    )

    N = _real("N", (1, 512), None, "N, nodes on each side", "The sum has 2N + 1 terms, from N + 1 solves.", Whole)
    step = Choice(
        {
            "paper": "paper: √(2πd₁/s(N+1))",
            "balanced": "balanced: √(πd₁/s(N+1))",
            "inverse_sqrt": "inverse root: 1/√N",
            "log": "log: c₁ ln N / N",
        },
        label="h, step",
        doc="The rule that gives the distance h between nodes for each N.",
    )
    smoothness = _real(
        "smoothness", (0.05, 20), (0.1, 4), "s, smoothness", "Your claim that u₀ lies in the domain of Aˢ. It sets h."
    )
    c1 = _real("c1", (0.01, 50), (0.1, 8), "c₁, factor of the log rule", "A larger one gives a longer step.")
    residues = param.Boolean(False, label="Subtract the residues", doc="Removes what the sum picks up at zeros of B.")
    inner = Choice(
        {"tanh": "the paper's tanh rule", "exact": "exact"},
        label="∫f, in time",
        doc="How the source is integrated over time.",
    )
    tol = Real(1e-10, (1e-14, 1e-1), label="tol, error to tune for", doc="The relative error that tuning aims for.")

    view = Choice(
        {"method": "Main views", "further": "Further views", "race": "The race"}, label="View", doc="Chooses the plots."
    )
    plots = Names(PLOT_NAMES, doc="The plots on show, in place of the view's.")
    enlarged = Choice({name: name for name in ("", *PLOT_NAMES)}, doc="The plot that fills the window.")
    explain = param.Boolean(False, label="The method", doc="Shows the method's formulas, with the present numbers.")
    zoom = Choice(
        {"vertex": "near the vertex", "whole": "whole contour"},
        label="Scale",
        doc="The whole contour is drawn with distances compressed and angles kept.",
    )
    backdrop = Choice(
        {"none": "none", "integrand": "the integrand", "resolvent": "the resolvent's norm"},
        label="Backdrop",
        doc="Colours the plane by the integrand's phase and size, or by the norm of the resolvent.",
    )
    tied = param.Boolean(False, label="show the condition", doc="Shows how u(0) and the later profiles add up to u₀.")
    parts = param.Boolean(False, label="parts", doc="Splits the error into what each pole, and the cut, adds to it.")
    axis = Choice({"sqrt": "√N axis", "linear": "N axis"}, label="Axis", doc="On the √N axis, exp(−c√N) is straight.")
    measure = Choice(
        {"max": "max over x", "middle": "at x = 0.5"},
        label="Measure",
        doc="Where the error is taken; the paper takes it at x = 0.5.",
    )
    map = Choice({"alpha2": "α₁, α₂ (if any)", "t1": "α₁, t₁"}, label="Axes", doc="The two parameters of the map.")
    ghost = param.ClassSelector(class_=Settings, doc="Pinned settings, drawn in grey for comparison.")
    theme = Choice({"light": "light", "dark": "dark"}, label="Dark", doc="Switches between light and dark.")
    projector = param.Boolean(False, label="Projector", doc="Large type and thick lines, for the back of the room.")

    lesson = Text(doc="The open lesson: the name of its file, without number and extension.")
    lesson_step = Whole(1, (1, 99), doc="The step of the open lesson.")
    revealed = param.Boolean(False, doc="Whether that step shows its answer.")
    guess = Text(doc="The prediction that was made in that step: the number of a choice, or a number.")
    hints = Whole(0, (0, 99), doc="How many of its hints are shown.")
    before = param.ClassSelector(class_=Settings, doc="The settings that closing the lesson brings back.")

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
        """Change several settings at once, or none if one is invalid.

        Parameters
        ----------
        **values
            Settings, named as in a link. A `preset` fills in those that are not given.

        Examples
        --------
        >>> model = Explorer().model
        >>> model.apply(alphas=[0.5, -1], times=[0.2, 0.6])
        >>> model.alphas
        [0.5, -1.0]
        """
        if "view" in values:
            values = {"plots": ()} | values
        if "preset" in values:
            values = {**PRESETS[self.param.preset.clean(values["preset"])], "problem": None} | values
        if isinstance(values.get("problem"), Problem):
            values = _suited_to(values["problem"]) | values
        before, self._applying = {name: getattr(self, name) for name in values if name in self.param}, True
        try:
            with param.parameterized.batch_call_watchers(self):
                try:
                    self.param.update(**values)
                    if "rho1" in values and not leaves_a_strip(self.rho1, self.rho0):
                        raise ValueError(f"rho1: {self.rho1:g} is not below rho0 = {self.rho0:g}")
                except ValueError:
                    self.param.update(**before)
                    raise
        finally:
            self._applying = False

    def restore(self, s: Settings, **changes: Any) -> None:
        """Take every setting that a snapshot holds."""
        self.apply(**{name: value for name, value in vars(s).items() if name in self.setting_names()} | changes)

    def _keep_consistent(self, *events: param.parameterized.Event) -> None:
        self.notice = ""
        changed = {event.name: event.new for event in events}
        if not self._applying and ({"preset", "view"} & set(changed) or changed.get("problem")):
            self.apply(**changed)
        if not leaves_a_strip(self.rho1, self.rho0):
            self.rho1 = RHO1_SHARE * self.rho0

    def settings(self) -> Settings:
        """A snapshot that another thread can compute from."""
        values = {name: getattr(self, name) for name in self.setting_names()}
        # The source is followed up to a round time, so that moving t seldom changes it.
        horizon = 2.0 ** math.ceil(math.log2(max(1, self.t, *self.times)))
        if self.operator == "plate" and self.problem is None:
            horizon = max(2 * self.blur, self.t)
        return Settings(values | {"alphas": tuple(self.alphas), "times": tuple(self.times), "horizon": horizon})


def change_of(model: Model, key: str, value: Any) -> dict[str, Any]:
    """The setting that a control's value gives. The key "alphas.0" names the first entry of a list."""
    name, _, index = key.partition(".")
    if index:
        value = [value if str(k) == index else old for k, old in enumerate(getattr(model, name))]
    return {name: value}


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
