"""What a plot is made of. The live plot, its legend and the exports all come from it."""

from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal

from mpoint_dashboard.plots.shared.frame import Frame, Span, joined
from mpoint_dashboard.settings import Settings

OTHER_QUANTITY = "the pinned result needs other axes, and is not drawn"

# The HoloViews element that draws a layer. A "Path" is several curves.
Kind = Literal["Curve", "Path", "Polygons", "Points", "Labels", "Image"]


class Layer:
    """One kind of thing in a plot: what draws it, and how. It holds no data.

    Args:
        kind: The name of its HoloViews element.
        label: Its entry in the legend, if it has one.
        meaning: The explanation of that entry.
        columns: Those beside x and y that its options or the browser read.
        decimated: Whether the browser thins out markers that crowd together.
        counted: Whether such markers only shrink, since a reader may count them.
        optional: Whether the browser leaves out labels that would cover others.
        uncovered: Whether such labels must keep off this layer's markers too.
        of: Another layer. A lesson that shows that one shows this one too.
        named_by: A layer of labels. While that is drawn, the legend can do without this one.
        thing: What it stands for, so that it lights up with that: see lights.js.
            A column "k" numbers its rows.
        options: HoloViews options. A colour is named by its role in `theme.COLOURS`.
    """

    def __init__(
        self,
        kind: Kind,
        label: str = "",
        meaning: str = "",
        *,
        columns: Sequence[str] = (),
        decimated: bool = False,
        counted: bool = False,
        optional: bool = False,
        uncovered: bool = False,
        of: str = "",
        named_by: str = "",
        thing: str = "",
        **options: Any,
    ):
        self.kind = kind
        self.label = label
        self.meaning = meaning
        self.columns = ("text", "anchor") if kind == "Labels" else tuple(columns)
        self.decimated = decimated
        self.counted = counted
        self.optional = optional
        self.uncovered = uncovered
        self.of = of
        self.named_by = named_by
        self.thing = thing
        self.options = options

    @property
    def shape(self) -> str:
        """The mark that stands for it: "area", a line's dashes, or a marker."""
        if self.kind == "Polygons":
            return "area"
        if self.kind != "Points":
            return self.options.get("line_dash", "solid")
        if "angle" in self.options:  # a cross, turned
            return "x"
        return self.options.get("marker", "circle")

    def without_hover(self) -> "Layer":
        """A layer with the same kind, words and style, and no tooltips."""
        options = dict(self.options)
        options.pop("hover_tooltips", None)
        return Layer(
            self.kind,
            self.label,
            self.meaning,
            columns=self.columns,
            thing=self.thing,
            **options,
        )


# From the settings, a handle's name or "click", and x and y: the settings to change.
PointerCallback = Callable[[Settings, str, float, float], dict[str, Any]]


@dataclass(frozen=True, eq=False)
class Plot:
    """A plot: its layers, and the function that fills them with data.

    The ghost is an earlier or pinned result, drawn in grey to compare with.
    """

    name: str  # in links, lessons and `Explorer.plot`
    short_title: str  # its tab on a phone
    title: str
    layers: dict[str, Layer]  # from the back to the front
    frame: Callable[[Settings], Frame]
    #: `frame` with given `Frame.spans`, so that a moving figure can hold them still.
    frame_within: Callable[[Settings, tuple[Span, ...]], Frame] | None = None
    dimensions: tuple[str, str] = ("x", "y")  # the axes' names in a user's HoloViews
    logarithms: tuple[str, ...] = ()  # those that a frame holds as logarithms
    view: tuple[str, int] = ("", 0)  # its tab and its place there; none if on request
    sliders: tuple[str, ...] = ()  # those whose effect it shows, the plainest first
    obstacle: Callable[[Settings], str] = lambda s: ""  # why `frame` would be empty
    subject: Callable[[Settings], str] | None = None  # a title that varies
    refit: Callable[[Frame], Frame] = lambda frame: frame  # once layers are left out
    options: tuple[str, ...] = ()  # settings whose controls stand beside the title
    ghost: str = ""  # the layer of which the ghost is a copy
    makes_room: bool = False  # whether the window grows to hold the ghost
    on_pointer: PointerCallback | None = None
    slow: bool = False  # whether it may be drawn after the other plots
    log_y: bool = False
    tables: tuple[str, ...] = ()  # their names, if it consists of tables
    has_axes: bool = True
    wide: bool = False  # whether it needs a whole row
    names_cause: bool = False  # whether its note names the error's largest part
    animated: bool = False  # whether the browser can lay down its arrows one by one

    def only_layers(self, frame: Frame, names: Collection[str]) -> Frame:
        """The frame with only the layers named, and those that go with them."""
        companions = [key for key, layer in self.layers.items() if layer.of in names]
        return self.refit(frame.only({*names, *companions}))

    def draws(self, frame: Frame) -> bool:
        """Whether any layer has something to show."""
        return any(map(frame.has, self.layers))

    def title_for(self, s: Settings) -> str:
        return self.subject(s) if self.subject else self.title

    def frame_with_ghost(self, s: Settings) -> Frame:
        """The frame with its title, and a layer "ghost" if the settings hold one."""
        frame = replace(self.frame(s), title=self.title_for(s))
        if s.ghost is None or not self.ghost:
            return frame
        try:
            earlier = self.frame(s.but(**vars(s.ghost)))
        except ValueError:  # it was pinned while its settings were faulty
            return frame
        if earlier.axis_labels != frame.axis_labels:
            return replace(frame, note=joined(frame.note, OTHER_QUANTITY))
        ghost = earlier.data.get(self.ghost, {})
        left, right, bottom, top = frame.window
        if self.makes_room and ghost:
            _, _, ghost_bottom, ghost_top = earlier.window
            bottom = min(bottom, ghost_bottom)
            top = max(top, ghost_top)
        data = frame.data | {"ghost": ghost}
        return replace(frame, data=data, window=(left, right, bottom, top))

    def legend_layers(self, frame: Frame) -> list[str]:
        """The layers that have a label and something to show."""
        labelled = (name for name, layer in self.layers.items() if layer.label)
        return [name for name in labelled if frame.has(name)]


GHOST = Layer(
    "Curve",
    "before",
    "The earlier or pinned result, to compare with.",
    color="ghost",
    line_width=4,
)
# The names beside curves, which may be left out where there is no room.
NAMES = Layer("Labels", optional=True, text_color="ink")
