"""Handouts: their sizes, and their speed against the served page.

The first step of two lessons is timed. In software Bokeh needs 10 to 18 ms to draw their
plots, on both pages, which limits the gain to the drawn frame.
"""

import tempfile
import time
from pathlib import Path

from benchmarks.reporting import header, report
from benchmarks.timing import compare, first_paints, move_times
from mpoint_dashboard.export import Handout, write_course
from mpoint_dashboard.lessons import load_lessons
from tests.browsing import Visit, chromium, mpoint_server


def main() -> None:
    header()
    handouts = {
        name: Handout.of_lesson(lesson) for name, lesson in load_lessons()[0].items()
    }
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        start = time.perf_counter()
        write_course(handouts, folder)
        print(f"The course took {time.perf_counter() - start:.0f} s.")
        for lesson in handouts:
            report(
                f"{lesson}: MB",
                (folder / f"{lesson}.html").stat().st_size / 1e6,
                at_most=8,
            )
        with mpoint_server() as server, chromium() as browser:
            for lesson, plots in (("zeros", 1), ("claims", 1)):
                addresses = [
                    (folder / f"{lesson}.html").as_uri(),
                    f"{server.url}?lesson={lesson}",
                ]
                mine, served = first_paints(browser, addresses, plots)
                report(
                    f"{lesson}: first paint / served",
                    mine / served,
                    at_most=1,
                    detail=f"{mine:.0f} ms, served {served:.0f}",
                )
                values = handouts[lesson].steps[0][0].sliders[0].values
                moves = [
                    [*range(3, 21)],
                    list(values[3:21]),
                ]  # the same settings on both
                visits = (Visit(browser, address).ready() for address in addresses)
                first, second = (
                    move_times(visit, "N", each)
                    for visit, each in zip(visits, moves, strict=True)
                )
                compare(f"{lesson}: a move / served", first, second, at_most=0.5)


if __name__ == "__main__":
    main()
