"""One colour for each object, everywhere. The hues are Okabe and Ito's, which colour-blind viewers tell apart."""

from typing import NamedTuple

from bokeh import palettes

# role: (light theme, dark theme)
COLOURS = {
    "paper": ("#ffffff", "#1b1f27"),
    "ink": ("#1c2330", "#e8ebf1"),
    "muted": ("#6b7484", "#9aa4b5"),
    "grid": ("#e9ecf1", "#2b313d"),
    "ghost": ("#a8aeb9", "#697283"),
    "sector": ("#e69f00", "#e69f00"),
    "spectral": ("#c98500", "#f0b030"),
    "contour": ("#0072b2", "#56b4e9"),
    "strip": ("#56b4e9", "#3d8fc4"),
    "eigenvalue": ("#009e73", "#2fc79b"),
    "zero": ("#d55e00", "#ff7f33"),
    "origin": ("#b8508f", "#e08fc0"),
    "sum right": ("#dcecf7", "#24425a"),
    "sum wrong": ("#e9b48c", "#8a5630"),
}
SHADES = {
    "error": palettes.interp_palette(palettes.Blues9[1:], 256),
    "value": palettes.interp_palette(palettes.RdBu11, 255),
}
AREA_OPACITY = 0.22
DASHES = {"solid": (), "dashed": (6, 4), "dotted": (2, 3), "dotdash": (2, 3, 7, 3)}


class Look(NamedTuple):
    theme: str = "light"
    projector: bool = False

    def colour(self, role: str) -> str:
        return COLOURS[role][self.theme == "dark"]

    def shades(self, role: str) -> list[str]:
        return list(SHADES.get(role) or map(self.colour, ("sum right", "sum wrong")))

    @property
    def line_scale(self) -> float:
        return 1.7 if self.projector else 1.0

    @property
    def marker_scale(self) -> float:
        return 1.3 if self.projector else 1.0

    @property
    def font_size(self) -> str:
        return "15px" if self.projector else "12px"

    def variables(self) -> dict[str, str]:
        """The same look as CSS, for everything around the plots."""
        colours = {f"--mp-{role.replace(' ', '-')}": self.colour(role) for role in COLOURS}
        return colours | {"--mp-font": "15px" if self.projector else "13px", "color-scheme": self.theme}
