import numpy as np
import param

import mpoint
from mpoint_dashboard import Example


def matrix(Pe, n=100):
    dx = 1 / (n + 1)
    second = (np.eye(n, k=-1) - 2 * np.eye(n) + np.eye(n, k=1)) / dx**2
    first = (np.eye(n, k=1) - np.eye(n, k=-1)) / (2 * dx)
    return -second + Pe * first


class Pipe(Example):
    title = "Heat carried along a pipe"
    Pe = param.Number(5, bounds=(0, 100), label="Péclet number")
    tex = r"u_t + \mathrm{Pe}\,u_x = u_{xx}"
    x = np.linspace(0, 1, 102)[1:-1]

    def problem(self):
        return mpoint.Problem(matrix(self.Pe), np.sin(np.pi * self.x), alphas=[0.5], times=[0.2])
