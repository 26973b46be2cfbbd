"""Above the plots: the problem as a formula, and the verdict in words."""

from collections.abc import Collection

from markupsafe import Markup, escape

from mpoint.arrays import largest
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.model import PROBLEM, Settings, cached_on, query_of
from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.results import build, error_split, quadrature, reference
from mpoint_dashboard.results.appearance import appearance, faults
from mpoint_dashboard.results.judgement import judgement
from mpoint_dashboard.results.verdict import Verdict, first_words, verdict
from mpoint_dashboard.views.bundle import render
from mpoint_dashboard.views.focus import ABOVE


def status(s: Settings, above: Collection[str] = ABOVE) -> Parts:
    """What follows a drag. The verdict's reason must wait for `explanation`."""
    shown = {"html.formula": "", "html.verdict": ""}
    if "formula" in above:
        shown["html.formula"] = _formula(s)
    if "verdict" in above or "digits" in above:
        words = first_words(s)
        if "verdict" not in above:
            words = Verdict(words.level, words.headline)
        shown["html.verdict"] = _line(s, words)
    return shown


def explanation(s: Settings, offers_remedy: bool) -> Parts:
    """The verdict with its measured reason, and a button for its remedy."""
    return {"html.verdict": _line(s, verdict(s, offers_remedy))}


def cause(s: Settings) -> Parts:
    """For the plots' notes."""
    found = judgement(s)
    if found.is_in_doubt or not found.has_error:
        return {"html.cause": ""}
    # The plot may show the error in the middle, where another part can be larger.
    where = "anywhere" if s.measure == "middle" else "of the error"
    return {
        "html.cause": escape(f" · largest part {where}: {error_split.largest_part(s)}")
    }


def faults_of_example(s: Settings) -> Parts:
    return {"html.faults": Markup("<br>").join(faults(s))}


def status_message(level: str, headline: str, reason: str = "") -> Parts:
    """In place of the verdict, while there is none."""
    message = Verdict(level, headline, reason)
    return {"html.verdict": render("verdict", verdict=message, figures=())}


@cached_on(*PROBLEM)
def _formula(s: Settings) -> Markup:
    example = example_of(s)
    terms = example._condition_tex(build.condition(s))
    equation = appearance(s).tex
    return render("formula", equation=equation, terms=terms, u0=example._data_tex())


def _line(s: Settings, shown: Verdict) -> Markup:
    remedy = query_of(shown.remedy)
    return render("verdict", verdict=shown, remedy=remedy, figures=_figures(s))


def _figures(s: Settings) -> list[tuple[str, str, str]]:
    """The two numbers whose ratio gives the digits. Each has a name, a value and help."""
    true = reference.at_t(s)
    if true is None:
        return []
    size_help = "The solution's largest value. Digits and per cent are relative to it."
    error_help = "The largest distance between the sum and the solution."
    name = "absolute error"
    if s.measure == "middle":
        is_on_a_line = build.system(s).dimensions == 1
        name = "error at x = 0.5" if is_on_a_line else "error in the middle"
        error_help = "The distance there. The verdict goes by the largest anywhere."
    found = judgement(s)
    error = f"{quadrature.error(s):.1e}"
    if found.state == "unchecked":
        error = "unknown"
    elif found.is_in_doubt:
        error = f"up to {found.doubt:.1g}"
    return [("size of u", f"{largest(true):.2g}", size_help), (name, error, error_help)]
