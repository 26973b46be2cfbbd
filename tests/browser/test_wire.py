"""What crosses the network, and a server that many use at once."""

import http.client
import re
import signal
from urllib.parse import urlsplit

import pytest
from browsing import mpoint_server
from playwright.sync_api import expect
from throttle import Throttle

REFUSING = """for (const name of ["pushState", "replaceState"]) {
    const real = history[name].bind(history)
    history[name] = (...all) => { if (window.refuses) throw new DOMException("no", "SecurityError"); real(...all) }
}"""


def test_the_bytes_of_a_visit_and_of_a_move(server, tab):
    with Throttle(server.url) as wire:
        v = tab(wire.url)
        v.context.unroute_all()  # while requests are watched, the browser has no cache
        v.ready()
        assert 500_000 < wire.take_count() < 1_000_000
        v.page.goto(wire.url + "?N=63")
        v.ready()
        wire.take_count()
        v.page.goto(wire.url + "?N=62")
        v.ready()
        assert wire.take_count() < 100_000
        v.type("rho0", "4.321")
        v.until_vertex("v > 4.3")
        v.ready()
        assert 1000 < wire.take_count() < 15_000
        v.page.close()


@pytest.mark.parametrize("path", ["/", "/ws", "/static/js/bokeh.min.js"])
def test_another_name_for_the_server_is_refused(server, path):
    port = urlsplit(server.url).port
    connection, name = http.client.HTTPConnection("127.0.0.1", port), f"localhost.example:{port}"
    upgrade = {"Connection": "Upgrade", "Upgrade": "websocket", "Sec-WebSocket-Key": "a", "Sec-WebSocket-Version": "13"}
    connection.request("GET", path, headers={"Host": name, "Origin": f"http://{name}"} | upgrade)
    answer = connection.getresponse()
    assert (answer.status, answer.read().decode()) == (403, f"mpoint answers only at http://localhost:{port}/")
    connection.close()


def test_a_refused_history_call_breaks_nothing(visit):
    v = visit()
    v.page.evaluate(f"() => {{ {REFUSING}; window.refuses = true }}")
    for rho0 in (5, 7):
        v.type("rho0", str(rho0))
        v.until_vertex(f"v > {rho0 - 0.1}")
    v.ready().press("Undo")
    v.until_vertex("Math.abs(v - 5) < 0.01")
    v.page.evaluate("window.refuses = false")
    v.until_setting("rho0", "v == 5")


def test_a_reload_keeps_its_place_and_ctrl_c_ends_an_export(tab):
    with mpoint_server("--visitors", "1") as server:
        v = tab(server.url + "?f=sin(40*x*t)").ready()
        for _ in range(6):
            v.page.reload()
            v.ready()
        v.page.locator("[data-do=share]:visible").first.click()
        v.page.locator("[name=slider][value=rho0]").check()
        v.page.locator("[data-do=handout]").click()
        expect(v.notice).to_contain_text(re.compile(r"handout: [1-9]\d* of"))
        server.process.send_signal(signal.SIGINT)
        assert server.process.wait(10) == 0
        v.page.close()
        v.faults[:] = [fault for fault in v.faults if "connect" not in fault.lower()]
