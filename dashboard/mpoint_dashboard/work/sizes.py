"""How much memory a result takes."""

import gc
import sys
from types import FunctionType, ModuleType
from typing import Any

import numpy as np

# A user's own problem may refer to anything. With a higher limit the walk could take
# long; with a lower one, more of a large result would go uncounted.
MAX_OBJECTS = 20_000
CODE = (type, ModuleType)


def deep_sizeof(value: Any, counted_elsewhere: set[int]) -> int:
    """The bytes of an object and of all that it refers to, by depth-first search.

    It leaves out code, and any other object whose `id` is in `counted_elsewhere`.
    """
    total = 0
    seen = counted_elsewhere - {id(value)}
    stack = [value]
    while stack and len(seen) < MAX_OBJECTS:
        item = stack.pop()
        if id(item) in seen or isinstance(item, CODE):
            continue
        seen.add(id(item))
        total += sys.getsizeof(item)
        if isinstance(item, np.ndarray):
            stack.append(item.base)  # a view's data belongs to its base
        elif isinstance(item, FunctionType):
            stack.append(item.__closure__)  # but not its globals
        else:
            stack += gc.get_referents(item)
    return total
