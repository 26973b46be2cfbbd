"""The exact profiles that the condition ties together, and the names of all profiles."""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.plots.profiles import extent
from mpoint_dashboard.plots.shared import Columns, Label, curves, names_of, number, xy
from mpoint_dashboard.results import grid
from mpoint_dashboard.settings import Settings

SHARES = (0.5, 0.3, 0.7)  # how far along its curve a name may stand
# Of the axis. With less room, a name seems to be its neighbour's.
ROOM = 0.12
SAME = 0.01  # curves that are this close are drawn as one


def layers(s: Settings, computed: Array, true: Array | None) -> dict[str, Columns]:
    """The start, the profiles at the times tₖ, and their names with that of the sum."""
    over_time = extent.over_time(s)
    if over_time is None or true is None:
        return {}
    places, x = grid.drawn_places(s)
    _, times = example_of(s)._points(s)
    start = over_time[0, places]
    later = extent.at_points(s)[:, places]

    named = [("computed", f"computed u({number(s.t)})", computed[places].real)]
    if s.t:
        named.append(("faint", "start u(0)", start))
    named += [
        ("later", f"u({number(t)})", u) for t, u in zip(times, later, strict=True)
    ]
    squeeze = extent.squeeze(s)
    drawn = np.array([*(u for _, _, u in named), true[places].real])
    to_height = squeeze.height if squeeze else np.asarray
    axis = np.ptp(to_height(np.vstack([drawn, over_time[:, places]]))) or 1
    heights = to_height(drawn) / axis
    names: list[tuple[str, Label]] = [
        (layer, (x[k] + 1j * u[k], text, anchor))
        for row, (layer, text, u) in enumerate(named)
        for k, anchor in _places_with_room(heights, row)
    ]
    return {
        "faint": xy(x, start, value=start) if s.t else {},
        "later": curves(*(xy(x, u) for u in later)) | {"k": np.arange(len(times))},
        "names": names_of(names),
    }


def _places_with_room(heights: Array, row: int) -> list[tuple[int, str]]:
    """Columns of `heights` and anchors, where no other row is near on that side."""
    found = []
    for share in SHARES:
        k = int(share * (heights.shape[1] - 1))
        gaps = heights[:, k] - heights[row, k]
        for side, anchor in ((1, "bottom_center"), (-1, "top_center")):
            if not ((side * gaps > SAME) & (side * gaps < ROOM)).any():
                found.append((k, anchor))
    return found


def in_words(s: Settings) -> str:
    _, times = example_of(s)._points(s)
    profiles = zip(times, extent.at_points(s), strict=False)
    return "; ".join(
        f"u({number(t)}) reaches {number(u[np.abs(u).argmax()])}" for t, u in profiles
    )
