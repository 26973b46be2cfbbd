"""The static site beside the served page. Both servers compress, as GitHub Pages does.

The site holds its own copy of Pyodide, so that every byte is counted.
"""

import tempfile
from pathlib import Path
from typing import Any

from benchmarks.reporting import header, report
from benchmarks.scenarios import values_of
from benchmarks.timing import PAINTED, compare, first_paints, move_times
from mpoint_dashboard.cli import main as mpoint
from tests.browsing import Visit, chromium, mpoint_server
from tests.throttle import Throttle
from tests.wasm import PYODIDE, CompressedFiles, file_server

LIVE = """new Promise(resolve => {
    const status = document.getElementById("status")
    const check = () => status.hidden ? resolve(performance.now()) : setTimeout(check, 20)
    check()
})"""


def first_visit(browser: Any, url: str, bits: float) -> dict[str, float]:
    """Seconds and megabytes until the first picture, and until Python answers."""
    with Throttle(url, bits, seconds=0.04) as wire:
        context = browser.new_context(viewport={"width": 1366, "height": 768})
        page = context.new_page()
        page.goto(wire.url, wait_until="commit")
        found = {"picture, s": page.evaluate(PAINTED.replace("COUNT", "4")) / 1000}
        found["picture, MB"] = wire.take_count() / 1e6
        found["live, s"] = page.evaluate(LIVE) / 1000
        found["live, MB"] = found["picture, MB"] + wire.take_count() / 1e6
        context.close()
    return found


def main() -> None:
    header()
    with tempfile.TemporaryDirectory() as folder:
        mpoint(["site", "-o", folder, "--pyodide", str(PYODIDE)])
        files = file_server(Path(folder), CompressedFiles)
        with files as site, mpoint_server() as server, chromium() as browser:
            addresses = [site.url, server.url]
            mine, served = first_paints(browser, addresses)
            detail = f"{mine:.0f} ms and {served:.0f}"
            report("first picture / served", mine / served, at_most=1.2, detail=detail)

            found = first_visit(browser, site.url, bits=20e6)
            for stage, most in (("picture", 1.2), ("live", 13)):
                megabytes = found[f"{stage}, MB"]
                detail = f"{found[f'{stage}, s']:.1f} s on 20 Mbit/s"
                report(f"MB until {stage}", megabytes, at_most=most, detail=detail)

            visits = [Visit(browser, address).ready() for address in addresses]
            for key in ("rho0", "phi", "alphas.0", "times.0", "t", "N"):
                values = values_of("example1", key)
                first, second = (move_times(visit, key, values) for visit in visits)
                compare(f"a move of {key} / served", first, second, at_most=1.5)


if __name__ == "__main__":
    main()
