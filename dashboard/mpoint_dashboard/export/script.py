"""A Python script that recomputes the view with the library."""

from mpoint_dashboard.state import Settings, to_query
from mpoint_dashboard.state.formula import parse, to_python


def script(s: Settings) -> str:
    A = "Laplacian()"
    if s.operator == "advection":
        A = f"PeriodicAdvection(diffusion={s.diffusion}, velocity={s.velocity}, reaction={s.reaction})"
    f = f"lambda t, x: {to_python(parse(s.f, 'tx'))}" if s.f else None
    return f'''"""A view of the mpoint dashboard, recomputed. To see it again in a notebook: Explorer(link=LINK)."""

import numpy as np

import mpoint

LINK = "?{to_query(s)}"

problem = mpoint.Problem(
    mpoint.{A},
    u0=lambda x: {to_python(parse(s.u0, "x"))},
    alphas={list(s.alphas)},
    times={list(s.times)},
    f={f},
)
contour = mpoint.Contour(rho0={s.rho0}, phi={s.phi}, rho1={s.rho1})
rule = dict(step="{s.step}", smoothness={s.smoothness}, c1={s.c1}, residues={s.residues}, inner="{s.inner}")
u = mpoint.solve(problem, contour, N={s.N}, **rule)

t, x = {s.t}, np.linspace(0, 1, 201)
print("x,sum,exact")
for row in zip(x, u(t, x), mpoint.exact(problem)(t, x)):
    print(*row, sep=",")
'''
