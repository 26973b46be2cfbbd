"""The groups of settings that a lesson changes, keeps and gives back."""

from mpoint_dashboard.model.lesson import LessonSettings
from mpoint_dashboard.model.view import ViewSettings
from mpoint_dashboard.settings import ONE_MODE, RESULT, names_in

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
