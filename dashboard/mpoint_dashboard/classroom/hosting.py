"""What a server needs for a class: one room, and the way to become its leader.

The terminal prints an address with a ticket. Opening it puts the key into a cookie.
"""

import os
import signal
import threading
from collections.abc import Callable
from contextlib import suppress
from typing import Any
from urllib.parse import urlsplit

from tornado.ioloop import IOLoop
from tornado.web import RequestHandler

from mpoint_dashboard.classroom.extension import ClassroomExtension
from mpoint_dashboard.classroom.participant import spare_latecomer
from mpoint_dashboard.classroom.room import Room
from mpoint_dashboard.classroom.storage import Storage
from mpoint_dashboard.lessons.navigation import Navigator
from mpoint_dashboard.session import Session

USED_TICKET = (
    "<p>This address has been used. If you are the lecturer, press Enter in the "
    'terminal for a new one.</p><p><a href="/">Join the class</a></p>'
)


class Classroom:
    """The classroom of one server. `read_cookie` reads from a new page's request."""

    def __init__(self, read_cookie: Callable[[str], str]):
        self.room = Room()
        self.cookie_name = ""  # known once the port is
        self._read_cookie = read_cookie

    def routes(self) -> list[tuple[str, type, dict[str, Any]]]:
        return [(r"/lead/([\w-]+)", LeadHandler, {"classroom": self})]

    def join(
        self, query: str, session: Session, navigator: Navigator
    ) -> ClassroomExtension:
        """The extension for a new page. One that names no settings starts with the class."""
        if self.room.broadcast and not query:
            session.model.restore(self.room.broadcast.settings)
            spare_latecomer(navigator)
        key = self._read_cookie(self.cookie_name)
        return ClassroomExtension(self.room, session, navigator, key)

    def resume(self, url: str) -> None:
        """Go on with the class that a restart cut short, and say where votes are kept."""
        port = urlsplit(url).port or 80
        # Cookies ignore ports, and this machine may serve a second class.
        self.cookie_name = f"mpoint-leader-{port}"
        storage = Storage(self.room, port)
        print(*storage.open(), sep="\n", flush=True)

    def invite_leader(self, url: str, loop: IOLoop) -> str:
        """Print an address to lead from, now and at each Enter. Gives the first."""

        def invite() -> str:
            address = f"{url}lead/{self.room.keys.new_ticket()}"
            print(f"Lead the class at {address}", flush=True)
            print("That address works once. Press Enter for a new one.", flush=True)
            return address

        first = invite()
        _on_enter(lambda: loop.add_callback(invite))
        return first


class LeadHandler(RequestHandler):
    """Exchanges a ticket for the key, and goes on to where the lecturer last was."""

    def initialize(self, classroom: Classroom) -> None:
        self.room = classroom.room
        self.cookie_name = classroom.cookie_name

    def get(self, ticket: str) -> None:
        self.set_header("Cache-Control", "no-store")
        key = self.room.hand_over(ticket)
        if key:
            self.set_cookie(
                self.cookie_name, key, expires_days=1, httponly=True, samesite="Lax"
            )
        elif not self.room.keys.leads(self.get_cookie(self.cookie_name, "")):
            self.set_status(403)
            self.finish(USED_TICKET)
            return
        place = self.room.leaders_place
        self.redirect(f"/?{place}" if place else "/")


def _on_enter(action: Callable[[], None]) -> None:
    """Call it, on another thread, for each line that is typed in the terminal."""

    def listen() -> None:
        with suppress(OSError):  # there is no terminal
            while typed := os.read(0, 1024):
                if b"\n" in typed:
                    action()

    if hasattr(signal, "SIGTTIN"):
        # Or reading would suspend a server that runs in the background.
        signal.signal(signal.SIGTTIN, signal.SIG_IGN)
    threading.Thread(target=listen, daemon=True).start()
