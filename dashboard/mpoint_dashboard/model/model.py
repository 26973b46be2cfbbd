"""The model: every setting of the page, and the rules for changing them."""

from difflib import get_close_matches
from functools import cache
from typing import Any

import param
from param.parameterized import Event, batch_call_watchers, resolve_value

from mpoint import Problem
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.inputs.snapshot import Settings
from mpoint_dashboard.model.all_settings import AllSettings
from mpoint_dashboard.model.following import Follower, sources_of
from mpoint_dashboard.model.presets import PRESETS, preset_for
from mpoint_dashboard.settings import HIDDEN
from mpoint_dashboard.settings.errors import SettingError


class Model(AllSettings):
    """Every setting of the page, as flat attributes: `model.rho0`, `model.N`.

    The settings are declared in `parts/`. Their defaults are the paper's Example 1.
    A value is checked when it is set, and a widget may stand in for a value.
    """

    notice = param.String(
        "", precedence=HIDDEN, doc="A message for the user, until the next change."
    )

    def __init__(self, **values: Any):
        super().__init__()
        self._applying = False
        self._follower = Follower(self)
        self.param.watch(self._keep_consistent, self.setting_names())
        self.apply(**values)

    @classmethod
    @cache
    def setting_names(cls) -> list[str]:
        return [name for name in cls.param if name not in ("name", "notice")]

    def settings(self) -> Settings:
        """A frozen snapshot, which another thread can compute from.

        It also holds `horizon`, the time up to which the source is sampled.
        """
        values = {}
        for name in self.setting_names():
            value = getattr(self, name)
            values[name] = tuple(value) if isinstance(value, list) else value
        s = Settings(values)
        return s.but(horizon=example_of(s).horizon(s))

    def restore(self, s: Settings, **changes: Any) -> None:
        """Take every setting that a snapshot holds, with these changes."""
        names = self.setting_names()
        values = {name: value for name, value in vars(s).items() if name in names}
        self.apply(**(values | changes))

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
        for name in values:
            if name not in self.param:
                raise SettingError(name, "there is no such setting")
        # A ρ₁ that was asked for must fit. Any other, even a preset's, gives way to ρ₀.
        check_rho1 = "rho1" in values
        values = _with_implied(values)
        self._applying = True
        try:
            with batch_call_watchers(self):
                self._set_all_or_none(values, check_rho1)
        finally:
            self._applying = False

    def _set_all_or_none(self, values: dict[str, Any], check_rho1: bool) -> None:
        previous = {name: getattr(self, name) for name in values}
        try:
            self.param.update(**values)
            if check_rho1:
                self._require_rho1_below_rho0()
        except ValueError:
            self.param.update(**previous)
            raise

    def _keep_consistent(self, *events: Event) -> None:
        """The watcher that runs after every change."""
        self.notice = ""
        changed = {event.name: event.new for event in events}
        if not self._applying and _implies_others(changed):
            self.apply(**changed)  # so `model.preset = …` does what `apply` does
        self._push_rho1_below_rho0()
        if "rho0" in changed:
            self._fit_rho1_slider()

    def __setattr__(self, name: str, value: Any) -> None:
        """Refuse a misspelt name, check the value, and follow it if it is a widget."""
        parameter = Model.param.objects(instance=False).get(name)
        if parameter is None:
            if not name.startswith("_"):
                raise AttributeError(_no_such_setting(name))
            super().__setattr__(name, value)
        elif sources_of(value):
            super().__setattr__(name, _cleaned(parameter, resolve_value(value)))
            self._follower.follow(name, value)
        else:
            super().__setattr__(name, _cleaned(parameter, value))


def _implies_others(values: dict[str, Any]) -> bool:
    return "view" in values or "preset" in values or values.get("problem") is not None


def _with_implied(values: dict[str, Any]) -> dict[str, Any]:
    """Add the settings that a view, a preset or a problem brings. Given ones win."""
    if "view" in values:
        values = {"plots": ()} | values
    if "preset" in values:
        name = Model.param.preset.clean(resolve_value(values["preset"]))
        values = PRESETS[name] | {"problem": None} | values
    if isinstance(values.get("problem"), Problem):
        values = preset_for(values["problem"]) | values
    return values


def _cleaned(parameter: param.Parameter, value: Any) -> Any:
    """The value as the model stores it. param's own kinds are left to param to check."""
    if not hasattr(parameter, "clean"):
        return value
    try:
        return parameter.clean(value)
    except ValueError as error:
        raise SettingError(parameter.name, str(error)) from None


def _no_such_setting(name: str) -> str:
    message = f"there is no setting {name}"
    similar = get_close_matches(name, Model.setting_names(), n=3)
    if similar:
        message += f"; is it {' or '.join(similar)}?"
    return message
