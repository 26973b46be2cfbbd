"""What a lecturer's examples read and import.

A site is public, and marks may lie beside the examples. So it gets only the files that
they open, which another process finds out by running them.
"""

import ast
import os
import sys
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from importlib.util import source_from_cache
from multiprocessing import get_context
from pathlib import Path
from typing import Any, NamedTuple

import mpoint
from mpoint_dashboard.model import Model
from mpoint_dashboard.model.registry import EXAMPLES_VARIABLE, from_files
from mpoint_dashboard.results import appearance, build


class OwnFiles(NamedTuple):
    """Each path is relative to the folder in which the examples will run."""

    source: str = ""  # what --examples named
    contents: tuple[tuple[str, bytes], ...] = ()

    @property
    def imports(self) -> set[str]:
        """The packages that they import anywhere, but for Python's and their own."""
        scripts = [data for path, data in self.contents if path.endswith(".py")]
        names = {name for script in scripts for name in _imports_in(script)}
        own = {Path(part).stem for path, _ in self.contents for part in path.split("/")}
        return names - own - sys.stdlib_module_names


def own_files() -> OwnFiles:
    if not os.environ.get(EXAMPLES_VARIABLE):
        return OwnFiles()
    source = Path(os.environ[EXAMPLES_VARIABLE]).expanduser().resolve()
    root = source if source.is_dir() else source.parent
    if root.is_relative_to(Path.cwd()):  # they may name a file as seen from here
        root = Path.cwd()
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        opened = process.submit(_files_opened).result()
    files = sorted(file for file in opened if _is_own(file, root))
    return OwnFiles(
        source.relative_to(root).as_posix(),
        tuple((file.relative_to(root).as_posix(), file.read_bytes()) for file in files),
    )


def _files_opened() -> set[Path]:
    """While each example is loaded, and its problem is made once."""
    paths = set[str]()

    def note(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and not isinstance(arguments[0], int):
            paths.add(os.path.abspath(os.fsdecode(arguments[0])))

    sys.addaudithook(note)
    for example in from_files().examples:
        s = Model(preset=example.name).settings()
        appearance.faults(s)
        with suppress(ValueError):  # the command has printed it
            build.system(s)
    return {_source_of(path) for path in list(paths)}


def _source_of(path: str) -> Path:
    """Python opens a module's compiled copy, if it has one."""
    with suppress(ValueError):
        path = source_from_cache(path)
    return Path(path)


def _is_own(file: Path, root: Path) -> bool:
    """Python and its libraries may be installed below the root, and hidden files lie there."""
    if not (file.is_relative_to(root) and file.is_file()):
        return False
    parts = file.relative_to(root).parts
    libraries = {"site-packages", "dist-packages", "mpoint_dashboard"}
    if any(part.startswith(".") or part in libraries for part in parts):
        return False
    installed = (Path(os.__file__).parent, Path(mpoint.__file__).parent)
    return not any(map(file.is_relative_to, installed))


def _imports_in(script: bytes) -> set[str]:
    names = set()
    with suppress(SyntaxError, ValueError):  # the command has printed it
        for node in ast.walk(ast.parse(script)):
            if isinstance(node, ast.Import):
                names |= {alias.name for alias in node.names}
            elif isinstance(node, ast.ImportFrom) and node.module and not node.level:
                names.add(node.module)
    return {name.partition(".")[0] for name in names}
