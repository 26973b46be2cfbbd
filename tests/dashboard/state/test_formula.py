import random
import re
from xml.etree import ElementTree

import numpy as np
import pytest

from mpoint_dashboard.inputs.formula import evaluate, parse, read_number, reading_note, to_python, to_tex
from mpoint_dashboard.lessons import mathml
from mpoint_dashboard.state import Model


def typeset(tree):
    return mathml(to_tex(tree))


x, t, pi = np.array([0.1, 0.3, 0.7]), 0.4, np.pi

MEANINGS = {
    "x(1-x)": x * (1 - x),
    "x^2": x**2,
    "x**2": x**2,
    "2x": 2 * x,
    "sin(pi x)": np.sin(pi * x),
    "sin(πx)": np.sin(pi * x),
    "SIN(2PIX)": np.sin(2 * pi * x),
    "sin 2πx cos t": np.sin(2 * pi * x) * np.cos(t),
    "sin²(x) + cos^2 x": 1,
    "sin(x)^2": np.sin(x) ** 2,
    "x ln(x)": x * np.log(x),
    "x ln x": x * np.log(x),
    "Sin(x)": np.sin(x),
    "e^-t": np.exp(-t),
    "e^-t sin(x)": np.exp(-t) * np.sin(x),
    "e^{-2t}": np.exp(-2 * t),
    "np.exp(-t)*np.pi": np.exp(-t) * pi,
    "x²": x**2,
    "x⁻¹": 1 / x,
    "1 − x·t": 1 - x * t,
    "-x^2": -(x**2),
    "2^3^2": 512,
    "1/2x": x / 2,
    "1-x-t": 1 - x - t,
    "abs(x-0,5)": abs(x - 0.5),
    "|x-0.5| |t|": abs(x - 0.5) * t,
    "√x": np.sqrt(x),
    "x<0.5": [1, 1, 0],
    "0.2 < x <= 0.5": [0, 1, 0],
    "-(x ≥ 0.3)": [0, -1, -1],
    "2e-1 + 2e": 0.2 + 2 * np.e,
    r"\sin(\pi x)": np.sin(pi * x),
    r"$\sin\pi x$": np.sin(pi * x),
    r"\frac{x}{2} \cdot \sqrt{1-x}": x / 2 * np.sqrt(1 - x),
    r"\frac12 x + \sqrt[3]{x}": x / 2 + np.cbrt(x),
    r"e^{-\frac{t}{2}} \left(1 - x\right)\,\cos(2\pi t)": np.exp(-t / 2) * (1 - x) * np.cos(2 * pi * t),
    r"\left|x-0.5\right|": abs(x - 0.5),
    r"\begin{cases} x & x \le 0.5 \\ 1-x & \text{otherwise} \end{cases}": [0.1, 0.3, 0.3],
    r"\max\{0, x-0.5\}": [0, 0, 0.2],
    "min(x, 1-x)": [0.1, 0.3, 0.3],
    "max(0,1-2x)": [0.8, 0.4, 0],
    "max(0,5; x)": [0.5, 0.5, 0.7],
    "min(x, t, 0.2)": [0.1, 0.2, 0.2],
    "mod(x, 0.25)": [0.1, 0.05, 0.2],
    "x % 0.25": [0.1, 0.05, 0.2],
    "heaviside(x-0.5)": [0, 0, 1],
    "piecewise(x<0.2, 1, x<0.5, 2, 3)": [1, 2, 3],
    "piecewise(x>0.5, sqrt(x-0.5))": [0, 0, 0.2**0.5],
    "e^-2t": np.exp(-2) * t,
    "x atan(1/0)": x * pi / 2,
    "((t-0.5)^0.5>0)": 0,
}


@pytest.mark.parametrize("text", MEANINGS)
def test_formulas_as_people_type_them(text):
    tree = parse(text, "tx")
    assert evaluate(tree, t=t, x=x) == pytest.approx(MEANINGS[text])
    # The code under test wrote this source; it holds no text of a user's.
    with np.errstate(all="ignore"):
        assert eval(to_python(tree), {"np": np, "t": t, "x": x}) == pytest.approx(MEANINGS[text])
    assert typeset(tree)


def test_a_reading_that_may_surprise_gets_a_note():
    assert reading_note("e^-2t") == "Read as e^(-2) · t. For t in the exponent, type e^(-2 t)."
    assert [reading_note(text) for text in ("e^(-2t)", "e^-t sin(x)", "2t")] == ["", "", ""]


@pytest.mark.parametrize(
    ("text", "shown"),
    [("x(1-x)", "x(1−x)"), ("1-(x-t)", "1−(x−t)"), ("(-x)^2", "(−x)2"), ("2*3x", "2·3x"), ("x<1", "[x<1]")],
)
def test_the_typeset_formula_keeps_its_meaning(text, shown):
    assert "".join(ElementTree.fromstring(typeset(parse(text, "tx"))).itertext()).replace("\u2009", "") == shown


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("x + foo(x)", "unknown name “foo” at character 5: x + ▶foo(x)"),
        ("x + * 2", "unexpected “*” at character 5"),
        ("sin(x", "closing bracket is missing"),
        ("2 3", "unexpected “3”"),
        ("x t", "“t” has no meaning here at character 3"),
        ("1,000x", "Write 1.000 or 1000"),
        ("sin(x, 2)", "A comma marks decimals"),
        ("__import__('os')", "unknown name “import”"),
        ("sine(x)/son(x)", "Did you mean sin?"),
        ("x if x<0.5 else 1", "Try piecewise(x<0.5, x, 1-x)"),
        ("u = x", "Use x, t, pi"),
        ("mod(x)", "Try mod(t, 0.25)"),
        ("1e999", "too large"),
        ("9^9^9^9", "not finite"),
        ("1/(x-0.5)", "not finite at x = 0.5"),
        ("sqrt(x-0.5)", "not finite"),
        ("x+" * 200 + "x", "may have 200 characters"),
        ("(" * 13 + "x" + ")" * 13, "deeper than 12"),
        ("", "nothing is typed"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(text, words):
    model = Model(u0="x")
    with pytest.raises(ValueError, match=re.escape(words)):
        model.u0 = text
    assert model.u0 == "x"


@pytest.mark.parametrize(
    ("text", "value"), [("pi/10", pi / 10), ("1e-3", 1e-3), ("0,5", 0.5), ("0,125", 0.125), (" −2 ", -2)]
)
def test_numbers(text, value):
    assert read_number(text) == value


@pytest.mark.parametrize("text", ["-" * 199 + "x", "x^" * 99 + "x", "x" * 200, "√" * 30 + "(x)"])
def test_the_longest_chains_do_not_exhaust_the_stack(text):
    try:
        tree = parse(text, "x")
    except ValueError as error:
        assert "character" in str(error)
    else:
        assert typeset(tree) and to_python(tree) and evaluate(tree, x=1.0) in (1, -1)


def test_random_text_parses_or_is_refused():
    pieces = [*'xte+-*/^()|<>,.019 ²⁻π√[]{}⟦&"\\\0İ', "sin", "ln", "np.", "1e", "abs"]
    rng, parsed = random.Random(0), 0
    for _ in range(6000):
        try:
            tree = parse("".join(rng.choices(pieces, k=rng.randint(1, 7))), "tx")
        except ValueError:
            continue
        assert np.ndim(evaluate(tree, t=t, x=x)) <= 1
        assert ElementTree.fromstring(typeset(tree)).tag.endswith("math")
        parsed += 1
    assert parsed > 200
