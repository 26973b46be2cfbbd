"""The theme for what surrounds the layers of a Bokeh figure."""

from bokeh import models

from mpoint_dashboard.plots.shared.theme import FONT, Theme


def apply_theme(figure: models.Plot, theme: Theme) -> None:
    """Style the background and the axes, and keep only the hover tool."""
    _keep_only_hover(figure)
    _style_background(figure, theme)
    _style_axes(figure, theme)


def _keep_only_hover(figure: models.Plot) -> None:
    hovers = [tool for tool in figure.tools if isinstance(tool, models.HoverTool)]
    for hover in hovers:
        hover.limit = 1
    figure.update(toolbar=models.Toolbar(tools=hovers), toolbar_location=None)


def _style_background(figure: models.Plot, theme: Theme) -> None:
    figure.update(
        output_backend="canvas",
        background_fill_color=theme.colour("paper"),
        border_fill_color=theme.colour("paper"),
        outline_line_color=theme.colour("grid"),
    )
    for lines in figure.grid:
        lines.update(grid_line_color=theme.colour("grid"), level="underlay")


def _style_axes(figure: models.Plot, theme: Theme) -> None:
    for axis in figure.axis:
        axis.update(
            axis_line_color=theme.colour("muted"),
            major_tick_line_color=theme.colour("muted"),
            minor_tick_line_color=None,
            major_tick_in=0,
            major_tick_out=4,
            major_label_standoff=3,
            axis_label_standoff=1,
            **_text_style("major_label", "muted", theme),
            **_text_style("axis_label", "ink", theme),
        )
    for ticker in figure.select(type=models.ContinuousTicker):
        ticker.desired_num_ticks = 3 if theme.projector else 4


def _text_style(part: str, role: str, theme: Theme) -> dict[str, str]:
    """Bokeh's properties for the text of one part, such as "axis_label"."""
    return {
        f"{part}_text_color": theme.colour(role),
        f"{part}_text_font": FONT,
        f"{part}_text_font_size": f"{theme.font_size}px",
        f"{part}_text_font_style": "normal",
    }
