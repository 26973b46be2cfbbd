"""One live plot on its own, and what can be made of it."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any, BinaryIO

import holoviews as hv
import holoviews.plotting.bokeh  # so that a user's own `.opts` needs no `hv.extension`

from mpoint_dashboard import export, plots, views
from mpoint_dashboard.comparison import Comparison
from mpoint_dashboard.explorer.view import LAYOUT, View
from mpoint_dashboard.model import Model
from mpoint_dashboard.plots.shared import Frame, Theme, empty
from mpoint_dashboard.serving.notebook import scripts
from mpoint_dashboard.serving.workarounds import display_holoviews, theme_around


class PlotView(View):
    """One live plot on its own, for any Panel layout or cell. `Explorer.plot` makes one.

    With `*` or `+` and a HoloViews object, it stands for `to_holoviews(live=True)`.

    Parameters
    ----------
    model : Model
        The settings that it follows.
    name : str
        The plot's name.
    comparison : optional
        Holds the function that `Explorer.compare` was given.
    **layout
        Panel's layout keywords, such as `height`, `sizing_mode` or `visible`.

    Examples
    --------
    >>> app = Explorer()
    >>> side_by_side = pn.Row(app.plot("zplane"), app.plot("error"))
    """

    def __init__(
        self,
        model: Model,
        name: str,
        comparison: Comparison | None = None,
        **layout: Any,
    ):
        for key in layout.keys() - LAYOUT:
            if key in model.param:
                raise TypeError(f"{key} is a setting: write app.model.{key} = …")
            raise TypeError(
                f"{key} is none of Panel's layout keywords: {', '.join(LAYOUT)}"
            )
        super().__init__(model, comparison or Comparison(), name, **layout)

    def save(
        self,
        file: str | Path | BinaryIO,
        size: tuple[float, float] = export.SIZE,
        *,
        sweep: Mapping[str, Iterable[Any]] | None = None,
        dpi: float | None = None,
        format: str | None = None,
    ) -> None:
        """Write the plot as a figure for a slide or for lecture notes, still or moving.

        Parameters
        ----------
        file : str, Path or binary file
            A name ends in .pdf, .svg, .png or .gif. The file's metadata get the link to
            these settings.
        size : (float, float), optional
            The width and the height, in inches.
        sweep : dict, optional
            A setting's name, and the values that it takes in turn. Each gives a frame of
            a GIF, or a page of a PDF. Several settings move together. The model stays
            as it is.
        dpi : float, optional
            Dots to the inch: by default 300 for a PNG, and 150 for a GIF.
        format : {"pdf", "svg", "png", "gif"}, optional
            By default the ending of the name, or "png" for a file that has no name.

        Examples
        --------
        >>> Explorer(N=32).plot("error").save("error.pdf")
        >>> Explorer().plot("zplane").save("nodes.gif", sweep={"N": [2, 4, 8]})
        """
        export.save_figure(self.model, self._only_plot, file, size, sweep, dpi, format)

    def to_holoviews(self, live: bool = False) -> hv.Overlay | hv.DynamicMap:
        """Give the plot as a HoloViews object, to combine with your own.

        Its axes hold the quantities themselves, such as N.

        Parameters
        ----------
        live : bool, optional
            Whether it follows the model.

        Returns
        -------
        holoviews.DynamicMap or holoviews.Overlay
            The first if it is live, and otherwise a still copy of the plot as it is now.

        Examples
        --------
        >>> import holoviews as hv
        >>> live = Explorer().plot("error").to_holoviews(live=True)
        >>> marked = (live * hv.HLine(1e-8)).opts(width=700)
        """
        from mpoint_dashboard.explorer import dynamic  # it loads pyplot, which is slow

        scripts.provide()
        display_holoviews()
        plot = plots.ALL[self._only_plot]
        if not live:
            return dynamic.still(plot, self._frame(), self._theme(), self._size())
        shown, look_again = dynamic.following(
            plot, lambda: (self._frame_or_fault(), self._theme()), self._size()
        )

        def on_change(*events: Any) -> None:
            if any(event.name != "notice" for event in events):
                look_again()

        self.model.watch(on_change)
        self._comparison.watchers.append(look_again)
        return shown

    def _frame(self) -> Frame:
        s = self.model.settings().but(zoom="vertex", axis="linear")
        return views.frame_in_focus(
            self._only_plot, s, views.NO_HANDLES, [self._comparison.add_to]
        )

    def _frame_or_fault(self) -> Frame:
        """An exception would be lost under a slider, and leave the last plot on show."""
        try:
            return self._frame()
        except ValueError as error:
            return empty(f"Cannot be computed: {error}")

    def _theme(self) -> Theme:
        name = str(self.model.theme)
        if not self.model.was_given("theme") and theme_around() == "dark":
            name = "dark"
        return Theme(name, self.model.projector)

    def _size(self) -> dict[str, int | None]:
        """The lengths that the layout keywords give, with None for one that stretches."""
        size: dict[str, int | None] = {}
        for name in ("width", "height"):
            if (self.sizing_mode or "").endswith((name, "both")):
                size[name] = None
            elif getattr(self, name):
                size[name] = getattr(self, name)
        return size

    def __mul__(self, other: Any) -> hv.DynamicMap:
        return _live(self) * _live(other)

    def __rmul__(self, other: Any) -> hv.DynamicMap:
        return _live(other) * _live(self)

    def __add__(self, other: Any) -> hv.Layout:
        return _live(self) + _live(other)

    def __radd__(self, other: Any) -> hv.Layout:
        return _live(other) + _live(self)

    def __getattr__(self, name: str) -> Any:
        if name in ("opts", "options", "redim", "relabel", "traverse"):
            raise AttributeError(
                f"{name} is HoloViews': write .to_holoviews(live=True).{name}"
            )
        return super().__getattr__(name)


def _live(operand: Any) -> Any:
    return operand.to_holoviews(live=True) if isinstance(operand, PlotView) else operand
