"""Finding the lesson files, and reading them however they were saved."""

import codecs
import os
import re
from functools import lru_cache
from pathlib import Path

from mpoint_dashboard.lessons.reader import read_lesson
from mpoint_dashboard.lessons.structure import Lesson

FOLDER_VARIABLE = "MPOINT_LESSONS"


def load_lessons() -> tuple[dict[str, Lesson], list[str]]:
    """The built-in lessons and the teacher's, by name; and a complaint for each fault of a file."""
    folders = [Path(__file__).parent / "course", *map(Path, filter(None, [os.environ.get(FOLDER_VARIABLE)]))]
    lessons, complaints = {}, []
    for file in (file for folder in folders for file in sorted(folder.glob("[!.]*.[mM][dD]"))):
        try:
            lesson = lessons[re.sub(r"^\d+-", "", file.stem)] = read_file(file)
            complaints += [f"{file.name}, {remark}" for remark in lesson.remarks]
        except ValueError as error:
            complaints.append(str(error))
    return lessons, complaints


def read_file(file: Path) -> Lesson:
    try:
        return _read(file.read_bytes())
    except ValueError as error:
        raise ValueError(f"{file.name}, {error}") from None
    except OSError as error:
        raise ValueError(f"{file.name}: {error.strerror}") from None


@lru_cache(maxsize=64)  # by the contents: a class reads each file once, and a changed one is read again
def _read(data: bytes) -> Lesson:
    try:
        return read_lesson(data.decode(_encoding(data)))
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        raise ValueError(f"line {line}: this is no text that can be read; save the file as UTF-8") from None


def _encoding(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return "utf-32"
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if data.count(0) > len(data) / 8:
        return "utf-16-le" if data[1::2].count(0) > data[::2].count(0) else "utf-16-be"
    try:
        data.decode()
    except UnicodeDecodeError:
        # Where some of it is UTF-8, the rest is damage and not another encoding.
        return "cp1252" if data.decode(errors="ignore").isascii() else "utf-8"
    return "utf-8"
