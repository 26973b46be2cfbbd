"""The verdict's reason and remedy: what they cost, and whether they are true.

python -m benchmarks.reasons          the time, as a ratio to one move of a slider
python -m benchmarks.reasons 2000     the audit of so many seeded states
"""

import sys
import time
from collections import Counter
from statistics import median

from mpoint_dashboard.model import PRESETS
from tests.random_states import audit, audit_plots, random_model
from tests.showing import Page

# Each makes the line red. The second needs the longest search: no single change will do.
FAULTS: dict[str, dict[str, float]] = {
    "few nodes": {"N": 4},
    "and a poor contour": {"N": 4, "rho0": 30, "phi": 1.4},
}
REPEATS = 5
MOST_SECONDS = 1


def seconds_to_move_and_rest(page: Page, phi: float) -> tuple[float, float]:
    """A new φ, so that nothing which depends on the contour comes from the cache."""
    started = time.process_time()
    page.set("phi", phi)
    moved = time.process_time()
    page.do("rest")
    return moved - started, time.process_time() - moved


def report_times() -> None:
    print(
        "| Preset | Fault | One move, ms | Remedy, ms | Ratio |\n|---|---|---|---|---|"
    )
    slowest = 0.0
    for preset in PRESETS:
        for fault, changes in FAULTS.items():
            page = Page(preset=preset, **changes)
            pairs = []
            for repeat in range(1, REPEATS + 1):
                page.set("t", page.model.t + 1e-3)  # nor does any candidate's sum
                pairs.append(
                    seconds_to_move_and_rest(page, page.model.phi + repeat / 1e3)
                )
            move = median(move for move, _ in pairs)
            rest = median(rest for _, rest in pairs)
            slowest = max(slowest, rest)
            times = f"{1e3 * move:.0f} | {1e3 * rest:.0f} | {rest / move:.1f}"
            print(f"| {preset} | {fault} | {times} |")
    print(f"The slowest remedy took {slowest:.2f} s; the target is {MOST_SECONDS} s.")


def report_audit(count: int) -> None:
    counts = Counter[str]()
    for seed in range(count):
        try:
            model = random_model(seed)
            audit_plots(model.settings())
            counts.update(audit(model))
        except AssertionError as error:
            counts["UNTRUE"] += 1
            line = error.__traceback__
            while line and line.tb_next:
                line = line.tb_next
            print(
                f"seed {seed} fails the audit at line {line and line.tb_lineno}",
                flush=True,
            )
    for word, number in sorted(counts.items()):
        print(f"{number:6} {word}")


if __name__ == "__main__":
    if len(sys.argv) > 1:
        report_audit(int(sys.argv[1]))
    else:
        report_times()
