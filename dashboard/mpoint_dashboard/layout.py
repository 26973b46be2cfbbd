"""The building blocks of the page. Where they go is decided in the style sheets."""

import json
from functools import cache
from html import escape
from typing import Any

import panel as pn

from mpoint_dashboard.assets import asset


@cache
def bare(component: type) -> type:
    """A Panel component that carries only the style sheets given to it.

    Panel adds four links to each. They delay the first paint, and in a notebook it points them at
    the internet whenever a layout changes, even with `inline=True`.
    """

    class Bare(component):
        priority = False  # pn.panel() must not pick it for other people's objects
        _debounce = 25  # milliseconds for which changes are gathered; Panel's 50 is longer than an update

        def _process_param_change(self, params: dict[str, Any]) -> dict[str, Any]:
            properties = super()._process_param_change(params)
            return properties | {"stylesheets": list(self.stylesheets)} if "stylesheets" in properties else properties

    return Bare


class Markup(pn.pane.HTML):
    """HTML whose updates send the text alone, where Panel would rebuild every property."""

    priority = False

    def _update(self, ref: str, model: Any) -> None:
        model.text = escape(self.object)


class Box(pn.Column):
    """A container that leaves its size to the style sheet, where Panel would infer one from the children."""

    def _compute_sizing_mode(self, children: Any, props: Any) -> dict[str, Any]:
        return {}


def box(name: str, *children: Any, **options: Any) -> pn.Column:
    sheets = [asset("layout.css")]
    return bare(Box)(*children, css_classes=name.split(), stylesheets=sheets, margin=0, **options)


def html(markup: str, name: str, kind: type = Markup) -> pn.pane.HTML:
    """`markup` is trusted: escape any text that goes into it."""
    return bare(kind)(markup, css_classes=[name], stylesheets=[asset("text.css")], margin=0, disable_math=True)


def widget(kind: type, help_text: str, role: str = "", **options: Any) -> Any:
    """A control. Its help shows in a corner while it has the pointer or the focus."""
    styles = {"--help": json.dumps(help_text, ensure_ascii=False)}
    return bare(kind)(styles=styles, stylesheets=[asset("controls.css")], css_classes=role.split(), margin=0, **options)


def channel() -> pn.widgets.TextInput:
    """An unseen text, by which Python hands something to a script."""
    return bare(pn.widgets.TextInput)(visible=False, max_length=10**8)
