"""Where a user's class was written, so that a message can name the user's own line."""

import inspect
import linecache
import re
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, NamedTuple, Self

LONGEST_CAUSE = 200  # letters of an exception; more would push the plots away


class Origin(NamedTuple):
    """The place of a class statement."""

    file: str
    line: int
    namespace: dict[str, Any]  # the globals there, which all cells of a notebook share

    @classmethod
    def of_class_statement(cls) -> Self:
        """That which is being run: the first caller outside the making of a class."""
        frame = inspect.currentframe()
        making = ("of_class_statement", "__init_subclass__", "__new__")
        while frame and frame.f_code.co_name in making:
            frame = frame.f_back
        assert frame
        return cls(frame.f_code.co_filename, frame.f_lineno, frame.f_globals)


def where(cls: type, name: str = "") -> str:
    """Such as "Pipe.x (pipe.py, line 7)". With no name, it is the class's first line."""
    owner = next((each for each in cls.__mro__ if name in vars(each)), cls)
    origin = vars(owner).get("_origin") or vars(cls)["_origin"]
    if not name:
        return f"{cls.__name__} ({place(origin.file, origin.line)})"
    definition = re.compile(rf"\s+(def {name}\b|{name}\s*[:=])")
    lines = linecache.getlines(origin.file)[origin.line :]
    below = (k for k, line in enumerate(lines, 1) if definition.match(line))
    return f"{cls.__name__}.{name} ({place(origin.file, origin.line + next(below, 0))})"


def place(file: str, line: int | None) -> str:
    """Visitors may read it, so it names no folder."""
    is_cell = "ipykernel" in file or file.startswith("<")
    return f"line {line} of its cell" if is_cell else f"{Path(file).name}, line {line}"


def cause_of(error: BaseException) -> str:
    text = " ".join(str(error).split())[:LONGEST_CAUSE]
    return f"{type(error).__name__}: {text}" if text else type(error).__name__


@contextmanager
def blaming(cls: type) -> Iterator[None]:
    """Turn an exception from the user's code into a ValueError that names its line."""
    try:
        yield
    except (Exception, SystemExit) as error:
        own = [
            (frame.f_code, line)
            for frame, line in traceback.walk_tb(error.__traceback__)
            if any(frame.f_globals is each for each in _namespaces(cls))
        ]
        if not own or lacks_scipy(error):
            raise
        code, line = own[-1]
        name = code.co_qualname.rpartition("<locals>.")[2]
        at = place(code.co_filename, line)
        raise ValueError(f"{name} ({at}) raises {cause_of(error)}") from error


def lacks_scipy(error: BaseException) -> bool:
    """That is no fault of the user's code. In a browser, a later download may mend it."""
    return isinstance(error, ModuleNotFoundError) and error.name == "scipy"


def is_ours(cls: type) -> bool:
    return cls.__module__.startswith("mpoint_dashboard.")


def _namespaces(cls: type) -> list[dict[str, Any]]:
    written = [each for each in cls.__mro__ if "_origin" in vars(each)]
    return [vars(each)["_origin"].namespace for each in written if not is_ours(each)]
