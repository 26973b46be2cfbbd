"""Draws the README's pictures again: python docs/pictures.py"""

import io
import sys
from pathlib import Path

import numpy as np
from PIL import Image

HERE = Path(__file__).parent
sys.path.append(str(HERE.parent / "tests"))
from browsing import Visit, chromium, mpoint_server  # noqa: E402


def animation(visit: Visit) -> None:
    """The arrows are laid down, and then the eigenvalue leaves the contour and comes back."""
    figure = visit.page.locator("[data-plot=chain] .figure")
    frames = []
    durations = []

    def shoot(milliseconds: int) -> None:
        frames.append(Image.open(io.BytesIO(figure.screenshot())).convert("RGB"))
        durations.append(milliseconds)

    visit.page.clock.install()
    visit.page.clock.pause_at(2e9)
    visit.press("▶ Play")
    while visit.button("▶ Play").get_attribute("aria-pressed") == "true":
        visit.page.clock.run_for(210)
        shoot(130)
    visit.page.clock.resume()
    durations[-1] = 1000
    way = np.geomspace(9.87, 2.2, 16).round(2).tolist()
    for pole in way[1:] + way[-2::-1]:
        visit.type("pole", str(pole))
        visit.ready()
        shoot(1400 if pole == way[-1] else 90)
    frames[0].save(
        HERE / "chain.gif",
        save_all=True,
        append_images=frames[1:],
        duration=durations,
        loop=0,
    )


if __name__ == "__main__":
    with mpoint_server() as server, chromium() as browser:
        first = Visit(browser, server.url).ready()
        first.page.get_by_text("mainly from").first.wait_for()
        first.page.screenshot(path=HERE / "screenshot.png")
        chain = server.url + "?plots=chain&t=0.1&rho0=6&N=96"
        animation(Visit(browser, chain, size=(1160, 660)).ready())
