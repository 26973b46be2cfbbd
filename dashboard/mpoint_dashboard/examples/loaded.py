"""An example's class, made ready for the dashboard, and its problem for given settings."""

from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any

import param

import mpoint
from mpoint.problem import equation_of
from mpoint_dashboard.examples.controls import Options, as_setting
from mpoint_dashboard.examples.example import TIMES, WEIGHTS, Example, Preset
from mpoint_dashboard.examples.origin import blaming, cause_of, is_ours, where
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

    def made(self, values: Settings) -> Example:
        """An object of the class, with these values for its parameters."""
        keywords = {}
        for name, parameter in self.parameters.items():
            value = getattr(values, name)
            is_key = isinstance(parameter, Options)
            keywords[name] = parameter.by_key[value] if is_key else value
        try:
            return self.cls(**keywords)
        except Exception as error:
            fault = f"{where(self.cls)} cannot be made: {cause_of(error)}"
            raise ValueError(fault) from error


def load(cls: Any, taken: set[str] | None = None, code: str = "") -> Loaded:
    """`taken` holds the names that no parameter may have."""
    _require_example(cls)
    parameters = {}
    faults = []
    for name in _declared(cls):
        setting = as_setting(cls.param[name])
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


def problem_of(s: Settings) -> mpoint.Problem:
    """With the condition that it starts with, which the settings then replace."""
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
        with blaming(cls):
            problem = example.problem()
    except TypeError as error:  # it cannot be called like that
        raise ValueError(f"{where(cls, 'problem')}: {error}") from None
    if not isinstance(problem, mpoint.Problem):
        found = "None" if problem is None else f"a {type(problem).__name__}"
        raise ValueError(
            f"{where(cls, 'problem')} returns {found}, and not an mpoint.Problem"
        )
    if not _fits_the_page(problem):
        raise ValueError(
            f"{where(cls, 'problem')} has a condition beyond the page, which takes "
            f"{MOST_POINTS} points, weights from {WEIGHTS[0]} to {WEIGHTS[1]}, and "
            f"times from {TIMES[0]:g} to {TIMES[1]}. A longer unit of time may help"
        )
    return problem


def _fits_the_page(problem: mpoint.Problem) -> bool:
    points = problem.B.points
    return len(points) <= MOST_POINTS and all(
        TIMES[0] <= time <= TIMES[1] and WEIGHTS[0] <= alpha <= WEIGHTS[1]
        for time, alpha in points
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
