"""The model's values at one moment."""

from typing import Any


class Settings:
    """A snapshot of the model's values, as attributes. It is never changed.

    Two snapshots with the same values are equal, so one can be the key of a cache.
    """

    def __init__(self, values: dict[str, Any]):
        self.__dict__.update(values)

    def __getattr__(self, name: str) -> Any:
        raise AttributeError(
            f"the setting {name!r} is not among those that this function reads"
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and vars(self) == vars(other)

    def __hash__(self) -> int:
        return hash(frozenset(vars(self).items()))

    def only(self, *names: str) -> "Settings":
        """A copy with just these settings."""
        return Settings({name: getattr(self, name) for name in names})

    def but(self, **changes: Any) -> "Settings":
        """A copy with these settings changed."""
        return Settings(vars(self) | changes)
