"""How much memory a result takes."""

import gc
import sys
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

# A user's own problem may refer to anything, so the walk needs a limit.
MAX_OBJECTS = 20_000
CODE = (type, ModuleType)


def deep_sizeof(value: Any, counted_elsewhere: set[int]) -> int:
    """The bytes of an object and of all that it refers to, by breadth-first search.

    It leaves out code, and any other object whose `id` is in `counted_elsewhere`.
    """
    total = 0
    seen = counted_elsewhere | {id(value)}
    level = [value]
    while level and len(seen) < MAX_OBJECTS:
        total += sum(map(sys.getsizeof, level))
        new = {id(item): item for item in _referents(level) if id(item) not in seen}
        seen.update(new)
        level = [item for item in new.values() if not isinstance(item, CODE)]
    return total


def _referents(items: list[Any]) -> list[Any]:
    """A view's data belongs to its base. A function owns its closure, not its globals."""
    bases = [item.base for item in items if isinstance(item, np.ndarray)]
    closures = [item.__closure__ for item in items if type(item) is FunctionType]
    others = [item for item in items if type(item) is not FunctionType]
    return bases + closures + gc.get_referents(*others)
