"""The problem:  u' + Au = f  with  u(0) + Σ αₖ u(tₖ) = u₀,  and the time to show."""

from typing import Any

import param

from mpoint import Problem, paper
from mpoint_dashboard.examples import EXAMPLES, TIMES, WEIGHTS
from mpoint_dashboard.inputs.parameters import Choice, Real, Reals
from mpoint_dashboard.settings.hidden import HIDDEN

# Each example brings its own settings, such as the rod's u0 and f.
OF_EXAMPLES = {
    name: parameter
    for example in EXAMPLES.values()
    for name, parameter in example.parameters.items()
}
ExampleSettings: Any = param.parameterized_class("ExampleSettings", OF_EXAMPLES)

PRESET_TITLES = {
    name: preset.title
    for example in EXAMPLES.values()
    for name, preset in example.presets.items()
}


class ProblemSettings(ExampleSettings):
    """The part of the model that says what is solved."""

    preset = Choice(
        PRESET_TITLES,
        label="Example",
        doc="Loads a problem and a contour that suits it.",
    )
    problem = param.ClassSelector(
        class_=Problem,
        precedence=HIDDEN,
        doc="A problem of your own, in place of A, u0 and f.",
    )
    operator = Choice(
        {name: example.title for name, example in EXAMPLES.items()},
        label="A, operator",
        doc="What drives the solution. The contour must enclose its eigenvalues.",
    )
    alphas = Reals(
        [0.5, 0.3],
        WEIGHTS,
        (-5, 5),
        label="αₖ, weight of u(tₖ)",
        doc="How much this time counts in the condition.",
    )
    times = Reals(
        [0.2, 0.4],
        TIMES,
        (0.01, 1),
        label="tₖ, its time",
        doc="A later time that is tied to the start.",
    )
    t: Any = Real(
        paper.T,
        (0, 10),
        (0, 1),
        label="t, time shown",
        doc="The time at which the solution and its error are shown.",
    )
