"""The parts of the model as one class, with our examples' settings, and its groups."""

import copy
from typing import Any

import param

from mpoint_dashboard.examples import OURS, Loaded
from mpoint_dashboard.model.lesson import LessonSettings
from mpoint_dashboard.model.view import ViewSettings
from mpoint_dashboard.settings import (
    ONE_MODE,
    RESULT,
    ContourSettings,
    OneModeSettings,
    ProblemSettings,
    names_in,
)

# These are in the model whatever is on show, so what was typed waits for its example.
OF_OURS = {name: each for ours in OURS for name, each in ours.parameters.items()}


def declared_with(example: Loaded) -> dict[str, param.Parameter]:
    """The examples' settings while this one is on show. Where names meet, its own count."""
    return OF_OURS | example.parameters


def with_parameters(base: type, parameters: dict[str, param.Parameter]) -> Any:
    """A subclass. It gets copies, for a parameter belongs to one class."""
    copies = {name: copy.copy(each) for name, each in parameters.items()}
    for each in copies.values():
        each.watchers = {}
    return type(base.__name__, (base,), {"__module__": base.__module__, **copies})


ExampleSettings: Any = with_parameters(param.Parameterized, OF_OURS)


class AllSettings(
    LessonSettings,
    ViewSettings,
    OneModeSettings,
    ContourSettings,
    ProblemSettings,
    ExampleSettings,
):
    """param lists the last base first, and so does a link."""


# The settings that every example has.
COMMON = [name for name in AllSettings.param if name not in ("name", *OF_OURS)]

# What a lesson leaves as the visitor has set it.
_PREFERENCES = ("explain", "theme", "projector")
# The visitor's own work: what a lesson changes, and gives back when it closes.
OWN_WORK = (
    *RESULT,
    *ONE_MODE,
    *names_in(ViewSettings, without=_PREFERENCES),
    "preset",
    "tol",
)

# The place in the course: the open step, and what was done in it.
PLACE = names_in(LessonSettings, without=("before",))
# The values that close any lesson.
NO_LESSON = {
    name: LessonSettings.param[name].default for name in names_in(LessonSettings)
}
