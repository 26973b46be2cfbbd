"""The served page: the dashboard, with its state in the address."""

from collections.abc import Callable
from functools import partial
from urllib.parse import quote, urlencode

import panel as pn

from mpoint_dashboard import protocol
from mpoint_dashboard.extensions import session_at
from mpoint_dashboard.lessons.navigation import Navigator
from mpoint_dashboard.serving import places
from mpoint_dashboard.serving.component import BUNDLE, Display
from mpoint_dashboard.serving.process import prepare, server_loop
from mpoint_dashboard.serving.workarounds import drop_linked_styles
from mpoint_dashboard.session import Connection, Extension, Session

TEMPLATE = (BUNDLE.folder / "templates" / "waiting.html").read_text(encoding="utf-8")
JoinClass = Callable[
    [str, Session, Navigator], Extension
]  # given the address's query first


def page() -> pn.Template:
    """Build the whole dashboard for one visitor, from the settings in their address.

    Returns
    -------
    panel.Template
        Call its `servable` in a file for ``panel serve``, or pass this function to
        `panel.serve`.

    Examples
    --------
    >>> from mpoint_dashboard.page import page
    >>> app = page().servable(title="mpoint")
    """
    return build_page(Display)


def build_page(
    display: type[Display], join_class: JoinClass | None = None
) -> pn.Template:
    """The page joins the places and the room, so the server's own thread builds it."""
    return Connection(server_loop()).call(lambda: _build_page(display, join_class))


def _build_page(display: type[Display], join_class: JoinClass | None) -> pn.Template:
    prepare()
    template = pn.Template(TEMPLATE)
    # Panel's icon would be fetched again at each change of the address.
    template.add_variable("app_favicon", "data:,")

    ticket = object()  # stands for this page among the server's places
    browser = pn.state.cookies.get("mpoint-browser", "") if server_loop() else ""
    if server_loop() and not places.take(ticket, browser):
        template.add_variable("full", places.most_visitors())
        return template
    _turn_off_reconnecting()
    session = first_session(_query(), join_class)
    if session is None:
        places.release(ticket)
        template.add_variable("failed", True)
        return template

    def on_request(request: protocol.Request) -> None:
        if isinstance(request, protocol.Hello):
            places.name(ticket, request.browser[:64])
        elif isinstance(request, protocol.Goodbye):
            places.release(ticket)

    def leave() -> None:
        places.release(ticket)
        session.close()

    if session.connection.loop:
        drop_linked_styles(pn.state.curdoc)
        pn.state.curdoc.on_session_destroyed(lambda _: session.connection.tell(leave))
    size = {"width": "100vw", "height": "100dvh"}
    dashboard = display(session, on_request, owns_address=True, styles=size)
    template.add_panel("dashboard", dashboard)
    return template


def first_session(query: str, join_class: JoinClass | None = None) -> Session | None:
    join = partial(join_class, query) if join_class else None
    return session_at(query, Connection(server_loop()), join)


def _turn_off_reconnecting() -> None:
    """A page that has lost its connection reloads itself from its address instead."""
    if config := getattr(pn.state.curdoc, "config", None):
        config.update(reconnect_session=False, notify_connection_status=False)


def _query() -> str:
    """As the browser sent it, if possible: once decoded, a + and a space look alike."""
    context = getattr(pn.state.curdoc, "session_context", None)
    request = getattr(context, "request", None)
    if as_sent := getattr(request, "query", ""):
        return as_sent
    decoded = {key: values[-1] for key, values in pn.state.session_args.items()}
    return urlencode(decoded, safe="?=", quote_via=quote)
