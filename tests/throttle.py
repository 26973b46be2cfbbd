"""A relay on loopback that counts the bytes on the socket, and can slow them to a share of an access point."""

import asyncio
import threading
import time
from contextlib import suppress
from urllib.parse import urlsplit


class Throttle:
    """All connections share `bits` a second in each direction, and a round trip takes `seconds`."""

    def __init__(self, url, bits=float("inf"), seconds=0.0):
        self._port, self._bits, self._delay = urlsplit(url).port, bits, seconds / 2
        self._busy_until, self._count = {"up": 0.0, "down": 0.0}, 0
        self._loop = asyncio.new_event_loop()
        self._thread = threading.Thread(target=self._loop.run_forever, daemon=True)
        self._thread.start()
        starting = asyncio.start_server(self._relay, "127.0.0.1")
        self._server = asyncio.run_coroutine_threadsafe(starting, self._loop).result()
        self.url = f"http://127.0.0.1:{self._server.sockets[0].getsockname()[1]}/"

    def take_count(self):
        """The bytes in both directions since the last call."""
        count, self._count = self._count, 0
        return count

    async def _relay(self, reader, writer):
        with suppress(OSError, asyncio.CancelledError):
            await asyncio.sleep(2 * self._delay)  # the handshake
            far_reader, far_writer = await asyncio.open_connection("127.0.0.1", self._port)
            await asyncio.gather(self._carry(reader, far_writer, "up"), self._carry(far_reader, writer, "down"))
        writer.close()

    async def _carry(self, reader, writer, way):
        try:
            while data := await reader.read(4096):
                data = self._as_from_the_server_itself(data) if way == "up" else data
                self._count += len(data)
                sent = self._busy_until[way] = max(self._busy_until[way], time.monotonic()) + 8 * len(data) / self._bits
                self._loop.call_at(sent + self._delay, lambda data=data: writer.is_closing() or writer.write(data))
                await asyncio.sleep(sent - time.monotonic() - 0.01)
            await asyncio.sleep(self._delay + 0.02)
        finally:
            writer.close()

    def _as_from_the_server_itself(self, data):
        """The server takes a websocket from a page at its own port, and the relay has another."""
        return data.replace(f"Origin: {self.url[:-1]}".encode(), f"Origin: http://127.0.0.1:{self._port}".encode())

    async def _stop(self):
        self._server.close()
        others = asyncio.all_tasks() - {asyncio.current_task()}
        for task in others:
            task.cancel()
        await asyncio.gather(*others, return_exceptions=True)

    def __enter__(self):
        return self

    def __exit__(self, *_):
        asyncio.run_coroutine_threadsafe(self._stop(), self._loop).result()
        self._loop.call_soon_threadsafe(self._loop.stop)
        self._thread.join()
        self._loop.close()
