"""A phone and a laptop on a thirtieth of an access point, beside an earlier release.

A relay between Chromium and the server slows the socket, and counts its bytes in both
directions. The earlier release compresses nothing.
"""

import os
from statistics import median
from typing import Any

from benchmarks.releases import BEFORE, released
from benchmarks.reporting import header, report
from benchmarks.scenarios import values_of
from benchmarks.timing import MOVE, PAINTED
from tests.browsing import chromium, mpoint_server
from tests.throttle import Throttle

SCREENS = {"phone": (390, 844), "laptop": (1366, 768)}


def measure(browser: Any, url: str, size: tuple[int, int]) -> dict[str, float]:
    with Throttle(url, bits=2e6, seconds=0.04) as wire:
        context = browser.new_context(viewport={"width": size[0], "height": size[1]})
        found = {}
        for visit in ("first visit", "second visit"):
            page = context.new_page()
            page.goto(wire.url, wait_until="commit")
            found[f"{visit}, ms"] = page.evaluate(PAINTED.replace("COUNT", "1"))
            page.wait_for_timeout(2500)
            found[f"{visit}, KB"] = wire.take_count() / 1000
        slider = page.locator("[type=range][data-set=rho0]").first.element_handle()
        values = values_of("example1", "rho0")
        found["move, ms"] = median(
            page.evaluate(
                MOVE.replace(".is-stale", ".picked.is-stale"), [slider, value]
            )[1]
            for value in values
        )
        found["move, KB"] = wire.take_count() / 1000 / len(values)
        context.close()
    return found


def main() -> None:
    header()
    with released() as folder, chromium() as browser, mpoint_server() as server:
        paths = {"PYTHONPATH": f"{folder}/core{os.pathsep}{folder}/dashboard"}
        with mpoint_server(env=os.environ | paths) as earlier:
            for screen, size in SCREENS.items():
                now, was = (
                    measure(browser, each.url, size) for each in (server, earlier)
                )
                for name, most in (
                    ("first visit, KB", 1000.0),
                    ("second visit, KB", 100),
                    ("move, KB", 15),
                ):
                    report(
                        f"{screen}: {name}",
                        now[name],
                        at_most=most,
                        detail=f"was {was[name]:.0f}",
                    )
                for name, most in (("first visit, ms", 0.35), ("move, ms", 0.5)):
                    detail = f"{now[name]:.0f} and {was[name]:.0f}"
                    report(
                        f"{screen}: {name}, over {BEFORE}",
                        now[name] / was[name],
                        at_most=most,
                        detail=detail,
                    )


if __name__ == "__main__":
    main()
