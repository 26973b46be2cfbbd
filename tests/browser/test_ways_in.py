import os
import socket
import subprocess
import sys

import pytest
from browsing import MPOINT, Server, free_port, mpoint_server
from cases import ROOT
from playwright.sync_api import expect


@pytest.mark.parametrize("flags", [[], ["--num-procs", "2", "--warm"]], ids=str)
def test_panel_serve(tab, flags):
    port = free_port()
    command = [sys.executable, "-m", "panel", "serve", "dashboard", "--port", str(port), "--address", "127.0.0.1"]
    with Server(command + flags, port, cwd=ROOT):
        v = tab(f"http://localhost:{port}/?N=32").ready()  # the root redirects
        v.slide("rho0", 0.25)
        v.until_vertex("v > 7")
        assert len(v.column("zplane.nodes", "x")) == 65
        for path in ("", "dashboard"):
            v.page.goto(f"http://localhost:{port}/{path}?N=5?utm_source=x")
            assert v.ready().box("N").input_value() == "5"
        v.page.close()


def test_what_a_mail_program_adds_to_a_link_does_no_harm(visit):
    assert visit("N=32?utm_source=x").box("N").input_value() == "32"


def test_installed_and_started_outside_the_checkout(tab, tmp_path):
    def run(*command, **options):
        return subprocess.run(command, check=True, capture_output=True, text=True, **options).stdout

    package = f"git+{ROOT.as_uri()}" if (ROOT / ".git").exists() else ROOT  # pip builds a wheel from either
    site = tmp_path / "site"
    run(sys.executable, "-m", "pip", "install", "--no-deps", "--no-index", "--no-build-isolation", "-t", site, package)
    outside = {"cwd": tmp_path, "env": os.environ | {"PYTHONPATH": str(site), "BROWSER": "echo opened %s"}}
    assert str(site) in run(sys.executable, "-c", "import mpoint; print(mpoint.__file__)", **outside)
    assert "Example 2: value" in run(site / "bin/mpoint", "tables", **outside)
    assert run(site / "bin/mpoint", "notebooks", **outside).count("wrote") == len(list(ROOT.glob("notebooks/*.ipynb")))
    port = free_port()
    with Server([site / "bin/mpoint", "--port", str(port)], port, **outside) as server:
        v = tab(server.url + "?lesson=zeros").ready()
        expect(v.page.locator(".lesson")).to_contain_text("A zero on the move")
        assert f"opened http://localhost:{port}/" in server.output()
        v.page.close()


def test_the_page_opens_as_localhost_too(tab, server):
    v = tab(server.url.replace("127.0.0.1", "localhost")).ready()
    expect(v.verdict).to_contain_text("Accurate")


def test_the_classroom_with_a_teachers_lesson(tab, tmp_path):
    (tmp_path / "mine.md").write_text("# My own\n## Only step\n```set\nN = 5\n```\nN is {N}.")
    with mpoint_server("--classroom", "LocalHost", "--lessons", str(tmp_path)) as server:
        url = server.url.replace("127.0.0.1", "localhost")
        v = tab(url + "?lesson=zeros").ready()
        v.page.get_by_label("Lesson", exact=True).select_option("mine")
        expect(v.page.locator(".question")).to_contain_text("N is 5")
        assert url in server.output() and "\033[107m" in server.output()
        v.page.close()


def test_a_classroom_with_an_ipv6_address(tab):
    port = free_port()
    try:
        socket.create_server(("::1", 0), family=socket.AF_INET6).close()
    except OSError:  # a machine with no IPv6 must say so
        result = subprocess.run([*MPOINT, "--port", str(port), "--classroom", "::1"], capture_output=True, text=True)
        assert "cannot listen on [::1]" in result.stderr
        return
    with Server([*MPOINT, "--no-show", "--port", str(port), "--classroom", "0:0::1"], port, host="::1") as server:
        v = tab(f"http://[::1]:{port}/").ready()
        v.type("rho0", "7")
        v.until_vertex("v > 6.9")
        assert f"http://[::1]:{port}/" in server.output()
        v.page.close()


def test_after_a_lost_connection_the_page_comes_back_by_itself(tab):
    port = free_port()
    with mpoint_server(port=port) as server:
        v = tab(server.url).ready()
        v.type("rho0", "7")
        v.until_setting("rho0", "v == 7")
    expect(v.page.get_by_text("connection to the server is lost")).to_be_visible()
    with v.page.expect_navigation(timeout=60_000), mpoint_server(port=port):
        v.page.locator(".banner").wait_for(state="hidden", timeout=60_000)
        v.ready().type("N", "5")
        v.until(f"{v.model('zplane.nodes')}.data.x.length == 11")
        v.until_vertex("Math.abs(v - 7) < 1e-9")
        v.faults[:] = [fault for fault in v.faults if "ERR_CONNECTION_REFUSED" not in fault]
        v.page.close()


def test_a_page_whose_first_connection_fails_comes_back(browser, server):
    # The first socket closes as soon as it is made, and only the first.
    fail_once = """
        window.WebSocket = class extends WebSocket {
            constructor(...address) {
                super(...address)
                if (!sessionStorage.failed) this.close()
                sessionStorage.failed = "yes"
            }
        }"""
    with browser.new_context() as context:
        context.add_init_script(fail_once)
        page = context.new_page()
        page.goto(f"{server.url}?N=9")
        expect(page.locator('.number[data-set="N"]')).to_have_value("9")
        assert page.evaluate("performance.getEntriesByType('navigation')[0].type") == "reload"
