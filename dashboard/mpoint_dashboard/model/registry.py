"""The users' examples that this process knows: from `Explorer`, and from their files.

Python runs only from what MPOINT_EXAMPLES names. A link or a lesson can name an
example, and never load one.
"""

import copyreg
import importlib
import linecache
import os
import runpy
import sys
import threading
import traceback
from collections.abc import Iterable
from functools import lru_cache
from importlib.util import decode_source
from pathlib import Path
from typing import Any, NamedTuple

from mpoint_dashboard.examples import OURS, Example, Loaded, load, where
from mpoint_dashboard.examples.origin import cause_of, place
from mpoint_dashboard.model.all_settings import COMMON

EXAMPLES_VARIABLE = "MPOINT_EXAMPLES"
# No parameter of an example may have one of these names.
TAKEN = {
    *COMMON,
    *("notice", "apply", "restore", "settings", "watch"),  # the model's
    *("follows", "was_given"),
    *("horizon", "of_examples", "only", "but", "by_name"),  # a snapshot's
    *("v", "link", "points"),  # a link's version, an argument of Explorer, two buttons
    *("title", "tex", "x", "mesh", "names"),  # what an example says of itself
}
_MODULE = "mpoint_examples"  # the `__name__` under which a file runs

_given: dict[str, Loaded] = {}  # the latest of each name that an Explorer has got
_running = threading.RLock()  # held while the files run


class Files(NamedTuple):
    """The examples in some files, and why others are missing."""

    examples: tuple[Loaded, ...] = ()
    faults: tuple[str, ...] = ()


def given(cls: Any) -> Loaded:
    """Load a class afresh. From now on, links and lessons in this process can name it."""
    example = _checked(cls)
    _given[example.name] = example
    return example


def known() -> tuple[Loaded, ...]:
    """All the users' examples. Of two with one name, the first counts."""
    return (*_given.values(), *from_files().examples)


def named(key: str, name: Any, first: Iterable[Loaded] = ()) -> Loaded:
    """The example for a value of the key "preset" or "operator"."""

    def names_of(example: Loaded) -> list[str]:
        return list(example.presets) if key == "preset" else [example.name]

    for examples in (lambda: (*OURS, *first), known):  # ours need no look at the files
        for example in examples():
            if name in names_of(example):
                return example
    names = [each for example in (*OURS, *known()) for each in names_of(example)]
    raise ValueError(
        f"“{name!s:.40}” is none of {', '.join(dict.fromkeys(names))}. If it is "
        "somebody's own example, it is not loaded here: that takes --examples FILE, "
        "or Explorer(example=…)"
    )


def _pickled(example: Loaded) -> tuple[Any, ...]:
    """Another process, such as one that marks homework, loads it as this one did."""
    if example.is_own and not example.code:
        return given, (example.cls,)
    return named, ("operator", example.name)


copyreg.pickle(Loaded, _pickled)


def _checked(cls: Any, code: str = "") -> Loaded:
    example = load(cls, TAKEN, code)
    for ours in OURS:
        if example.name in (ours.name, *ours.presets):
            raise ValueError(
                f"{where(cls)} would be called “{example.name}” in a link, as one of "
                "mpoint's examples is. Rename the class"
            )
    return example


# Files


def from_files() -> Files:
    """Those in the file or the folder that MPOINT_EXAMPLES names, as they are now."""
    source = os.environ.get(EXAMPLES_VARIABLE)
    with _running:
        if not source or _is_inside_a_file():
            return Files()
        path = Path(source).expanduser()
        files = example_files(path)
        folder = path if path.is_dir() else path.parent
        try:
            contents = tuple((file, file.read_bytes()) for file in files)
            neighbours = [file for file in folder.glob("*.py") if file.is_file()]
            changed_at = max(
                (file.stat().st_mtime_ns for file in neighbours), default=0
            )
            return _run_all(path, contents, changed_at)
        except OSError as error:
            return Files(faults=(f"{Path(error.filename).name}: {error.strerror}",))


def example_files(path: Path) -> list[Path]:
    return sorted(path.glob("[!._]*.py")) if path.is_dir() else [path]


def _is_inside_a_file() -> bool:
    """A file may end by making an Explorer, which must not run that file again."""
    return _MODULE in sys.modules


# A class shares one loading. The files run again if they change, or one beside them.
@lru_cache(maxsize=4)
def _run_all(
    path: Path, contents: tuple[tuple[Path, bytes], ...], changed_at: int
) -> Files:
    examples = dict[str, Loaded]()
    faults = []
    for file, data in contents:
        try:
            classes = _classes_in(file)
        except (Exception, SystemExit) as error:
            faults.append(_why_it_failed(file, error))
            continue
        for cls in classes:
            try:
                example = _checked(cls, decode_source(data))
                _require_new_name(example, examples)
                examples[example.name] = example
            except ValueError as error:
                faults.append(str(error))
    if not (examples or faults):
        faults.append(f"{path.name} has no subclass of Example with a method problem")
    return Files(tuple(examples.values()), tuple(faults))


def _classes_in(file: Path) -> list[type[Example]]:
    """Run it as Python runs a script, which can import the files beside it."""
    if file.suffix != ".py":
        raise ValueError("examples are read from a file whose name ends in .py")
    linecache.checkcache(str(file))
    sys.path.append(str(file.parent))
    importlib.invalidate_caches()
    imported_before = set(sys.modules)
    given_before = dict(_given)
    try:
        namespace = runpy.run_path(str(file), run_name=_MODULE)
    finally:
        sys.path.remove(str(file.parent))
        # An Explorer at the file's end must not hide the file's own examples.
        _given.clear()
        _given.update(given_before)
        for name in set(sys.modules) - imported_before:
            if (file.parent / f"{name}.py").is_file():  # so that an edit to it is seen
                del sys.modules[name]
    classes = [each for each in namespace.values() if isinstance(each, type)]
    return [
        cls
        for cls in dict.fromkeys(classes)
        if issubclass(cls, Example)
        and cls.__module__ == _MODULE
        and cls.problem is not Example.problem
        and not cls.__name__.startswith("_")
    ]


def _require_new_name(example: Loaded, earlier: dict[str, Loaded]) -> None:
    if other := earlier.get(example.name):
        raise ValueError(
            f"{where(example.cls)} has the same name as {where(other.cls)}. Rename one"
        )


def _why_it_failed(file: Path, error: BaseException) -> str:
    if isinstance(error, SyntaxError) and error.filename:
        return f"{place(error.filename, error.lineno)}: SyntaxError: {error.msg}"
    frames = traceback.extract_tb(error.__traceback__)
    lines = [frame.lineno for frame in frames if frame.filename == str(file)]
    if not lines:
        return f"{file.name}: {error}"
    return f"{place(str(file), lines[-1])}: {cause_of(error)}"
