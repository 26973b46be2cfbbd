import re
from html import unescape

import pytest
from showing import Page

from mpoint_dashboard import Explorer, export, views
from mpoint_dashboard.cli import main
from mpoint_dashboard.lessons import load_catalogue, read_lesson

LESSON = """# Mine <b>

## A guess

```set
N = 8
```

```show
controls = N
plots = profile, error
hide = error
```

Does $N$ matter?

```predict
[ ] No
[x] Yes
```

### Answer

The secret is {=N}.

## A remark

```show
plots = profile
```

The last words.
"""


@pytest.mark.slow
def test_a_lesson_with_and_without_its_answers(tmp_path):
    (tmp_path / "mine.md").write_text(LESSON, encoding="utf-8")
    sheets = []
    for flags in ([], ["--no-answers"]):
        main(["worksheet", str(tmp_path / "mine.md"), "-o", str(tmp_path / "a.html"), *flags])
        sheets.append((tmp_path / "a.html").read_text(encoding="utf-8").partition("<body>")[2])
    full, blank = sheets
    for sheet in sheets:
        assert "1. A guess" in sheet and "The last words" in sheet and "<math" in sheet
        assert not re.search(r'<script|<h1>[^<]*<b>|src="http', sheet)
    assert "The secret is <b>8</b>" in full and re.findall(r"☑ (?:<p>)?(\w+)", full) == ["Yes"]
    assert "secret" not in blank and "☑" not in blank and blank.count("Your answer") == 1
    # The answer brings the hidden plot, and does not repeat the other.
    assert (blank.count("<img"), full.count("<img")) == (2, 3)


def sections(html):
    return html.split("<section>")[1:]


def test_each_step_has_a_code_and_a_link_that_open_it(tmp_path):
    main(
        ["worksheet", "doses", "--no-answers", "-o", str(tmp_path / "a.html"), "--address", "https://uni.example/m?N=3"]
    )
    steps = sections((tmp_path / "a.html").read_text(encoding="utf-8"))
    assert len(steps) == 3
    for number, section in enumerate(steps, 1):
        link = unescape(re.search(r'href="([^"]*)">\1<', section)[1])
        address, query = link.split("?")
        assert address == "https://uni.example/m"
        assert views.qr_code(link) in section
        page = Page(Explorer(link=query).model)
        assert (page.model.lesson, page.model.lesson_step, page.model.preset) == ("doses", number, "doses")


@pytest.mark.parametrize(("change", "figures"), [("", 0), ("N = 9", 1)])
def test_a_blank_sheet_leaves_out_the_figure_and_the_verdict_of_an_earlier_answer(change, figures):
    later = f"## Later\n```set\n{change}\n```\n```show\nplots = error\n```\nSee."
    lesson = read_lesson(LESSON + later)
    blank = sections(export.worksheet(lesson, False, "mine"))
    assert blank[1].count("<img") == 1  # the first question has shown this one itself
    assert blank[2].count("<img") == figures
    assert blank[2].count(">absolute error <b>") == figures
    assert ("A figure is left out" in blank[2]) == (not figures)


@pytest.mark.parametrize(
    ("name", "term", "definition"),
    [
        ("nonlocal", r"\bB\b", "B(z)"),
        ("step", "[Ss]ampling", "the error of the step"),
        ("step", "[Tt]runcation", "are left out"),
        ("strip", r"\bd\b", "the pole's distance d"),
        ("seasons", "reversed", "half a year late"),
    ],
)
def test_the_first_question_that_uses_a_term_defines_it(name, term, definition):
    questions = [step.slides[0] for step in load_catalogue().lessons[name].steps]
    texts = [question.prose.as_text(question.settings) for question in questions]
    assert definition in next(text for text in texts if re.search(term, text))


def printed_after(name, number):
    """The words of the questions and hints that follow this step on a blank sheet."""
    texts = []
    for step in load_catalogue().lessons[name].steps[number:]:
        question = step.slides[0]
        hints = step.task.hints if step.task else ()
        texts += [prose.as_text(question.settings) for prose in (question.prose, *hints)]
    return "\n".join(texts)


@pytest.mark.parametrize(
    ("name", "number", "result"),
    [
        ("strip", 1, r"\bln\b|e\^\(−d\)"),
        ("strip", 2, r"(d|d₁|1\.2)/h"),
        ("step", 1, r"0\.000977"),
        ("step", 4, "√"),
        ("zeros", 1, r"−0\.546|is wrong"),
        ("claims", 1, r"2\.8e−6|w/h"),
    ],
)
def test_no_later_question_or_hint_repeats_a_result(name, number, result):
    answer = load_catalogue().lessons[name].steps[number - 1].slides[1]
    assert re.search(result, answer.prose.as_text(answer.settings))
    assert not re.search(result, printed_after(name, number))


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("nope -o a.html", "is no file, and none of"),
        ("race -o a.pdf", "HTML"),
        ("race -o a.html --address javascript:1", "must start with http"),
    ],
)
def test_the_command_says_what_is_wrong(words, message, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(SystemExit, match=message):
        main(["worksheet", *words.split()])
    assert not list(tmp_path.iterdir())


def test_the_page_needs_an_open_lesson():
    page = Page()
    for _ in range(2):
        page.do("worksheet")
        assert "none is open" in page.model.notice


@pytest.mark.slow
def test_the_pages_worksheet_is_the_commands():
    file = Page(lesson="seasons", theme="dark").file("worksheet", "answers")
    assert file["name"] == "mpoint-seasons-answers.html"
    assert file["text"] == export.worksheet(load_catalogue().lessons["seasons"], True, "seasons")
