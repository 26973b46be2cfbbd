"""`solve` on a user's matrix against the usual ways, with its set-up and tuning included."""

import time
import tracemalloc
from collections.abc import Callable
from functools import partial
from typing import Any

import numpy as np
from scipy import sparse
from scipy.integrate import solve_ivp
from scipy.linalg import expm
from scipy.sparse.linalg import LinearOperator, gmres
from threadpoolctl import threadpool_limits

import mpoint
from benchmarks.reporting import header, report
from mpoint.arrays import Array
from mpoint.poles.zeros import _zeros
from tests.cases import convection_diffusion, relative_error

ALPHAS, TIMES, T, TOL, VELOCITY = [0.5, 0.3], [0.2, 0.4], 0.05, 1e-8, 10


def by_contour(A: Any, u0: Array) -> Array:
    return mpoint.solve(mpoint.Problem(A, u0, ALPHAS, TIMES), tol=TOL, t_range=(T, 1))(T)


def by_expm(A: Any, u0: Array) -> Array:
    dense = A.toarray()
    B = np.eye(len(u0)) + sum(alpha * expm(-t * dense) for alpha, t in zip(ALPHAS, TIMES, strict=True))
    return expm(-T * dense) @ np.linalg.solve(B, u0)


def by_shooting(A: Any, u0: Array) -> Array:
    def evolve(start: Array, times: list[float]) -> Array:
        options = {"method": "Radau", "jac": (-A).tocsc(), "rtol": TOL, "atol": TOL / 1000, "t_eval": times}
        return solve_ivp(lambda _, u: -(A @ u), (0, times[-1]), start, **options).y

    B = LinearOperator(A.shape, lambda v: v + evolve(v, TIMES) @ ALPHAS, dtype=float)
    return evolve(gmres(B, u0, rtol=TOL)[0], [T])[:, 0]


def best(run: Callable[[], Array], repeats: int) -> tuple[float, Array]:
    times = []
    for _ in range(repeats):
        _zeros.cache_clear()
        start = time.perf_counter()
        result = run()
        times.append(time.perf_counter() - start)
    return min(times), result


def line(n: int) -> tuple[Any, Array]:
    x = np.arange(1, n + 1) / (n + 1)
    return convection_diffusion(n, VELOCITY), x * (1 - x)


def peak_memory(run: Callable[[], Array]) -> int:
    tracemalloc.start()
    run()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def main() -> None:
    header()
    ours, u = best(partial(by_contour, *line(1000)), 7)
    dense, true = best(partial(by_expm, *line(1000)), 2)
    shooting, shot = best(partial(by_shooting, *line(1000)), 2)
    report("n = 1000: error / tol", relative_error(u, true) / TOL, at_most=1)
    report("n = 1000: expm / ours", dense / ours, at_least=50, detail=f"{1000 * ours:.0f} ms, expm {1000 * dense:.0f}")
    detail = f"shooting {1000 * shooting:.0f} ms, with the error {relative_error(shot, true):.0e}"
    report("n = 1000: shooting / ours", shooting / ours, at_least=20, detail=detail)

    runs = [partial(by_contour, *line(n)) for n in (10**4, 10**5)]
    small, large = (best(run, 3)[0] for run in runs)
    report("n = 10^5 / n = 10^4: time", large / small, at_most=15, detail=f"{large:.1f} s")
    small, large = map(peak_memory, runs)
    report("n = 10^5 / n = 10^4: memory", large / small, at_most=15, detail=f"{large / 1e6:.0f} MB")

    n = 200
    wave, lam = np.sin(np.pi * np.arange(1, n + 1) / (n + 1)), 2 * (2 * (n + 1) * np.sin(np.pi / (2 * n + 2))) ** 2
    A, u0 = sparse.kronsum(*[convection_diffusion(n, 0)] * 2), np.kron(wave, wave)
    seconds, u = best(partial(by_contour, A, u0), 1)
    size = 1 / (1 + np.exp(-lam * np.array(TIMES)) @ ALPHAS)
    error = relative_error(u, size * np.exp(-lam * T) * u0)
    report("200 x 200 Laplacian: error / tol", error / TOL, at_most=1, detail=f"{seconds:.0f} s")

    def blas(threads: int | None) -> float:
        with threadpool_limits(threads):
            return best(partial(by_contour, *line(1000)), 7)[0]

    print(f"n = 1000 with all BLAS threads / with one: {blas(None) / blas(1):.2f}")


if __name__ == "__main__":
    main()
