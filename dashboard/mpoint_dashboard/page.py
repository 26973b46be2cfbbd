"""The served page: the dashboard, with its state in the address."""

from urllib.parse import urlencode

import panel as pn

from mpoint_dashboard import views
from mpoint_dashboard.classroom import Room
from mpoint_dashboard.serving import places
from mpoint_dashboard.serving.classroom import COOKIE
from mpoint_dashboard.serving.process import prepare, server_loop
from mpoint_dashboard.serving.workarounds import drop_linked_styles
from mpoint_dashboard.state import Model, open_link
from mpoint_dashboard.ui import Course, Display, Visit


def page() -> pn.Template:
    """Build the whole dashboard for one visitor of a Panel server, from the settings in their address.

    Returns
    -------
    panel.Template
        Call its `servable` in a file for ``panel serve``, or pass this function to `panel.serve`.

    Examples
    --------
    >>> from mpoint_dashboard.page import page
    >>> app = page().servable(title="mpoint")
    """
    return page_in(None)


def page_in(room: Room | None) -> pn.Template:
    prepare()
    template = pn.Template(views.asset("../templates/waiting.html"))
    name = object()
    if server_loop() and not places.take(name, pn.state.cookies.get("mpoint-browser", "")):
        template.add_variable("full", places.most_visitors())
        return template
    if server_loop():
        drop_linked_styles(pn.state.curdoc)
        pn.state.curdoc.on_session_destroyed(lambda _: places.release(name))
    model = Model()
    query = urlencode({key: values[-1] for key, values in pn.state.session_args.items()}, safe="?=")
    Course(model).arrive(open_link(model, query))
    key = pn.state.cookies.get(COOKIE, "") if room else ""
    if room and room.call and not query:  # a latecomer
        model.restore(room.call.settings)
    if config := getattr(pn.state.curdoc, "config", None):  # from Bokeh 3.8 on; we come back from the address instead
        config.update(reconnect_session=False, notify_connection_status=False)
    size = {"width": "100vw", "height": "100dvh"}
    visit = Visit(model, loop=server_loop(), room=room, key=key)
    if visit.loop:
        pn.state.curdoc.on_session_destroyed(lambda _: visit.close())

    def heard(request: dict) -> None:
        if request.get("do") == "hello":
            places.name(name, str(request.get("browser", ""))[:64])
        elif request.get("do") == "bye":
            places.release(name)

    template.add_panel("dashboard", Display(visit, heard, owns_address=True, styles=size))
    return template
