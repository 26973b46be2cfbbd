"""The model's values at one moment."""

from typing import Any


class Settings:
    """A snapshot of the model's values, as attributes. It is never changed.

    Two snapshots with the same values are equal, so one can be the key of a cache.
    The settings that examples declare stand together in a second snapshot,
    `of_examples`, so that a key can name them all without knowing them. They are read
    and changed like the others: `s.u0`, `s.but(u0="x")`.
    """

    __slots__ = ("__dict__", "_hash")

    def __init__(self, values: dict[str, Any]):
        self._hash: int | None = None
        self.__dict__.update(values)

    def __getattr__(self, name: str) -> Any:
        if name in self._of_examples():
            return self._of_examples()[name]
        raise AttributeError(
            f"the setting {name!r} is not among those that this function reads"
        )

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Settings) and vars(self) == vars(other)

    def __hash__(self) -> int:
        if self._hash is None:  # a move looks it up a hundred times
            self._hash = hash(frozenset(vars(self).items()))
        return self._hash

    def __reduce__(self) -> tuple[type, tuple[dict[str, Any]]]:
        return Settings, (vars(self),)  # another process has other hashes

    def __deepcopy__(self, _: object) -> "Settings":
        return self

    def only(self, *names: str) -> "Settings":
        """A copy with just these settings."""
        return Settings({name: getattr(self, name) for name in names})

    def but(self, **changes: Any) -> "Settings":
        """A copy with these settings changed."""
        values = vars(self) | changes
        if "of_examples" in values:
            inner = vars(values["of_examples"])
            if changed := {name: values.pop(name) for name in changes if name in inner}:
                values["of_examples"] = Settings(inner | changed)
        return Settings(values)

    def by_name(self) -> dict[str, Any]:
        """Every value, with those of the examples among the others."""
        values = self._of_examples() | vars(self)
        values.pop("of_examples", None)
        return values

    def _of_examples(self) -> dict[str, Any]:
        inner = vars(self).get("of_examples")
        return vars(inner) if inner else {}
