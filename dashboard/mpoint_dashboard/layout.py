"""The two building blocks of the page. Where they go is decided in the style sheets."""

from typing import Any

import panel as pn

from mpoint_dashboard.assets import asset


def box(name: str, *children: Any, **options: Any) -> pn.Column:
    return pn.Column(
        *children, css_classes=name.split(), stylesheets=[asset("layout.css")], margin=0, **options
    )


def html(markup: str, name: str) -> pn.pane.HTML:
    """`markup` is trusted: escape any text that goes into it."""
    return pn.pane.HTML(
        markup, css_classes=[name], stylesheets=[asset("text.css")], margin=0, disable_math=True
    )
