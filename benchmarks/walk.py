"""The slowest step of the tests' random walk through all settings."""

import random
import time

import numpy as np
from threadpoolctl import threadpool_limits

from benchmarks.reporting import header, report
from mpoint_dashboard import plots
from mpoint_dashboard.link import to_query
from mpoint_dashboard.model import PLOTS, Model
from tests.dashboard.test_walk import step


def main() -> None:
    header()
    threadpool_limits(1)  # as the server does
    steps = []
    for seed in range(4):
        rng, model = random.Random(seed), Model()
        for _ in range(500):
            step(rng, model)
            s, start = model.settings(), time.perf_counter()
            for name in PLOTS["method"]:
                plots.ALL[name].frame(s)
            steps.append((time.perf_counter() - start, to_query(s)))
    median = 1000 * np.median([seconds for seconds, _ in steps])
    report("seconds for the slowest of 2,000 steps", max(steps)[0], at_most=1, detail=f"median {median:.0f} ms")
    print(f"It is ?{max(steps)[1]}")


if __name__ == "__main__":
    main()
