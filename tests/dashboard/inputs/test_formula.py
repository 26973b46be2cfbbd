import random
import re
from xml.etree import ElementTree

import numpy as np
import pytest
import scipy.special

from mpoint_dashboard import export
from mpoint_dashboard.inputs.formula import breaks_of, evaluate, parse, read_number, to_python, to_tex
from mpoint_dashboard.inputs.formula.vocabulary import COMPUTED, DEFINED, MULTIVARIATE, SYNONYMS
from mpoint_dashboard.model import Model
from mpoint_dashboard.typesetting import mathml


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
    "xt + pix + 2pix + sinx + xsin2x + te^-t": x * t + 3 * pi * x + np.sin(x) + x * np.sin(2 * x) + t * np.exp(-t),
    "esin(x) + xe + sqrte": np.e * (np.sin(x) + x) + np.e**0.5,
    "1E-3 + 1e+2x": 0.001 + 100 * x,
    "exp -2t": np.exp(-2 * t),
    "exp2x": np.exp(2 * x),
    "exp2(x)": 2**x,
    r"\log2\pi": np.log(2 * pi),
    **dict.fromkeys(["log10(x)", "np.log10(x)", "lg x", "log10 x", "log₁₀(x)", r"\log_{10} x"], np.log10(x)),
    **dict.fromkeys(["log2(x)", "log_2 x", "math.log(x,2)", r"\log_2\left(x\right)"], np.log2(x)),
    "log3(9) + log(0,5)": 2 + np.log(0.5),
    "log1p(x) + expm1(x)": np.log(1 + x) + np.exp(x) - 1,
    **dict.fromkeys(["tan⁻¹(x)", "tan^-1 x", r"\tan^{-1}(x)", "tan^(-1)(x)", "arctg x", "acot(1/x)"], np.arctan(x)),
    **dict.fromkeys(["asin(x)", "numpy.arcsin(x)", "sin^-1(x)"], np.arcsin(x)),
    **dict.fromkeys(["asinh(x)", "arsinh x", "sinh⁻¹ x"], np.arcsinh(x)),
    **dict.fromkeys(["sin(x)^-1", "csc x", "sin^-2 x sin x"], 1 / np.sin(x)),
    "cot x + sec x + sech x": 1 / np.tan(x) + 1 / np.cos(x) + 1 / np.cosh(x),
    "sind(30) + cospi(x)": 0.5 + np.cos(pi * x),
    "atan2(x, -1) + hypot(3,4)": pi - np.arctan(x) + 5,
    "sinc(x)": np.sin(pi * x) / (pi * x),
    "sincu(x) + sincu(0)": np.sin(x) / x + 1,
    "scipy.special.erf(x) + erfc(x) + gamma(4) + factorial(3)": 13,
    "nthroot(-8, 3) + cbrt(27) + power(x,2) + pow(2,3)": 9 + x**2,
    "np.minimum(x,0.2) + np.maximum(x,0.5)": [0.6, 0.7, 0.9],
    "np.clip(3*x,0,1)": [0.3, 0.9, 1],
    "round(4x) + 10ceil(4x) + 100fix(-4x)": [10, -79, -167],
    "rem(-x, 0.25)": [-0.1, -0.05, -0.2],
    "x mod 0.25 + x//0.25": [0.1, 1.05, 2.2],
    "np.heaviside(x-0.3, 1)": [0, 1, 1],
    "np.heaviside(x-1,0.5) + heaviside(x-0,5)": [0, 0, 1],
    "x.*(1-x)./2.^x.^2;": x * (1 - x) / 2 ** (x**2),
    "np.where(x<0.5,1,0)": [1, 1, 0],
    "floor(4x) == 1": [0, 1, 0],
    "(floor(4x) != 1) + (floor(4x) ~= 2)": [2, 1, 1],
    **dict.fromkeys(["(x>0.2)&(x<0.6)", "x>0.2 && x<0.6", "x>0.2 and not x>0.6", "~(x<0.2 | x>0.6)"], (0, 1, 0)),
    **dict.fromkeys(["x<0.2 or x>0.6", "x<0.2||x>0.6", "np.logical_or(x<0.2, x>0.6)"], (1, 0, 1)),
    "(x<0.2)|(x>0.6)|(x>0.9)": [1, 0, 1],
    "|x-0.1|<0.1 || |x-0.7|<0.1": [1, 0, 1],
    "x<0.2 | x>0.6 & x>0.9": [1, 0, 0],
    "(t>0.3)|x-0.5|": abs(x - 0.5),
}


