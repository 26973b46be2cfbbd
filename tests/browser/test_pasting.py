from playwright.sync_api import expect


def test_a_paste_arrives_whole_and_the_field_shows_its_reading(visit):
    v = visit("preset=doses")
    for text, reading in (
        ("8\t\r\n(8,00)\t0,35\r\n", "8 0; -8 0.35"),
        ("A =\n\n 1.0e+01 *\n\n 1 2\n 0 3", "10 20; 0 30"),
    ):
        v.box("matrix").select_text()
        v.page.keyboard.insert_text(text)
        v.page.keyboard.press("Enter")
        expect(v.box("matrix")).to_have_value(reading)


def test_the_server_sees_a_plus_that_was_written_by_hand(visit):
    expect(visit("u0=1+sin(pi*x)").page.get_by_text("For a plus sign, write %2B")).to_be_visible()
