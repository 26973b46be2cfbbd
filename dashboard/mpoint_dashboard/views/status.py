"""Above the plots: the problem as a formula, and the verdict in words."""

from markupsafe import Markup, escape

from mpoint.arrays import largest
from mpoint_dashboard.examples import example_of, symbol_terms
from mpoint_dashboard.model import PROBLEM, Settings, cached_on, query_of
from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.results import build, error_split, quadrature, reference
from mpoint_dashboard.results.appearance import appearance, faults
from mpoint_dashboard.results.formatting import number
from mpoint_dashboard.results.judgement import judgement
from mpoint_dashboard.results.verdict import Verdict, first_words, verdict
from mpoint_dashboard.views.bundle import render
from mpoint_dashboard.views.controls import thing_of
from mpoint_dashboard.views.focus import NO_FOCUS, Focus

MOST_TERMS = 3  # of B that are written out


def status(s: Settings, focus: Focus = NO_FOCUS) -> Parts:
    """What follows a drag. The verdict's reason must wait for `explanation`."""
    above = focus.above
    shown = {"html.formula": "", "html.verdict": ""}
    if "formula" in above:
        shown["html.formula"] = _formula(s) + ("" if focus.name else _symbol(s))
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
    terms = zip(
        example._condition_tex(build.condition(s)), ["start", *_points(s)], strict=False
    )
    equation = appearance(s).tex
    return render("formula", equation=equation, terms=terms, u0=example._data_tex())


@cached_on(*PROBLEM)
def _symbol(s: Settings) -> Markup:
    """The plots name B, so the page defines it. A lesson does so in its own time."""
    terms = list(zip(symbol_terms(build.condition(s)), _points(s), strict=True))
    if len(terms) > MOST_TERMS:
        terms = [(r"+\sum_k\alpha_k e^{-t_k z}", "point")]
    return render("symbol", terms=terms) if terms else Markup()


def _points(s: Settings) -> list[str]:
    """The things that the condition's terms light up. B has sorted them by their times."""
    _, times = example_of(s)._points(s)
    return [thing_of(f"times.{times.index(time)}") for time in build.condition(s).times]


def _line(s: Settings, shown: Verdict) -> Markup:
    remedy = query_of(shown.remedy)
    return render("verdict", verdict=shown, remedy=remedy, figures=_figures(s))


def _figures(s: Settings) -> list[tuple[str, str, str]]:
    """The two numbers whose ratio gives the digits. Each has a name, a value and help."""
    true = reference.at_t(s)
    distance = quadrature.error(s)
    if true is None or distance is None:
        return []
    size_help = "The solution's largest value. Digits and per cent are relative to it."
    error_help = "The largest distance between the sum and the solution."
    name = "absolute error"
    if s.measure == "middle":
        is_on_a_line = build.system(s).dimensions == 1
        name = "error at x = 0.5" if is_on_a_line else "error in the middle"
        error_help = "The distance there. The verdict goes by the largest anywhere."
    found = judgement(s)
    error = number(distance, 2)
    if found.state == "unchecked":
        error = "unknown"
    elif found.is_in_doubt:
        error = f"up to {number(found.doubt, 1)}"
    return [
        ("size of u", number(largest(true), 2), size_help),
        (name, error, error_help),
    ]
