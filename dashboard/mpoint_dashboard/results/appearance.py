"""What an example says of itself, checked: its title, equation and geometry.

A fault here costs only that one thing, and a plain form stands in for it.
"""

import re
from collections.abc import Callable
from functools import partial
from typing import Any, NamedTuple

import numpy as np

from mpoint.arrays import Array
from mpoint.problem import equation_of
from mpoint_dashboard.examples import blaming, example_of, overridden, where
from mpoint_dashboard.results import build
from mpoint_dashboard.settings import EQUATION, Settings, cached_on
from mpoint_dashboard.typesetting import mathml

MAX_NAME_LENGTH = 24
# The place between the two characters of $$, \( or \[, with which Bokeh starts TeX.
INSIDE_TEX_OPENER = re.compile(r"(?<=\$)(?=\$)|(?<=\\)(?=[(\[])")


class Mesh(NamedTuple):
    """One row for each unknown, and one for each triangle with its corners' numbers."""

    points: Array
    triangles: Array


class Appearance(NamedTuple):
    """Of `x`, `mesh` and `names`, one at most is not None."""

    title: str
    tex: str
    faults: list[str]
    x: Array | None = None
    mesh: Mesh | None = None
    names: list[str] | None = None


@cached_on(*EQUATION)
def appearance(s: Settings) -> Appearance:
    example = example_of(s)
    system = build.system(s)
    faults = [
        f"{where(type(example), name)} is changed by the class itself, so its control "
        "shows another value. Make it a property."
        for name in overridden(s)
    ]

    def checked(name: str, check: Callable[[Any], Any]) -> Any:
        try:
            with blaming(type(example)):
                value = example._names() if name == "names" else getattr(example, name)
        except ValueError as error:
            faults.append(f"{error}.")
            return None
        try:
            return None if value is None else check(value)
        except ValueError as error:
            faults.append(f"{where(type(example), name)} {error}.")
            return None

    title = checked("title", str) or ""
    tex = checked("tex", _tex) or equation_of(build.equation(s)).tex
    if system.dimensions == 0:  # a differential operator has its own places
        for name, check in (("mesh", _mesh), ("x", _line), ("names", _names)):
            geometry = checked(name, partial(check, count=len(system.grid)))
            if geometry is not None:
                return Appearance(title, tex, faults, **{name: geometry})
    return Appearance(title, tex, faults)


def faults(s: Settings) -> list[str]:
    """What the author of the example on show should hear, besides the verdict."""
    of_class = s.example.faults if s.problem is None else []
    try:
        return of_class + appearance(s).faults
    except ValueError:  # there is no problem to describe, and the verdict says so
        return of_class


def _tex(value: Any) -> str:
    tex = str(value).strip().strip("$")
    if re.search(r"[\a\b\f\r\v]|\t[a-z]|\n(u|abla)\b", str(value)):  # as from "\frac"
        raise ValueError('has lost a backslash. Write it as a raw string, r"…"')
    try:
        mathml(f"{tex},")
    except ValueError as error:
        raise ValueError(f"cannot be typeset: {error}") from None
    return tex


def _line(value: Any, count: int) -> Array:
    x = _numbers(value)
    if x.shape != (count,):
        found = f"{x.size} places" if x.ndim == 1 else f"the shape {x.shape}"
        raise ValueError(f"has {found}, but the problem has {count} unknowns")
    if np.ptp(x) == 0:
        raise ValueError("puts all unknowns in one place")
    return x


def _mesh(value: Any, count: int) -> Mesh:
    if not (isinstance(value, tuple | list) and len(value) == 2):
        raise ValueError("must be a pair of arrays: points, triangles")
    points, corners = map(_numbers, value)
    if points.shape != (count, 2):
        raise ValueError(
            f"has points of shape {points.shape}, but the problem's {count} unknowns "
            f"need ({count}, 2)"
        )
    if corners.ndim != 2 or corners.shape[1] != 3 or not len(corners):
        raise ValueError(f"has triangles of shape {corners.shape}, and needs (m, 3)")
    if not np.isin(corners, np.arange(count)).all():
        raise ValueError(f"has a corner that is none of the points 0 to {count - 1}")
    if not np.ptp(points, axis=0).all():
        raise ValueError("has all its points on one line")
    return Mesh(points, corners.astype(int))


def _names(value: Any, count: int) -> list[str]:
    if isinstance(value, str) or not np.iterable(value):
        raise ValueError('must be a list, such as ["gut", "blood"]')
    names = [" ".join(str(name).split())[:MAX_NAME_LENGTH] for name in value]
    if len(names) != count:
        raise ValueError(
            f"has {len(names)} names, but the problem has {count} unknowns"
        )
    # An invisible character keeps Bokeh from typesetting a name.
    return [INSIDE_TEX_OPENER.sub("\N{WORD JOINER}", name) for name in names]


def _numbers(value: Any) -> Array:
    try:
        numbers = np.array(value, float)
    except (TypeError, ValueError):
        hint = ". A method needs @property above it" if callable(value) else ""
        raise ValueError(f"is no array of real numbers{hint}") from None
    if not np.isfinite(numbers).all():
        raise ValueError("has a number that is not finite")
    return numbers
