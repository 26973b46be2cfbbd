"""Names as an author writes them: in any case, and "alpha1" for a list's first entry."""

import re
from collections.abc import Iterable

from mpoint_dashboard.examples import Loaded
from mpoint_dashboard.model import ONE_MODE, RESULT, keys_in

_ENTRY_OF_LIST = re.compile(r"(alpha|t)([1-8])")  # alpha1, t2
_LISTS = {"alpha": "alphas", "t": "times"}
_HAVE_CONTROLS = {*RESULT, *ONE_MODE, "zoom", "backdrop", "textbook"}


def control_key(name: str, example: Loaded) -> str:
    """The key of the control that a lesson names: "N" for n, "alphas.0" for alpha1."""
    found = _ENTRY_OF_LIST.fullmatch(name.lower())
    if found and name not in example.parameters:
        letter, number = found.groups()
        return f"{_LISTS[letter]}.{int(number) - 1}"
    keys = keys_in(_HAVE_CONTROLS, example)
    single = [key for key in keys if key not in _LISTS.values()]
    key = in_known_case(name, single)
    if key not in single:
        raise ValueError(
            f"“{name:.30}” is no control; these are alpha1, t1 and so on, "
            f"and {', '.join(single)}"
        )
    return key


def in_known_case(name: str, known: Iterable[str]) -> str:
    """The known name that differs from `name` in case at most, or else `name`."""
    alike = [each for each in known if each.lower() == name.lower()]
    if alike and name not in alike:
        return alike[0]
    return name
