"""What surrounds the plots: the page's skeleton, its look and its toolbar."""

import json
from functools import cache, lru_cache
from typing import NamedTuple

from mpoint_dashboard import plots
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.lessons import Step
from mpoint_dashboard.plots.shared import Look
from mpoint_dashboard.state import Model, Settings
from mpoint_dashboard.views import lesson
from mpoint_dashboard.views.cards import visible_plots
from mpoint_dashboard.views.html import Parts, render


class Desk(NamedTuple):
    """The state of a visit that is no setting, and so in no link."""

    mistakes: tuple[tuple[str, str], ...] = ()  # a control's key, and the text in it that was refused
    playing: str = ""
    paused_at: int = 0  # N goes on from a pause, and otherwise starts again at 1
    sharing: bool = False
    exporting: bool = False
    can_undo: bool = False
    can_redo: bool = False


@cache
def skeleton(alone: str = "") -> str:
    """The whole page with empty regions, or the card of one plot alone."""
    return render("skeleton", plots=plots.ALL, alone=alone, lesson_regions=lesson.REGIONS)


def layout(s: Settings, alone: str = "", step: Step | None = None) -> Parts:
    flags = {
        "projector": s.projector,
        "has-drawer": s.lesson or s.explain,
        "enlarged": s.enlarged,
        "in-lesson": s.lesson,
        "pictures": example_of(s).profile == "pictures",  # three of them need the whole width
    }
    classes = [name for name, on in flags.items() if on and (name == "projector" or not alone)]
    shown = (alone,) if alone else visible_plots(s)
    marks = {"veiled": step.veiled(s.revealed), "stressed": step.slide(s.revealed).plots} if step else {}
    return {"layout": json.dumps({"classes": classes, "colours": Look(s.theme).variables(), "plots": shown, **marks})}


def toolbar(s: Settings, desk: Desk) -> Parts:
    buttons = s.only("view", "plots", "explain", "lesson", "projector", "theme").but(ghost=s.ghost is not None)
    return {"html.toolbar": _toolbar(buttons, desk)}


@lru_cache(maxsize=64)
def _toolbar(s: Settings, desk: Desk) -> str:
    return render("toolbar", s=s, desk=desk, param=Model.param)
