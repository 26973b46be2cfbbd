"""Above the plots: the problem as a formula, and the verdict in words."""

from markupsafe import Markup

from mpoint_dashboard.results import study
from mpoint_dashboard.results.equations import source_text
from mpoint_dashboard.results.quality import Quality, quality
from mpoint_dashboard.state import PROBLEM, Settings, read_vector, reads
from mpoint_dashboard.state.formula import parse, tex_number, to_tex
from mpoint_dashboard.views.html import Parts, render


def term(factor: float, symbol: str) -> str:
    return ("-" if factor < 0 else "+") + ("" if abs(factor) == 1 else tex_number(abs(factor)) + r"\,") + symbol


def equation_tex(s: Settings) -> tuple[str, str]:
    """The differential equation, and the data of its condition."""
    if s.problem is not None:
        return "u′+Au=" + ("f" if study.system(s).source else "0"), "u_0"
    source = to_tex(parse(source_text(s) or "0", "tx"))
    if s.kind == "plate":
        return r"u_t-\Delta u=0", "g/\\varepsilon"
    if s.kind == "ground":
        return f"u_t{term(-s.soil, 'u_{xx}')}=0,\\quad u|_{{x=0}}={source}", "0"
    if s.kind == "matrix":
        u0 = ",\\,".join(map(tex_number, read_vector(s.vector)))
        return "u′+Au=" + (f"({source})\\,e_1" if s.inflow else "0"), f"({u0})"
    operator = term(-1, "u_{xx}")
    if s.operator == "advection":
        operator = term(-s.diffusion, "u_{xx}") + term(s.velocity, "u_x") + term(s.reaction, "u")
    return f"u_t{operator}={source}", to_tex(parse(s.u0, "x"))


def condition_terms(s: Settings) -> list[str]:
    return ["u(0)", *(term(alpha, f"u({tex_number(time)})") for time, alpha in study.condition(s).points)]


@reads(*PROBLEM)
def formula(s: Settings) -> Markup:
    equation, u0 = equation_tex(s)
    if s.kind == "plate":
        terms = [tex_number(s.epsilon, 2) + r"\,u(0)", f"+u({tex_number(s.blur)})"]
        return render("formula", equation=equation, terms=terms, u0="g")
    return render("formula", equation=equation, terms=condition_terms(s), u0=u0)


def status(s: Settings, veiled: bool = False) -> Parts:
    if veiled:
        return {"html.formula": formula(s)} | status_message("busy", "The verdict comes with the answer.")
    scheme, error = study.scheme(s), study.error(s)
    figures = {
        "strip width d₁": f"{scheme.contour.d1:.3g}",
        "step h": f"{scheme.h:.3g}",
        "error": "—" if error is None else f"{error:.1e}",
    }
    return {"html.formula": formula(s), "html.verdict": render("verdict", quality=quality(s), figures=figures)}


def status_message(mood: str, headline: str, reason: str = "") -> Parts:
    """In place of the verdict, while there is none."""
    return {"html.verdict": render("verdict", quality=Quality(mood, headline, reason), figures={})}
