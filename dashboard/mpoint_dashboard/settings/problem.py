"""The problem:  u' + Au = f  with  u(0) + Σ αₖ u(tₖ) = u₀,  and the time to show."""

from collections.abc import Iterable
from typing import Any

import param

from mpoint import Problem, paper
from mpoint_dashboard.examples import OURS, TIMES, WEIGHTS, Loaded
from mpoint_dashboard.inputs.parameters import Choice, Real, Reals
from mpoint_dashboard.settings.hidden import HIDDEN


def preset_titles(examples: Iterable[Loaded]) -> dict[str, str]:
    """The menu. A title that is there already gets the preset's name beside it."""
    titles = dict[str, str]()
    for example in examples:
        for name, (title, _) in example.presets.items():
            titles[name] = f"{title} ({name})" if title in titles.values() else title
    return titles


class ProblemSettings(param.Parameterized):
    """The part of the model that says what is solved. An example adds its own settings."""

    preset: Any = Choice(
        preset_titles(OURS),
        label="Example",
        doc="Loads a problem and a contour that suits it.",
    )
    problem: Any = param.ClassSelector(
        class_=(Problem, ValueError),  # a bound function may fail to give one
        precedence=HIDDEN,
        doc="A problem of your own, in place of A, u0 and f.",
    )
    operator: Any = Choice(
        {example.name: example.title for example in OURS},
        label="A, operator",
        doc="What drives the solution. The contour must enclose its eigenvalues.",
    )
    example: Any = param.Parameter(
        OURS[0], precedence=HIDDEN, doc="The example that `operator` names."
    )
    own_examples: Any = param.Parameter(
        (), precedence=HIDDEN, doc="The user's examples in the menu."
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
