"""Legends as HTML beside the plot, so that they cover no data and wrap on a small screen."""

from html import escape

from mpoint_dashboard.drawing.look import AREA_OPACITY, DASHES
from mpoint_dashboard.drawing.spec import Frame, Layer, Plot

MARKERS = {
    "circle": '<circle cx="9" cy="6" r="3.5"/>',
    "diamond": '<path d="M9 1l3.5 5-3.5 5-3.5-5z"/>',
    "square": '<path d="M5.5 2.5h7v7h-7z" fill="none"/>',
    "star": '<path d="M9 1l3 9.5-8-6h10l-8 6z"/>',
    "x": '<path d="M5 2l8 8m0-8l-8 8" stroke-width="2"/>',
    "cross": '<path d="M9 1v10m-5-5h10" stroke-width="2"/>',
}


def listed(plot: Plot, frame: Frame) -> dict[str, Layer]:
    """The layers that have a legend and something to show."""
    return {
        name: layer
        for name, layer in plot.layers.items()
        if layer.legend and len(frame.data.get(name, {}).get("x", ()))
    }


def legend(plot: Plot, frame: Frame) -> str:
    return "".join(_entry(layer) for layer in listed(plot, frame).values())


def _entry(layer: Layer) -> str:
    if layer.kind == "image":  # two shades, each with its words
        roles = ("sum right", "sum wrong")
        return "".join(
            _swatch('<path d="M1 1h16v10H1z"/>', role, words)
            for role, words in zip(roles, layer.legend.split("|"), strict=True)
        )
    if layer.kind == "area":
        shape = f'<path d="M1 1h16v10H1z" stroke="none" opacity="{1.5 * AREA_OPACITY}"/>'
    elif layer.kind == "points":
        shape = MARKERS[layer.marker]
    else:
        dashes = " ".join(map(str, DASHES[layer.dash])) or "none"
        shape = f'<path d="M0 6h18" stroke-width="{max(layer.size, 1.5)}" stroke-dasharray="{dashes}"/>'
    return _swatch(shape, layer.colour, layer.legend)


def _swatch(shape: str, role: str, words: str) -> str:
    colour = f"var(--mp-{role.replace(' ', '-')})"
    return f'<span><svg viewBox="0 0 18 12" style="fill:{colour};stroke:{colour}">{shape}</svg>{escape(words)}</span>'
