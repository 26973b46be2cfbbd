import numpy as np
import pytest
from playwright.sync_api import expect

from mpoint_dashboard.lessons import load_lessons
from mpoint_dashboard.lessons.in_view import TALLEST, VIEW_FACTS, WIDEST
from mpoint_dashboard.lessons.structure import SIGNS


@pytest.mark.smoke
def test_predict_reveal_and_meet_a_task(visit):
    v = visit("lesson=claims&lesson_step=3")
    expect(v.page.locator("[data-plot=error]")).to_be_hidden()
    v.press("It falls")
    v.ready().page.reload()
    v.ready().press("Show the answer")
    expect(v.page.locator(".outcome")).to_contain_text("Well predicted")
    expect(v.page.locator("[data-plot=error] .figure")).to_be_visible()
    expect(v.page.locator(".answer math").first).to_be_visible()
    v.ready().page.keyboard.press("PageDown")
    expect(v.page.locator(".question h2")).to_contain_text("4 of 5")
    v.ready().slide("rho0", 0.2)
    v.slide("phi", 0)
    expect(v.page.locator(".verdict[data-stale]")).to_be_visible()
    v.ready().press("Commit")
    expect(v.page.locator(".verdict[data-stale]")).to_have_count(0)
    expect(v.page.locator(".goals")).to_contain_text("Task met")
    expect(v.slider("N")).to_have_count(0)
    v.press("All controls")
    expect(v.slider("N")).to_be_visible()


def test_the_chain_by_hand(visit):
    v = visit("plots=chain&path=circle&pole=0.5&nodes=8")
    nodes = {name: v.column("chain.nodes", name) for name in ("x", "y", "x1", "y1")}
    v.page.mouse.move(*v.place("chain", nodes["x1"][4], nodes["y1"][4]))
    assert v.column("chain.lit", "x") == [nodes["x"][4], nodes["x1"][4]]
    v.press("▶ Play")
    for count in (2, 8):
        v.until(f"{v.model('chain.arrows')}.data.x.length == {count}")
    v.drag(v.place("chain", v.column("chain.pole", "x")[0], 0), v.place("chain", -0.1, 0))
    v.until_setting("pole", "v > 1.5")
    expect(v.note("chain")).to_contain_text("miss their goal by")
    expect(v.note("chain")).to_contain_text("end at −0.0")  # the pole is outside, so the chain closes


def test_a_weight_is_dragged_in_time_and_size(visit):
    v = visit("plots=condition")
    x, y = (v.column("condition.handles", name)[0] for name in "xy")
    v.drag(v.place("condition", x, y), v.place("condition", 0.1, 0.07))
    v.until_setting("times", "v == '0.1,0.4'")
    v.until_setting("alphas", "parseFloat(v) < -1.5")


def test_no_axis_shrinks_while_only_t_moves(visit):
    v = visit("preset=zero&t=0&plots=profile&tied=1")
    before = v.window("profile")
    v.slide("t", 0.9)
    after = v.ready().window("profile")
    assert after[2] <= before[2] and after[3] >= before[3] > 1.7


@pytest.mark.parametrize(("size", "look"), [((1366, 768), ""), ((1024, 768), "&projector=1"), ((390, 844), "")])
def test_what_the_course_says_of_the_view_holds_on_each_screen(visit, size, look):
    slides = [
        (name, number, revealed, checks)
        for name, lesson in load_lessons()[0].items()
        for number, step in enumerate(lesson.steps, 1)
        for revealed, slide in enumerate(step.slides)
        if (
            checks := [
                each for each in slide.checks if each.fact in VIEW_FACTS and VIEW_FACTS[each.fact].plot == "zplane"
            ]
        )
    ]
    v = visit(size=size)
    for name, number, revealed, checks in slides:
        v.page.goto(f"{v.page.url.partition('?')[0]}?lesson={name}&lesson_step={number}&revealed={revealed}{look}")
        if (tab := v.ready().page.locator("[data-pick=zplane]")).is_visible():
            tab.click()
        left, right, bottom, top = v.ready().window("zplane")
        assert TALLEST <= (right - left) / (top - bottom) <= WIDEST
        for check in checks:
            x, y = (np.array(v.column(f"zplane.{VIEW_FACTS[check.fact].layer}", axis)) for axis in "xy")
            assert SIGNS[check.sign](np.sum((left < x) & (x < right) & (bottom < y) & (y < top)), check.value)
        expect(v.page.locator(".turning .primary")).to_be_in_viewport()
    assert len(slides) >= 5


def test_the_log_slider_and_a_pasted_matrix(visit):
    v = visit("preset=deblur")
    v.slide("epsilon", 0)
    v.until_setting("epsilon", "v == 1e-8")
    v.choose("A small matrix")
    v.ready().type("matrix", "3\t10\n0\t3\n")
    v.until_setting("matrix", "v == '3 10; 0 3'")
    expect(v.box("matrix")).to_have_value("3 10; 0 3")


def test_a_phone_shows_all_three_pictures(visit):
    v = visit("lesson=deblur", size=(375, 667))
    _, right, _, _ = v.window("profile")
    assert v.column("profile.wanted", "x")[0] + v.column("profile.wanted", "dw")[0] <= right


def test_the_path_is_straightened_and_the_step_is_dragged(visit):
    v = visit("plots=unroll,balance&t=0&N=32&step=fixed&h=0.6&unrolled=0.9")
    v.press("Play the straightening")
    v.until_setting("unrolled", "v == 1")
    assert np.ptp(v.ready().column("unroll.path", "y")) == 0
    x, y = (v.column("balance.current", name)[0] for name in "xy")
    v.drag(v.place("balance", x, y), v.place("balance", 0.2, y))
    v.until_setting("h", "Math.abs(v - 0.2) < 0.01")
    expect(v.note("balance")).to_contain_text("truncation 0.002")


def test_the_paper_is_read_in_any_order_and_its_slider_reaches_both_edges(visit):
    v = visit("lesson=paper")
    v.page.get_by_label("Contents").select_option(label="§3 Three conditions, before (20)")
    v.until_setting("lesson_step", "v == 11")
    for end, met in ((0, "1,0,0"), (1, "0,1,1")):
        v.ready().slide("nu", end)
        v.until(f"String({v.model('zplane.conditions')}.data.weight) == '{met}'")


def test_the_papers_table_is_a_real_one_and_follows_the_contour(visit):
    v = visit("lesson=paper&lesson_step=25")
    table = v.page.get_by_role("table", name="Table 1")
    row = table.get_by_role("row").filter(has=v.page.get_by_role("rowheader", name="4", exact=True))
    expect(table.get_by_role("columnheader")).to_have_text(["N", "published", "ours", "digits that agree"])
    expect(row.locator("mark")).to_have_text("2.985798385")
    v.slide("phi", 0.6)
    expect(row.get_by_role("cell").last).to_have_text("0")
    v.press("Reset")
    expect(row.get_by_role("cell").last).to_have_text("10")
