"""Serving the page to this machine, or to the classroom."""

import socket
import sys
import webbrowser
from collections.abc import Callable
from typing import Any

import panel as pn
import segno

from mpoint_dashboard.serving.process import prepare

DEFAULT_PORT = 5006


def classroom_address() -> str:
    """This machine's address on the local network."""
    with socket.socket(type=socket.SOCK_DGRAM) as probe:
        # Connecting a datagram socket sends nothing: it only asks which interface has the route.
        for target in ("10.254.254.254", "192.168.254.254"):
            if probe.connect_ex((target, 9)) == 0:
                return probe.getsockname()[0]
    address = socket.gethostbyname(socket.gethostname())
    if address.startswith("127."):
        raise OSError("no local network was found; join one, or name this machine's address: --classroom ADDRESS")
    return address


def origins(port: int, host: str | None) -> list[str]:
    """The names under which a browser may open the page."""
    return [f"{name}:{port}" for name in ([host] if host else ["localhost", "127.0.0.1"])]


def serve(page: Callable[[], Any], port: int | None, host: str | None, show: bool) -> None:
    """Listen on `host`, or on loopback. Without a port, take the first free one from 5006 on."""
    if host in ("0.0.0.0", "::"):
        raise OSError(f"students cannot open {host}: give --classroom this machine's own address, or none")
    prepare()
    for candidate in [port] if port else range(DEFAULT_PORT, DEFAULT_PORT + 50):
        try:
            server = pn.serve(
                page,
                port=candidate,
                address=host or "127.0.0.1",
                websocket_origin=origins(candidate, host),
                title="mpoint",
                location=False,  # the page keeps the address itself
                start=False,
                show=False,
                verbose=False,
            )
            break
        except OSError as error:
            failure = error
    else:
        raise OSError(
            f"cannot listen on {host or 'localhost'}, port {candidate}: {failure.strerror}. Try another --port."
        )
    url = f"http://{host or 'localhost'}:{candidate}/"
    if host:
        if hasattr(sys.stdout, "reconfigure"):
            sys.stdout.reconfigure(encoding="utf-8")  # the code is drawn with block characters
        segno.make(url, micro=False).terminal(compact=True)
    print(f"mpoint is at {url} (Ctrl+C stops it)", flush=True)
    if show:
        server.io_loop.run_in_executor(None, webbrowser.open, url)
    server.run_until_shutdown()
