"""The plots, one to a file.

Each file ends with a `PLOT`, whose layers each name a kind of HoloViews element. Its
function `frame` fills them with plain arrays for given settings. The mathematics is in
`results`; here it is only laid out. The plot in words follows from the layers that
are drawn; a frame adds `words` only where their positions do not speak for themselves.

To add a plot, write such a file.
"""

from functools import cache
from importlib import import_module
from pkgutil import iter_modules

from mpoint_dashboard.plots.shared import Plot

TABS = {
    "method": "Main views",
    "why": "Why it works",
    "further": "Further views",
    "race": "The race",
}


def _position(plot: Plot) -> tuple[int, int]:
    """Tab by tab, and then the plots that only a preset or a lesson shows."""
    tab, place = plot.view
    return [*TABS, ""].index(tab), place


_FILES = [each.name for each in iter_modules(__path__) if not each.ispkg]
_PLOTS = [import_module(f"{__name__}.{file}").PLOT for file in _FILES]
ALL: dict[str, Plot] = {plot.name: plot for plot in sorted(_PLOTS, key=_position)}
# The names of the plots under each tab.
VIEWS = {tab: tuple(name for name in ALL if ALL[name].view[0] == tab) for tab in TABS}


@cache
def showing(slider: str) -> list[str]:
    """The names of the plots that show this slider's effect, the best first."""
    suited = [name for name, plot in ALL.items() if slider in plot.sliders]
    return sorted(suited, key=lambda name: ALL[name].sliders.index(slider))
