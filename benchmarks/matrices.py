"""`solve` on a large matrix against the strongest peers.

Its time includes its set-up and its error control. heat.py has the cases, and measures
each error against sine transforms. The gain over a factorisation at each node is smaller
for smaller matrices.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import NamedTuple

import scipy.sparse.linalg

from benchmarks.reporting import header, report

FIRST_RELEASE = "a3c10b5"  # it factorises once for each node


class Run(NamedTuple):
    seconds: float
    megabytes: float
    error: float

    def __str__(self) -> str:
        return f"{self.seconds:.2f} s, {self.megabytes:.0f} MB, error {self.error:.0e}"


def run(solver: str, case: str, side: int, repeats: int = 1, core: str = "") -> Run:
    """The quickest of some fresh processes, each with one BLAS thread."""
    command = [
        sys.executable,
        str(Path(__file__).with_name("heat.py")),
        solver,
        case,
        str(side),
    ]
    settings = os.environ | {"OPENBLAS_NUM_THREADS": "1", "PYTHONPATH": core}
    return min(
        Run(*map(float, subprocess.check_output(command, env=settings).split()))
        for _ in range(repeats)
    )


def race() -> None:
    """The two take turns, so that a busy minute slows both."""
    for side, repeats in ((200, 5), (632, 3)):
        for case in ("plain", "mass"):
            pairs = [
                (run("ours", case, side), run("lanczos", case, side))
                for _ in range(repeats)
            ]
            ours, peer = map(min, zip(*pairs, strict=True))
            name = f"{side**2}, {case}"
            report(
                f"{name}: time / Lanczos",
                ours.seconds / peer.seconds,
                at_most=1.3,
                detail=f"{ours}; Lanczos {peer}",
            )
            report(
                f"{name}: memory / Lanczos", ours.megabytes / peer.megabytes, at_most=2
            )
            report(f"{name}: error / tol", ours.error / 1e-8, at_most=1)


def others() -> None:
    with tempfile.TemporaryDirectory() as folder:
        archive = subprocess.check_output(["git", "archive", FIRST_RELEASE, "core"])
        subprocess.run(["tar", "-x", "-C", folder], input=archive, check=True)
        for case in ("from 0", "source", "advection"):
            ours = run("ours", case, 200, 3)
            old = run("ours", case, 200, core=f"{folder}/core")
            report(
                f"40000, {case}: {FIRST_RELEASE} / now",
                old.seconds / ours.seconds,
                at_least=15,
                detail=f"{ours}; was {old}",
            )
    ours = run("ours", "plain", 200, 3)
    for solver in ("expm_multiply", "funm_multiply_krylov"):
        if hasattr(scipy.sparse.linalg, solver):
            peer = run(solver, "plain", 200)
            report(
                f"40000: one product by {solver} / our whole call",
                peer.seconds / ours.seconds,
                at_least=1,
            )


if __name__ == "__main__":
    header()
    race()
    others()
