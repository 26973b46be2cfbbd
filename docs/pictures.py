"""Draws the README's pictures again: python docs/pictures.py"""

import sys
from pathlib import Path

from mpoint_dashboard import Explorer

HERE = Path(__file__).parent
sys.path.append(str(HERE.parent / "tests"))
from browsing import Visit, chromium, mpoint_server  # noqa: E402

# More nodes, and then the contour moves past the eigenvalue.
COUNTS = [2, 3, 4, 6, 8, 12, 16, 24, 32, 48, 64, 80]
VERTICES = [6, 7, 8, 9, 10, 11, 12, 13, 14, 18, 19, 20]

if __name__ == "__main__":
    sweep = {"N": COUNTS + [96] * len(VERTICES), "rho0": [6] * len(COUNTS) + VERTICES}
    chain = Explorer(t=0.1).plot("chain")
    chain.save(HERE / "chain.gif", size=(6.5, 4.2), sweep=sweep, dpi=120)

    with mpoint_server() as server, chromium() as browser:
        first = Visit(browser, server.url).ready()
        first.page.get_by_text("mainly from").first.wait_for()
        first.page.screenshot(path=HERE / "screenshot.png")