@pytest.mark.parametrize("text", MEANINGS)
def test_formulas_as_people_type_them(text):
    tree = parse(text, "tx")
    assert evaluate(tree, t=t, x=x) == pytest.approx(MEANINGS[text])
    # The code under test wrote this source; it holds no text of a user's.
    with np.errstate(all="ignore"):
        assert eval(to_python(tree), {"np": np, "scipy": scipy, "t": t, "x": x}) == pytest.approx(MEANINGS[text])
    assert typeset(tree)


@pytest.mark.parametrize("name", [*COMPUTED, *DEFINED, *MULTIVARIATE, *SYNONYMS])
def test_every_function_is_computed_exported_and_typeset(name):
    example = MULTIVARIATE.get(SYNONYMS.get(name, name), "(x)")
    tree = parse(name + example[example.index("(") :], "tx")
    names = {"t": t, "x": np.array([0.3, 1.7])}
    with np.errstate(all="ignore"):
        exported = eval(to_python(tree), {"np": np, "scipy": scipy, **names})
    np.testing.assert_array_equal(exported, evaluate(tree, **names))
    assert np.isfinite(exported).any() and typeset(tree)


def test_a_script_imports_the_special_functions_that_it_needs():
    names = {}
    exec(export.script(Model(u0="erf(x)", N=8).settings()), names)
    assert "scipy" in names and "scipy" not in export.script(Model().settings())


@pytest.mark.parametrize(
    ("text", "places"),
    [
        ("where((x>0.3) & (x<0.30001), 1, 0)", [0.3, 0.30001]),
        ("x<0.3 | x>0.30001", [0.3, 0.30001]),
        ("heaviside(x-0.3, 1) - sign(x-0.30001)", [0.3, 0.30001]),
        ("clip(x, 0.3, 0.30001)", [0.3, 0.30001]),
        ("round(2x)", [0.25, 0.75]),
        ("ceil(x+0.3) + fix(x+0.4)", [0.6, 0.7]),
        ("rem(x, 0.4) + x//0.7", [0.4, 0.7, 0.8]),
        ("floor(2.5x) == 1", [0.4, 0.8]),
        ("atan2(x-0.3, -1)", [0.3]),
    ],
)
def test_jumps_and_kinks_are_found(text, places):
    assert breaks_of(parse(text, "x"), "x", 1) == pytest.approx(places, abs=1e-12)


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
        ("v = x", "Only x and t are variables"),
        ("sin(pi*x/L)", "write a constant as its value"),
        ("exp(-t/tau)", "write a constant as its value"),
        ("ind(x<0.5)", "the condition alone, as in (x<0.5)"),
        ("RAND", "Use x, t, pi"),
        ("sqtr(x)", "Did you mean sqrt?"),
        ("text", "unknown name “text”"),
        ("next", "unknown name “next”"),
        ("sine(x)", "unknown name “sine”"),
        ("x2", "Did you mean x^2 or x*2?"),
        ("arcsn(x)", "Did you mean arcsin?"),
        ("np.ones_like(x)", "unknown name “ones_like”"),
        ("x & 1", "“and” takes comparisons only"),
        ("log(10, x)", "the base of log must be a number"),
        ("max(0,5,x)", "the comma is ambiguous"),
        ("where(x<0,5,1,0)", "the comma is ambiguous"),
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
