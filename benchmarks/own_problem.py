"""A slider move on a user's own matrix, as a ratio to the same move on Example 1.

python -m benchmarks.own_problem

A figure is the median CPU time of `MOVES` moves, and the two pages take turns.
"""

import time
from collections.abc import Callable
from statistics import median

import numpy as np
import skfem
from scipy import sparse
from skfem.models.poisson import laplace, mass
from threadpoolctl import threadpool_limits

import mpoint
from benchmarks.reporting import header, report
from tests.showing import Page

ALPHAS, TIMES = [0.5, 0.3], [0.2, 0.4]  # the condition of Example 1
MOVES = 15
# Each slider's first value and its step. No value comes twice, or the cache would answer.
SLIDERS = {"rho0": (3, 0.11), "N": (33, 1), "alphas.0": (0.3, 0.011), "t": (0.1, 0.011)}


def convection(peclet: float, rows: int = 100) -> mpoint.Problem:
    """−u″ + Pe u′ by central differences."""
    h = 1 / (rows + 1)
    x = h * np.arange(1, rows + 1)
    stencil = np.array([-1, 2, -1]) / h**2 + peclet * np.array([-1, 0, 1]) / (2 * h)
    A = sparse.diags_array(list(stencil), offsets=[-1, 0, 1], shape=(rows, rows))
    return mpoint.Problem(A, np.sin(np.pi * x), ALPHAS, TIMES)


def ring(rows: int = 100) -> mpoint.Problem:
    """−u″ + u′ + 2u on a ring, as in notebook 4."""
    h = 2 * np.pi / rows
    same = np.eye(rows)
    ahead = np.roll(same, 1, axis=1)
    A = (2 * same - ahead - ahead.T) / h**2 + (ahead - ahead.T) / (2 * h) + 2 * same
    return mpoint.Problem(A, np.exp(np.sin(h * np.arange(rows))), ALPHAS, TIMES)


def room(heated: bool = False) -> mpoint.Problem:
    """Finite elements on an L-shaped room, with 705 rows."""
    basis = skfem.Basis(skfem.MeshTri.init_lshaped().refined(4), skfem.ElementTriP1())
    free = basis.complement_dofs(basis.get_dofs())
    K, M = (form.assemble(basis)[free][:, free] for form in (laplace, mass))
    x, y = basis.doflocs[:, free]
    spot = np.exp(-40 * ((x + 0.5) ** 2 + (y + 0.5) ** 2))
    if not heated:
        return mpoint.Problem(K, spot, ALPHAS, TIMES, mass=M)
    stove = M @ (100 * spot)
    return mpoint.Problem(
        K / 10, 0, [-1], [1], f=lambda t: stove * (t < 0.25), mass=M, breaks=[0.25]
    )


# Each with the most that a move may cost.
PROBLEMS: dict[str, tuple[Callable[[], mpoint.Problem], float]] = {
    "convection, Pe = 5": (lambda: convection(5), 3),
    "convection, Pe = 50": (lambda: convection(50), 3),
    "convection on a ring": (ring, 3),
    "finite elements": (room, 5),
    "finite elements with a source": (lambda: room(heated=True), 5),
}


def seconds_to_move(page: Page, key: str, value: float) -> float:
    started = time.thread_time()
    page.set(key, value)
    return time.thread_time() - started


def compare(name: str, problem: mpoint.Problem, target: float, first_move: int) -> None:
    for key, (first, step) in SLIDERS.items():
        pages = Page(problem=problem), Page(preset="example1")
        values = first + step * np.arange(first_move, first_move + MOVES)
        turns = [[seconds_to_move(page, key, v) for page in pages] for v in values]
        own, example = map(median, zip(*turns, strict=True))
        detail = f"{1e3 * own:.0f} ms and {1e3 * example:.0f} ms"
        report(f"{name}: {key}", own / example, at_most=target, detail=detail)


def seconds_to_show(problem: mpoint.Problem) -> float:
    started = time.thread_time()
    Page(problem=problem)
    return time.thread_time() - started


def main() -> None:
    header()
    for index, (name, (make, target)) in enumerate(PROBLEMS.items()):
        compare(name, make(), target, first_move=index * MOVES)
        seconds = median(seconds_to_show(make()) for _ in range(5))
        print(f"     {name}: a page for a new matrix takes {1e3 * seconds:.0f} ms")


if __name__ == "__main__":
    with threadpool_limits(1):
        main()
