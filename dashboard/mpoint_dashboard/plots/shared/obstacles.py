"""Why a plot may have nothing to draw. Each gives the reason, or "" if there is none."""

from mpoint_dashboard.results import one_mode, reference
from mpoint_dashboard.settings import Settings


def no_solution(s: Settings) -> str:
    if reference.at_t(s) is None:
        return "no unique solution, so no error to measure"
    return ""


def no_path(s: Settings) -> str:
    if s.t == 0 and s.path in one_mode.TEXTBOOK:
        return "the textbook contours need t > 0"
    return ""
