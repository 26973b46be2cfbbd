"""The page as a Panel component. The underscored names are `JSComponent`'s own hooks."""

import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any, ClassVar

import panel as pn
import param

from mpoint_dashboard import extensions, protocol, views
from mpoint_dashboard.protocol import Reply, Request
from mpoint_dashboard.serving.workarounds import (
    is_being_embedded,
    sending_at_once,
    theme_around,
)
from mpoint_dashboard.session import Session, dispatch, throttle
from mpoint_dashboard.views.bundle import font_script

BUNDLE = views.Bundle(
    Path(__file__).parent,
    scripts=("cookies.js", "address.js", "connection.js", "live.js", "panel.js"),
)
SCRIPT = "".join(bundle.script for bundle in (*extensions.BUNDLES, BUNDLE))
EQUATION_GAP = 0.02  # seconds between new equations, which a class may all type at once
INTERRUPTED = "The kernel was interrupted, so a plot may lag until your next move."
CANNOT_EMBED = (
    "embed=True cannot record mpoint's own view, so that will stand still. "
    'For live sliders with no server, use app.handout(sliders=["N"]).save("file.html").'
)


class Display(pn.custom.JSComponent):
    """One showing of a session, in a page or in a notebook's cell.

    It is all that Bokeh's server holds for a visitor. `on_request` sees each request,
    and `on_theme` the theme of each app that it is drawn in.
    """

    skeleton = param.String()
    opening = param.Dict(doc="The first parts, so that they need no second round trip.")
    served = param.Boolean(doc="False in a notebook.")
    owns_address = param.Boolean(doc="Whether it is the whole page, and not a piece.")

    _esm = font_script(is_embedded=True) + SCRIPT
    _stylesheets: ClassVar = ["".join(bundle.style for bundle in extensions.BUNDLES)]

    def __init__(
        self,
        session: Session,
        on_request: Callable[[Request], None] = lambda _: None,
        on_theme: Callable[[str], None] = lambda _: None,
        **options: Any,
    ):
        super().__init__(
            skeleton=str(views.skeleton(extensions.BUNDLES, session.only_plot)),
            opening=dict(session.outbox.parts),
            served=session.connection.loop is not None,
            **{"margin": 0} | options,
        )
        self._session = session
        self._on_request = on_request
        self._on_theme = on_theme
        self._served_in = pn.state.curdoc if self.served else None
        self._changed_since_opening = set[str]()
        session.outbox.listeners.add(self)

    def _get_model(self, doc: Any, *args: Any, **kwargs: Any) -> Any:
        """Only now is it known what surrounds us."""
        theme = theme_around(doc)
        self._session.connection.call(lambda: self._open_in(theme))
        return super()._get_model(doc, *args, **kwargs)

    def _open_in(self, theme: str) -> None:
        self._on_theme(theme)
        if self._changed_since_opening and not self._models:
            self.opening = dict(self._session.outbox.parts)
            self._changed_since_opening.clear()

    def send(self, reply: Reply) -> None:
        if not self.served and is_being_embedded(self):
            warnings.warn(CANNOT_EMBED, stacklevel=1)
            return
        self._changed_since_opening.update(reply["parts"])
        with sending_at_once(self._served_in):
            self._send_msg(reply)

    def _handle_msg(self, data: Any) -> None:
        if isinstance(data, dict):
            message = protocol.decode(data)
            self._session.connection.call(lambda: self._receive(message))

    def _receive(self, message: protocol.Message) -> None:
        try:
            self._pass_on(message)
        except KeyboardInterrupt:
            if self.served:
                raise
            # The work has stopped. If this went further, the notebook would get no
            # receipt for its message, and would hold back the next.
            self._session.model.notice = INTERRUPTED

    def _pass_on(self, message: protocol.Message) -> None:
        session = self._session
        request = message.request
        self._on_request(request)
        if isinstance(request, protocol.Hello):
            self._catch_up()
        of_equation = ("operator", *session.model.example.parameters)
        if isinstance(request, protocol.Set) and request.key in of_equation:
            throttle(
                session.connection, lambda: dispatch(session, message), EQUATION_GAP
            )
        else:
            dispatch(session, message)

    def _catch_up(self) -> None:
        """A browser that says hello has only the opening."""
        parts = self._session.outbox.parts
        if changed := {name: parts[name] for name in self._changed_since_opening}:
            self.send({"parts": changed})


class OwnServersDisplay(Display):
    """The same under `mpoint serve`, which has an address for the font."""

    _esm = font_script(is_embedded=False) + SCRIPT
