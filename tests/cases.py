"""Problems with known solutions, and references that share no code with the product."""

import json
from pathlib import Path

import numpy as np
from scipy import sparse
from scipy.linalg import expm

import mpoint

ROOT = Path(__file__).parent.parent
CASES = {case["name"]: case for case in json.loads((ROOT / "tests/exact_values.json").read_text())["cases"]}
TABLE_CONTOUR = mpoint.Contour(np.pi, np.pi / 10, 0.2)
# The last digits depend on the number of threads.
ONE_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
COMMIT_STEP = """## Commit
```set
N = 4
```
```show
controls = N
```
```task
commit
N > 100
```
```solution
N = 128
```
### Answer
Plenty.
"""


def sine(x):
    return np.sin(np.pi * x)


FUNCTIONS = {
    None: None,
    "0": lambda x: 0,
    "x*log(x)": lambda x: x * np.log(x),
    "x*(1-x)": lambda x: x * (1 - x),
    "sin(pi*x)": sine,
    "1 where x < 0.5, else 0": lambda x: x < 0.5,
    "1 + cos(2*pi*x) + sin(4*pi*x)/2": lambda x: 1 + np.cos(2 * np.pi * x) + np.sin(4 * np.pi * x) / 2,
    "10*cos(7*t)*sin(2*pi*x)": lambda t, x: 10 * np.cos(7 * t) * np.sin(2 * np.pi * x),
    "10*cos(2*pi*t)*sin(pi*x)": lambda t, x: 10 * np.cos(2 * np.pi * t) * sine(x),
}


def problem_of(case):
    if case["operator"] == "matrix":
        return mpoint.Problem(case["A"], case["u0"], case["alphas"], case["times"])
    A = mpoint.Laplacian()
    if case["operator"] == "PeriodicAdvection":
        A = mpoint.PeriodicAdvection(case["diffusion"], case["velocity"], case["reaction"])
    return mpoint.Problem(A, FUNCTIONS[case["u0"]], case["alphas"], case["times"], FUNCTIONS[case["f"]])


def worst_error(u, case):
    return max(np.abs(u(value["t"], value.get("x")) - np.array(value["u"])).max() for value in case["values"])


def heat(alphas=(), times=(), u0=sine, f=None):
    return mpoint.Problem(mpoint.Laplacian(), u0, alphas, times, f)


def by_expm(A, u0, alphas, times, ts):
    A = np.asarray(A)
    B = np.eye(len(A)) + sum(alpha * expm(-t * A) for alpha, t in zip(alphas, times, strict=True))
    start = np.linalg.solve(B, u0)
    return np.array([expm(-t * A) @ start for t in ts])


def convection_diffusion(n, velocity):
    dx = 1 / (n + 1)
    bands = [-1 / dx**2 - velocity / (2 * dx), 2 / dx**2, -1 / dx**2 + velocity / (2 * dx)]
    return sparse.diags_array(bands, offsets=[-1, 0, 1], shape=(n, n), format="csr")


def relative_error(values, true):
    return np.abs(values - true).max() / np.abs(true).max()
