"""A class on one server, with light clients on loopback.

They fetch no scripts, from us or from the bare app. Each of the 100 visitors moves every
5 seconds, and then asks for the verdict's reason.
"""

import asyncio
import random
import time

import numpy as np
import psutil

from benchmarks.reporting import header, report
from benchmarks.timing import baseline
from benchmarks.visitor import Visitor
from tests.browsing import mpoint_server

RANDOM = random.Random(0)


async def lecture(
    visitor: Visitor, moves: int, pause: float, stop: asyncio.Future | None = None
) -> list[float]:
    times: list[float] = []
    await asyncio.sleep(RANDOM.uniform(0, pause))
    while len(times) < moves and not (stop and stop.done()):
        times.append(await visitor.move(round(RANDOM.uniform(1, 9), 8)))
        await asyncio.sleep(max(pause - times[-1], 0))
    return times


async def rush(url: str) -> float:
    """Seconds until all of 30 who come at once have their page."""
    start = time.perf_counter()
    visitors = await asyncio.gather(*(Visitor(url).arrive() for _ in range(30)))
    seconds = time.perf_counter() - start
    for visitor in visitors:
        visitor.socket.close()
    return seconds


async def measure(url: str, bare_url: str, process: psutil.Process) -> None:
    lecturer = await Visitor(url, "N=64").arrive()
    (await Visitor(bare_url).arrive()).socket.close()
    await asyncio.sleep(45)
    bare = await rush(bare_url)
    arriving = asyncio.ensure_future(rush(url))
    waits = await lecture(lecturer, 999, 0.05, arriving)
    detail = f"{await arriving:.1f} s, bare {bare:.1f}"
    report(
        "30 at once: the last one's wait / bare app",
        await arriving / bare,
        at_most=1.5,
        detail=detail,
    )
    report(
        "the lecturer's longest wait / that of the bare app",
        max(waits) / bare,
        at_most=0.2,
        detail=f"{max(waits):.2f} s",
    )

    await lecture(lecturer, 100, 0)  # fills the caches, which are bounded
    single = float(np.median(await lecture(lecturer, 20, 0.5)))
    before = process.memory_info().rss
    visitors = [await Visitor(url, f"N={20 + k}&").arrive() for k in range(100)]
    times = np.concatenate(
        await asyncio.gather(*(lecture(visitor, 8, 5) for visitor in visitors))
    )
    slowest = float(np.percentile(times, 95))
    detail = f"{1000 * slowest:.0f} ms, alone {1000 * single:.0f}"
    report(
        "100 visitors: 95th percentile / one visitor's median",
        slowest / single,
        at_most=4,
        detail=detail,
    )
    report("MB a visitor", (process.memory_info().rss - before) / 100e6, at_most=10)

    visitors[0].ask(do="set", key="f", value="sin(300 x t)")
    visitors[1].ask(do="handout", sliders=["rho0", "phi"])
    report(
        "seconds of the longest move beside costly work",
        max(await lecture(lecturer, 25, 0.2)),
        at_most=0.5,
    )
    for visitor in visitors:
        visitor.socket.close()
    # Bokeh lets go of a session 15 to 32 seconds after its tab closes.
    report(
        "seconds of the longest move while 100 leave",
        max(await lecture(lecturer, 200, 0.2)),
        at_most=0.5,
    )


if __name__ == "__main__":
    header()
    with mpoint_server("--classroom", "127.0.0.1") as server, baseline("bare") as other:
        asyncio.run(measure(server.url, other.url, psutil.Process(server.process.pid)))
    assert "mpoint_dashboard/" not in server.output(), server.output()
