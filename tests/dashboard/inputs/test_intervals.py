import numpy as np
import pytest

from mpoint_dashboard.inputs.formula import evaluate, may_hide_a_pulse, parse
from mpoint_dashboard.inputs.formula.intervals import bounds
from mpoint_dashboard.inputs.formula.vocabulary import COMPUTED

FORMULAS = [
    *(f"{name}(x)" for name in COMPUTED),
    *("x^2", "x^3", "x^-1", "x^-2", "2^x", "x^x", "x^0.5", "1/(x-1)", "x(1-x)", "-x", "mod(x, 0.7)", "rem(x, 0.7)"),
    *("min(x, 1-x)", "max(x, x^2)", "hypot(x, x-1)", "arctan2(x, x-1)", "-1<x<2", "floor(x)==1", "floor(x)!=1"),
    "piecewise(x<0, sin(x), x<1, 5, -x)",
]


@pytest.mark.parametrize("formula", FORMULAS)
def test_the_bounds_hold_every_value_and_close_in(formula):
    rng = np.random.default_rng(0)
    node = parse(formula, "x")
    left = rng.uniform(-4, 4, 300)
    right = left + 10 ** rng.uniform(-3, 1, 300)
    low, high = bounds(node, {"x": (left, right)})
    values = evaluate(node, x=np.linspace(left, right, 50))
    slack = 1e-12 * np.abs(np.nan_to_num(values, posinf=0, neginf=0))
    assert not ((values + slack < low) | (values - slack > high)).any()
    centre = np.array([1.7 if formula == "arccosh(x)" else 0.3])
    low, high = bounds(node, {"x": (centre, centre + 1e-9)})
    assert high - low < 1e-6


@pytest.mark.parametrize(
    ("formula", "is_suspect"),
    [
        ("exp(-1e12(t-x)^2)", True),
        ("exp(-1e12(t-0.2)^2-x)", True),
        ("1/(1e-12+(t-0.2)^2+(x-0.5)^2)", True),
        ("tanh(1e9(x-t))-tanh(1e9(x-t-1e-6))", True),
        ("sqrt(x+exp(-1e12(t-x)^2)/100)", True),
        ("exp(-1e12(t-0.2)^2) sin(pi x)/2", False),  # its peak is found in t alone
        ("where(abs(t-0.2)<1e-6, sin(pi x), 0)", False),
        ("exp(-100(x-0.5-0.3sin(6t))^2)", False),
        ("sin(300 x t)", False),
    ],
)
def test_a_ridge_in_t_and_x_is_suspected_and_a_wide_one_is_not(formula, is_suspect):
    assert may_hide_a_pulse(parse(formula, "tx"), 1) == is_suspect
