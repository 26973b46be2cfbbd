"""The one place that puts the dashboard and its extensions together."""

import logging
from collections.abc import Callable
from importlib import import_module
from importlib.util import find_spec

from mpoint_dashboard import comparison, export, views
from mpoint_dashboard.export.extension import ExportExtension
from mpoint_dashboard.lessons import views as lesson_views
from mpoint_dashboard.lessons.extension import LessonsExtension
from mpoint_dashboard.lessons.navigation import Navigator
from mpoint_dashboard.model import Model, open_link
from mpoint_dashboard.model.registry import from_files
from mpoint_dashboard.session import Connection, Extension, Session
from mpoint_dashboard.views import Bundle

FALLBACK = "{} kept this link from opening, so the first example is shown."


def _bundle_if_present(folder: str) -> tuple[Bundle, ...]:
    """These extensions can be deleted, and the rest goes on."""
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
    join_class: Callable[[Session, Navigator], Extension] | None = None,
    compared: comparison.Comparison | None = None,
) -> Session:
    """The whole dashboard for one visitor. `join_class` gives the classroom's extension."""
    session = Session(model, connection=connection)
    lessons = LessonsExtension(session)
    extensions: list[Extension] = [ExportExtension(session), lessons]
    if compared:
        extensions.append(comparison.ComparisonExtension(session, compared))
    if join_class:
        extensions.append(join_class(session, lessons.navigator))
    return session.start(extensions)


def session_at(
    query: str,
    connection: Connection | None = None,
    join_class: Callable[[Session, Navigator], Extension] | None = None,
) -> Session | None:
    """That of a link. If that fails, the first example; None if even that fails."""
    cause = ""
    for is_fallback in (False, True):
        try:
            files = from_files()
            model = Model(own_examples=files.examples)
            if is_fallback:
                model.notice = FALLBACK.format(cause)
            else:
                Navigator(model).arrive(open_link(model, f"?{query}"))
                model.notice = " ".join([*files.faults, model.notice]).strip()
            return open_session(model, connection, join_class)
        except ModuleNotFoundError as error:
            cause = f"The lack of the Python package {error.name}"
        except Exception:
            cause = "An internal error"
            logging.getLogger("mpoint").exception("Could not open ?%.500s", query)
    return None
