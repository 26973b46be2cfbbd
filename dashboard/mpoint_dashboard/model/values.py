"""The model's values: which settings there are at present, and how they are stored.

param keeps parameters in classes. So while a user's example is on show, the model is of
a subclass that has the example's settings.
"""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import lru_cache
from numbers import Integral
from typing import Any

import numpy as np
import param
from param.parameterized import Watcher, batch_call_watchers

from mpoint_dashboard.examples import OURS, Loaded, example_of
from mpoint_dashboard.model import registry
from mpoint_dashboard.model.all_settings import (
    COMMON,
    AllSettings,
    declared_with,
    with_parameters,
)
from mpoint_dashboard.settings import HIDDEN, SettingError, Settings, preset_titles


class Values(AllSettings):
    """It takes values as they are. `Model` adds what one change brings with it."""

    notice = param.String(
        "", precedence=HIDDEN, doc="A message for the user, until the next change."
    )

    _is_changing = False  # while several settings change as one
    _is_complete = False  # from then until the watchers have heard of it

    def __init__(self) -> None:
        super().__init__()
        self._usual_class: Any = type(self)
        self._watchers: list[Watcher] = []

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

    def restore(self, s: Settings, **changes: Any) -> None:
        """Take every setting that a snapshot holds, with these changes."""
        with self._all_or_none():
            self._set(_values_in(s) | changes)

    def watch(self, function: Callable[..., None]) -> None:
        """Call it with the events of each change, once the model is consistent again."""
        self._watch(function, [*self._names(), "notice"], precedence=2)

    @contextmanager
    def _all_or_none(self) -> Iterator[Settings]:
        """The watchers hear of a block's changes at its end. It gets the settings before."""
        before = self.settings()
        was_complete = self._is_complete  # a watcher may start another change
        self._is_changing = self._is_complete = True
        try:
            with batch_call_watchers(self):
                try:
                    yield before
                except ValueError:
                    self._set(_values_in(before))
                    raise
                finally:
                    self._is_changing = False
        finally:
            self._is_complete = was_complete

    def _set(self, values: dict[str, Any]) -> None:
        if "example" in values or "own_examples" in values:
            example = values.get("example", self.example)
            own = with_example(values.get("own_examples", self.own_examples), example)
            if values.get("preset", "example1") not in preset_titles((*OURS, *own)):
                own = (*own, registry.named("preset", values["preset"]))
            self._add_to_menus(own)
            values = self._declare(example) | values | {"own_examples": own}
        for name in values:
            if name not in self.param:
                raise SettingError(name, "there is no such setting")
        self.param.update(**values)

    def _cleaned(self, name: str, value: Any) -> Any:
        """The value as it is stored. param's own kinds are left to param to check."""
        is_menu = name in ("preset", "operator")  # which each model has for itself
        parameter = (self if is_menu else type(self)).param[name]
        is_flag = isinstance(value, Integral | np.bool_) and value in (0, 1)
        if is_flag and isinstance(parameter, param.Boolean):  # as a link writes it
            return bool(value)
        if not hasattr(parameter, "clean"):
            return value
        try:
            return parameter.clean(value)
        except ValueError as error:
            raise SettingError(name, str(error)) from None

    # The examples' settings

    def _names(self) -> list[str]:
        return [*declared_with(self.example), *COMMON]

    def _add_to_menus(self, own: tuple[Loaded, ...]) -> None:
        titles = preset_titles((*OURS, *own))
        for menu in (self.param.preset, self.param.operator):
            options = menu.options | {each.name: titles[each.name] for each in own}
            if options != menu.options:
                menu.objects = {words: name for name, words in options.items()}

    def _declare(self, example: Loaded) -> dict[str, Any]:
        """Take this example's settings on. Gives the defaults of those that are new."""
        cls = _with_settings_of(self._usual_class, example)
        if cls is type(self):
            return {}
        old, new = declared_with(self.example), declared_with(example)
        replaced = [name for name in new if new[name] is not old.get(name)]
        watchers, self._watchers = self._watchers, []
        for watcher in watchers:
            self.param.unwatch(watcher)

        self.__class__ = cls
        for name in replaced:
            self._param__private.params.pop(name, None)  # this object's copy of the old
        for watcher in watchers:
            others = [name for name in watcher.parameter_names if name not in old]
            self._watch(watcher.fn, [*new, *others], watcher.precedence)
        self.example = example
        return {name: new[name].default for name in replaced}

    def _watch(self, function: Callable, names: list[str], precedence: int = 0) -> None:
        self._watchers.append(self.param.watch(function, names, precedence=precedence))


def with_example(own: tuple[Loaded, ...], example: Loaded) -> tuple[Loaded, ...]:
    """The user's examples, with this one in the place of any that has its name."""
    by_name = {each.name: each for each in (*own, example) if each.is_own}
    return tuple(by_name.values())


@lru_cache(maxsize=32)
def _with_settings_of(base: type, example: Loaded) -> type:
    return with_parameters(base, example.parameters) if example.is_own else base


def _values_in(s: Settings) -> dict[str, Any]:
    return {name: value for name, value in s.by_name().items() if name != "horizon"}
