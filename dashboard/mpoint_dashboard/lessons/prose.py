"""A lesson's text once it has been read, with placeholders for facts."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from markupsafe import Markup, escape

from mpoint_dashboard.lessons import values
from mpoint_dashboard.lessons.facts import in_words
from mpoint_dashboard.model import Settings
from mpoint_dashboard.typesetting import plain_text

# Characters of Unicode's private use area, which Markdown and HTML leave alone.
_OPEN = "\ue000"
_CLOSE = "\ue001"
# {error} or {=error}, with these two for its braces.
_PLACEHOLDER = re.compile(rf"{_OPEN}(?P<fixed>=?)(?P<fact>\w+){_CLOSE}")


def placeholder(fact: str, is_fixed: bool) -> str:
    """What stands in the text for {fact}, or for {=fact} if it is fixed."""
    sign = "=" if is_fixed else ""
    return f"{_OPEN}{sign}{fact}{_CLOSE}"


class Tex(NamedTuple):
    """A formula, as it was typed."""

    source: str

    def as_text(self, settings: Settings) -> str:
        try:
            return plain_text(values.in_tex(self.source, settings))
        except ValueError:  # the page too shows one with a fault as it was typed
            return self.source


@dataclass(frozen=True)
class Prose:
    """A piece of a lesson's text, with a placeholder for each fact."""

    html: str  # safe to show
    pieces: tuple[str | Tex, ...]  # its words and formulas, without Markdown's marks

    def filled_in(self, now: Settings, own: Settings) -> Markup:
        """{name} follows the sliders, `now`. {=name} keeps to the slide's `own` values."""

        def value(found: re.Match) -> str:
            settings = own if found["fixed"] else now
            return f"<b>{escape(in_words(found['fact'], settings))}</b>"

        return Markup(values.in_html(_PLACEHOLDER.sub(value, self.html), now, own))

    def as_text(self, settings: Settings) -> str:
        """Plain text, a line for each paragraph, with all facts from these settings."""
        text = "".join(
            piece.as_text(settings) if isinstance(piece, Tex) else piece
            for piece in self.pieces
        )
        text = _PLACEHOLDER.sub(lambda found: in_words(found["fact"], settings), text)
        return text.strip()
