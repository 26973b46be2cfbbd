"""Results as parameters, for `pn.bind`, `param.depends` and `.rx`."""

from collections.abc import Callable
from typing import Any

import param
from param.parameterized import edit_constant


class Result(param.Parameter):
    """A read-only parameter that is computed when it is read, as a property is."""

    __slots__ = ["compute"]

    def __init__(self, compute: Callable[[Any], Any], **options: Any):
        super().__init__(doc=compute.__doc__, constant=True, **options)
        self.compute = compute

    def __get__(self, owner: Any, kind: type | None = None) -> Any:
        if owner is None:
            return self
        if self.name in owner._announced:  # noqa: SLF001
            return super().__get__(owner, kind)
        return self.compute(owner)

    def __set__(self, owner: Any, value: Any) -> None:
        if self.name not in owner._announced:  # noqa: SLF001
            raise AttributeError(f"{self.name} is computed, and cannot be set")
        super().__set__(owner, value)


class HasResults(param.Parameterized):
    """It tells the watchers of its results. One that nobody watches is not computed."""

    _announced: tuple[str, ...] = ()  # while the watchers are being told

    def _announce(self, *changed: str) -> None:
        """Compute each of these once, if it is watched, and hand it to its watchers."""
        watchers = self.param.watchers
        names = [name for name in changed if watchers.get(name, {}).get("value")]
        if not names:
            return
        results = {name: _or_none(self.param[name].compute, self) for name in names}
        outer, self._announced = self._announced, tuple(names)
        try:
            with edit_constant(self):
                self.param.update(**results)
        finally:
            self._announced = outer


def _or_none(compute: Callable[[Any], Any], owner: HasResults) -> Any:
    """An exception would be lost under a slider, and leave the last result on show."""
    try:
        return compute(owner)
    except ValueError:
        return None
