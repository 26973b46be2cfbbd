"""The sum, term by term, in two square panels.

The left one is the z-plane, with the path around one eigenvalue. In the right one each
term is an arrow, and the arrows form a chain from 0 to the sum.
"""

from typing import NamedTuple

import numpy as np

from mpoint.arrays import TINY, Array
from mpoint_dashboard.plots import zplane
from mpoint_dashboard.plots.shared import (
    NO_TICKS,
    Columns,
    Frame,
    Handle,
    Label,
    Layer,
    Plot,
    Span,
    curves,
    empty,
    handle_layers,
    handles,
    joined,
    labels,
    number,
    plane,
    planes,
    round_up,
    xy,
)
from mpoint_dashboard.plots.shared.obstacles import no_path
from mpoint_dashboard.plots.shared.theme import blend
from mpoint_dashboard.results import one_mode, theory
from mpoint_dashboard.settings import ONE_MODE, RESULT, Settings, cached_on

# The colours of the nodes and their arrows, along the path.
_COLOUR_STOPS = ("#0a7fc2", "#7b5bd6", "#d1479b", "#dc681c", "#b58200")
COLOURS = np.array(blend(_COLOUR_STOPS, 64))

# Lengths and positions in the plot are in units of a panel's side.
LEFT, RIGHT = -0.54, 0.54  # the middles of the two panels
TOP = 0.66  # of the window; the headings hang from it, so no size of type is clipped
OUT_OF_SIGHT = (
    1e3j  # for a node beyond its panel, whose row must still match its arrow's
)
# The paper's sum has many tiny terms. A thin line stands in for those.
MOST_ARROWS = 90  # more would slow a drag
SHORTEST_ARROW = 1e-3  # a shorter one would be under a pixel


class Square(NamedTuple):
    """A square of the complex plane, and the panel in which it is drawn."""

    centre: complex
    side: float
    middle: float  # of the panel: LEFT or RIGHT

    def position(self, z: Array | complex) -> Array:
        """Where these points are in the plot, as x + iy."""
        return self.middle + (np.asarray(z) - self.centre) / self.side

    def point(self, position: complex) -> complex:
        """The inverse of `position`."""
        return self.centre + (position - self.middle) * self.side

    def contains(self, z: Array) -> Array:
        offset = z - self.centre
        return np.maximum(np.abs(offset.real), np.abs(offset.imag)) <= self.side / 2

    def visible(self, z: Array) -> Array:
        """The positions of those points that are in the square."""
        return self.position(z[self.contains(z)])

    def clipped(self, z: Array | complex) -> Array:
        """The positions of all points, with those outside moved to the edge."""
        offset = self.position(z) - self.middle
        x = self.middle + offset.real.clip(-0.5, 0.5)
        y = offset.imag.clip(-0.5, 0.5)
        return x + 1j * y

    def spans(self) -> tuple[Span, Span]:
        """Its extent in the real and in the imaginary part."""
        x, y, half = self.centre.real, self.centre.imag, self.side / 2
        return (x - half, x + half), (y - half, y + half)

    def axes(self) -> list[Columns]:
        """The real and the imaginary axis."""
        origin = complex(self.clipped(0j))
        ends = np.array([-0.5, 0.5])
        return [xy(self.middle + ends, origin.imag), xy(origin.real, ends)]


def square_over(real: Span, imaginary: Span, middle: float) -> Square:
    """The least square that holds both spans."""
    centre = complex(np.mean(real), np.mean(imaginary))
    return Square(centre, max(np.ptp(real), np.ptp(imaginary)), middle)


def z_square(s: Settings) -> Square:
    """The left panel. It does not depend on the pole, so it holds still in a drag."""
    if s.path == "circle":
        return Square(0.2, 3.5, LEFT)
    if s.path == "wide":
        side = round_up(2.3 * s.radius, unit=110, factor=2.7)
        return Square(0.44 * side, side, LEFT)
    if s.path == "paper":
        side = 1.9 * zplane.extent(s)  # tall enough for Example 1's nearest zeros
        return Square(0.32 * side, side, LEFT)
    side = round_up(1.3 * s.nodes / s.t, factor=1.5)  # a textbook contour grows as n/t
    return Square(0.15 * side, side, LEFT)


def sum_square(points: Array, least_span: float) -> Square:
    """The right panel, around these points. It jumps, so a drag seldom moves it."""
    x, y = points.real, points.imag
    span = max(np.ptp(x), np.ptp(y), least_span, 1e-200)
    side = round_up(1.2 * span, unit=1.3, factor=1.3)
    centre = (x.min() + x.max() + 1j * (y.min() + y.max())) / 2
    centre = side / 10 * np.round(10 * centre / side)  # to a tenth of the side
    return Square(centre, side, RIGHT)


def arrow(tail: complex, tip: complex) -> Columns:
    """An arrow's outline. A short arrow is thin too, so the chain tapers."""
    length = abs(tip - tail)
    head = min(0.05, 0.5 * length)
    half_width = min(0.008, 0.1 * length)
    # Draw it along the real axis, and then turn it.
    neck = length - head
    upper = np.array([1j * half_width, neck + 1j * half_width, neck + 0.45j * head])
    lower = upper[::-1].conj()
    outline = np.concatenate([upper, [length], lower])
    direction = (tip - tail) / max(length, TINY)
    return plane(tail + direction * outline)


