"""The templates, scripts and styles of the dashboard, or of an extension."""

import re
from base64 import b64encode
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from jinja2 import Environment, FileSystemLoader, StrictUndefined
from markupsafe import Markup

from mpoint_dashboard.typesetting import mathml

HERE = Path(__file__).parent
FONT = HERE / "assets" / "font" / "math.woff2"
# Comments that stand on lines of their own. They are a quarter of what a visitor loads.
COMMENT_LINES = re.compile(r"^ *(//.*|/\*([^*]|\*(?!/))*\*/)\n", re.MULTILINE)


@dataclass(frozen=True)
class Bundle:
    """The files that one folder adds to the page, from its assets/ and templates/.

    The page's scripts are those of all bundles, joined. They handle the pointer, the
    address and files, and hold no mathematics. A template slots/NAME.html is put
    wherever the page's skeleton calls `slot("NAME")`.
    """

    folder: Path
    scripts: tuple[str, ...] = ()
    styles: tuple[str, ...] = ()

    def render(self, template: str, **values: Any) -> Markup:
        """Templates escape whatever they are given, so a user's text stays text."""
        return Markup(self._templates.get_template(f"{template}.html").render(values))

    def fills(self, slot: str) -> bool:
        return (self.folder / "templates" / "slots" / f"{slot}.html").is_file()

    @cached_property
    def script(self) -> str:
        return self._joined(self.scripts)

    @cached_property
    def style(self) -> str:
        return self._joined(self.styles)

    def _joined(self, names: tuple[str, ...]) -> str:
        files = [self.folder / "assets" / name for name in names]
        text = "".join(file.read_text(encoding="utf-8") + "\n" for file in files)
        return COMMENT_LINES.sub("", text)

    @cached_property
    def _templates(self) -> Environment:
        """An extension's templates may include the dashboard's."""
        templates = Environment(
            loader=FileSystemLoader([self.folder / "templates", HERE / "templates"]),
            autoescape=True,
            undefined=StrictUndefined,
            trim_blocks=True,
            lstrip_blocks=True,
            auto_reload=False,
        )
        templates.filters["math"] = mathml
        return templates


BUNDLE = Bundle(
    HERE,
    scripts=(
        "extensions.js",
        "font.js",
        "morph.js",
        "motion.js",
        "labels.js",
        "painting.js",
        "aspect.js",
        "figure.js",
        "gestures.js",
        "arrows.js",
        "touch.js",
        "tips.js",
        "files.js",
        "legends.js",
        "lights.js",
        "news.js",
        "announcer.js",
        "printing.js",
        "inputs.js",
        "page.js",
    ),
    styles=("text.css", "controls.css", "layout.css", "screens.css", "print.css"),
)
render = BUNDLE.render


def font_script(is_embedded: bool) -> str:
    """For font.js. A notebook or a handout has no address to fetch the font from."""
    font = b64encode(FONT.read_bytes()).decode() if is_embedded else ""
    return f'const MATH_FONT = "{font}"\n'
