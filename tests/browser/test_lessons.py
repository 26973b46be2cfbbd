from playwright.sync_api import expect


def test_predict_reveal_and_meet_a_task(visit):
    v = visit("lesson=strip")
    expect(v.page.locator("[data-plot=error] .figure")).to_be_hidden()
    v.press("It rises")
    v.ready().page.reload()
    v.ready().press("Show the answer")
    expect(v.page.locator(".outcome")).to_contain_text("Well predicted")
    expect(v.page.locator("[data-plot=error] .figure")).to_be_visible()
    expect(v.page.locator(".question math").first).to_be_visible()
    for label in ("Next", "Skip", "Skip"):
        v.ready().press(label)
    v.ready().slide("rho0", 0.2)
    v.slide("phi", 0)
    expect(v.page.locator(".goals")).to_contain_text("Task met")


def test_the_log_slider_and_a_pasted_matrix(visit):
    v = visit("preset=deblur")
    v.slide("epsilon", 0)
    v.until_setting("epsilon", "v == 1e-8")
    v.choose("A small matrix")
    v.ready().type("matrix", "3\t10\n0\t3\n")
    v.until_setting("matrix", "v == '3 10; 0 3'")
    expect(v.box("matrix")).to_have_value("3 10; 0 3")