@cached_on(*RESULT, *ONE_MODE)
def frame(s: Settings) -> Frame:
    return frame_within(s, ())


def frame_within(s: Settings, spans: tuple[Span, ...]) -> Frame:
    if reason := no_path(s):
        return empty(reason)
    path = one_mode.path(s)
    lam = one_mode.pole(s)
    sums = one_mode.partial_sums(s)
    goal = complex(one_mode.g(s, np.array([lam]))[0])
    is_circle = s.path == "circle"

    left = z_square(s)
    right = sum_square(np.append(sums, goal), least_span=1.05 if is_circle else 0)
    if spans:
        left, right = (
            square_over(spans[0], spans[1], LEFT),
            square_over(spans[2], spans[3], RIGHT),
        )
    joints = right.position(sums)
    lengths = np.abs(np.diff(joints))

    drawn = _drawn_terms(s, lengths)
    colours = _colours(lengths[drawn])
    z = path.z[drawn]
    nodes = np.where(left.contains(z), left.position(z), OUT_OF_SIGHT)
    middles = (joints[drawn] + joints[drawn + 1]) / 2
    sizes = lengths[drawn] * right.side
    arrows = curves(*(arrow(joints[k], joints[k + 1]) for k in drawn))
    in_trail = np.append(True, lengths > SHORTEST_ARROW / 10)
    # With the pole outside the unit circle, the chain is a loop that ends at 0 instead.
    shows_goal = not is_circle or one_mode.goal(s) != 0

    data = {
        "axes": curves(*left.axes(), *right.axes()),
        "inside": curves(plane(left.clipped(_closed_path(s, left)))),
        "path": plane(left.visible(path.curve)),
        # By x1 and y1 the browser finds the arrow of the node under the pointer.
        "nodes": plane(
            nodes, color=colours, x1=middles.real, y1=middles.imag, term=sizes
        ),
        **handles(Handle("λ", complex(left.clipped(lam)), "pole", "pole_im")),
        "pole": plane(left.clipped(lam)),
        "trail": plane(joints[in_trail]),
        "arrows": arrows | {"color": colours.tolist()},
        "goal": plane(right.position(goal)) if shows_goal else {},
        "ends": plane(joints[[0, -1]]),
        "labels": _labels(s, left, right, goal),
    }
    if not is_circle:
        eigenvalues, _ = planes.eigenvalues(s)
        data["eigenvalues"] = plane(left.visible(eigenvalues))
        data["zeros"] = plane(left.visible(theory.zeros(s)))

    terms = f"{one_mode.node_count(s)} arrows"
    if path.residues:
        terms += f", with {path.residues} more for residues,"
    note = (
        f"the {terms} end at {number(one_mode.total(s), 5)}, "
        f"and miss their goal by {number(one_mode.miss(s), 2)}"
    )
    return Frame(
        data,
        window=(-1.06, 1.06, -0.52, TOP),
        axis_labels=("", ""),
        note=joined(note, one_mode.remark(s)),
        ticks=(NO_TICKS, NO_TICKS),
        equal_aspect=True,
        spans=(*left.spans(), *right.spans()),
        words=_words(s, len(drawn)),
        relations=_relations(s),
        to_complex=lambda at: (left if at.real < 0 else right).point(at),
    )


def _words(s: Settings, arrows: int) -> dict[str, str]:
    path = one_mode.path(s)
    crossings = number(path.curve.real.min())
    if s.path in ("circle", "wide"):
        course = f"a circle through {crossings} and {number(path.curve.real.max())}"
    else:
        course = f"crosses the real axis at {crossings}, and opens to the right"
    total = number(one_mode.total(s), 5)
    return {
        "path": course,
        "nodes": f"{one_mode.node_count(s)} along the path",
        "pole": f"at {number(one_mode.pole(s))}",
        "goal": f"at {number(one_mode.goal(s), 5)}",
        "arrows": f"Beside the path, {arrows} arrows run head to tail from 0 to {total}",
    }


def _relations(s: Settings) -> dict[tuple[str, str], str]:
    (is_inside,) = one_mode.encloses(s, np.array([one_mode.pole(s)]))
    side = "inside" if is_inside else "outside"
    zeros = str(one_mode.enclosed_zeros(s) or "none")
    if s.path == "paper":
        zeros = planes.enclosed_zeros(s)
    return {
        ("pole", "path"): f"The pole is {side} the path",
        ("zeros", "path"): f"Zeros of B inside the path: {zeros}",
    }


def _drawn_terms(s: Settings, lengths: Array) -> Array:
    """The indices of the terms that get an arrow, in order."""
    if s.path != "paper":
        return np.arange(len(lengths))
    longest = np.sort(np.argsort(-lengths)[:MOST_ARROWS])
    return longest[lengths[longest] > SHORTEST_ARROW]


