"""The dashboard against bare Bokeh, in Chromium.

Neither side waits to gather a slider's changes. A time is the median of 17 moves of one
slider on Example 1.

On Bokeh 3.10 the bare page has its new data in as little as 15 ms, so a tenth more leaves
no room for the numerics, which it does not do. On Bokeh 3.9 it needs about 30 ms.
"""

from statistics import median
from typing import Any, NamedTuple

import psutil

from benchmarks.reporting import header, report
from benchmarks.scenarios import values_of
from benchmarks.timing import PAINTED, Move, baseline, compare, first_paints, move_times
from tests.browsing import Server, Visit, chromium, mpoint_server

KEYS = ("rho0", "phi", "alphas.0", "times.0", "N", "t")


class Cost(NamedTuple):
    move: Move
    cpu: float


def cost(
    browser: Any, server: Server, preset: str, key: str, is_ours: bool = True
) -> Cost:
    """The median milliseconds of a move, and the mean of the server's processor time."""
    visit = Visit(
        browser, f"{server.url}?preset={preset}" + ("" if is_ours else f"&key={key}")
    )
    visit.page.evaluate(PAINTED.replace("COUNT", "3"))
    process = psutil.Process(server.process.pid)
    first, *values = values_of(preset, key)
    move_times(visit, key if is_ours else None, [first])
    before = sum(process.cpu_times()[:2])
    times = move_times(visit, key if is_ours else None, values)
    cpu = 1000 * (sum(process.cpu_times()[:2]) - before) / len(values)
    assert not visit.faults, visit.faults
    visit.context.close()
    return Cost(times, cpu)


def main() -> None:
    header()
    with mpoint_server() as server, baseline("floor") as bare, chromium() as browser:
        mine, theirs = first_paints(browser, [server.url, bare.url])
        report(
            "first paint / bare Bokeh",
            mine / theirs,
            at_most=1.5,
            detail=f"{mine:.0f} ms, bare {theirs:.0f}",
        )
        ours = {}
        floor = {}
        for key in KEYS:  # in turns, since a machine's speed drifts
            ours[key] = cost(browser, server, "example1", key)
            floor[key] = cost(browser, bare, "example1", key, is_ours=False)
            compare(
                f"a move of {key} / bare Bokeh",
                ours[key].move,
                floor[key].move,
                at_most=1.1,
            )
        mine, theirs = (
            sum(each.cpu for each in side.values()) / len(KEYS)
            for side in (ours, floor)
        )
        report(
            "server CPU a move / bare Bokeh",
            mine / theirs,
            at_most=2.2,
            detail=f"{mine:.0f} ms, bare {theirs:.0f}",
        )
        usual = Move(
            *map(median, zip(*(each.move for each in ours.values()), strict=True))
        )
        for preset, key in (("deblur", "epsilon"), ("deblur&view=method", "epsilon")):
            compare(
                f"{preset} / Example 1",
                cost(browser, server, preset, key).move,
                usual,
                at_most=3,
            )


if __name__ == "__main__":
    main()
