"""Whatever a reader is given, it gives a value or a ValueError, and soon."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from mpoint_dashboard.examples import OURS
from mpoint_dashboard.inputs.formula import ambiguities, parse, to_python, to_tex
from mpoint_dashboard.inputs.matrix import read_matrix
from mpoint_dashboard.lessons import read_lesson
from mpoint_dashboard.model import KEYS, Model, open_link, read_value, to_query
from mpoint_dashboard.typesetting import mathml

fuzz = settings(derandomize=True, database=None, max_examples=300, deadline=10_000)


def jumble(*pieces):
    return st.lists(st.one_of(*[st.sampled_from(pieces)] * 5, st.text(max_size=3)), max_size=25).map("".join)


@pytest.mark.slow
@fuzz
@given(jumble(*"xt019.,+-*/^()<>|{}; ", "pi", "sin", "min(", "1e999", r"\frac", "²", "piecewise("))
def test_formulas(text):
    try:
        tree = parse(read_value("f", text, OURS[0]) or "0", "tx")
    except ValueError as error:
        assert len(str(error)) > 10
    else:
        assert compile(to_python(tree), "", "eval") and mathml(to_tex(tree)).startswith("<math")
        assert all(parse(reading.other, "tx") for reading in ambiguities(text) if reading.other)


@pytest.mark.slow
@fuzz
@given(jumble(*'0123-.,;[]{}()"\t\n\r ', "1e400", "nan", "pi", "\0"))
def test_matrices(text):
    try:
        kept = read_value("matrix", text, OURS[0])
    except ValueError as error:
        assert len(str(error)) > 10
    else:
        assert read_matrix(kept) == read_matrix(text)


@pytest.mark.slow
@fuzz
@given(jumble(*(f"&{key}=" for key in KEYS), *"019,?#%+", "%26N%3D", "1e-9", "plate", "doses", "x"))
def test_links(text):
    model, again = Model(), Model()
    open_link(model, text)
    open_link(again, to_query(model.settings()))
    assert again.settings() == model.settings()


BLOCKS = ("set", "check", "show", "predict", "task", "solution", "hint")
LINES = ("N = 5", "alphas = 1", "error < 1", "[x] a", "[ ] b", "between 1 and 2", "controls = alpha3", "{N}", "(=")


@fuzz
@given(
    jumble(*(f"\n```{kind}\n" for kind in BLOCKS), *LINES, *"\n\n$>{}\\", "\n```\n", "\n## s\n", "\n### Answer", "$$")
)
def test_lessons(text):
    try:
        lesson = read_lesson("# T\n## S\n" + text)
    except ValueError as error:
        assert str(error).startswith("line ")
    else:
        assert all(step.slides for step in lesson.steps)
