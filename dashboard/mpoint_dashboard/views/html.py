"""Templates and assets. Templates escape whatever they are given, so a user's text stays text."""

from functools import cache
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from mpoint_dashboard.lessons import mathml

Parts = dict[str, str]
HERE = Path(__file__).parent
STYLES = ("text.css", "controls.css", "layout.css")
SCRIPTS = ("morph.js", "figure.js", "gestures.js", "touch.js", "tips.js", "page.js")  # those that a handout needs too

_templates = Environment(
    loader=FileSystemLoader(HERE / "templates"),
    autoescape=True,
    undefined=StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
    auto_reload=False,
)
_templates.filters["math"] = mathml


def render(template: str, **values: Any) -> Markup:
    return Markup(_templates.get_template(f"{template}.html").render(values))


@cache
def asset(*names: str) -> str:
    """Style sheets or scripts, joined. They handle the pointer, the address and files, and no mathematics."""
    return "\n".join((HERE / "assets" / name).read_text(encoding="utf-8") for name in names)
