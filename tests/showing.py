"""The live page without a browser."""

import asyncio
import json
from concurrent.futures import ThreadPoolExecutor

from bokeh.core.serialization import Deserializer

from mpoint_dashboard import protocol
from mpoint_dashboard.extensions import open_session
from mpoint_dashboard.model import Model
from mpoint_dashboard.session import dispatch


def run_in_new_loop(coroutine):
    """On a thread of its own, since a browser test may have left Playwright's loop running on this one."""
    with ThreadPoolExecutor(1) as pool:
        return pool.submit(asyncio.run, coroutine).result()


class Page:
    def __init__(self, model=None, room=None, key="", **settings):
        def join_class(session, navigator):
            from mpoint_dashboard.classroom import ClassroomExtension

            return ClassroomExtension(room, session, navigator, key)

        self.model = model or Model(**settings)
        self.session = open_session(self.model, join_class=join_class if room else None)
        self.parts = self.session.outbox.parts
        self.messages = []
        self._gestures = 0
        self.session.outbox.listeners.add(self)

    @property
    def link(self):
        return json.loads(self.parts["address"])["link"]

    def send(self, reply):
        self.messages.append(reply)

    def do(self, action, value="", key="", gesture=None, **more):
        self._gestures += 1
        data = {"do": action, "key": key, "value": value, "gesture": gesture or -self._gestures, **more}
        data.setdefault("stamp", self.parts.get("stamp"))  # as classroom.js does
        dispatch(self.session, protocol.decode(data))

    def set(self, key, value, gesture=None):
        self.do("set", str(value), key, gesture)

    def layer(self, name):
        return Deserializer().deserialize(json.loads(self.parts[f"layer.{name}"]))

    def file(self, action, value="", key="", **more):
        self.do(action, value, key, **more)
        return next(message["file"] for message in reversed(self.messages) if "file" in message)
