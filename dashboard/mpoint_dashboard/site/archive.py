"""All that Python needs in the browser, but for Pyodide and its packages, as one file."""

import io
import pickle
import tarfile
from collections.abc import Iterator
from importlib import import_module, metadata
from itertools import product
from pathlib import Path

from mpoint_dashboard import plots
from mpoint_dashboard.lessons import Lesson
from mpoint_dashboard.model import Model
from mpoint_dashboard.plots.shared import Theme
from mpoint_dashboard.site.in_browser import OWN_FILES, STORED, Stored
from mpoint_dashboard.site.own_files import OwnFiles
from mpoint_dashboard.views.figures import figure_json

# They run as pure Python, so the site takes the copies that are installed here.
LIBRARIES = ("param", "jinja2", "markupsafe", "lark", "latex2mathml", "segno")
PACKAGES = ("mpoint", "mpoint_dashboard", *LIBRARIES)
# What is imported only when needed, and for what.
ON_DEMAND = {
    "scipy": "all matrices, the race, and the steps of lessons that show them",
    "matplotlib": "saved pictures and worksheets",
}

# The folders and the kinds of file that a session there never reads.
_UNUSED_FOLDERS = {
    *("cli", "serving", "explorer", "classroom", "homework"),
    *("reading", "course", "notebooks", "__pycache__"),
}
_UNUSED_SUFFIXES = {".js", ".ts", ".pyi", ".c", ".so", ".pyd"}

Files = Iterator[tuple[str, bytes]]


def on_demand(own: OwnFiles) -> tuple[str, ...]:
    """The packages that are loaded from Pyodide's distribution when first imported."""
    return (*ON_DEMAND, *sorted(own.imports - {"numpy", *PACKAGES, *ON_DEMAND}))


def archive(lessons: dict[str, Lesson], own: OwnFiles) -> bytes:
    stored = Stored(
        figures=_figures(),
        lessons={name: _pickled(lesson) for name, lesson in lessons.items()},
        examples=own.source,
        on_demand=on_demand(own),
    )
    files = {STORED: _pickled(stored)}
    for package in PACKAGES:
        files.update(_files_of(package))
    for library in LIBRARIES:
        files.update(_credit_for(library))
    for path, data in own.contents:
        files[f"{OWN_FILES}/{path}"] = data

    packed = io.BytesIO()
    with tarfile.open(fileobj=packed, mode="w:xz") as tar:
        for path, data in files.items():
            entry = tarfile.TarInfo(path)
            entry.size = len(data)
            tar.addfile(entry, io.BytesIO(data))
    return packed.getvalue()


def _pickled(value: object) -> bytes:
    """Pyodide's Python may be older than this one."""
    return pickle.dumps(value, protocol=5)


def _figures() -> dict[tuple[str, Theme], str]:
    looks = product(Model.param.theme.objects, (False, True))
    themes = [Theme(colours, is_projector) for colours, is_projector in looks]
    drawn = [name for name, plot in plots.ALL.items() if not plot.tables]
    return {key: figure_json(*key) for key in product(drawn, themes)}


def _files_of(package: str) -> Files:
    (folder,) = map(Path, import_module(package).__path__)
    for file in sorted(folder.rglob("*")):
        path = file.relative_to(folder.parent)
        is_unused = file.suffix in _UNUSED_SUFFIXES or _UNUSED_FOLDERS & set(path.parts)
        if file.is_file() and not is_unused:
            yield path.as_posix(), file.read_bytes()


def _credit_for(library: str) -> Files:
    """Its licence, and its version, which it may look up."""
    installed = metadata.distribution(library)
    folder = f"{library}-{installed.version}.dist-info"
    record = f"Metadata-Version: 2.1\nName: {library}\nVersion: {installed.version}\n"
    yield f"{folder}/METADATA", record.encode()
    for file in installed.files or ():
        if file.name.upper().startswith("LICEN"):
            yield f"{folder}/{file.name}", file.read_binary()
