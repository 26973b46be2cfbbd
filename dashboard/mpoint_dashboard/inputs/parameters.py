"""The kinds of parameter that the model is made of.

Each is one of param's own kinds, with a method `clean`. That gives a value in the form
in which it is kept, or raises a ValueError whose words can be shown to a student.
"""

import math
import re
from collections.abc import Sequence
from typing import Any

import numpy as np
import param

from mpoint_dashboard.inputs.formula import evaluate, parse
from mpoint_dashboard.inputs.matrix import read_matrix, read_vector, written

# Points of the condition. Each has its own sliders, so more would crowd the page, and
# with fewer a saved link might not open.
MOST_POINTS = 8
# Characters. Every text travels in links, which must stay short enough to open.
LONGEST_TEXT = 1000
# Of a formula. Squares and sums of far larger values would overflow.
LARGEST_VALUE = 1e100

# Control characters, halves of surrogate pairs and non-characters, such as "\x07".
_UNFIT_FOR_SVG = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")


class Real(param.Number):
    """A number within `bounds`.

    Its slider spans `softbounds`, and stretches for a typed value. It moves by `notch`,
    if that is set.
    """

    __slots__ = ("notch",)

    def __init__(
        self,
        default: float,
        bounds: tuple,
        softbounds: tuple | None = None,
        **rest: Any,
    ):
        self.notch: float | None = None
        low, high = softbounds or bounds
        # The largest power of ten that gives the slider 30 steps or more.
        step = 10.0 ** math.floor(math.log10((high - low or 1) / 30))
        rest.setdefault("step", min(0.01, step))
        super().__init__(default, bounds=bounds, softbounds=(low, high), **rest)

    def clean(self, value: Any) -> Any:
        is_number = isinstance(value, int | float | np.integer | np.floating)
        if not is_number or isinstance(value, bool):
            raise ValueError(f"a number is needed, not a {type(value).__name__}")
        low, high = self.bounds
        if not low <= value <= high:
            raise ValueError(f"{value:g} is outside the range from {low:g} to {high:g}")
        return float(value)


class Magnitude(Real):
    """A positive number whose slider is logarithmic."""


class Whole(Real, param.Integer):
    """A whole number within `bounds`. 3.0 will do for 3."""

    def __init__(
        self, default: int, bounds: tuple, softbounds: tuple | None = None, **rest: Any
    ):
        super().__init__(default, bounds, softbounds, step=1, **rest)

    def clean(self, value: Any) -> int:
        number = super().clean(value)
        if not number.is_integer():
            raise ValueError(f"{value:g} is not a whole number")
        return int(value)


class Reals(param.List):
    """A list with one number for each point of the condition.

    `each` is the parameter that checks an entry.
    """

    __slots__ = ("each",)

    def __init__(
        self, default: list[float], bounds: tuple, softbounds: tuple, **rest: Any
    ):
        self.each = Real(default[0], bounds, softbounds)
        super().__init__(default, item_type=float, bounds=(0, MOST_POINTS), **rest)

    def clean(self, value: Any) -> list[float]:
        if not isinstance(value, list | tuple | np.ndarray):
            raise ValueError(f"a list is needed, not a {type(value).__name__}")
        if len(value) > MOST_POINTS:
            raise ValueError(
                f"at most {MOST_POINTS} points are possible, not {len(value)}"
            )
        return [self.each.clean(entry) for entry in value]


class Choice(param.Selector):
    """One of the keys of `options`, whose values are the words on the page."""

    def __init__(self, options: dict[Any, str], **rest: Any):
        super().__init__(objects={words: key for key, words in options.items()}, **rest)

    @property
    def options(self) -> dict[str, str]:
        return {key: words for words, key in self.names.items()}

    def clean(self, value: Any) -> str:
        if not isinstance(value, str) or value not in self.options:
            keys = ", ".join(key for key in self.options if key)
            raise ValueError(f"“{value!s:.40}” is none of {keys}")
        return value


class TupleLikeList(list):
    """A list that equals the tuple of its entries, and can be added to a tuple.

    Panel's widgets need a list, while users' programs may treat the value as a tuple.
    """

    def __eq__(self, other: object) -> bool:
        return isinstance(other, list | tuple) and tuple(self) == tuple(other)

    def __ne__(self, other: object) -> bool:
        return not self == other

    def __add__(self, other: Any) -> "TupleLikeList":
        return TupleLikeList([*self, *other])


class Names(param.ListSelector):
    """A list of some of the `options`, each at most once, in any order."""

    def __init__(self, options: Sequence[str], **rest: Any):
        super().__init__(
            TupleLikeList(), objects=list(options), instantiate=True, **rest
        )

    def clean(self, value: Any) -> TupleLikeList:
        if not isinstance(value, list | tuple):
            raise ValueError(f"a list is needed, not a {type(value).__name__}")
        for name in value:
            if name not in self.objects:
                raise ValueError(f"“{name!s:.40}” is none of {', '.join(self.objects)}")
        return TupleLikeList(dict.fromkeys(value))


class Text(param.String):
    """A text of limited length."""

    def clean(self, value: Any) -> str:
        if not isinstance(value, str):
            raise ValueError(f"text is needed, not a {type(value).__name__}")
        if len(value) > LONGEST_TEXT:
            raise ValueError(
                f"at most {LONGEST_TEXT} characters are possible, not {len(value)}"
            )
        return value


class LabelText(Text):
    """A text that is drawn in plots.

    A space stands in for each character that does not belong in an SVG file.
    """

    def clean(self, value: Any) -> str:
        return _UNFIT_FOR_SVG.sub(" ", super().clean(value))


class MatrixText(Text):
    """A square matrix, kept as text: "3 10; 0 3". An array or lists will do too."""

    def clean(self, value: Any) -> str:
        return written(read_matrix(_as_text(value)))


class VectorText(Text):
    """A vector, kept as text: "100 0". An array or a list will do too."""

    def clean(self, value: Any) -> str:
        row = read_vector(_as_text(value))
        return written((row,))


def _as_text(value: Any) -> str:
    if isinstance(value, str):
        return value
    return str(np.asarray(value, object).tolist())


class Formula(Text):
    """A formula in `variables`, kept as text. It must be bounded for 0 < t, x < 1.

    One that may depend on t is a source, and may be blank for none.
    """

    __slots__ = ("variables",)

    def __init__(self, default: str, variables: str, **rest: Any):
        self.variables = variables
        super().__init__(default, **rest)

    def clean(self, value: Any) -> str:
        text = super().clean(value)
        if not text.strip() and "t" in self.variables:
            return ""
        self._require_bounded(text)
        return text

    def _require_bounded(self, text: str) -> None:
        """Try a grid without its edges, where a formula such as x ln x has no value."""
        t, x = np.meshgrid(np.linspace(0, 1, 21)[1:-1], np.linspace(0, 1, 201)[1:-1])
        values = evaluate(parse(text, self.variables), t=t, x=x)
        values = np.broadcast_to(values, x.shape)
        faults = {
            "is not finite": ~np.isfinite(values),
            "exceeds 1e100": np.abs(values) > LARGEST_VALUE,
        }
        for fault, is_at_fault in faults.items():
            if not is_at_fault.any():
                continue
            place = f"x = {x[is_at_fault][0]:g}"
            if "t" in self.variables:
                place = f"t = {t[is_at_fault][0]:g}, {place}"
            raise ValueError(f"{text} {fault} at {place}; it must be bounded")
