"""Terms of a sum, as TeX."""

from mpoint.poles import Condition
from mpoint_dashboard.inputs.formula import tex_number


def term(factor: float, symbol: str) -> str:
    """A term with its sign, such as "+0.5 u". A factor of 1 is left out."""
    sign = "-" if factor < 0 else "+"
    if abs(factor) == 1:
        return sign + symbol
    return rf"{sign}{tex_number(abs(factor))}\,{symbol}"


def condition_terms(B: Condition) -> list[str]:
    """The terms of  u(0) + Σ αₖ u(tₖ)."""
    later = [term(alpha, f"u({tex_number(time)})") for time, alpha in B.points]
    return ["u(0)", *later]


def symbol_terms(B: Condition) -> list[str]:
    """The terms of  B(z)  that follow its 1."""
    rates = ("" if time == 1 else tex_number(time) for time in B.times)
    return [
        term(alpha, f"e^{{-{rate}z}}")
        for alpha, rate in zip(B.alphas, rates, strict=True)
    ]
