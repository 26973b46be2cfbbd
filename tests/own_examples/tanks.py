import numpy as np
import param

import mpoint
from mpoint_dashboard import Example


class Tanks(Example):
    """Every kind of setting. `velocity` is also a setting of our ring."""

    title = "Tanks in a row"
    count = param.Integer(3, bounds=(1, 6))
    velocity = param.Number(2, bounds=(0.5, 400), softbounds=(0.5, 5), doc="How fast they drain.")
    period = param.Number(0.5, bounds=(0.1, 2), step=0.1, label="T, period")
    leaks = param.Boolean(False)
    filled = param.Selector(objects={"the first": lambda k: k == 0, "all": lambda k: k >= 0})
    litres = param.Selector(objects=[1, 2.5, 10])

    @property
    def names(self):
        return [f"tank {k + 1}" for k in range(self.count)]

    def problem(self):
        n = self.count
        A = self.velocity * (np.eye(n) - np.eye(n, k=-1)) + self.leaks * np.eye(n)
        return mpoint.Problem(A, self.litres * self.filled(np.arange(n)), [-0.5, 0.1], [self.period, 3])
