"""The model: every setting of the page, and the rules for changing them."""

from difflib import get_close_matches
from typing import Any

from param.parameterized import Event, resolve_value

from mpoint import Problem
from mpoint.problem import Points
from mpoint_dashboard.examples import cause_of, is_own, why_unfit
from mpoint_dashboard.model import opening, registry
from mpoint_dashboard.model.following import Follower, sources_of
from mpoint_dashboard.model.presets import preset_values
from mpoint_dashboard.model.values import Values, with_example
from mpoint_dashboard.settings import SettingError, Settings


class Model(Values):
    """Every setting of the page, as flat attributes: `model.rho0`, `model.N`.

    The defaults are the paper's Example 1. A user's example adds its own settings while
    it is on show. A value is checked when it is set, and a widget may stand in for it.
    """

    def __init__(self, **values: Any):
        self._given = set[str]()
        super().__init__()
        self._follower = Follower(self._receive)
        self._last_points: Points | None = None  # the user's problem's own
        self._watch(self._keep_consistent, self._names())
        self.apply(**values)

    def follows(self, name: str) -> bool:
        """Whether a widget stands in for this setting."""
        return name in self._follower

    def was_given(self, name: str) -> bool:
        """Whether somebody has set this setting, if only to the value that it had."""
        return name in self._given

    def apply(self, **values: Any) -> None:
        """Change several settings at once, or none if one is invalid.

        Parameters
        ----------
        **values
            Settings, named as in a link. A `preset` fills in those that are not given.

        Examples
        --------
        >>> model = Explorer().model
        >>> model.apply(alphas=[0.5, -1], times=[0.2, 0.6])
        >>> model.alphas
        [0.5, -1.0]
        """
        widgets = {name: value for name, value in values.items() if sources_of(value)}
        given = values | {name: resolve_value(each) for name, each in widgets.items()}
        values = self._with_implied(given)
        with self._all_or_none() as before:
            self._set(values)
            is_new = "preset" in values or self.example is not before.example
            if is_own(self) and (is_new or "problem" in given):
                self._open(given)
            elif is_own(self) and given.keys().isdisjoint(("alphas", "times")):
                self._follow_condition(before)
            # A ρ₁ that was asked for must fit. Any other, even a preset's, gives way.
            if "rho1" in given:
                self._require_rho1_below_rho0()
        self._given.update(given)
        for name, widget in widgets.items():
            self._follower.follow(name, widget)

    def __setattr__(self, name: str, value: Any) -> None:
        """Refuse a misspelt name, check the value, and follow it if it is a widget."""
        if name.startswith("_"):
            super().__setattr__(name, value)
        elif name not in self.param:
            raise AttributeError(_no_such_setting(name, self._names()))
        elif not self._is_changing and self._needs_apply(name, value):
            self.apply(**{name: value})
        else:
            super().__setattr__(name, self._cleaned(name, value))
            if not self._is_changing:
                self._given.add(name)

    def __reduce__(self) -> tuple[Any, ...]:
        """A copy has the present values, and neither watchers nor widgets to follow."""
        return _restored, (self.settings(), self._given)

    # What a change brings with it

    def _with_implied(self, values: dict[str, Any]) -> dict[str, Any]:
        """Add the settings that a view, an example or a preset brings. Given ones win."""
        if "view" in values:
            values = {"plots": ()} | values
        own = values.get("own_examples", self.own_examples)
        if "example" in values:
            values = dict(values)
            new = registry.given(values.pop("example"))
            own = with_example(own, new)
            values = {"preset": new.name} | values
        example = None
        for key in ("preset", "operator"):
            if key in values:
                try:
                    example = registry.named(key, values[key], own)
                except ValueError as error:
                    raise SettingError(key, str(error)) from None
                own = with_example(own, example)
        if example is None:
            return values
        if "preset" in values:
            values = (
                preset_values(values["preset"], example) | {"problem": None} | values
            )
        return values | {
            "operator": example.name,
            "example": example,
            "own_examples": own,
        }

    def _open(self, given: dict[str, Any]) -> None:
        """Give a user's problem its own condition, and then a contour that suits both."""
        if given.keys() >= set(opening.CHOSEN):
            return
        self._set(_without(opening.first_condition(self.settings()), given))
        self._set(_without(opening.first_contour(self.settings(), given), given))

    def _follow_condition(self, before: Settings) -> None:
        now = self.settings()
        if (now.problem, now.of_examples) == (before.problem, before.of_examples):
            return
        old = opening.own_points(before) or self._last_points
        new = opening.own_points(now)
        self._last_points = new or old
        self._set(opening.followed(now, old, new))

    def _receive(self, name: str, widget: Any) -> None:
        """A widget has moved. One behind `problem` is a slider, and moves no contour."""
        if name != "problem":
            if name in self.param:  # its example may be off show
                setattr(self, name, resolve_value(widget))
            return
        problem = _problem_or_fault(widget)
        if self.before and self.before.problem:  # a lesson has put the problem aside
            aside = self.before.but(problem=problem)
            old, new = opening.own_points(self.before), opening.own_points(aside)
            self.before = aside.but(**opening.followed(aside, old, new))
        elif self.problem is None:
            self.apply(problem=problem)
        else:
            with self._all_or_none() as before:
                self._set({"problem": problem})
                self._follow_condition(before)

    def _keep_consistent(self, *events: Event) -> None:
        """The watcher that runs after every change."""
        self.notice = ""
        changed = {event.name: event.new for event in events}
        if not self._is_complete and _implies_others(changed):
            changed.pop("example", None)  # `operator` names it
            self.apply(**changed)  # so `model.preset = …` does what `apply` does
        self._push_rho1_below_rho0()
        if "rho0" in changed:
            self._fit_rho1_slider()

    def _needs_apply(self, name: str, value: Any) -> bool:
        """Whether it is a widget, chooses an example, or is a setting of one."""
        is_of_example = name in ("example", "operator", *self.example.parameters)
        return is_of_example or bool(sources_of(value))


def _restored(s: Settings, given: set[str]) -> Model:
    model = Model()
    model.restore(s)
    model._given = set(given)  # noqa: SLF001
    return model


def _problem_or_fault(widget: Any) -> Problem | ValueError:
    """An exception would be lost under a slider, and leave the old problem on show."""
    try:
        problem = resolve_value(widget)
    except Exception as error:
        return ValueError(f"the function behind problem= raises {cause_of(error)}")
    if fault := why_unfit(problem):
        return ValueError(f"the function behind problem= {fault}")
    return problem


def _implies_others(values: dict[str, Any]) -> bool:
    return "view" in values or "preset" in values or values.get("problem") is not None


def _without(values: dict[str, Any], others: dict[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in values.items() if name not in others}


def _no_such_setting(name: str, names: list[str]) -> str:
    message = f"there is no setting {name}"
    similar = get_close_matches(name, names, n=3)
    if similar:
        message += f"; is it {' or '.join(similar)}?"
    return message
