"""The only Python that reaches beyond the documented interfaces of Panel and its kin.

Where the page can do without a workaround, it is skipped if a release lacks its hook.
docs/code.md lists the hooks.
"""

import asyncio
from contextlib import AbstractContextManager, suppress
from typing import Any

import holoviews as hv
import panel as pn
from bokeh.document import Document
from bokeh.models import ImportedStyleSheet
from panel.io.state import set_curdoc
from tornado.web import RequestHandler

PAUSE_SECONDS = 0.005  # before each new page, for the event loop to serve the open ones


def loop_of(document: Document) -> asyncio.AbstractEventLoop | None:
    """The event loop of the server that holds this document, if it names one."""
    try:
        loop = document.session_context.server_context.application_context.io_loop
    except AttributeError:
        return None
    return getattr(loop, "asyncio_loop", loop)  # Tornado wraps it


def sending_at_once(document: Document | None) -> AbstractContextManager[None]:
    """Let the loop write to this document's socket straight away.

    Panel would put off a message for any but the current document, and a later reply
    could then overtake it.
    """
    return set_curdoc(document)


def keep_settings_in_redirects() -> None:
    """Keep a link's query when `panel serve` redirects from its root to the app."""

    def redirect(handler: RequestHandler, url: str, *args: Any, **kwargs: Any) -> None:
        query = handler.request.query.replace("?", "&")
        if query and "?" not in url:
            url = f"{url}?{query}"
        RequestHandler.redirect(handler, url, *args, **kwargs)

    with suppress(ImportError):
        from panel.io.server import RootHandler

        RootHandler.redirect = redirect


def admit_one_at_a_time() -> None:
    """Build new visitors' pages one by one, with a pause before each.

    Bokeh would build those of a whole class back to back, and answer no slider meanwhile.
    """
    with suppress(ImportError, AttributeError):
        from panel.io.server import DocHandler

        build_page = DocHandler.get
        lock = asyncio.Lock()

        async def get(handler: RequestHandler, *args: Any, **kwargs: Any) -> None:
            async with lock:
                await asyncio.sleep(PAUSE_SECONDS)
                await build_page(handler, *args, **kwargs)

        DocHandler.get = get


def send_without_delay() -> None:
    """Turn off Nagle's algorithm on the websockets.

    Bokeh writes a message in three pieces. With the algorithm on, the last of them waits
    for the browser to acknowledge the first, which can take 40 ms.
    """
    with suppress(ImportError, AttributeError):
        from bokeh.server.views.ws import WSHandler

        open_socket = WSHandler.open

        def open_without_delay(handler: Any, *args: Any, **kwargs: Any) -> Any:
            handler.set_nodelay(True)
            return open_socket(handler, *args, **kwargs)

        WSHandler.open = open_without_delay


def keep_messages_on_the_loop() -> None:
    """Spare each message the trips to other threads that Bokeh 3.10 gives it.

    They shield the loop from slow callbacks. Ours would only come straight back to it,
    and hand their slow work on by themselves.
    """

    async def at_once(function: Any, *args: Any, **kwargs: Any) -> Any:
        return function(*args, **kwargs)

    with suppress(ImportError):
        from bokeh.server import session

        if hasattr(session, "_run_in_executor"):
            session._run_in_executor = at_once  # noqa: SLF001
            session.ServerSession._run_in_executor = staticmethod(at_once)  # noqa: SLF001


def stop_counting_busy_events() -> None:
    """Spare each request the upkeep of `pn.state.busy`, a tenth of a move's work.

    Only Panel's spinner reads it, and `mpoint serve` shows none.
    """
    pn.state._add_busy_event = lambda _: None  # noqa: SLF001
    pn.state._remove_busy_event = lambda _: None  # noqa: SLF001


def route_first(server: Any, hosts: str, routes: list[Any]) -> None:
    """Add routes ahead of Bokeh's own. Its `extra_patterns` would come after them.

    A missing hook is an error here, because the check of the Host header depends on it.
    """
    server._tornado.add_handlers(hosts, routes)  # noqa: SLF001


def secret_cookie(name: str) -> str:
    """A cookie of the page that is being built, from the request itself.

    `pn.state.cookies` holds only those in the session's token, which is in the HTML.
    """
    request = pn.state.curdoc.session_context.request._request  # noqa: SLF001
    cookie = request.cookies.get(name)
    return cookie.value if cookie else ""


def drop_linked_styles(document: Document) -> None:
    """Remove Panel's style sheets, which the page does not need.

    Under `--num-procs` Panel would link them from the internet.
    """

    def drop() -> None:
        for root in document.roots:
            if hasattr(root, "stylesheets"):
                root.stylesheets = [
                    sheet
                    for sheet in root.stylesheets
                    if not isinstance(sheet, ImportedStyleSheet)
                ]

    document.add_next_tick_callback(drop)


def theme_around(document: Document | None = None) -> str:
    """That of the app's template, or else Panel's own: "dark" or "light"."""
    templates = getattr(pn.state, "_templates", {})
    document = document or pn.state.curdoc
    if document is not None and document in templates:
        is_dark = issubclass(templates[document].theme, pn.theme.DarkTheme)
    else:
        is_dark = pn.config.theme == "dark"
    return "dark" if is_dark else "light"


def is_being_embedded(component: Any) -> bool:
    """Whether Panel is recording this component's states, for `embed=True`."""
    shown = (pn.state._views.get(ref) for ref in component._models)  # noqa: SLF001
    return any("embedded" in view[1].tags for view in shown if view)


def display_holoviews() -> None:
    """Let a notebook show HoloViews objects through Panel, unless it can show them already.

    `hv.extension` would do so too, but it brings a second copy of the scripts.
    """

    def bundle(shown: Any) -> Any:
        return pn.panel(shown, backend="bokeh")._repr_mimebundle_()

    if not getattr(hv.extension, "_loaded", False):
        hv.Store.set_display_hook("html+js", hv.core.dimension.LabelledData, bundle)


def publish_scripts() -> None:
    """Put BokehJS and Panel's scripts into the running cell's output.

    `pn.extension` does so only once in a kernel's life.
    """
    with suppress(ImportError):
        from panel.io.notebook import load_notebook

        load_notebook(inline=True)
