"""One visitor's requests and their replies. As a script, with some packages out of reach."""

import pickle
import subprocess
import sys
import threading
from pathlib import Path


class Listener:
    def __init__(self, replies):
        self.send = replies.append


def replies_to(requests):
    """Each request is an action, a value and a key. A function that gives zeros is compared."""
    from mpoint_dashboard import protocol
    from mpoint_dashboard.comparison import Comparison
    from mpoint_dashboard.extensions import open_session
    from mpoint_dashboard.model import Model
    from mpoint_dashboard.session import dispatch

    session = open_session(Model(), compared=Comparison(lambda x: 0 * x))
    replies = [{"parts": dict(session.outbox.parts)}]
    listener = Listener(replies)
    session.outbox.listeners.add(listener)
    for gesture, (action, value, key) in enumerate(requests):
        dispatch(session, protocol.decode({"do": action, "value": value, "key": key, "gesture": gesture}))
    return replies


class Blocker:
    """An import finder, for which these packages are not installed."""

    def __init__(self, packages):
        self.packages = packages

    def find_spec(self, name, *_):
        if name in self.packages:
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)


def main(file):
    """The file holds the packages, the figures and the requests, and gets the replies."""
    packages, drawn, requests = pickle.loads(file.read_bytes())
    sys.meta_path.insert(0, Blocker(packages))
    threading.Thread.start = subprocess.Popen.__init__ = None  # a browser has neither

    from mpoint_dashboard.plots.shared import Theme
    from mpoint_dashboard.views.figures import DRAWN

    DRAWN.update({(name, Theme(*theme)): figure for (name, theme), figure in drawn.items()})
    file.write_bytes(pickle.dumps(replies_to(requests)))


if __name__ == "__main__":
    main(Path(sys.argv[1]))
