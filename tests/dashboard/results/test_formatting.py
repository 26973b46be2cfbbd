"""The page has one way to write a number."""

import pytest
from showing import Page

from mpoint_dashboard.lessons.facts import in_words
from mpoint_dashboard.model import Model
from mpoint_dashboard.results.formatting import number, respelled
from mpoint_dashboard.results.tuning import tuned
from mpoint_dashboard.results.verdict import verdict


@pytest.mark.parametrize(
    ("value", "digits", "text"),
    [
        (-0.0, 3, "0"),
        (-2.6e-6, 3, "−2.6e−6"),
        (1e-100, 3, "1e−100"),
        (2.5e10, 3, "2.5e10"),
        (2500.0, 3, "2500"),
        (99.7, 2, "100"),
        (1234.5, 6, "1234.5"),
        (1 - 2e-5j, 3, "1 − 2e−5i"),
        (float("inf"), 2, "inf"),
    ],
)
def test_a_number(value, digits, text):
    assert number(value, digits) == text


def test_only_the_exponents_of_a_message_are_respelled():
    assert (
        respelled("ill-posed at 1e−06+2e+04i, by 1.0e-10, in a2e-05") == "ill-posed at 1e−6+2e4i, by 1.0e−10, in a2e-05"
    )


def test_the_verdicts_figure_is_written_as_a_lesson_quotes_it():
    page = Page()
    assert in_words("error", page.model.settings()) == "2.8e−6"
    assert "2.8e−6" in page.parts["html.verdict"]


def test_the_cores_words_in_a_verdict():
    nearly_singular = Model(alphas=[-2.683], times=[0.1], residues=True).settings()
    assert "errors 4e4 times" in verdict(nearly_singular, offers_remedy=False).reason


def test_a_tolerance_in_a_notice():
    _, message = tuned(Model(tol=1e-8).settings())
    assert "tol = 1e−8 " in message
