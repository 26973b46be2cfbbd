"""A lecturer and three phones."""

import pytest
from browsing import mpoint_server
from playwright.sync_api import expect

PHONE = {"size": (390, 844), "has_touch": True, "is_mobile": True}


@pytest.fixture
def room():
    with mpoint_server("--classroom", "127.0.0.1") as server:
        yield server
    assert "mpoint_dashboard/" not in server.output(), server.output()


def test_a_whole_class(room, tab):
    address = room.leader_address()
    leader = tab(address).ready()
    expect(leader.page.locator(".board")).to_contain_text("firewall")
    assert leader.context.request.get(address).ok  # the lecturer's own Back button
    a, b = (tab(room.url, **PHONE).ready() for _ in range(2))
    assert a.context.request.get(address).status == 403
    expect(a.page.locator(".room")).to_be_hidden()
    leader.page.reload()
    expect(leader.ready().page.locator(".here")).to_have_text("2 here")

    a.type("N", "9")
    a.until_setting("N", "v == 9")
    leader.page.goto(room.url + "?lesson=circle")
    leader.ready().press("Bring everyone here")
    expect(a.page.locator(".question h2")).to_contain_text("Arrows")
    a.ready().press("Undo")
    expect(a.box("N")).to_have_value("9")
    a.press("Back to the lecturer")
    expect(a.page.locator(".question h2")).to_contain_text("Arrows")

    b.page.goto("about:blank")  # this phone sleeps through the opening of the vote
    leader.press("Open the vote")
    late = tab(room.url + "?lesson=circle&revealed=1", **PHONE).ready()
    b.page.go_back()
    for phone, choice in ((a, "Far away"), (a, "Still at 1"), (b, "Back at 0"), (late, "Back at 0")):
        expect(phone.ready().page.locator(".room")).to_contain_text("ote")
        phone.button(choice).tap()
        expect(phone.button(choice)).to_have_attribute("aria-pressed", "true")
    a.page.reload()
    expect(a.ready().button("Still at 1")).to_have_attribute("aria-pressed", "true")
    expect(leader.page.locator(".room")).to_contain_text("3 voted")
    expect(late.page.locator(".answer")).to_be_hidden()

    leader.press("Close the vote")
    leader.press("Vote again")
    expect(a.page.locator(".room")).to_contain_text("Vote now")
    a.button("Back at 0").tap()
    expect(leader.page.locator(".room")).to_contain_text("1 voted")
    leader.press("Close the vote")
    leader.press("Show the votes")
    expect(leader.page.locator(".tally tr").nth(2).locator("td")).to_have_text(["2", "1"])
    assert b'circle,1,"Arrows, head to tail",1,Back at 0,2' in leader.download("Save the results")

    (key,) = (each["value"] for each in leader.context.cookies() if each["name"] == "mpoint-leader")
    leader.press("Copy link")
    shown = leader.page.locator(".page").inner_html() + leader.page.url + leader.page.evaluate("document.cookie")
    assert key not in shown + leader.download("CSV").decode() and "/lead" not in leader.page.url


def test_an_attempt_is_opened_from_its_dot(room, tab):
    leader, phone = tab(room.leader_address()).ready(), tab(room.url, **PHONE).ready()
    leader.page.goto(room.url + "?lesson=circle&lesson_step=3")
    leader.ready().press("Bring everyone here")
    phone.type("nodes", "44")
    phone.ready().press("Commit")
    expect(leader.page.locator(".room")).to_contain_text("1 met the task")
    leader.press("Show the attempts")
    leader.press("Open an attempt")
    expect(leader.note("chain")).to_contain_text("the 44 arrows")
