"""What a lecturer's examples read and import.

A site is public, and marks may lie beside the examples. So it gets only the files that
they open, which another process finds out by running them. A second run, among copies of
just those files, must give the same problems.
"""

import ast
import os
import sys
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from contextlib import suppress
from importlib.util import source_from_cache
from multiprocessing import get_context
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, NamedTuple

import numpy as np
import param

import mpoint
from mpoint_dashboard.examples import Loaded
from mpoint_dashboard.model import Model
from mpoint_dashboard.model.link import query_of
from mpoint_dashboard.model.registry import EXAMPLES_VARIABLE, example_files, from_files
from mpoint_dashboard.results import appearance, reference

ADVICE = (
    "A site holds only the files that an example opens, in or below its own folder. "
    'Name each as Path(__file__).parent / "NAME", and draw no unseeded random numbers.'
)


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


class _Run(NamedTuple):
    """What came of running the examples."""

    opened: set[Path]
    outcomes: dict[str, str]  # each trial's condition and solution, or its fault


def own_files() -> OwnFiles:
    if not os.environ.get(EXAMPLES_VARIABLE):
        return OwnFiles()
    source = Path(os.environ[EXAMPLES_VARIABLE]).expanduser().resolve()
    root = source if source.is_dir() else source.parent
    if root.is_relative_to(Path.cwd()):  # they may name a file as seen from here
        root = Path.cwd()
    run = _run_apart(source, Path.cwd())
    files = sorted(file for file in run.opened if _is_own(file, root))
    own = OwnFiles(
        source.relative_to(root).as_posix(),
        tuple((file.relative_to(root).as_posix(), file.read_bytes()) for file in files),
    )
    _require_same_among_copies(own, run, files)
    return own


def _require_same_among_copies(own: OwnFiles, run: _Run, files: list[Path]) -> None:
    with TemporaryDirectory() as folder:
        for path, data in own.contents:
            write_to = Path(folder, path)
            write_to.parent.mkdir(parents=True, exist_ok=True)
            write_to.write_bytes(data)
        again = _run_apart(Path(folder, own.source), Path(folder))
    for file in files:
        if file in again.opened:
            raise ValueError(f"an example opens {file} by its full path. {ADVICE}")
    for trial, outcome in run.outcomes.items():
        if again.outcomes.get(trial) != outcome:
            raise ValueError(f"{trial} would be another problem on the site. {ADVICE}")


def _run_apart(source: Path, folder: Path) -> _Run:
    with ProcessPoolExecutor(1, get_context("spawn")) as process:
        return process.submit(_run, source, folder).result()


def _run(source: Path, folder: Path) -> _Run:
    """Each file by itself, so that one with no example leaves no trace."""
    paths = set[str]()

    def note(event: str, arguments: tuple[Any, ...]) -> None:
        if event == "open" and not isinstance(arguments[0], int):
            paths.add(os.path.abspath(os.fsdecode(arguments[0])))

    os.chdir(folder)
    sys.addaudithook(note)
    run = _Run(set(), {})
    for file in example_files(source):
        paths.clear()
        os.environ[EXAMPLES_VARIABLE] = str(file)
        for example in from_files().examples:
            for trial in _trials(example):
                run.outcomes[f"?{query_of(trial)}"] = _outcome(trial)
            run.opened.update(map(_source_of, list(paths)))
    return run


def _trials(example: Loaded) -> Iterator[dict[str, Any]]:
    """As it opens, and with each entry of each menu or switch."""
    yield {"preset": example.name}
    for name, parameter in example.parameters.items():
        is_switch = isinstance(parameter, param.Boolean)
        for value in (False, True) if is_switch else getattr(parameter, "by_key", ()):
            yield {"preset": example.name, name: value}


def _outcome(trial: dict[str, Any]) -> str:
    try:
        s = Model(**trial).settings()
        appearance.faults(s)  # for the files that it reads to draw itself
        u = reference.at_t(s)
    except ValueError:  # the page says why
        return "fails"
    size = 0 if u is None else np.abs(u).sum()
    return f"{s.alphas} {s.times} {size:.6g}"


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
