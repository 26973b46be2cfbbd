"""Kinds of parameter whose complaints can be shown to a student as they are."""

from collections.abc import Sequence
from typing import Any

import numpy as np
import param

from mpoint_dashboard.state.formula import evaluate, parse
from mpoint_dashboard.state.matrix import read_matrix, read_vector, written

MOST_POINTS = 8


class Checked(param.Parameter):
    """Passes each value through `clean`, which raises a ValueError or gives the value to keep."""

    def clean(self, value: Any) -> Any:
        raise NotImplementedError

    @param.parameterized.instance_descriptor
    def __set__(self, owner: param.Parameterized, value: Any) -> None:
        try:
            value = self.clean(value)
        except ValueError as error:
            raise ValueError(f"{self.name}: {error}") from None
        super().__set__(owner, value)


class Real(Checked):
    """A number within `bounds`. Its slider spans `softbounds`, and stretches for a typed value."""

    __slots__ = ("bounds", "softbounds")

    def __init__(self, default: Any, bounds: tuple, softbounds: tuple | None = None, **rest: Any):
        self.bounds, self.softbounds = bounds, softbounds or bounds
        super().__init__(default, instantiate=isinstance(default, list), **rest)

    def clean(self, value: Any) -> Any:
        low, high = self.bounds
        if isinstance(value, bool) or not isinstance(value, int | float | np.integer | np.floating):
            raise ValueError(f"a number is needed, not a {type(value).__name__}")
        if not low <= value <= high:
            raise ValueError(f"{value:g} is outside the range from {low:g} to {high:g}")
        return float(value)


class Magnitude(Real):
    """A positive number whose slider is logarithmic."""


class Whole(Real):
    def clean(self, value: Any) -> int:
        if not super().clean(value).is_integer():
            raise ValueError(f"{value:g} is not a whole number")
        return int(value)


class Reals(Real):
    """One number for each point of the condition."""

    def clean(self, value: Any) -> list[float]:
        if not isinstance(value, list | tuple | np.ndarray):
            raise ValueError(f"a list is needed, not a {type(value).__name__}")
        if len(value) > MOST_POINTS:
            raise ValueError(f"at most {MOST_POINTS} points are possible, not {len(value)}")
        return [Real.clean(self, each) for each in value]


class Choice(Checked):
    """One of the keys of `options`, whose values are the words on the page."""

    __slots__ = ("options",)

    def __init__(self, options: dict[str, str], **rest: Any):
        self.options = options
        super().__init__(next(iter(options)), **rest)

    def clean(self, value: Any) -> str:
        if not isinstance(value, str) or value not in self.options:
            raise ValueError(f"“{value!s:.40}” is none of {', '.join(filter(None, self.options))}")
        return value


class Names(Checked):
    """Some of the `options`, in an order of one's own."""

    __slots__ = ("options",)

    def __init__(self, options: Sequence[str], **rest: Any):
        self.options = options
        super().__init__((), **rest)

    def clean(self, value: Any) -> tuple[str, ...]:
        if not isinstance(value, list | tuple):
            raise ValueError(f"a list is needed, not a {type(value).__name__}")
        for name in value:
            if name not in self.options:
                raise ValueError(f"“{name!s:.40}” is none of {', '.join(self.options)}")
        return tuple(dict.fromkeys(value))


class Text(Checked):
    def __init__(self, default: str = "", **rest: Any):
        super().__init__(default, **rest)

    def clean(self, value: Any) -> str:
        if not isinstance(value, str):
            raise ValueError(f"text is needed, not a {type(value).__name__}")
        if len(value) > 1000:
            raise ValueError(f"at most 1000 characters are possible, not {len(value)}")
        return value


class Grid(Text):
    """A square matrix, kept as text. An array or nested lists will do too."""

    def clean(self, value: Any) -> str:
        return written(read_matrix(_as_text(value)))


class Row(Text):
    def clean(self, value: Any) -> str:
        return written((read_vector(_as_text(value)),))


def _as_text(value: Any) -> str:
    return value if isinstance(value, str) else str(np.asarray(value, object).tolist())


class Formula(Text):
    """Text that parses, and is finite inside the unit square. A blank source is none."""

    __slots__ = ("variables",)

    def __init__(self, default: str, variables: str, **rest: Any):
        self.variables = variables
        super().__init__(default, **rest)

    def clean(self, value: Any) -> str:
        if not super().clean(value).strip() and "t" in self.variables:
            return ""
        t, x = np.meshgrid(np.linspace(0, 1, 21)[1:-1], np.linspace(0, 1, 201)[1:-1])
        values = np.broadcast_to(evaluate(parse(value, self.variables), t=t, x=x), x.shape)
        for bad, fault in ((~np.isfinite(values), "is not finite"), (np.abs(values) > 1e100, "exceeds 1e100")):
            if bad.any():
                when = f"t = {t[bad][0]:g}, " if "t" in self.variables else ""
                raise ValueError(f"{value} {fault} at {when}x = {x[bad][0]:g}; it must be bounded for 0 < x < 1")
        return value
