"""The model: every setting of the page, and the rules for changing them."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from difflib import get_close_matches
from functools import lru_cache
from typing import Any

import param
from param.parameterized import Event, Watcher, batch_call_watchers, resolve_value

from mpoint.poles import Condition
from mpoint_dashboard.examples import OURS, Loaded, example_of, is_own
from mpoint_dashboard.model import catalogue, opening
from mpoint_dashboard.model.all_settings import (
    COMMON,
    AllSettings,
    declared_with,
    with_parameters,
)
from mpoint_dashboard.model.following import Follower, sources_of
from mpoint_dashboard.model.presets import preset_values
from mpoint_dashboard.settings import HIDDEN, SettingError, Settings, preset_titles


class Model(AllSettings):
    """Every setting of the page, as flat attributes: `model.rho0`, `model.N`.

    The defaults are the paper's Example 1. A user's example adds its own settings while
    it is on show. A value is checked when it is set, and a widget may stand in for it.
    """

    notice = param.String(
        "", precedence=HIDDEN, doc="A message for the user, until the next change."
    )

    _is_changing = False  # while several settings change as one
    _is_consistent = False  # from then until the watchers have heard of it

    def __init__(self, **values: Any):
        super().__init__()
        self._follower = Follower(self._receive)
        self._watchers: list[Watcher] = []
        self._last_condition: Condition | None = None  # the user's problem's own
        self._watch(self._keep_consistent, self._names())
        self.apply(**values)

    def settings(self) -> Settings:
        """A frozen snapshot, which another thread can compute from.

        It also holds `horizon`, the time up to which the source is sampled.
        """
        values = {}
        for name in COMMON:
            value = getattr(self, name)
            values[name] = tuple(value) if isinstance(value, list) else value
        of_examples = {
            name: getattr(self, name) for name in declared_with(self.example)
        }
        s = Settings(values | {"of_examples": Settings(of_examples)})
        return s.but(horizon=example_of(s)._horizon(s))

    def watch(self, function: Callable[..., None]) -> None:
        """Call it with the events of each change, once the model is consistent again."""
        self._watch(function, [*self._names(), "notice"], precedence=2)

    def follows(self, name: str) -> bool:
        """Whether a widget stands in for this setting."""
        return name in self._follower

    def restore(self, s: Settings, **changes: Any) -> None:
        """Take every setting that a snapshot holds, with these changes."""
        values = s.by_name() | changes
        values.pop("horizon", None)
        with self._all_or_none():
            self._set(values)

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
        for name, widget in widgets.items():
            self._follower.follow(name, widget)

    def __setattr__(self, name: str, value: Any) -> None:
        """Refuse a misspelt name, check the value, and follow it if it is a widget."""
        if name.startswith("_"):
            super().__setattr__(name, value)
        elif name not in self.param:
            raise AttributeError(_no_such_setting(name, self._names()))
        elif not self._is_changing and (self._is_of_example(name) or sources_of(value)):
            self.apply(**{name: value})
        else:
            super().__setattr__(name, self._cleaned(name, value))

    # What a change brings with it

    def _with_implied(self, values: dict[str, Any]) -> dict[str, Any]:
        """Add the settings that a view, an example or a preset brings. Given ones win."""
        if "view" in values:
            values = {"plots": ()} | values
        own = values.get("own_examples", self.own_examples)
        if "example" in values:
            values = dict(values)
            new = catalogue.given(values.pop("example"))
            own = _with_example(own, new)
            values = {"preset": new.name} | values | {"own_examples": own}
        example = None
        for key in ("preset", "operator"):
            if key in values:
                try:
                    example = catalogue.named(key, values[key], own)
                except ValueError as error:
                    raise SettingError(key, str(error)) from None
        if example is None:
            return values
        if "preset" in values:
            values = (
                preset_values(values["preset"], example) | {"problem": None} | values
            )
        return values | {"operator": example.name, "example": example}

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
        old = opening.own_condition(before) or self._last_condition
        new = opening.own_condition(now)
        self._last_condition = new or old
        self._set(opening.followed(now, old, new))

    def _receive(self, name: str, value: Any) -> None:
        """A widget has moved. One behind `problem` is a slider, and moves no contour."""
        if name != "problem":
            if name in self.param:  # its example may be off show
                setattr(self, name, value)
        elif self.before and self.before.problem:  # a lesson has put the problem aside
            points = opening.followed(self.before, self.before.problem.B, value.B)
            points = {key: tuple(each.tolist()) for key, each in points.items()}
            self.before = self.before.but(problem=value, **points)
        elif self.problem is None:
            self.apply(problem=value)
        else:
            with self._all_or_none() as before:
                self._set({"problem": value})
                self._follow_condition(before)

    def _keep_consistent(self, *events: Event) -> None:
        """The watcher that runs after every change."""
        self.notice = ""
        changed = {event.name: event.new for event in events}
        if not self._is_consistent and _implies_others(changed):
            self.apply(**changed)  # so `model.preset = …` does what `apply` does
        self._push_rho1_below_rho0()
        if "rho0" in changed:
            self._fit_rho1_slider()

    # Setting values

    @contextmanager
    def _all_or_none(self) -> Iterator[Settings]:
        """The watchers hear of a block's changes at its end. It gets the settings before."""
        before = self.settings()
        self._is_consistent = True
        try:
            with batch_call_watchers(self):
                self._is_changing = True
                try:
                    yield before
                except ValueError:
                    self._set(_without(before.by_name(), {"horizon": None}))
                    raise
                finally:
                    self._is_changing = False
        finally:
            self._is_consistent = False

    def _set(self, values: dict[str, Any]) -> None:
        if "example" in values or "own_examples" in values:
            values = self._make_room_for_examples(values) | values
            values["own_examples"] = _with_example(
                values.get("own_examples", self.own_examples),
                values.get("example", self.example),
            )
        for name in values:
            if name not in self.param:
                raise SettingError(name, "there is no such setting")
        self.param.update(**values)

    def _make_room_for_examples(self, values: dict[str, Any]) -> dict[str, Any]:
        """Widen the menus, and declare the example's settings. Gives their defaults."""
        example = values.get("example", self.example)
        own = _with_example(values.get("own_examples", self.own_examples), example)
        if values.get("preset", "example1") not in preset_titles((*OURS, *own)):
            own = (*own, catalogue.named("preset", values["preset"]))
        for key in ("preset", "operator"):
            options = self.param[key].options
            titles = preset_titles((*OURS, *own))
            new = {
                each.name: titles[each.name] for each in own if each.name not in options
            }
            if new:
                options |= new
                self.param[key].objects = {
                    words: name for name, words in options.items()
                }
        return self._declare(example)

    def _declare(self, example: Loaded) -> dict[str, Any]:
        """param keeps parameters in a class, so the model takes this example's class."""
        old, new = declared_with(self.example), declared_with(example)
        if type(self) is _model_class(example):
            return {}
        watchers, self._watchers = self._watchers, []
        for watcher in watchers:
            self.param.unwatch(watcher)
        self.__class__ = _model_class(example)
        changed = [name for name in new if new[name] is not old.get(name)]
        for name in changed:
            self._param__private.params.pop(name, None)  # this object's copy of the old
        for watcher in watchers:
            others = [name for name in watcher.parameter_names if name not in old]
            self._watch(watcher.fn, [*new, *others], watcher.precedence)
        self.example = example
        return {name: new[name].default for name in changed}

    def _watch(self, function: Callable, names: list[str], precedence: int = 0) -> None:
        self._watchers.append(self.param.watch(function, names, precedence=precedence))

    def _names(self) -> list[str]:
        return [*declared_with(self.example), *COMMON]

    def _is_of_example(self, name: str) -> bool:
        """Whether it chooses the example, or is one of its settings."""
        return name in ("example", "operator") or name in self.example.parameters

    def _cleaned(self, name: str, value: Any) -> Any:
        """The value as the model stores it. param's own kinds are left to param to check."""
        has_own_menu = name in ("preset", "operator")
        parameter = (self if has_own_menu else type(self)).param[name]
        if not hasattr(parameter, "clean"):
            return value
        try:
            return parameter.clean(value)
        except ValueError as error:
            raise SettingError(name, str(error)) from None


@lru_cache(maxsize=32)
def _model_class(example: Loaded) -> type[Model]:
    return with_parameters(Model, example.parameters) if example.is_own else Model


def _with_example(own: tuple[Loaded, ...], example: Loaded) -> tuple[Loaded, ...]:
    """The user's examples, with this one in the place of any that has its name."""
    by_name = {each.name: each for each in (*own, example) if each.is_own}
    return tuple(by_name.values())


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
