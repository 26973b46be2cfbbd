"""What only a real server shows."""

import re
import socket
import sys
from http.cookiejar import CookieJar
from urllib.parse import urlsplit
from urllib.request import HTTPCookieProcessor, build_opener

import pytest
from bokeh.util.token import get_token_payload
from browsing import Server, free_port

pytestmark = pytest.mark.slow
WITH_QUICK_PINGS = """
from mpoint_dashboard.cli import main
from mpoint_dashboard.serving import server
server.PING_SECONDS = 0.2
main()
"""


@pytest.fixture(scope="module")
def server():
    port = free_port()
    flags = ["--no-show", "--port", str(port), "--classroom", "127.0.0.1"]
    with Server([sys.executable, "-c", WITH_QUICK_PINGS, *flags], port) as server:
        yield server


def token_in(html):
    return re.findall(r'"token":\s*"([^"]+)"', html)[0]


def test_the_leaders_key_is_neither_in_the_html_nor_in_its_token(server):
    jar = CookieJar()
    browser = build_opener(HTTPCookieProcessor(jar))
    with browser.open(server.leader_address()) as page:
        html = page.read().decode()
    (key,) = (cookie.value for cookie in jar if cookie.name.startswith("mpoint-leader"))
    assert key not in html + str(get_token_payload(token_in(html)))


def test_the_leaders_cookie_is_named_after_its_port(server):
    """Browsers share cookies between ports, so a second class would take this one's lead."""
    jar = CookieJar()
    build_opener(HTTPCookieProcessor(jar)).open(server.leader_address()).close()
    assert [cookie.name for cookie in jar] == [f"mpoint-leader-{urlsplit(server.url).port}"]


def test_a_phone_that_answers_no_ping_is_let_go(server):
    with build_opener().open(server.url) as page:
        token = token_in(page.read().decode())
    host, port = re.findall(r"//(.*):(\d+)", server.url)[0]
    handshake = [
        "GET /ws HTTP/1.1",
        f"Host: {host}:{port}",
        "Connection: Upgrade",
        "Upgrade: websocket",
        "Sec-WebSocket-Version: 13",
        "Sec-WebSocket-Key: AAAAAAAAAAAAAAAAAAAAAA==",
        f"Sec-WebSocket-Protocol: bokeh, {token}",
    ]
    with socket.create_connection((host, int(port)), timeout=30) as phone:
        phone.sendall("\r\n".join([*handshake, "", ""]).encode())
        received = b""
        while b"ping timed out" not in received and (more := phone.recv(4096)):
            received += more
    assert received.startswith(b"HTTP/1.1 101") and b"ping timed out" in received
