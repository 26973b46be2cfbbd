"""An example's class, made ready for the dashboard, and its problem for given settings."""

import copy
import inspect
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import numpy as np
import param

import mpoint
from mpoint.problem import equation_of, points_of
from mpoint_dashboard.examples.as_settings import Options, as_setting
from mpoint_dashboard.examples.example import TIMES, WEIGHTS, Example, Preset
from mpoint_dashboard.examples.leaks import problem_without_leak
from mpoint_dashboard.examples.origin import cause_of, is_ours, lacks_scipy, where
from mpoint_dashboard.inputs.parameters import MOST_POINTS, Formula
from mpoint_dashboard.inputs.snapshot import Settings
from mpoint_dashboard.work import cached_on

PLAIN = Example()  # stands in where there is no class, or it cannot be made


@dataclass(frozen=True, eq=False, repr=False)
class Loaded:
    """One loading of a class. No two are equal, so none gets another's cached results."""

    cls: type[Example]
    name: str  # the value of the setting `operator`
    title: str
    presets: dict[str, Preset]
    parameters: dict[str, param.Parameter]  # its settings
    faults: list[str] = field(default_factory=list)  # with which it opens all the same
    code: str = ""  # the text of its file, if --examples names that

    @property
    def is_own(self) -> bool:
        """Whether a user wrote it."""
        return not is_ours(self.cls)

    def keywords(self, values: Settings) -> dict[str, Any]:
        """Its settings as the class takes them: a selector gets the object itself."""
        keywords = {}
        for name, parameter in self.parameters.items():
            value = getattr(values, name)
            is_key = isinstance(parameter, Options)
            keywords[name] = parameter.by_key[value] if is_key else value
        return keywords

    def made(self, values: Settings) -> Example:
        """An object of the class, with these values for its parameters."""
        try:
            return self.cls(**self.keywords(values))
        except Exception as error:
            if lacks_scipy(error):
                raise
            fault = f"{where(self.cls)} cannot be made: {cause_of(error)}"
            raise ValueError(fault) from error


def load(cls: Any, taken: set[str] | None = None, code: str = "") -> Loaded:
    """`taken` holds the names that no parameter may have."""
    _require_example(cls)
    parameters = {}
    faults = []
    for name in _declared(cls):
        try:
            setting = as_setting(_with_its_default(cls, name))
        except ValueError as error:
            faults.append(f"{where(cls, name)} has no control: {error}")
            continue
        if setting is None:
            continue
        if name in (taken or ()):
            faults.append(
                f"{where(cls, name)} has a name that the dashboard uses itself. So it "
                f"has no control, and stays {getattr(cls, name)!s:.40}. Rename it."
            )
        else:
            parameters[name] = setting
    name = vars(cls).get("_operator") or cls.__name__.lower()
    title = _title(cls)
    presets = vars(cls).get("_presets") or {name: Preset(title, {})}
    return Loaded(cls, name, title, presets, parameters, faults, code)


def _require_example(cls: Any) -> None:
    if isinstance(cls, Example):
        name = type(cls).__name__
        raise ValueError(
            f"example needs the class itself: write example={name}, and give its "
            "parameters beside it"
        )
    if not (isinstance(cls, type) and issubclass(cls, Example) and cls is not Example):
        raise ValueError(
            f"example needs a subclass of Example, not {cls!r:.60}. "
            "A name goes to preset=, and an mpoint.Problem to problem="
        )
    if cls.problem is Example.problem or not callable(cls.problem):
        raise ValueError(f"{where(cls)} needs a method problem(self)")


def _declared(cls: type[Example]) -> list[str]:
    """The names of its parameters: its own as they are written, then the inherited."""
    names = [name for each in cls.__mro__ for name in vars(each) if name in cls.param]
    return list(dict.fromkeys(names))


def _with_its_default(cls: type[Example], name: str) -> param.Parameter:
    """A subclass may give an inherited parameter another default, as in `Pe = 30`."""
    written = inspect.getattr_static(cls, name)
    if isinstance(written, param.Parameter):
        return written
    parameter = copy.copy(cls.param[name])
    parameter.watchers = {}
    parameter.default = written
    parameter.constant = isinstance(written, property)
    return parameter


def _title(cls: type[Example]) -> str:
    """For the menu. If it is a property that fails, the page says so once it is open."""
    try:
        return str(cls().title or cls.__name__)
    except Exception:
        return cls.__name__


# For given settings


def is_own(s: Settings) -> bool:
    """Whether the user has brought the problem, as a class or as `problem=`."""
    return s.problem is not None or s.example.is_own


def example_of(s: Settings) -> Example:
    """The example on show, with its parameters set. Nobody may change it."""
    return PLAIN if s.problem is not None else _made(s.example, s.of_examples)


@lru_cache(maxsize=64)
def _made(example: Loaded, values: Settings) -> Example:
    try:
        return example.made(values)
    except ValueError:  # `problem_of` reports it
        return PLAIN


def overridden(s: Settings) -> list[str]:
    """The settings that the example's own code has changed, behind their controls."""
    example = example_of(s)
    if example is PLAIN:
        return []
    given = s.example.keywords(s)
    replaced = [name for name in given if getattr(example, name) is not given[name]]
    return [name for name in replaced if np.any(getattr(example, name) != given[name])]


def problem_of(s: Settings) -> mpoint.Problem:
    """With the condition that it starts with, which the settings then replace."""
    if isinstance(s.problem, ValueError):
        raise ValueError(*s.problem.args)
    if s.problem is not None:
        return s.problem
    if s.example.is_own:
        return _checked_problem(s)
    ours: Any = example_of(s)
    return ours.problem(s.horizon)


@cached_on("example", "of_examples")
def _checked_problem(s: Settings) -> mpoint.Problem:
    cls = s.example.cls
    example = s.example.made(s)
    try:
        problem = problem_without_leak(example)
    except TypeError as error:  # it cannot be called like that
        raise ValueError(f"{where(cls, 'problem')}: {error}") from None
    if fault := why_unfit(problem):
        raise ValueError(f"{where(cls, 'problem')} {fault}")
    return problem


def why_unfit(problem: Any) -> str:
    """What is wrong with a function that returns this; nothing if the page can show it."""
    if not isinstance(problem, mpoint.Problem):
        found = "None" if problem is None else f"a {type(problem).__name__}"
        return f"returns {found}, and not an mpoint.Problem"
    alphas, times = points_of(problem)
    weights_fit = all(WEIGHTS[0] <= alpha <= WEIGHTS[1] for alpha in alphas)
    times_fit = all(TIMES[0] <= time <= TIMES[1] for time in times)
    if weights_fit and times_fit and len(times) <= MOST_POINTS:
        return ""
    return (
        f"has a condition beyond the page, which takes {MOST_POINTS} points, weights "
        f"from {WEIGHTS[0]} to {WEIGHTS[1]}, and times from {TIMES[0]:g} to {TIMES[1]}"
    )


def has_source(s: Settings) -> bool:
    """Ours show it by a formula in t, which is quicker to see than the problem to make."""
    if is_own(s):
        try:
            return equation_of(problem_of(s)).has_source
        except ValueError:
            return False
    return any(
        isinstance(parameter, Formula)
        and "t" in parameter.variables
        and getattr(s, name)
        for name, parameter in s.example.parameters.items()
    )
