"""A Python script that recomputes the view with the library."""

from mpoint.diagnosis import require_unique
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.model import Settings, to_query
from mpoint_dashboard.results import build
from mpoint_dashboard.results.verdict import why_no_contour_fits


def script(s: Settings) -> str:
    """The page also draws sums that `solve` refuses. Those raise a ValueError here."""
    own = example_of(s).script(s)
    B = build.condition(s)
    if reason := why_no_contour_fits(s):
        raise ValueError(f"the library refuses this A. {reason}")
    build.system(s).require_sectorial()
    require_unique(build.system(s), B)

    breaks = "".join(f"\n    {name}={places}," for name, places in own.breaks)
    special = ""
    if "scipy.special." in f"{own.u0} {own.f}":
        special = "\nimport scipy.special"
    arguments = build.arguments(s).items()
    rule = "".join(f"\n    {name}={value!r}," for name, value in arguments)
    return f'''"""A view of the mpoint dashboard, recomputed.

To see it again in a notebook: Explorer(link=LINK).
"""

import numpy as np{special}

import mpoint

LINK = "?{to_query(s)}"
{own.preamble}
problem = mpoint.Problem(
    {own.A},
    u0={own.u0},
    alphas={B.alphas.tolist()},
    times={B.times.tolist()},
    f={own.f},{breaks}
)
contour = mpoint.Contour(rho0={s.rho0}, phi={s.phi}, rho1={s.rho1})
u = mpoint.solve(
    problem,
    contour,{rule}
)

t = {s.t}
x = {own.x}
print("x,sum,exact")
for row in zip(x, u({own.arguments}), mpoint.exact(problem)({own.arguments})):
    print(*row, sep=",")
'''
