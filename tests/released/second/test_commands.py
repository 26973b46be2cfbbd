"""The commands and lesson files of the second release (commit 06a8358). Add to this folder, and never edit it."""

import io
import os
import re
import runpy
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, redirect_stderr, redirect_stdout
from functools import wraps
from pathlib import Path
from unittest.mock import patch
from urllib.request import urlopen

import pytest
from browsing import Visit, chromium, mpoint_server
from playwright.sync_api import Error, expect

LESSONS = Path(__file__).parent / "lessons"
COURSE = ["nonlocal", "cauchy", "strip", "step", "rough", "zeros", "sources", "deblur", "doses", "seasons", "race"]
TINY = "# Tiny {name}\n\n## Only step\n\n```set\nN = 4\n```\n\n```show\nplots = strip\n```\n\nWords.\n"


def run(*words, fails=False):
    """As `python -m mpoint_dashboard`, but in this process, which has paid for the imports."""
    output, status = io.StringIO(), None
    with (
        patch("sys.argv", ["mpoint", *map(str, words)]),
        patch.dict(os.environ),
        redirect_stdout(output),
        redirect_stderr(output),
    ):
        try:
            runpy.run_module("mpoint_dashboard", run_name="__main__")
        except SystemExit as stop:
            status = stop.code
    report = f"{output.getvalue()}{status or ''}"
    assert bool(status) == fails, report
    return report


def in_chromium(test):
    """Gives the test a `visit`. It runs on its own thread, for the browser tests may hold a Playwright on this one."""

    def body(tmp_path):
        with ExitStack() as stack:
            try:
                browser = stack.enter_context(chromium())
            except Error:
                if os.environ.get("CI"):
                    raise
                pytest.skip("no Chromium was found: install it, or name it in $CHROMIUM")
            test(tmp_path, lambda url: Visit(browser, url).page)

    @wraps(test, assigned=("__name__", "__doc__", "__module__"))
    def threaded(tmp_path):
        with ThreadPoolExecutor(1) as pool:
            pool.submit(body, tmp_path).result()

    del threaded.__wrapped__  # or pytest would look for a fixture named `visit`
    return threaded


def shows(page, *texts):
    for text in texts:
        expect(page.get_by_text(text).locator("visible=true").first).to_be_visible(timeout=30_000)


def lacks(page, text):
    expect(page.get_by_text(text).locator("visible=true")).to_have_count(0)


def test_every_check_of_the_lesson_files_holds():
    assert "holds" in run("check-lessons", LESSONS)


def test_no_check_and_no_goal_is_dropped(tmp_path):
    """Each is turned into a false one that no other repeats, and must then be reported."""
    false = []

    def falsify(line):
        false.append(f"{line[1]} = " + ("slow" if line[1] == "verdict" else f"-{7000 + len(false)}"))
        return false[-1]

    for file in LESSONS.iterdir():
        text = re.sub(
            r"(?s)(?<=```)(check|task)\n.*?(?=```)",
            lambda block: re.sub(r"(?m)^(\w+) [<>=].*", falsify, block[0]),
            file.read_text(encoding="utf-8"),
        )
        (tmp_path / file.name).write_text(text, encoding="utf-8")
    report = run("check-lessons", tmp_path, fails=True)
    assert len(false) > 40 and [claim for claim in false if claim not in report] == []


@in_chromium
def test_the_lesson_files_show_whole(_, visit):
    pages = {
        "facts&lesson_step=2": [re.compile(r"It swings from 53\d to 59\d after 27 days\.")],
        "my-cauchy&lesson_step=2&revealed=1": ["About 25", "About 65", "All of them", "wipes out the others"],
        "my-doses&lesson_step=1&revealed=1": ["A pill of 100 mg enters the gut once a day.", "On day 14."],
    }
    with mpoint_server("--lessons", str(LESSONS)) as server:
        for query, texts in pages.items():
            page = visit(f"{server.url}?lesson={query}")
            shows(page, *texts)
            lacks(page, re.compile(r"\\(lambda|sum|frac|qquad)|\{=|\[x\]|controls =|cycles ="))
            page.close()
        page = visit(f"{server.url}?lesson=blocks&lesson_step=2&hints=1")
        shows(page, "Mend the contour.", "Open the sector until it holds every diamond.")
        lacks(page, "Try nine tenths.")
        lacks(page, "The answer starts from")


@in_chromium
def test_handouts_of_a_lesson_with_and_without_answers(tmp_path, visit):
    answer = "Eigenvalues fall outside the contour at the angle 0.1."
    ways = {True: [LESSONS / "23-blocks.md"], False: ["blocks", "--lessons", LESSONS, "--no-answers"]}
    for with_answers, words in ways.items():
        file = tmp_path / f"{with_answers}.html"
        run("handout", *words, "--points", 2, "-o", file)
        page = visit(file.as_uri())
        shows(page, "Every block", "Choices", "This step has 33 nodes a side, and the slider says 33.")
        shows(page, "What if we claim that they are nearly real?", "Nothing happens", "The sum gets better")
        lacks(page, answer)
        page.get_by_role("button", name="The sum goes wrong").click()
        page.get_by_role("button", name="answer").click()
        expect(page.get_by_role("button", name="answer")).to_have_count(0)
        (shows if with_answers else lacks)(page, answer)
        page.close()


@in_chromium
def test_a_handout_of_a_link(tmp_path, visit):
    file, address = tmp_path / "zero.html", "http://127.0.0.1:5999/course"
    flags = "--sliders", "alpha1,phi", "--points", 2, "--address", address
    run("handout", "?preset=zero&N=16", *flags, "--output", file)
    page = visit(file.as_uri())
    expect(page.get_by_role("slider")).to_have_count(2, timeout=30_000)
    expect(page.locator(f'a[href^="{address}?"]').first).to_have_attribute("href", re.compile(r"\bN=16\b"))


def test_a_handout_of_the_course(tmp_path):
    """A teacher's file replaces the lesson of its name, which also keeps this short."""
    for name in [*COURSE, "mine"]:
        (tmp_path / f"{name}.md").write_text(TINY.format(name=name), encoding="utf-8")
    run("handout", "--course", "--no-answers", "--lessons", tmp_path, "--points", 2, "-o", tmp_path / "site")
    index = (tmp_path / "site/index.html").read_text(encoding="utf-8")
    for name in [*COURSE, "mine"]:
        assert f"{name}.html" in index
        assert f"Tiny {name}" in (tmp_path / f"site/{name}.html").read_text(encoding="utf-8")


def test_the_notebooks_with_their_keys(tmp_path):
    run("notebooks", tmp_path / "plain")
    run("notebooks", tmp_path / "keys", "--keys")
    plain, keys = ({file.name for file in (tmp_path / name).iterdir()} for name in ("plain", "keys"))
    assert "5-finite-elements.ipynb" in plain and "2-build-it-yourself-key.ipynb" in keys - plain


@pytest.mark.parametrize(("flags", "variables"), [(["--visitors", "1"], {}), ([], {"MPOINT_VISITORS": "1"})])
def test_a_limit_on_visitors(flags, variables):
    def is_full():
        with urlopen(server.url) as response:
            return "is full" in response.read().decode()

    with mpoint_server(*flags, env=os.environ | variables) as server:
        assert [is_full(), is_full()] == [False, True]
