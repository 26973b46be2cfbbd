"""Above the plots: the problem as a formula, and the verdict in words."""

from html import escape

from mpoint.arrays import largest
from mpoint_dashboard import study
from mpoint_dashboard.formula.grammar import parse
from mpoint_dashboard.formula.mathml import THIN_SPACE, fenced, name, number, sign, tag, typeset
from mpoint_dashboard.layout import html
from mpoint_dashboard.settings import PROBLEM, Settings, reads
from mpoint_dashboard.updater import Output


def _term(factor: float, symbol: str, first: bool = False) -> str:
    operator = (tag("mn", "−") if first else sign("−")) if factor < 0 else "" if first else sign("+")
    return operator + ("" if abs(factor) == 1 else number(abs(factor), 4) + THIN_SPACE) + symbol


def _u(index: str) -> str:
    return tag("msub", name("u"), name(index))


@reads(*PROBLEM)
def formula(s: Settings) -> str:
    if s.problem is not None:
        operator, u0 = _term(1, name("A") + name("u")), tag("msub", name("u"), number(0))
        f = name("f") if study.system(s).source else number(0)
    else:
        operator = _term(-1, _u("xx"))
        if s.operator == "advection":
            operator = _term(-s.diffusion, _u("xx")) + _term(s.velocity, _u("x")) + _term(s.reaction, name("u"))
        u0, f = typeset(parse(s.u0, "x")), typeset(parse(s.f or "0", "tx"))
    points = "".join(_term(a, name("u") + fenced(number(t, 4))) for a, t in zip(s.alphas, s.times, strict=False))
    equation = tag("math", _u("t"), operator, sign("="), f, sign(","))
    return equation + tag("math", name("u"), fenced(number(0)), points, sign("="), u0)


def verdict_line(s: Settings) -> str:
    verdict, error, scheme = study.verdict(s), study.error(s), study.scheme(s)
    mood = "bad" if verdict.deserves_warning else "slow" if verdict.kind == "slow" else "good"
    message, true = verdict.message, study.exact(s)
    if mood == "good" and true is not None and (error or 0) > 0.01 * largest(true) > 0:
        mood, message = ("slow", f"{message} The limit is right, but the error is over 1% of the solution: raise N.")
    figures = {
        "d₁": f"{scheme.contour.d1:.3g}",
        "h": f"{scheme.h:.3g}",
        "error": "—" if error is None else f"{error:.1e}",
    }
    numbers = "".join(f"<span>{label} <b>{value}</b></span>" for label, value in figures.items())
    return _line(mood, message, numbers)


def _line(mood: str, message: str, numbers: str = "") -> str:
    symbol = {"good": "✓", "slow": "!", "bad": "✕", "busy": "…"}[mood]
    return f'<div class="line {mood}" role="status"><i>{symbol}</i><p>{escape(message)}</p>{numbers}</div>'


class Status(Output):
    def __init__(self) -> None:
        self.formula, self.verdict = html("", "formula"), html("", "verdict")

    def compute(self, s: Settings) -> tuple[str, str]:
        return formula(s), verdict_line(s)

    def show(self, result: tuple[str, str]) -> None:
        self.formula.object, self.verdict.object = result

    def show_pending(self) -> None:
        self.verdict.object = _line("busy", "Computing…")

    def show_failure(self, message: str) -> None:
        self.verdict.object = _line("bad", f"{message.rstrip('.')}. The plots show the last settings that worked.")
