"""Writing handouts to disk."""

from collections.abc import Iterable
from pathlib import Path
from typing import Any
from urllib.parse import quote

from mpoint_dashboard.export.bundle import render
from mpoint_dashboard.export.handout.document import Handout
from mpoint_dashboard.inputs.drafts import drafts_of
from mpoint_dashboard.lessons.syllabus import in_parts


def write_handout(handout: Handout, file: Path) -> None:
    handout.require_small()
    with drafts_of([file]) as drafts, _progress_bar([handout]) as bar:
        drafts[file].write_text(handout.html(bar.update), encoding="utf-8")


def write_course(handouts: dict[str, Handout], folder: Path) -> None:
    """One file for each lesson, and index.html."""
    if folder.exists() and not folder.is_dir():
        raise OSError(f"{folder} is a file, and a course needs a folder")
    files = {}
    addresses = {}
    for name, handout in handouts.items():
        handout.require_small()
        stem = f"{name}-lesson" if name.lower() == "index" else name
        files[folder / f"{stem}.html"] = handout
        addresses[name] = quote(f"{stem}.html")

    index = folder / "index.html"
    contents = render(
        "handout/index",
        parts=in_parts(handouts),
        handouts=handouts,
        addresses=addresses,
    )
    with drafts_of([*files, index]) as drafts, _progress_bar(files.values()) as bar:
        for file, handout in files.items():
            html = handout.html(bar.update, index.name)
            drafts[file].write_text(html, encoding="utf-8")
        drafts[index].write_text(contents, encoding="utf-8")


def _progress_bar(handouts: Iterable[Handout]) -> Any:
    from tqdm import tqdm  # a static site has none

    return tqdm(total=sum(each.positions for each in handouts), unit=" positions")
