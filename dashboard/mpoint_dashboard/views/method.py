"""The method itself, typeset with the present numbers and in the plots' colours."""

import math

from mpoint_dashboard.examples import condition_terms, example_of, symbol_terms
from mpoint_dashboard.inputs.formula import tex_number
from mpoint_dashboard.model import Settings
from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.results import build
from mpoint_dashboard.views.bundle import render

STEP_FORMULAS = {
    "paper": r"\left(\frac{2\pi d_1}{s(N+1)}\right)^{1/2}",
    "balanced": r"\left(\frac{\pi d_1}{s(N+1)}\right)^{1/2}",
    "inverse_sqrt": "N^{-1/2}",
    "log": r"\frac{c_1\ln N}{N}",
    "fixed": r"\text{your choice}",
}


def method_text(s: Settings) -> Parts:
    if not s.explain:
        return {"html.method": ""}
    contour = build.contour(s)
    h = build.scheme(s).h
    B = build.condition(s)
    numbers = {
        "a": contour.a,
        "b": contour.b,
        "d1": contour.d1,
        "rho1": s.rho1,
        "h": h,
        "from_step": math.exp(-math.pi * contour.d1 / h),
        "cut": s.N * h,
    }
    text = render(
        "method",
        **{name: tex_number(value, 3) for name, value in numbers.items()},
        N=s.N,
        step=STEP_FORMULAS[s.step],
        condition=condition_terms(B),
        B=symbol_terms(B),
        source=build.system(s).source is not None,
        residues=s.residues,
        scaling=example_of(s)._scaling,
    )
    return {"html.method": text}
