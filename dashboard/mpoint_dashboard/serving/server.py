"""The server of `mpoint serve`."""

import re
import webbrowser
from collections.abc import Callable, Sequence
from typing import Any

import panel as pn
from bokeh.settings import settings
from tornado.ioloop import IOLoop
from tornado.web import RequestHandler

from mpoint_dashboard.serving import scripts
from mpoint_dashboard.serving.network import as_in_address
from mpoint_dashboard.serving.process import prepare
from mpoint_dashboard.serving.workarounds import (
    admit_one_at_a_time,
    keep_messages_on_the_loop,
    route_first,
    stop_counting_busy_events,
)

DEFAULT_PORT = 5006
PORTS_TRIED = 50
# A browser that has not answered one ping by the next has vanished, and is let go. With
# much less, so would one on a slow network; with more, its place stays taken for longer.
PING_SECONDS = 15


class Server:
    """A Panel server for `page`, which listens on `host` or else on loopback.

    Without a port, it takes the first free one from 5006 on.
    """

    def __init__(
        self,
        page: Callable[[], Any],
        port: int | None,
        host: str = "",
        routes: Sequence[Any] = (),
    ):
        host = as_in_address(host)
        if host in ("0.0.0.0", "[::]"):
            advice = "give --classroom this machine's own address, or none"
            raise OSError(f"students cannot open {host}: {advice}")
        prepare()
        admit_one_at_a_time()
        keep_messages_on_the_loop()
        stop_counting_busy_events()
        names = [host] if host else ["localhost", "127.0.0.1"]
        ports = [port] if port else range(DEFAULT_PORT, DEFAULT_PORT + PORTS_TRIED)
        self._server = _on_first_free(ports, page, names)
        self.url = f"http://{names[0]}:{self._server.port}/"

        any_other_name = rf"(?!({'|'.join(map(re.escape, names))})$).*"
        refusal = (r".*", OtherHost, {"url": self.url})
        route_first(self._server, any_other_name, [refusal])
        route_first(self._server, ".*", [*scripts.routes(), *routes])

    @property
    def loop(self) -> IOLoop:
        return self._server.io_loop

    def run(self, open_in_browser: str | None) -> None:
        """Serve until Ctrl+C."""
        if open_in_browser:
            self.loop.run_in_executor(None, webbrowser.open, open_in_browser)
        self._server.run_until_shutdown()


def _on_first_free(
    ports: Sequence[int], page: Callable[[], Any], names: list[str]
) -> Any:
    for port in ports:
        try:
            return _listen(port, page, names)
        except OSError as error:
            cause = error.strerror
    raise OSError(
        f"cannot listen on {names[0]}, port {port}: {cause}. Try another --port."
    )


def _listen(port: int, page: Callable[[], Any], names: list[str]) -> Any:
    address = names[-1]
    origins = [f"{name}:{port}" for name in names]
    if ":" in address:  # Panel's argument refuses IPv6, and Bokeh's setting takes it
        settings.allowed_ws_origin.set_value(origins)
        origins = []
    return pn.serve(
        lambda: page(),  # Panel wants a plain function, and `page` may be a partial
        port=port,
        address=address.strip("[]"),
        websocket_origin=origins,
        websocket_compression_level=4,  # 6 takes twice as long, to save 4%
        websocket_ping_interval=PING_SECONDS,  # Bokeh's own pings await no answer
        # Other cookies, such as the leader's key, stay out of the token in the HTML.
        include_cookies=["mpoint-browser"],
        exclude_headers=["Cookie"],
        title="mpoint",
        location=False,  # the page keeps the address itself
        start=False,
        show=False,
        verbose=False,
    )


class OtherHost(RequestHandler):
    """Refuses a request under another host name, against DNS rebinding.

    Tornado 6.6 accepts any name if Host and Origin agree, so a web site could point a name
    of its own at this server.
    """

    def initialize(self, url: str) -> None:
        self.url = url

    def prepare(self) -> None:
        self.set_status(403)
        self.set_header("Content-Type", "text/plain")
        self.finish(f"mpoint answers only at {self.url}")
