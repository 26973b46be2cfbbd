from mpoint_dashboard.model.lesson import LessonSettings
from mpoint_dashboard.model.view import ViewSettings
from mpoint_dashboard.settings import ContourSettings, OneModeSettings, ProblemSettings


class AllSettings(
    LessonSettings, ViewSettings, OneModeSettings, ContourSettings, ProblemSettings
):
    """The parts as one class. param lists the last base first, and so does a link."""
