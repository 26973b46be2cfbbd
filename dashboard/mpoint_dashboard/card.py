"""One plot with its title, options and legend."""

from dataclasses import replace
from functools import cached_property, partial
from html import escape
from typing import Any

import panel as pn

from mpoint_dashboard.controls import fields
from mpoint_dashboard.drawing.legend import legend
from mpoint_dashboard.drawing.look import Look
from mpoint_dashboard.drawing.pane import FigurePane, Picture
from mpoint_dashboard.drawing.spec import Frame, Plot
from mpoint_dashboard.layout import box, html
from mpoint_dashboard.model import PLOTS, Model
from mpoint_dashboard.settings import Settings
from mpoint_dashboard.updater import Output, Updater


def frame_with_ghost(plot: Plot, s: Settings) -> Frame:
    frame = plot.frame(s)
    if s.ghost is None or not plot.ghost:
        return frame
    try:
        pinned = plot.frame(s.but(**vars(s.ghost))).data.get(plot.ghost, {})
    except ValueError:  # pinned while its settings were faulty: there is nothing to compare with
        return frame
    return replace(frame, data=frame.data | {"ghost": pinned})


def visible_plots(s: Settings | Model) -> tuple[str, ...]:
    return (s.enlarged,) if s.enlarged else PLOTS[s.view]


class Card(Output):
    def __init__(self, plot: Plot, model: Model, alone: bool = False):
        self.plot, self.slow, self._model, self._alone = plot, plot.slow, model, alone
        self.figure = FigurePane(plot, partial(plot.pointed or _ignore, model))
        self._legend = html("", "legend")
        model.param.watch(self._restyle, ["theme", "projector"])
        self._restyle()

    @cached_property
    def layout(self) -> pn.Column:
        """Built when first shown, so that a hidden plot costs nothing."""
        tools = [fields.select(self._model, name, "option") for name in self.plot.options]
        if not self._alone:
            tools.append(fields.button("⤢", "Enlarges this plot, or brings back all four.", self._toggle, "enlarge"))
        return box(
            "card",
            box("heading", html(f"<h2>{escape(self.plot.title)}</h2>", "title"), *tools),
            self._legend,
            self.figure,
        )

    @property
    def is_built(self) -> bool:
        return "layout" in vars(self)

    def _toggle(self) -> None:
        self._model.enlarged = "" if self._model.enlarged else self.plot.name

    def _restyle(self, *_: Any) -> None:
        self._change(look=Look(self._model.theme, self._model.projector))

    def _change(self, **changes: Any) -> None:
        picture: Picture = self.figure.object._replace(**changes)
        if picture != self.figure.object:
            self.figure.object = picture

    def is_visible(self, s: Settings) -> bool:
        return self._alone or self.plot.name in visible_plots(s)

    def compute(self, s: Settings) -> Frame:
        return frame_with_ghost(self.plot, s)

    def show(self, result: Frame) -> None:
        self._change(frame=result, stale="")
        self._legend.object = legend(self.plot, result)

    def show_pending(self) -> None:
        self._change(stale="computing…")
        self._legend.object = self._legend.object or "computing…"

    def show_failure(self, message: str) -> None:
        self._change(stale=message if self._alone else "the last settings that worked")


def _ignore(*_: Any) -> None:
    """For a plot that does not react to the pointer."""


class PlotView(pn.viewable.Viewer):
    """One live plot on its own, to place in any Panel layout or notebook cell."""

    def __init__(self, plot: Plot, model: Model):
        super().__init__()
        self.model, self._card = model, Card(plot, model, alone=True)
        self._layout = box("alone", self._card.layout, styles=fields.look_of(model), sizing_mode="stretch_width")
        Updater(model, [self._card])

    def __panel__(self) -> pn.Column:
        return self._layout

    def to_holoviews(self) -> Any:
        """The plot as it is now, as a HoloViews overlay."""
        from mpoint_dashboard.drawing.snapshot import overlay  # HoloViews takes a second to import

        return overlay(self._card.plot, self._card.compute(self.model.settings()), Look())
