"""Finding the lesson files, and saying which were passed over.

`reading` is imported where a text is read, for a static site has only `READ_BEFORE`.
"""

import os
import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import TYPE_CHECKING

from mpoint_dashboard.examples import Loaded
from mpoint_dashboard.lessons.structure import Lesson
from mpoint_dashboard.model.registry import known

if TYPE_CHECKING:
    from mpoint_dashboard.lessons.reading import Pictures

FOLDER_VARIABLE = "MPOINT_LESSONS"
COURSE = Path(__file__).parent / "course"
READ_BEFORE: dict[str, Lesson] = {}

_ORDER_PREFIX = re.compile(r"^\d+-")  # the "03-" of 03-cauchy.md
# The name of a file that may have been meant as a lesson.
_DOCUMENT = re.compile(
    r"""
      ^ [^.]+ $                                         # week1
    | \. (md|markdown|mdown|mkd|[rq]md|mdx) \b          # week1.Rmd, week1.md.bak
    | \. (txt|text|docx?|odt|rtf|pages|tex|rst) \b      # week1.docx
    """,
    re.IGNORECASE | re.VERBOSE,
)
# The start of a name that surely was not.
_NO_LESSON = re.compile(
    r"""
      [.~]                                      # .git, ~$week1.docx
    | (readme|licen[cs]e|makefile) (\.|$)       # README.md
    | __MACOSX
    """,
    re.IGNORECASE | re.VERBOSE,
)
_PICTURES = (".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp")


@dataclass
class Catalogue:
    """All lessons by name, and what their author should hear."""

    lessons: dict[str, Lesson] = field(default_factory=dict)
    faults: list[str] = field(default_factory=list)  # each kept a file from opening
    drafts: dict[str, Lesson] = field(default_factory=dict)  # what those files hold
    remarks: list[str] = field(default_factory=list)
    empty_folder: Path | None = None  # the teacher's, if no lesson in it opens


def load_lessons() -> tuple[dict[str, Lesson], list[str]]:
    """What a student's page needs: the lessons, and why some are missing."""
    if READ_BEFORE:
        return READ_BEFORE, []
    catalogue = load_catalogue()
    return catalogue.lessons, catalogue.faults


def load_catalogue(course: Path = COURSE) -> Catalogue:
    """The built-in lessons, then the teacher's."""
    catalogue = Catalogue()
    _add_folder(course, catalogue)
    folder = os.environ.get(FOLDER_VARIABLE)
    if folder:
        _add_folder(Path(folder), catalogue)
        catalogue.remarks += _passed_over(Path(folder))
    return catalogue


def name_of(file: Path) -> str:
    """The name of its lesson in links: "cauchy" for 03-cauchy.md."""
    stem = os.fsencode(file.stem).decode(errors="replace")  # whatever the locale
    return _ORDER_PREFIX.sub("", stem)


def read_lesson(text: str) -> Lesson:
    """The lesson, or a ValueError that names each line at fault."""
    from mpoint_dashboard.lessons.reading import read_draft

    lesson = read_draft(text)
    if lesson.faults:
        raise ValueError("\n".join(lesson.faults + lesson.remarks))
    return lesson


def read_file(file: Path, remark: Callable[[str], object] = lambda _: None) -> Lesson:
    """The lesson in a file. `remark` is told of each fault that does not stop it."""
    lesson, faults, remarks = _draft(file)
    if lesson is None or faults:
        raise ValueError("\n".join(faults + remarks))
    for words in remarks:
        remark(words)
    return lesson


def _draft(file: Path) -> tuple[Lesson | None, list[str], list[str]]:
    """What can be read of a file, its faults, and the remarks on it."""
    folder = file.parent.absolute()
    examples = () if folder == COURSE else known()
    try:
        data = file.read_bytes()
        lesson, pictures, on_encoding = _read(data, folder, examples)
        if pictures.have_changed():
            _read.cache_clear()
            lesson, pictures, on_encoding = _read(data, folder, examples)
    except ValueError as error:
        return None, [f"{file.name}, {error}"], []
    except OSError as error:
        return None, [f"{file.name}: {error.strerror}"], []
    remarks = [on_encoding] if on_encoding else []
    remarks += lesson.remarks
    for address in pictures.on_the_web:
        remarks.append(
            f"the picture “{address:.80}” is on the web, so no handout shows it; "
            "put it beside the lesson"
        )
    faults = [f"{file.name}, {words}" for words in lesson.faults]
    return lesson, faults, [f"{file.name}, {words}" for words in remarks]


# A class reads each file once. It is read again if it changes, or the `examples` do.
@lru_cache(maxsize=64)
def _read(
    data: bytes, folder: Path, examples: tuple[Loaded, ...]
) -> tuple[Lesson, "Pictures", str]:
    from mpoint_dashboard.lessons.reading import Pictures, decoded, read_draft

    text, on_encoding = decoded(data)
    pictures = Pictures(folder)
    return read_draft(text, pictures), pictures, on_encoding


def _add_folder(folder: Path, catalogue: Catalogue) -> None:
    files: dict[str, Path] = {}
    for file in sorted(folder.glob("[!.]*.[mM][dD]")):
        lesson, faults, remarks = _draft(file)
        if faults and _NO_LESSON.match(file.name):
            continue
        catalogue.faults += faults
        catalogue.remarks += remarks
        if lesson is None:
            continue
        if faults:
            catalogue.drafts[name_of(file)] = lesson
            continue
        catalogue.remarks += _name_clashes(file, files, catalogue.lessons)
        catalogue.lessons[name_of(file)] = lesson
        files[name_of(file)] = file
    if not files:
        catalogue.empty_folder = folder


def _name_clashes(
    file: Path, files_of_folder: dict[str, Path], lessons: dict[str, Lesson]
) -> list[str]:
    """At most one remark. A teacher may replace a built-in lesson, and gets none."""
    name = name_of(file)
    if name in files_of_folder:
        return [
            f"{file.name} replaces {files_of_folder[name].name}, "
            f"as both have the name “{name}”; rename one"
        ]
    for other in lessons:
        if other != name and other.lower() == name.lower():
            return [
                f"{file.name}: its name “{name}” differs from “{other}” in case only; "
                "rename it"
            ]
    return []


def _passed_over(folder: Path) -> Iterator[str]:
    """A remark on each file that could be meant as a lesson, down to two folders below."""
    files = [*folder.glob("*"), *folder.glob("*/*"), *folder.glob("*/*/*")]
    for file in sorted(files):
        path = file.relative_to(folder)
        suffix = file.suffix.lower()
        if any(map(_NO_LESSON.match, path.parts)) or suffix in _PICTURES:
            continue
        if not os.path.isfile(file):  # unlike Path.is_file, this never raises
            continue
        if suffix != ".md" and _DOCUMENT.search(file.name):
            reason = "a lesson is plain text in a file whose name ends in .md"
            yield f"{path} was passed over: {reason}"
        elif suffix == ".md" and file.parent != folder:
            yield f"{path} was passed over: lessons in a sub-folder are not read"
