"""One colour for each object, everywhere.

The hues are Okabe and Ito's, which colour-blind viewers tell apart. They are
darkened where they also colour text, and until every mark has a contrast of 3:1.
"""

import colorsys
from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np

# role: (light theme, dark theme)
COLOURS = {
    "paper": ("#ffffff", "#1b1f27"),
    "ink": ("#1c2330", "#e8ebf1"),
    "muted": ("#5c6575", "#a3adbd"),
    "grid": ("#e9ecf1", "#2b313d"),
    "ghost": ("#868d9a", "#697283"),
    "sector": ("#cc7a00", "#e69f00"),
    "spectral": ("#9a6200", "#f0b030"),
    "contour": ("#006aa6", "#56b4e9"),
    "strip": ("#56b4e9", "#3d8fc4"),
    "eigenvalue": ("#007a59", "#2fc79b"),
    "zero": ("#b84e00", "#ff8a45"),
    "origin": ("#a8437f", "#e08fc0"),
    "own": ("#5b2a9d", "#c9b3ff"),
    "family": ("#5b2a9d", "#c9b3ff"),
    "right": ("#dcecf7", "#24425a"),
    "wrong": ("#f6d9c2", "#553620"),
}
# What a plot's words call them. Ink is black or white, and gets no name.
COLOUR_NAMES = {
    "muted": "grey",
    "ghost": "grey",
    "sector": "orange",
    "spectral": "orange",
    "contour": "blue",
    "strip": "blue",
    "eigenvalue": "green",
    "zero": "red",
    "origin": "pink",
    "own": "purple",
    "family": "purple",
}
# The roles that are too pale for text, and those that stand in.
TEXT_ROLES = {"strip": "contour", "sector": "spectral", "ghost": "muted"}
HUES = 16  # for the phase of a complex number
SHADES_PER_HUE = 16  # for its size


def blend(stops: Sequence[str], count: int) -> list[str]:
    """So many colours, evenly spaced from the first stop through the others."""
    rgb = np.array([list(bytes.fromhex(stop[1:])) for stop in stops])
    places = np.linspace(0, len(stops) - 1, count)
    channels = [np.interp(places, range(len(stops)), channel) for channel in rgb.T]
    rows = np.column_stack(channels).astype(np.uint8)
    return [f"#{row.tobytes().hex()}" for row in rows]


def _phase_palette() -> list[str]:
    """Each hue in turn, from light to dark."""
    colours = []
    for hue in range(HUES):
        for shade in range(SHADES_PER_HUE):
            lightness = 0.9 - shade / 70
            rgb = colorsys.hls_to_rgb(hue / HUES, lightness, 0.55)
            red, green, blue = (round(255 * part) for part in rgb)
            colours.append(f"#{red:02x}{green:02x}{blue:02x}")
    return colours


# From Cynthia Brewer's ColorBrewer: Blues, RdBu and Purples.
_BLUES = "#08519c #2171b5 #4292c6 #6baed6 #9ecae1 #c6dbef #deebf7 #f7fbff"
_COLD = "#053061 #2166ac #4393c3 #92c5de #d1e5f0"
_WARM = "#fddbc7 #f4a582 #d6604d #b2182b #67001f"
_PURPLES = "#efedf5 #dadaeb #bcbddc #9e9ac8 #807dba #6a51a3"

# The palettes of images, by role. The dark theme replaces some of them.
SHADES = {
    "error": blend(_BLUES.split(), 64),
    "value": blend([*_COLD.split(), "#f7f7f7", *_WARM.split()], 127),
    "grey": blend(("#000000", "#ffffff"), 128),
    "height": blend(["#ffffff", *_PURPLES.split()], 64),
    "phase": _phase_palette(),
}
_DARK = COLOURS["paper"][1]
DARK_SHADES = {
    "error": blend(("#9ad4f7", "#2f7fb8", "#1f3a55", _DARK), 64),
    "value": blend(("#8ecbf5", "#2f6fa8", _DARK, "#b5502f", "#ffb48a"), 127),
    "height": blend((_DARK, "#5b4a9e", "#b9aef0"), 64),
}
DASHES = {"dashed": (6, 4), "dotted": (2, 3), "dotdash": (2, 3, 7, 3)}
FONT = "Helvetica, Arial, sans-serif"


class Theme(NamedTuple):
    """The look of the plots: light or dark, and for a desk or a projector."""

    name: str = "light"
    projector: bool = False
    small: bool = False  # for a figure in a journal's column

    def colour(self, role: str) -> str:
        light, dark = COLOURS[role]
        return dark if self.name == "dark" else light

    def text_colour(self, role: str) -> str:
        return self.colour(TEXT_ROLES.get(role, role if role in COLOURS else "ink"))

    def palette(self, role: str) -> list[str]:
        if role == "verdict":
            return [self.colour("right"), self.colour("wrong")]
        if self.name == "dark" and role in DARK_SHADES:
            return list(DARK_SHADES[role])
        return list(SHADES[role])

    @property
    def font_size(self) -> int:
        """The size of the type, in pixels."""
        return 18 if self.projector else 13

    def resolve(self, options: dict[str, Any]) -> dict[str, Any]:
        """A layer's options for HoloViews: roles become colours, sizes are scaled."""
        return {name: self._resolve(name, value) for name, value in options.items()}

    def _resolve(self, option: str, value: Any) -> Any:
        line_scale = 1.7 if self.projector else 1
        marker_scale = 1.3 if self.projector else 1
        if self.small:
            line_scale = marker_scale = 0.6
        match option:
            case "color" if value == "color":  # a column of colours, and not a role
                return value
            case "color" | "fill_color" | "line_color" | "text_color":
                return self.colour(value)
            case "cmap":
                return self.palette(value)
            case "line_width":
                return line_scale * value
            case "line_dash":
                lengths = (round(line_scale * length) for length in DASHES[value])
                return " ".join(map(str, lengths))
            case "size":
                return marker_scale * value
        return value

    def css_variables(self) -> str:
        """The same colours as CSS, for everything around the plots."""
        colours = "".join(f"--{role}:{self.colour(role)};" for role in COLOURS)
        return f"{colours}color-scheme:{self.name}"
