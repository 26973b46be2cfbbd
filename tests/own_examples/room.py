import numpy as np
import param
import skfem
from skfem.models.poisson import laplace, mass

import mpoint
from mpoint_dashboard import Example

grid = skfem.MeshTri.init_lshaped().refined(3)
basis = skfem.Basis(grid, skfem.ElementTriP1())
K, M, WALLS = laplace.assemble(basis), mass.assemble(basis), mass.assemble(basis.boundary())


class Room(Example):
    title = "A room with a stove"
    loss = param.Number(1, bounds=(0.1, 10), label="β, loss through the walls")
    mesh = grid.p.T, grid.t.T

    def problem(self):
        x, y = grid.p
        stove = M @ (100 * np.exp(-40 * ((x + 0.5) ** 2 + (y + 0.5) ** 2)))
        A = K / 10 + self.loss * WALLS
        return mpoint.Problem(A, 0, [-1], [1], f=lambda t: stove * (t < 0.25), mass=M, breaks=[0.25])
