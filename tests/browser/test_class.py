"""A lecturer and three phones."""

import pytest
from attending import CHOICES, LESSONS, NUMBER, TASK
from browsing import free_port, mpoint_server
from playwright.sync_api import expect

PHONE = {"size": (390, 844), "has_touch": True, "is_mobile": True}
FLAGS = ("--classroom", "127.0.0.1", "--lessons", str(LESSONS))


@pytest.fixture
def room():
    with mpoint_server(*FLAGS) as server:
        yield server
    assert "mpoint_dashboard/" not in server.output(), server.output()


def bar(visit):
    return visit.page.locator(".room")


def test_a_whole_class(room, tab):
    address = room.leader_address()
    leader = tab(address).ready()
    expect(leader.page.locator(".board")).to_contain_text("firewall")
    assert leader.context.request.get(address).ok  # the lecturer's own Back button
    a, b = (tab(room.url, **PHONE).ready() for _ in range(2))
    assert a.context.request.get(address).status == 403
    expect(bar(a)).to_be_hidden()
    leader.page.reload()
    expect(leader.ready().page.locator(".here")).to_have_text("2 here")

    a.type("N", "9")
    a.until_setting("N", "v == 9")
    leader.page.goto(room.url + CHOICES)
    leader.ready().press("Bring everyone here")
    expect(a.page.locator(".question h2")).to_contain_text("A choice")
    a.ready().press("Undo")
    expect(a.box("N")).to_have_value("9")
    a.press("Back to the lecturer")
    expect(a.page.locator(".question h2")).to_contain_text("A choice")

    b.page.goto("about:blank")  # this phone sleeps through the opening of the vote
    leader.button("Open the vote").dblclick(delay=80)
    expect(bar(leader)).to_contain_text("0 voted")
    late = tab(room.url + CHOICES + "&revealed=1", **PHONE).ready()
    b.page.go_back()
    for phone, choice in (
        (a, "Back at 0"),
        (a, "Still at 1"),
        (b, "Back at 0"),
        (late, "Back at 0"),
    ):
        expect(bar(phone.ready())).to_contain_text("ote")
        phone.button(choice).tap()
        expect(phone.button(choice)).to_have_attribute("aria-pressed", "true")
    a.page.reload()
    expect(a.ready().button("Still at 1")).to_have_attribute("aria-pressed", "true")
    expect(bar(leader)).to_contain_text("3 voted")
    expect(late.page.locator(".answer")).to_be_hidden()

    leader.button("Close the vote").click(click_count=3, delay=80)
    leader.press("Vote again")
    expect(bar(a)).to_contain_text("Vote now")
    a.button("Back at 0").tap()
    expect(bar(leader)).to_contain_text("1 voted")
    leader.press("Close the vote")
    leader.button("Show the votes").dblclick(delay=80)
    second_choice = leader.page.locator(".tally tr").nth(2)
    expect(second_choice.locator("td")).to_have_text(["2", "1"])
    assert b"quiz,2,A choice,1,Back at 0,2" in leader.download("Save the results")

    leader.press("Projector")
    leader.button("Show the answer").dblclick(delay=80)
    expect(b.page.locator(".outcome")).to_contain_text("Well predicted")
    expect(leader.ready().page.locator(".tally")).to_contain_text("✓ Back at 0")
    picture = leader.page.locator(".figure:visible").bounding_box()
    assert picture["height"] > 250 and picture["y"] + picture["height"] < 768


def test_a_vote_holds_the_leader_and_fits_a_small_phone(room, tab):
    leader = tab(room.leader_address())
    leader.page.goto(room.url + "?lesson=zeros")
    phone = tab(room.url, **PHONE | {"size": (375, 553)})
    leader.ready().press("Skip")
    heading = leader.page.locator(".question h2")
    expect(heading).to_contain_text("step 2")
    leader.ready().press("Open the vote")
    expect(bar(phone)).to_contain_text("Vote now")
    expect(phone.ready().page.locator(".choices button")).to_have_count(3)
    for choice in phone.page.locator(".choices button").all():
        expect(choice).to_be_in_viewport(ratio=1)

    for move in (
        lambda: leader.page.keyboard.press("PageDown"),
        lambda: leader.page.get_by_label("Lesson", exact=True).select_option("doses"),
        lambda: leader.press("Undo"),
        lambda: leader.page.goto(room.url + TASK),
    ):
        leader.press("Join code")  # which clears the notice
        expect(leader.notice).to_be_hidden()
        move()
        expect(leader.notice).to_contain_text("held with the phones")
        expect(leader.ready().page.locator(".question h2")).to_contain_text("step 2")

    # A button that slides under the pointer takes no click, however slow.
    release = leader.button("Release the phones")
    release.evaluate("button => button.style.visibility = 'hidden'")
    box = leader.page.locator("[data-do=lead_release]").evaluate("button => button.getBoundingClientRect().toJSON()")
    leader.page.mouse.click(box["x"] + 5, box["y"] + 5)
    leader.page.locator("[data-do=lead_release]").evaluate("button => button.style.visibility = ''")
    leader.page.mouse.click(box["x"] + 5, box["y"] + 5)
    expect(leader.ready().button("Release the phones")).to_be_enabled()
    release.click()
    expect(release).to_be_disabled()
    leader.page.keyboard.press("PageDown")
    expect(heading).to_contain_text("step 3")


def test_an_attempt_is_opened_from_its_dot(room, tab):
    leader, phone = tab(room.leader_address()).ready(), tab(room.url, **PHONE).ready()
    leader.page.goto(room.url + TASK)
    leader.ready().press("Bring everyone here")
    phone.type("nodes", "44")
    phone.ready().press("Commit")
    expect(bar(leader)).to_contain_text("1 met the task")
    leader.press("Show the attempts")
    leader.press("Open an attempt")
    expect(leader.box("nodes")).to_have_value("44")


def test_a_restart_between_two_rounds(tab, tmp_path):
    options = {"port": free_port(), "votes": tmp_path}
    with mpoint_server(*FLAGS, **options) as server:
        leader = tab(server.leader_address())
        leader.page.goto(server.url + CHOICES)
        phone = tab(server.url + CHOICES, **PHONE).ready()
        leader.ready().press("Open the vote")
        expect(bar(phone)).to_contain_text("Vote now")
        phone.button("Back at 0").tap()
        expect(bar(leader)).to_contain_text("1 voted")
        leader.press("Close the vote")
        expect(bar(phone)).to_contain_text("closed")

    with mpoint_server(*FLAGS, **options) as server:
        expect(bar(leader)).to_contain_text("The server was restarted")
        leader.page.goto(server.leader_address())
        leader.ready().press("Show the answer")
        expect(phone.page.locator(".outcome")).to_contain_text("Well predicted")
        for visit in (leader, phone):
            visit.page.close()
            visit.faults[:] = [f for f in visit.faults if "connect" not in f.lower()]


def test_a_closed_round_shows_the_vote_that_was_counted(room, tab):
    leader, phone = tab(room.leader_address()).ready(), tab(room.url, **PHONE).ready()
    leader.page.goto(room.url + NUMBER)
    box = phone.page.get_by_label("Your number")
    leader.ready().press("Open the vote")
    box.fill("9")
    box.press("Enter")
    expect(bar(leader)).to_contain_text("1 voted")
    for label in ("Close the vote", "Vote again"):
        leader.ready().press(label)
    expect(bar(phone)).to_contain_text("Vote now")
    box.fill("6,4")
    leader.press("Close the vote")
    expect(box).to_have_value("9")
