"""The place in a lesson. It is in the model so that links and Undo restore it."""

from typing import Any

import param

from mpoint_dashboard.inputs.parameters import Text, Whole
from mpoint_dashboard.inputs.snapshot import Settings
from mpoint_dashboard.settings.hidden import HIDDEN

MOST_STEPS = 999


class LessonSettings(param.Parameterized):
    """The part of the model that says which step is open, and what was done in it."""

    lesson = Text(
        precedence=HIDDEN,
        doc="The open lesson: the name of its file, without number and extension.",
    )
    lesson_step = Whole(
        1, (1, MOST_STEPS), precedence=HIDDEN, doc="The step of the open lesson."
    )
    revealed = param.Boolean(
        False, precedence=HIDDEN, doc="Whether that step shows its answer."
    )
    guess: Any = Text(
        precedence=HIDDEN,
        doc="The prediction that was made in that step: the number of a choice, or a number.",
    )
    hints: Any = Whole(
        0, (0, 99), precedence=HIDDEN, doc="How many of its hints are shown."
    )
    solved = param.Boolean(
        False,
        precedence=HIDDEN,
        doc="Whether that step's task was met before its answer was shown.",
    )
    ended = param.Boolean(
        False, precedence=HIDDEN, doc="Whether the lesson's ending is shown."
    )
    before = param.ClassSelector(
        class_=Settings,
        precedence=HIDDEN,
        doc="The settings that closing the lesson brings back.",
    )
