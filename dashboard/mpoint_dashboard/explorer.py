"""The whole dashboard, as one object for a page or a notebook cell."""

from functools import cached_property
from typing import Any

import panel as pn

from mpoint_dashboard import plots
from mpoint_dashboard.card import PlotView
from mpoint_dashboard.dashboard import Dashboard
from mpoint_dashboard.link import open_link, to_query
from mpoint_dashboard.model import Model


class Explorer(pn.viewable.Viewer):
    """Controls and live plots on one `model`.

    Keyword arguments are the model's settings, as in `Explorer(preset="example2", N=32)`.
    `problem=` shows an `mpoint.Problem` of your own, and `link=` opens a saved link.
    """

    def __init__(self, *, link: str = "", **settings: Any):
        super().__init__()
        if not pn.state.curdoc and not pn.extension._loaded:
            pn.extension(inline=True)  # a notebook must not fetch scripts from the internet
        self.model = Model()
        open_link(self.model, link)
        self.model.apply(**settings)

    @property
    def link(self) -> str:
        """The current state, as the query of a link."""
        return "?" + to_query(self.model.settings())

    def plot(self, name: str) -> PlotView:
        """One live plot on the same model: zplane, strip, profile, error, terms, steps, spacetime or solvability."""
        if name not in plots.ALL:
            raise ValueError(f"name must be one of {', '.join(plots.ALL)}, not {name!r}")
        return PlotView(plots.ALL[name], self.model)

    def __panel__(self) -> pn.Column:
        return self._dashboard.layout

    @cached_property
    def _dashboard(self) -> Dashboard:
        return Dashboard(self.model, height="740px")
