"""The house with its wings: the one place that puts the instrument and the rest together."""

from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec

from mpoint_dashboard import comparison, export, views
from mpoint_dashboard.export.wing import ExportWing
from mpoint_dashboard.lessons import views as lesson_views
from mpoint_dashboard.lessons.navigation import Navigator
from mpoint_dashboard.lessons.wing import LessonsWing
from mpoint_dashboard.model import Model
from mpoint_dashboard.session import Connection, Session, Wing
from mpoint_dashboard.views import Bundle


def _bundle_if_present(folder: str) -> tuple[Bundle, ...]:
    """These wings can be deleted, and the rest goes on."""
    name = f"{__package__}.{folder}"
    return (import_module(name).BUNDLE,) if find_spec(name) else ()


HOMEWORK = _bundle_if_present("homework")  # a lesson's handout takes this along
BUNDLES = (
    views.BUNDLE,
    export.BUNDLE,
    comparison.BUNDLE,
    lesson_views.BUNDLE,
    *HOMEWORK,
    *_bundle_if_present("classroom"),
)


def open_session(
    model: Model,
    connection: Connection | None = None,
    join_class: Callable[[Session, Navigator], Wing] | None = None,
    compared: comparison.Comparison | None = None,
) -> Session:
    """The whole dashboard for one visitor. `join_class` gives the classroom's wing."""
    session = Session(model, connection=connection)
    lessons = LessonsWing(session)
    wings: list[Wing] = [ExportWing(session), lessons]
    if compared:
        wings.append(comparison.ComparisonWing(session, compared))
    if join_class:
        wings.append(join_class(session, lessons.navigator))
    return session.start(wings)
