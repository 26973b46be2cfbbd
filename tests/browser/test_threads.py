"""One thread owns every session and the room, wherever Bokeh delivers a message."""

import sys

import pytest
from attending import CHOICES, LESSONS
from browsing import Server, free_port
from playwright.sync_api import expect

# Put before a server's own code, this reports any other thread that touches the shared state.
SPY = """
import threading
from mpoint_dashboard.classroom import Room
from mpoint_dashboard.serving import places
from mpoint_dashboard.session.outbox import Outbox

def spy(owner, name):
    def checked(*args, _method=getattr(owner, name), **options):
        is_main = threading.current_thread() is threading.main_thread()
        print(name, "by the owner" if is_main else "by a stranger", flush=True)
        return _method(*args, **options)
    setattr(owner, name, checked)

for each in [(Outbox, "_send"), (Room, "join"), (Room, "cast"), (places, "take"), (places, "release")]:
    spy(*each)
"""
OWN_APP = """
import panel as pn
from mpoint_dashboard import Explorer

def own_app():
    app = Explorer()
    button = pn.widgets.Button(name="Mine")
    button.on_click(lambda _: (app.model.apply(rho0=7), app.compare(lambda x: 0 * x)))
    return pn.Column(button, app)

pn.serve(own_app, port={port}, address="127.0.0.1", websocket_origin="127.0.0.1:{port}", show=False)
"""
WAYS = {
    "mpoint serve": "from mpoint_dashboard.cli import main; main(['--no-show', '--port', '{port}', *{flags}])",
    "panel serve": "import sys; from panel.command import main; sys.argv = 'panel serve dashboard --port {port} "
    "--address 127.0.0.1 --allow-websocket-origin 127.0.0.1:{port}'.split() + {flags}; main()",
    "own app": OWN_APP,
}


@pytest.fixture
def serve(monkeypatch, request):
    """Ask for it before `tab`, so that the tabs close before their server stops."""
    servers = []

    def start(way, *flags):
        port = free_port()
        code = SPY + WAYS[way].format(port=port, flags=list(flags))
        servers.append(Server([sys.executable, "-c", code], port, cwd=request.config.rootpath))
        return servers[-1]

    yield start
    for server in servers:
        server.stop()
        assert "by the owner" in server.output()
        assert "by a stranger" not in server.output()
        assert "mpoint_dashboard/" not in server.output(), server.output()


@pytest.mark.parametrize("way", [["mpoint serve"], ["panel serve", "--num-threads", "3"]], ids=" ".join)
def test_visitors_are_counted_and_costly_work_is_announced_and_cancelled(serve, tab, way, monkeypatch):
    monkeypatch.setenv("MPOINT_VISITORS", "2")
    server = serve(*way)
    busy, other = (tab(server.url).ready() for _ in range(2))
    expect(tab(server.url).page.get_by_text("mpoint is full")).to_be_visible()

    busy.type("f", "sin(900 x t)")
    expect(busy.verdict).to_contain_text("Computing")
    other.type("rho0", "7")
    other.until_vertex("v > 6.9")
    busy.type("f", "")
    expect(busy.verdict).to_contain_text("Accurate")


def test_a_vote(serve, tab):
    server = serve("mpoint serve", "--classroom", "127.0.0.1", "--lessons", str(LESSONS))
    leader, phone = tab(server.leader_address()), tab(server.url + CHOICES).ready()
    leader.page.goto(server.url + CHOICES)
    leader.ready().press("Open the vote")
    expect(phone.page.locator(".room")).to_contain_text("Vote now")
    phone.press("Back at 0")
    expect(leader.page.locator(".room")).to_contain_text("1 voted")


def test_a_users_own_widget(serve, tab):
    v = tab(serve("own app").url).ready()
    v.press("Mine")
    v.until_vertex("v > 6.9")
    expect(v.page.locator(".comparison")).to_contain_text("your function")
    v.faults[:] = [fault for fault in v.faults if "favicon" not in fault]
