"""The dashboard's outputs: what needs computing, and what stands in for it meanwhile."""

from collections.abc import Sequence

from mpoint_dashboard import plots, views
from mpoint_dashboard.model import Settings
from mpoint_dashboard.protocol import Parts
from mpoint_dashboard.session.worker import Output
from mpoint_dashboard.views import Focus

# It goes out with each new result, and makes the browser say when the hand rests.
UNEXPLAINED = {"unexplained": "yes"}


def status(s: Settings, focus: Focus) -> Output:
    """The formula and the verdict above the plots."""

    def compute() -> Parts:
        shown = focus.settings_for("verdict", s)
        parts = views.status(shown, focus)
        parts["stale.verdict"] = _frozen_note(focus, shown, s)
        has_reason = "verdict" in focus.above or not focus.name
        return parts | UNEXPLAINED if has_reason else parts

    def busy(visitors_ahead: int) -> Parts:
        if not focus.shows_verdict:
            return {}
        if not visitors_ahead:
            return views.status_message("busy", "Computing…")
        headline = f"Waiting for {_others(visitors_ahead)}…"
        reason = "This needs long computing, and the server takes turns."
        return views.status_message("busy", headline, reason)

    def failed(message: str) -> Parts:
        reason = f"{message.rstrip('.')}. Any plot is of earlier settings."
        verdict = views.status_message("bad", "Cannot be computed.", reason)
        return verdict | {"html.formula": ""}  # it may be another example's

    return Output(compute, busy, failed)


def explanation(s: Settings, focus: Focus, is_alone: bool) -> Output:
    """The error's reason and remedy. They cost many sums, so they wait for a `Rest`."""
    shown = focus.settings_for("verdict", s)

    def compute() -> Parts:
        # A lesson tells the cause in its own time.
        parts = Parts() if focus.name else views.cause(s)
        if "verdict" in focus.above and not is_alone:
            parts |= views.explanation(shown, focus.offers_remedy)
        return parts

    return Output(compute)


def plot(
    name: str,
    s: Settings,
    focus: Focus,
    is_alone: bool,
    additions: Sequence[views.Addition],
) -> Output:
    """One plot's card. One that is alone has no verdict above it to explain a failure."""
    stale = f"stale.{name}"

    def compute() -> Parts:
        shown = focus.settings_for(name, s)
        card = views.card(name, shown, focus, is_alone, additions)
        if is_alone and plots.ALL[name].names_cause:
            card |= UNEXPLAINED
        return card | {stale: _frozen_note(focus, shown, s)}

    def busy(visitors_ahead: int) -> Parts:
        if not visitors_ahead:
            return {stale: "computing…"}
        return {stale: f"waiting for {_others(visitors_ahead)}…"}

    def failed(message: str) -> Parts:
        return {stale: message if is_alone else "not computed for these settings"}

    return Output(compute, busy, failed)


def method(s: Settings) -> Output:
    """The method's formulas with the present numbers."""
    return Output(lambda: views.method_text(s))


def _frozen_note(focus: Focus, shown: Settings, s: Settings) -> str:
    """Why `shown` is on show while the sliders stand at `s`; empty if they agree."""
    return "" if shown == s else focus.frozen_note


def _others(count: int) -> str:
    return "1 other visitor" if count == 1 else f"{count} other visitors"
