"""Each plot's empty figure, drawn once for all visitors: a browser makes its own copy."""

from mpoint_dashboard import plots
from mpoint_dashboard.plots.shared import Theme

# By plot and theme. A static site fills this beforehand, and so needs no HoloViews.
DRAWN: dict[tuple[str, Theme], str] = {}


def figure_json(name: str, theme: Theme) -> str:
    """The Bokeh figure of the plot `name`, with no data."""
    if (name, theme) not in DRAWN:
        from mpoint_dashboard.views import rendering

        DRAWN[name, theme] = rendering.as_json(name, plots.ALL[name], theme)
    return DRAWN[name, theme]
