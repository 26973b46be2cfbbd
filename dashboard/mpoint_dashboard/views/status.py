"""Above the plots: the problem as a formula, and the verdict in words."""

from markupsafe import Markup

from mpoint_dashboard.examples import example_of
from mpoint_dashboard.results import study
from mpoint_dashboard.results.quality import Quality, quality
from mpoint_dashboard.state import PROBLEM, Settings, reads
from mpoint_dashboard.views.html import Parts, render


@reads(*PROBLEM)
def formula(s: Settings) -> Markup:
    equation, u0 = example_of(s).tex(s)
    return render("formula", equation=equation, terms=example_of(s).condition_tex(s), u0=u0)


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