def _colours(lengths: Array) -> Array:
    """A colour for each arrow. The longer it is, the more of the palette it takes."""
    shares = lengths**0.5
    middles = np.cumsum(shares) - shares / 2
    progress = middles / max(shares.sum(), TINY)
    return COLOURS[(progress * (len(COLOURS) - 1)).astype(int)]


def _closed_path(s: Settings, left: Square) -> Array:
    """The outline of the path's inside. An open path is closed far to the right."""
    curve = one_mode.path(s).curve
    if s.path in ("circle", "wide"):
        return curve
    return np.append(curve, curve[[-1, 0]] + 9 * left.side)


def _labels(s: Settings, left: Square, right: Square, goal: complex) -> Columns:
    path = one_mode.path(s)
    count = one_mode.node_count(s)
    visible = left.contains(path.z[: len(path.z) - path.residues]).sum()
    title = f"{count} nodes" if visible == count else f"{visible} of {count} nodes"
    words: list[Label] = [
        (LEFT + 1j * TOP, title, "top_center"),
        (RIGHT + 1j * TOP, "one arrow a node", "top_center"),
        _name_of_pole(s, left),
        (complex(right.position(0)) - 0.01, "0", "top_right"),
    ]
    if abs(goal) > 0.08 * right.side:  # any nearer, it would cover the "0"
        above_goal = complex(right.position(goal)) + 0.04j
        words.append((above_goal, number(goal), "bottom_center"))
    if s.path != "circle":
        words.append((complex(left.position(0)), "0", "top_right"))
    return labels(*words)


def _name_of_pole(s: Settings, left: Square) -> Label:
    """It stands at the pole's upper left or right, where the nodes leave more room."""
    pole = complex(left.clipped(one_mode.pole(s)))
    nodes = left.position(one_mode.path(s).z)
    corners = pole + 0.075 * np.array([1 + 1j, -1 + 1j])
    room = np.abs(corners[:, None] - nodes).min(axis=1)
    name = "q" if s.path == "circle" else "λ"
    return complex(corners[room.argmax()]), name, "center_center"


def dragged(s: Settings, _: str, x: float, y: float) -> dict[str, float]:
    """Move the pole to a drag or a click in the left panel."""
    if x > 0.2:  # well into the right panel
        return {}
    x = np.clip(x, LEFT - 0.5, LEFT + 0.5)
    y = np.clip(y, -0.5, 0.5)
    if abs(y) <= 0.025:  # snap to the real axis
        y = 0
    square = z_square(s)
    lam = square.point(complex(x, y))
    decimals = 2 - int(np.floor(np.log10(square.side)))  # three digits of the side
    return {"pole": round(lam.real, decimals), "pole_im": round(lam.imag, decimals)}


_MARKERS = planes.markers("z")
PLOT = Plot(
    "chain",
    "Chain",
    "The sum, term by term",
    {
        "inside": Layer("Polygons", color="strip", fill_alpha=0.14, line_alpha=0),
        "axes": Layer("Path", color="ghost", line_width=0.8),
        "path": Layer(
            "Curve",
            "path",
            "The shaded side is inside it.",
            thing="contour",
            color="contour",
            line_width=1.5,
        ),
        "eigenvalues": Layer(
            "Points",
            "eigenvalues",
            "The decay rates of A's modes.",
            thing="eigenvalue",
            color="eigenvalue",
            marker="diamond",
            size=12,
            fill_alpha=0,
        ),
        "nodes": Layer(
            "Points",
            "nodes",
            "Each gives the arrow of its colour. "
            "Point at either, and the other lights up.",
            columns=["color", "x1", "y1", "term"],
            named_by="labels",
            thing="nodes",
            decimated=True,
            counted=True,
            color="color",
            size=14,
            hover_tooltips=[("length of its arrow", "@term")],
        ),
        "zeros": _MARKERS["zeros"].without_hover(),
        "pole": Layer(
            "Points",
            "the pole",
            "The one eigenvalue that this sum is for. In a ring, it can be dragged.",
            named_by="labels",
            thing="pole",
            color="eigenvalue",
            marker="diamond",
            size=22,
        ),
        **handle_layers("eigenvalue"),
        "goal": Layer(
            "Points",
            "goal",
            "Where the chain should end.",
            color="eigenvalue",
            size=22,
            fill_alpha=0,
            line_width=2.5,
        ),
        "trail": Layer("Curve", color="ghost", line_width=1),
        "arrows": Layer("Polygons", columns=["color"], color="color", line_alpha=0),
        "ends": Layer("Points", color="ink", size=6),
        # The browser fills this one, with the node and the arrow under the pointer.
        "lit": Layer("Points", color="ink", size=24, fill_alpha=0, line_width=2),
        "labels": Layer("Labels", optional=True, text_color="ink", text_font_size=1.2),
    },
    frame,
    frame_within,
    obstacle=no_path,
    on_pointer=dragged,
    wide=True,
    animated=True,
    has_axes=False,
    view=("why", 1),
    sliders=("N", "nodes", "pole", "radius", "t"),
)
