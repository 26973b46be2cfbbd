import os
import re
from contextlib import ExitStack

import pytest
from browsing import Visit, chromium, mpoint_server
from playwright.sync_api import Error, expect

expect.set_options(timeout=20_000)


@pytest.fixture(scope="session")
def browser():
    with ExitStack() as stack:
        try:
            browser = stack.enter_context(chromium())
        except Error:
            if os.environ.get("CI"):
                raise
            pytest.skip("no Chromium was found: install it, or name it in $CHROMIUM")
        yield browser


@pytest.fixture(scope="session")
def server():
    with mpoint_server() as server:
        yield server
    # Tornado also logs a traceback when a tab closes during a write, so look for our own files.
    assert not re.search(r"mpoint(_dashboard)?/|RuntimeWarning|WARNING:param", server.output()), server.output()


@pytest.fixture
def tab(browser):
    """Opens an address. At the end, no tab may have seen a console error or an outside request."""
    visits = []

    def open_tab(url, **options):
        visits.append(Visit(browser, url, **options))
        return visits[-1]

    yield open_tab
    for each in visits:
        each.context.close()
    assert [fault for each in visits for fault in each.faults] == []


@pytest.fixture
def visit(tab, server):
    return lambda query="", **options: tab(f"{server.url}?{query}", **options).ready()
