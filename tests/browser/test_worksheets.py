"""Every worksheet of the course, as Chromium lays it out for A4."""

import pytest

from mpoint_dashboard import export
from mpoint_dashboard.lessons import load_lessons, read_lesson

LESSONS, _ = load_lessons()
# A lesson with no quiz has the same steps on both kinds of sheet.
SHEETS = [(name, True) for name in LESSONS] + [(name, False) for name in LESSONS if LESSONS[name].marked]
PRINTED_WIDTH = 658  # pixels: A4 without its margins

# The elements that hold more than they show, or reach into the margin.
CLIPPED = """() => [...document.querySelectorAll("main *:not(math *, svg *)")]
    .filter(each => {
        const scrolls = getComputedStyle(each).overflowX != "visible" && each.scrollWidth > each.clientWidth + 1
        return scrolls || each.getBoundingClientRect().right > innerWidth + 1
    })
    .map(each => each.textContent)"""
# The formulas that take more than one line. Each consists of several pieces.
BROKEN = """() => [...document.querySelectorAll(".display, .above:has(.condition)")]
    .filter(formula => {
        const pieces = [...formula.querySelectorAll("math")].map(piece => piece.getBoundingClientRect())
        return pieces.some(piece => piece.top >= pieces[0].bottom)
    })
    .map(each => each.textContent)"""
# In the figures, the words that cross the edge or lie on other words.
SPOILT_LABELS = """() => [...document.querySelectorAll(".pictures img")].flatMap(image => {
    const holder = document.body.appendChild(document.createElement("div"))
    const bytes = Uint8Array.from(atob(image.src.split(",")[1]), letter => letter.charCodeAt(0))
    holder.innerHTML = new TextDecoder().decode(bytes)
    const edge = holder.querySelector("svg").getBoundingClientRect()
    const labels = [...holder.querySelectorAll("text")].map(text => {
        const {left, right, top, bottom} = text.getBoundingClientRect()
        const leading = 0.15 * parseFloat(getComputedStyle(text).fontSize) * 4 / 3  // has no ink
        return {words: text.textContent, left, right, top: top + leading, bottom: bottom - leading}
    })
    holder.remove()
    const isCut = (a) => a.left < edge.left - 1 || a.right > edge.right + 1
        || a.top < edge.top || a.bottom > edge.bottom
    const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom
    // A table writes the digits that agree over its own, in green.
    const recolours = (a, b) => Math.hypot(a.left - b.left, a.top - b.top) < 1 && b.words.startsWith(a.words)
    const step = image.closest("section").querySelector("h2").textContent
    return labels.flatMap((a, k) => [
        ...(isCut(a) ? [`${step}: ${a.words} is cut off`] : []),
        ...labels.slice(0, k)
            .filter(b => overlap(a, b) && !recolours(a, b))
            .map(b => `${step}: ${a.words} lies on ${b.words}`),
    ])
})"""


@pytest.fixture
def printed(tab, tmp_path):
    def lay_out(html):
        file = tmp_path / "sheet.html"
        file.write_text(html, encoding="utf-8")
        page = tab(file.as_uri(), size=(PRINTED_WIDTH, 986)).page
        page.emulate_media(media="print")
        page.evaluate("document.fonts.ready")
        return page

    return lay_out


@pytest.mark.parametrize(("name", "with_answers"), SHEETS)
def test_nothing_is_clipped_broken_or_overprinted(printed, name, with_answers):
    page = printed(export.worksheet(LESSONS[name], with_answers, name))
    assert page.locator(".pictures img").count() > 0
    assert page.evaluate(CLIPPED) == []
    assert page.evaluate(BROKEN) == []
    assert page.evaluate(SPOILT_LABELS) == []


def test_a_lecturers_wide_lines_are_not_clipped(printed):
    terms = " + ".join(f"x_{{{k}}}" for k in range(14))
    wide = f"$$y = {terms}$$\n\n```python\nx = {'1 + ' * 60}1\n```\n\n{'long' * 60}"
    lesson = read_lesson(f"# Wide\n## One\n```show\nplots = terms\n```\n{wide}")
    page = printed(export.worksheet(lesson, False, "wide", f"https://example.org/{'far/' * 40}"))
    assert page.evaluate(CLIPPED) == []
    assert page.evaluate(BROKEN) == []
