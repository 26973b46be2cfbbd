"""Servers on loopback, and Chromium with every outside request blocked. The benchmarks use these too."""

import os
import re
import shutil
import signal
import socket
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, suppress
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import sync_playwright

QUIET = """--disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync"""
SETTLED = """async (page) => {
    const cards = () => [...page.querySelectorAll(".card")].filter(card => card.offsetWidth)
    const drawn = (card) => card.querySelector(".canvas > *, table")
        && !card.querySelector(".stale").textContent.includes("…")
    const idle = () => Bokeh.documents.every(d => d.is_idle || d.roots()[0]?.type != "Figure")
    const settled = () => page.ariaBusy != "true" && cards().every(drawn) && idle()
    for (let tries = 0; !settled(); tries++) {
        if (tries > 1500) throw new Error("the page did not settle")
        await new Promise(resolve => setTimeout(resolve, 20))
    }
    await new Promise(requestAnimationFrame)
}"""
MPOINT = [sys.executable, "-m", "mpoint_dashboard"]


def require(is_there, what):
    """A test that lacks something skips, except in CI."""
    if not is_there:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{what} is missing")


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def until(condition):
    for _ in range(6000):
        if condition():
            return
        time.sleep(0.01)
    raise AssertionError("it never happened")


class Server:
    def __init__(self, command, port, host="127.0.0.1", votes=None, **options):
        self.url, self._log = f"http://{host}:{port}/", tempfile.TemporaryFile()  # noqa: SIM115
        self._votes = tempfile.TemporaryDirectory()  # and not the user's own
        options["env"] = options.get("env", os.environ) | {"MPOINT_VOTES": str(votes or self._votes.name)}
        self.process = subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=self._log,
            stderr=subprocess.STDOUT,
            start_new_session=True,
            **options,
        )
        for _ in range(900):
            with socket.socket(socket.AF_INET6 if ":" in host else socket.AF_INET) as probe:
                if probe.connect_ex((host, port)) == 0:
                    return
            if self.process.poll() is not None:
                break
            time.sleep(0.1)
        self.stop()
        raise RuntimeError(f"the server did not start:\n{self.output()}")

    def output(self):
        return os.pread(self._log.fileno(), 10**7, 0).decode()

    def leader_address(self):
        """A fresh one, as Enter in the terminal gives it."""

        def printed(count):
            while len(found := re.findall(r"Lead the class at (\S+)", self.output())) < count:
                assert self.process.poll() is None, self.output()
                time.sleep(0.05)
            return found

        count = len(printed(1))
        self.process.stdin.write(b"\n")
        self.process.stdin.flush()
        return printed(count + 1)[-1]

    def stop(self):
        self.process.stdin.close()
        with suppress(ProcessLookupError):
            os.killpg(self.process.pid, signal.SIGTERM)  # with the processes that it has forked
        try:
            self.process.wait(15)
        except subprocess.TimeoutExpired:
            self.process.kill()
        self._votes.cleanup()

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.stop()


def mpoint_server(*flags, port=None, **options):
    port = port or free_port()
    return Server([*MPOINT, "serve", "--port", str(port), "--no-show", *flags], port, **options)


@contextmanager
def chromium():
    """The one in $CHROMIUM or on the PATH, or else Playwright's own."""
    names = (os.environ.get("CHROMIUM", "chromium"), "chromium-browser", "google-chrome")
    path = next(filter(None, map(shutil.which, names)), None)
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=path, args=QUIET.split())
        yield browser
        browser.close()


