"""A solution can come back from a process pool, and brings its linear solves along."""

import io
import multiprocessing
import pickle
import warnings
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from types import FunctionType

import numpy as np
import pytest
from hard_problems import hard_problem
from scipy import sparse

import mpoint
from mpoint.automatic.matrices import Matrix

WAYS = {
    "tol": partial(mpoint.solve, tol=1e-8),
    "N": partial(mpoint.solve, contour=mpoint.Contour(2, 0.3), N=16),
    "exact": mpoint.exact,
}


def through_a_pickle(thing):
    """The tests' own local functions go round it, and mpoint's must go through."""
    ours, file = [], io.BytesIO()

    class Pickler(pickle.Pickler):
        def persistent_id(self, each):
            if isinstance(each, FunctionType) and not each.__module__.startswith("mpoint"):
                ours.append(each)
                return len(ours) - 1

    class Unpickler(pickle.Unpickler):
        def persistent_load(self, index):
            return ours[index]

    Pickler(file).dump(thing)
    return Unpickler(io.BytesIO(file.getvalue())).load()


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize(
    ("problem", "places"),
    [
        (mpoint.Problem(mpoint.Laplacian(), lambda x: x * (1 - x), [0.5], [0.2], lambda t, x: t * x), [0.5]),
        (mpoint.Problem(mpoint.PeriodicAdvection(reaction=3.0), np.cos, [0.5], [0.2]), [0.5]),
        (mpoint.Problem(mpoint.Plate(), lambda x, y: x * y * (1 - x) * (1 - y)), [0.5, 0.5]),
        (
            mpoint.Problem([[3, 1], [0, 4]], [1, 2], [0.4], [0.2], lambda t: [np.sin(t), 0], mass=[[1, 0.1], [0.1, 1]]),
            [],
        ),
    ],
    ids=["rod", "ring", "plate", "matrix"],
)
def test_each_kind_of_solution_gives_the_same_values(problem, places, way):
    u = WAYS[way](problem)
    before = u.with_warning(0.3, *places)
    copy = through_a_pickle(u)
    assert np.array_equal(copy.with_warning(0.3, *places)[0], before[0])
    assert copy.with_warning(2, *places)[0] == pytest.approx(u.with_warning(2, *places)[0], abs=1e-9)


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(21))
def test_a_hard_problem_too(seed):
    hard = hard_problem(seed)
    with warnings.catch_warnings(action="ignore"):
        u = mpoint.solve(hard.problem(), tol=1e-6)
        assert np.array_equal(through_a_pickle(u)(0.3), u(0.3))


@pytest.mark.slow
def test_a_pool_does_the_solves(monkeypatch):
    n = 60
    line = sparse.diags_array([-1.0, 2, -1], offsets=[-1, 0, 1], shape=(n, n)) * (n + 1) ** 2
    mode = np.sin(np.pi * np.arange(1, n + 1) / (n + 1))
    rate = 2 * (2 * (n + 1) * np.sin(np.pi / (2 * (n + 1)))) ** 2
    problem = mpoint.Problem(sparse.kronsum(line, line), np.kron(mode, mode), [0.5], [0.2])
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        u = pool.submit(mpoint.solve, problem, tol=1e-10).result()
    monkeypatch.setattr(Matrix, "factorise", None)
    assert u(0.1) == pytest.approx(
        np.exp(-0.1 * rate) / (1 + 0.5 * np.exp(-0.2 * rate)) * np.kron(mode, mode), abs=1e-10
    )
