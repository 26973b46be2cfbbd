"""Groups of settings, by what depends on them.

A result is cached on the group that it reads, as in `@cached_on(*PROBLEM)`, so moving
any other slider does not compute it again.
"""

import param

from mpoint_dashboard.settings.contour import ContourSettings
from mpoint_dashboard.settings.one_mode import OneModeSettings
from mpoint_dashboard.settings.problem import ProblemSettings


def names_in(part: type, without: tuple[str, ...] = ()) -> tuple[str, ...]:
    """The settings that a part declares itself, in their order."""
    return tuple(
        name
        for name, member in vars(part).items()
        if isinstance(member, param.Parameter) and name not in ("name", *without)
    )


# A, u₀ and f. `horizon` is the time up to which f is sampled: see `Model.settings`.
EQUATION = ("problem", "operator", "example", "of_examples", "horizon")
# The equation with its condition: all that the exact solution depends on.
PROBLEM = (*EQUATION, "alphas", "times")
# The shape of the contour.
CONTOUR = ("rho0", "phi", "rho1")
# The contour and the quadrature rule, for any N. Only the tuner reads `tol`.
RULE = names_in(ContourSettings, without=("N", "tol"))
# The computed solution, as a function of time.
SUM = (*PROBLEM, *RULE, "N")
# The computed solution at the time that is shown.
RESULT = (*SUM, "t")

# What is picked for the pictures of a single eigenvalue, hyperbola or node.
ONE_MODE = names_in(OneModeSettings)

# The values of Example 1, without those that an example declares.
DEFAULTS = {
    name: part.param[name].default
    for part in (ProblemSettings, ContourSettings, OneModeSettings)
    for name in names_in(part)
}
