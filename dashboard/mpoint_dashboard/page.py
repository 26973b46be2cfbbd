"""The served page: the dashboard, with its state in the address."""

import gc
from functools import cache
from urllib.parse import urlencode

import panel as pn
from bokeh.models import CustomJS
from threadpoolctl import threadpool_limits

from mpoint_dashboard.assets import asset
from mpoint_dashboard.dashboard import Dashboard
from mpoint_dashboard.link import open_link
from mpoint_dashboard.model import Model


@cache
def _prepare_process() -> None:
    threadpool_limits(1)  # the products are small, and spinning BLAS threads take the cores from other visitors

    gc.freeze()  # Bokeh collects garbage whenever a visitor leaves; spare it the libraries' objects
    gc.set_threshold(10_000, 10, 100)  # and spare a class the full collections in between, of half a second each


def page() -> pn.Column:
    _prepare_process()
    model = Model()
    arguments = {key: values[-1] for key, values in pn.state.session_args.items() if not key.startswith("bokeh-")}
    open_link(model, urlencode(arguments))
    dashboard = Dashboard(model, height="100dvh")

    query, doc = dashboard.share.query, pn.state.curdoc
    query.jscallback(value=asset("address.js"))
    doc.config.update(reconnect_session=False, notify_connection_status=False)  # the address holds the state
    doc.js_on_event("connection_lost", CustomJS(code=asset("connection_lost.js")))
    doc.js_on_event("document_ready", CustomJS(args={"query": query.value}, code=asset("ready.js")))
    return dashboard.layout
