"""The layout: a toolbar, the controls on the left, and the verdict above the plots."""

from html import escape
from typing import Any

import panel as pn

from mpoint_dashboard import plots
from mpoint_dashboard.assets import asset
from mpoint_dashboard.card import Card, visible_plots
from mpoint_dashboard.controls import fields
from mpoint_dashboard.controls.sidebar import Sidebar
from mpoint_dashboard.layout import box, html
from mpoint_dashboard.lesson_panel import LessonPanel
from mpoint_dashboard.model import Model
from mpoint_dashboard.settings import RESULT
from mpoint_dashboard.share_panel import SharePanel
from mpoint_dashboard.status import Status
from mpoint_dashboard.updater import Updater


class Dashboard:
    def __init__(self, model: Model, height: str):
        self._model = model
        self.cards = {name: Card(plot, model) for name, plot in plots.ALL.items()}
        self.status, self.lessons, self.share = Status(), LessonPanel(model), SharePanel(model)
        self._grid, self._notice = box("grid"), html("", "notice")
        self._pin = fields.button(
            "Pin", "Keeps this result in grey to compare with, or lets it go.", self._toggle_ghost
        )
        self._drawers = [self.share.layout, self.lessons.layout]
        side = box("side", *self._drawers, Sidebar(model).layout)
        main = box("main", self.status.formula, self.status.verdict, self._notice, self._grid)
        styles = pn.bind(lambda look: look | {"--mp-height": height}, fields.look_of(model))
        self.layout = box("dashboard", self._toolbar(), side, main, styles=styles, sizing_mode="stretch_width")
        model.param.watch(self._arrange, ["view", "enlarged", "ghost"], precedence=3)
        for drawer in self._drawers:
            drawer.param.watch(self._arrange, "visible")
        model.param.watch(self._show_notice, "notice")
        Updater(model, [self.status, *self.cards.values(), self.lessons, self.share])
        self._arrange()
        self._show_notice()

    def _toolbar(self) -> pn.Column:
        model = self._model
        views = fields.tabs(model, "view")
        views.param.watch(self._shrink, "value")
        copy = fields.button("Copy link", "Copies a link to this exact state, and shows its QR code.", self.share.open)
        copy.js_on_click(args={"query": self.share.query}, code=asset("copy_link.js"))
        return box(
            "toolbar",
            html("<h1>mpoint</h1>", "brand"),
            views,
            fields.button("Lessons", "Opens or closes the short lessons.", self.lessons.toggle, "last-left"),
            self._pin,
            fields.button("Reset", "Goes back to the preset's settings.", self._reset),
            copy,
            fields.button("Export", "Saves a plot, the numbers or a script.", self.share.toggle),
            fields.toggle(model, "projector"),
            fields.toggle(model, "theme", "light", "dark"),
            self.share.query,
        )

    def _arrange(self, *_: Any) -> None:
        model = self._model
        # A card that has been shown is only hidden, and so keeps its zoom.
        wanted = visible_plots(model)
        built = {name: card.layout for name, card in self.cards.items() if name in wanted or card.is_built}
        for name, layout in built.items():
            layout.visible = name in wanted
        if len(built) != len(self._grid):
            self._grid.objects = list(built.values())
        self._grid.css_classes = ["grid", "enlarged"] if model.enlarged else ["grid"]
        folded = model.enlarged and not any(drawer.visible for drawer in self._drawers)
        self.layout.css_classes = ["dashboard", "enlarged"] if folded else ["dashboard"]
        self._pin.label = "Unpin" if model.ghost else "Pin"

    def _show_notice(self, *_: Any) -> None:
        notice = self._model.notice
        self._notice.param.update(object=f'<p role="alert">{escape(notice)}</p>', visible=bool(notice))

    def _shrink(self, _: Any) -> None:
        self._model.enlarged = ""

    def _toggle_ghost(self) -> None:
        self._model.ghost = None if self._model.ghost else self._model.settings().only(*RESULT)

    def _reset(self) -> None:
        self._model.apply(preset=self._model.preset, problem=self._model.problem)
