"""A class on one server: response times and memory, with light websocket clients on loopback."""

import asyncio
import json
import random
import re
import time
from collections.abc import Iterator
from typing import Any, Self
from urllib.parse import parse_qs

import numpy as np
import psutil
from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import websocket_connect

import mpoint
from benchmarks.reporting import header, report
from tests.browsing import mpoint_server


def objects(tree: Any) -> Iterator[dict]:
    if isinstance(tree, dict):
        yield tree
    for branch in tree.values() if isinstance(tree, dict) else tree if isinstance(tree, list) else ():
        yield from objects(branch)


class Visitor:
    """Speaks just enough of Bokeh's protocol to move ρ₀. Each visitor has an N of its own."""

    def __init__(self, url: str, N: int):
        self.url, self.N = url, N

    async def arrive(self) -> Self:
        page = await AsyncHTTPClient().fetch(f"{self.url}?N={self.N}", request_timeout=120)
        token = re.findall(r'"token":\s*"([^"]+)"', page.body.decode())[0]
        self.socket = await websocket_connect(self.url.replace("http", "ws") + "ws", subprotocols=["bokeh", token])
        assert self.socket.protocol is not None
        self.socket.protocol.set_nodelay(True)  # as browsers do
        await self.receive()
        self.send("PULL-DOC-REQ", {})
        models = [(each.get("attributes", {}), each.get("id")) for each in objects(await self.receive())]
        self.slider = next(
            key for attributes, key in models if attributes.get("title") == "ρ₀" and "step" in attributes
        )
        self.marker = next(key for attributes, key in models if attributes.get("name") == "error.current")
        ready = {"type": "event", "name": "document_ready", "values": {"type": "map"}}
        self.send("PATCH-DOC", {"events": [{"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": ready}]})
        return self

    def send(self, kind: str, content: dict) -> None:
        for part in ({"msgid": str(time.monotonic()), "msgtype": kind}, {}, content):
            self.socket.write_message(json.dumps(part))

    async def receive(self) -> dict:
        async def part() -> Any:
            return await asyncio.wait_for(self.socket.read_message(), 60)

        head, _, content = [json.loads(await part()) for _ in range(3)]
        for _ in range(2 * head.get("num_buffers", 0)):
            await part()
        assert head["msgtype"] != "ERROR", content
        return content

    async def move(self, rho0: float) -> float:
        """Seconds until the last plot has new data. Checks that the answer is this visitor's own."""
        start, events = time.perf_counter(), list[dict]()
        change = {"kind": "ModelChanged", "model": {"id": self.slider}, "attr": "value", "new": rho0}
        self.send("PATCH-DOC", {"events": [change]})
        h = np.sqrt(2 * np.pi * mpoint.Contour(rho0, np.pi / 10, 0.2).d1 / (self.N + 1))
        while not any(event.get("model", {}).get("id") == self.marker for event in events):
            events += (await self.receive()).get("events", [])
        seconds = time.perf_counter() - start
        texts = [event["new"] for event in events if isinstance(event.get("new"), str)]
        link = parse_qs(next(text for text in reversed(texts) if text.startswith("?v=")))
        assert (float(link["rho0"][0]), int(link["N"][0])) == (rho0, self.N), "another visitor's settings"
        verdicts = [text for text in texts if "Guaranteed" in text]
        assert not verdicts or f"&gt;{h:.3g}&lt;" in verdicts[-1], "another visitor's numbers"
        return seconds

    async def lecture(self, moves: int, pause: float) -> list[float]:
        rng, times = random.Random(self.N + moves), []
        await asyncio.sleep(rng.uniform(0, pause))
        for _ in range(moves):
            times.append(await self.move(round(rng.uniform(1, 9), 8)))
            await asyncio.sleep(max(pause - times[-1], 0))
        return times


async def measure(url: str, process: psutil.Process) -> None:
    def megabytes() -> float:
        return process.memory_info().rss / 1e6

    async def come_and_go(count: int) -> None:
        for _ in range(count // 10):
            for visitor in [await Visitor(url, 64).arrive() for _ in range(10)]:
                await visitor.move(5)
                visitor.socket.close()
            await asyncio.sleep(3)
        await asyncio.sleep(45)  # Bokeh lets go of a session 15 to 32 seconds after its tab closes

    alone = await Visitor(url, 64).arrive()
    await alone.lecture(200, 0)  # fills the caches, which are bounded
    single = float(np.median(await alone.lecture(20, 0.5)))
    before = megabytes()
    await alone.lecture(1000, 0)
    report("MB gained over 1,000 moves", megabytes() - before, at_most=2)

    before = megabytes()
    visitors = [await Visitor(url, 40 + k).arrive() for k in range(30)]
    times = np.concatenate(await asyncio.gather(*(visitor.lecture(30, 2) for visitor in visitors)))
    slowest = float(np.percentile(times, 95))
    detail = f"{1000 * slowest:.0f} ms, alone {1000 * single:.0f}"
    report("30 visitors: 95th percentile / one visitor's median", slowest / single, at_most=4, detail=detail)
    report("MB a visitor", (megabytes() - before) / 30, at_most=10)
    for visitor in visitors:
        visitor.socket.close()

    await come_and_go(100)  # freed memory stays with the process, so compare two equal waves
    before = megabytes()
    await come_and_go(100)
    report("MB gained over 100 visitors who came and went", megabytes() - before, at_most=10, detail=f"of {before:.0f}")


if __name__ == "__main__":
    header()
    with mpoint_server() as server:
        asyncio.run(measure(server.url, psutil.Process(server.process.pid)))
    assert "Traceback" not in server.output(), server.output()