class Visit:
    """One tab, and the faults that it has seen."""

    def __init__(self, browser, url, size=(1366, 768), **options):
        self.faults = []
        self.context = browser.new_context(viewport={"width": size[0], "height": size[1]}, **options)
        self.context.route(lambda address: urlsplit(address)[:2] != urlsplit(url)[:2], self._block)
        self.page = self.context.new_page()
        self.page.on("pageerror", lambda error: self.faults.append(error.stack or str(error)))
        self.page.on("console", lambda message: message.type == "error" and self.faults.append(message.text))
        self.page.goto(url)

    def _block(self, route):
        self.faults.append(f"outside request: {route.request.url}")
        route.abort()

    def ready(self):
        """Wait until every plot on show is drawn, and no request is under way."""
        self.page.locator(".card:visible canvas, .card:visible table").first.wait_for(state="attached", timeout=30_000)
        self.page.locator(".page").first.evaluate(SETTLED)
        return self

    @staticmethod
    def model(name):
        """JavaScript for the newest Bokeh model of that name."""
        return f"window.Bokeh?.documents.map(d => d.get_model_by_name('{name}')).filter(m => m).at(-1)"

    def column(self, layer, name):
        return self.page.evaluate(f"Array.from({self.model(layer)}.data.{name})")

    def until(self, condition):
        self.page.wait_for_function(condition)

    def until_setting(self, key, condition):
        """Wait until the address holds a value `v` of this key that meets the condition."""
        self.until(f"(v => v !== null && ({condition}))(new URLSearchParams(location.search).get('{key}'))")

    def setting(self, key):
        return self.page.evaluate(f"new URLSearchParams(location.search).get('{key}')")

    def until_vertex(self, condition):
        """Wait until the vertex `v` of the drawn spectral hyperbola meets the condition."""
        self.until(f"(v => {condition})(Math.min(...{self.model('zplane.spectral')}?.data.x ?? []))")

    def window(self, plot):
        return self.page.evaluate(
            f"(p => [p.x_range.start, p.x_range.end, p.y_range.start, p.y_range.end])({self.model(plot)})"
        )

    def place(self, plot, x, y):
        """Where on the screen a point of a plot is."""
        return self.page.evaluate(
            f"""() => {{
                const view = Bokeh.index.find_one({self.model(plot)}), box = view.el.getBoundingClientRect()
                return [box.x + view.frame.x_scale.compute({x}), box.y + view.frame.y_scale.compute({y})]
            }}"""
        )

    def unfold(self, selector):
        """Press the button behind which such a control waits, if it does."""
        folded = self.page.locator(".group", has=self.page.locator(selector))
        for button in folded.locator('.fold[aria-expanded="false"]:visible').all():
            button.click()

    def slider(self, key):
        self.unfold(f'[data-set="{key}"]')
        return self.page.locator(f'[type=range][data-set="{key}"]:visible').first

    def thumb(self, key, fraction=None):
        """Where a slider's thumb is, or would be at that part of its way."""
        slider = self.slider(key)
        slider.scroll_into_view_if_needed()
        if fraction is None:
            fraction = slider.evaluate("s => (s.value - s.min) / (s.max - s.min)")
        box = slider.bounding_box()
        return box["x"] + 8 + fraction * (box["width"] - 16), box["y"] + box["height"] / 2

    def drag(self, start, end, steps=8):
        mouse = self.page.mouse
        mouse.move(*start)
        mouse.down()
        mouse.move(*end, steps=steps)
        mouse.up()

    def slide(self, key, fraction):
        self.drag(self.thumb(key), self.thumb(key, fraction))

    def touch(self, *strokes, steps=10):
        """Real touch events: each finger goes from its start to its end."""
        session = self.context.new_cdp_session(self.page)
        for step in range(steps + 1):
            points = [
                {"id": finger, "x": a + (c - a) * step / steps, "y": b + (d - b) * step / steps}
                for finger, ((a, b), (c, d)) in enumerate(strokes)
            ]
            session.send(
                "Input.dispatchTouchEvent", {"type": "touchMove" if step else "touchStart", "touchPoints": points}
            )
            self.page.wait_for_timeout(30)
        self.page.wait_for_timeout(150)  # a finger at rest, so that nothing flings on
        session.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})

    def box(self, key):
        self.unfold(f'[data-set="{key}"]')
        return self.page.locator(f':is(.number, textarea)[data-set="{key}"]:visible').first

    def type(self, key, text):
        self.box(key).fill(text)
        self.box(key).press("Enter")

    def button(self, label):
        return self.page.get_by_role("button", name=label, exact=True).first

    def press(self, label):
        self.button(label).click()

    def choose(self, words):
        self.unfold(f'option:has-text("{words}")')
        options = self.page.locator("option", has_text=words)
        self.page.locator("select:visible").filter(has=options).first.select_option(label=words)

    def note(self, plot):
        return self.page.locator(f'.card[data-plot="{plot}"] .note')

    def download(self, label):
        with self.page.expect_download() as waiting:
            self.press(label)
        return waiting.value.path().read_bytes()

    @property
    def verdict(self):
        return self.page.locator(".verdict")

    @property
    def notice(self):
        return self.page.locator("[data-region=notice]")
