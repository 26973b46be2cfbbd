"""Frozen settings, and results that are remembered until a setting that they read changes."""

from collections.abc import Callable
from functools import lru_cache, wraps
from typing import Any, TypeVar

Result = TypeVar("Result")


class Settings:
    """The model's values at one moment, as attributes."""

    def __init__(self, values: dict[str, Any]):
        self.__dict__.update(values)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(f"the setting {name!r} is not among those that this function reads")

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(frozenset(vars(self).items()))

    def only(self, *names: str) -> "Settings":
        return Settings({name: getattr(self, name) for name in names})

    def but(self, **changes: Any) -> "Settings":
        return Settings(vars(self) | changes)


def reads(*names: str, keep: int = 40) -> Callable[[Callable[[Settings], Result]], Callable[[Settings], Result]]:
    """Remember a function's latest results, for all visitors.

    It is handed only the settings named, so one that is forgotten raises instead of going stale.
    """

    def decorate(function: Callable[[Settings], Result]) -> Callable[[Settings], Result]:
        remembered = lru_cache(maxsize=keep)(function)
        return wraps(function)(lambda settings: remembered(settings.only(*names)))

    return decorate
