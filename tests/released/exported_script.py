"""A view of the mpoint dashboard, recomputed. To see it again in a notebook: Explorer(link=LINK)."""

import numpy as np

import mpoint

LINK = "?v=1&preset=advection&operator=advection&diffusion=0.1&velocity=1&reaction=2&u0=1+%2B+cos%282pi+x%29+%2B+sin%284pi+x%29%2F2&f=cos%282pi+x%29+e%5E-t+%28t%3C0.6%29&alphas=0.5,0.3&times=0.2,0.4&t=0.3&rho0=1.8&phi=1&rho1=0.2&N=40&step=log&smoothness=1&c1=2&residues=1&inner=exact&tol=1e-10&view=method&enlarged=&zoom=vertex&axis=sqrt&measure=max&map=alpha2&ghost=&theme=light&projector=0&lesson=&lesson_step=1&revealed=0"

problem = mpoint.Problem(
    mpoint.PeriodicAdvection(diffusion=0.1, velocity=1.0, reaction=2.0),
    u0=lambda x: 1.0 + np.cos(2.0 * np.pi * x) + np.sin(4.0 * np.pi * x) / 2.0,
    alphas=[0.5, 0.3],
    times=[0.2, 0.4],
    f=lambda t, x: np.cos(2.0 * np.pi * x) * np.e ** (-t) * (1.0 * (t < 0.6)),
)
contour = mpoint.Contour(rho0=1.8, phi=1.0, rho1=0.2)
rule = dict(step="log", smoothness=1.0, c1=2.0, residues=True, inner="exact")
u = mpoint.solve(problem, contour, N=40, **rule)

t, x = 0.3, np.linspace(0, 1, 201)
print("x,sum,exact")
for row in zip(x, u(t, x), mpoint.exact(problem)(t, x)):
    print(*row, sep=",")
