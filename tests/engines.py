"""Firefox and WebKit, driven by Selenium. Playwright can drive only its own builds of them."""

import os
import shutil
import subprocess
from contextlib import contextmanager

from browsing import SETTLED
from selenium import webdriver
from selenium.webdriver.support.wait import WebDriverWait

PROGRAMS = {"firefox": ("firefox", "geckodriver"), "webkit": ("WebKitWebDriver", "Xvfb")}
FIND_PAGE = """const find = (root) => root.querySelector(".page") ??
    [...root.querySelectorAll("*")].map(each => each.shadowRoot && find(each.shadowRoot)).find(Boolean)
const page = find(document)
"""


def missing(engine):
    return [program for program in PROGRAMS[engine] if not shutil.which(program)]


@contextmanager
def firefox():
    options = webdriver.FirefoxOptions()
    options.add_argument("-headless")
    options.set_preference("network.dns.disabled", True)
    with webdriver.Firefox(options, webdriver.FirefoxService(shutil.which("geckodriver"))) as driver:
        yield driver


@contextmanager
def webkit():
    """The driver starts the MiniBrowser that comes with it, which needs a screen."""
    with _screen() as display:
        env = os.environ | {"DISPLAY": display, "GDK_BACKEND": "x11", "DBUS_SESSION_BUS_ADDRESS": "disabled:"}
        service = webdriver.WebKitGTKService(shutil.which("WebKitWebDriver"), env=env)
        with webdriver.WebKitGTK(webdriver.WebKitGTKOptions(), service) as driver:
            yield driver


@contextmanager
def _screen():
    command = ["Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x900x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as process:
        try:
            yield f":{process.stdout.readline().strip()}"
        finally:
            process.terminate()


class Tab:
    """In each piece of JavaScript, `page` is the dashboard's root, which lies in a shadow root."""

    def __init__(self, driver):
        self.driver = driver
        driver.set_window_size(1366, 850)

    def open(self, url):
        self.driver.get(url)
        self.until("page?.querySelector('.canvas > *')")
        self.run(f"({SETTLED})(page)")

    def run(self, expression):
        return self.driver.execute_script(f"{FIND_PAGE} return {expression}")

    def until(self, condition):
        WebDriverWait(self.driver, 60, 0.1).until(lambda _: self.run(f"Boolean({condition})"), condition)

    def find(self, selector):
        return self.run(f"[...page.querySelectorAll({selector!r})].find(each => each.offsetWidth)")
