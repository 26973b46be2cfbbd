"""Writing files by way of drafts, so that a failure leaves what was there."""

import os
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path


def write_whole(file: Path, compute: Callable[[], str]) -> None:
    """Write the text that `compute` gives, or leave the file as it was."""
    with drafts_of([file]) as drafts:
        drafts[file].write_bytes(compute().encode())


@contextmanager
def drafts_of(files: list[Path]) -> Iterator[dict[Path, Path]]:
    """A draft for each file. They replace the files only when all are whole."""
    for file in files:
        if file.is_dir():
            raise OSError(f"{file} is a folder: name a file")
    drafts = {
        file: file.with_name(f".{file.name}.{os.getpid()}.draft") for file in files
    }
    try:
        for draft in drafts.values():
            draft.parent.mkdir(parents=True, exist_ok=True)
            draft.touch()  # a place that cannot be written shows before the work
        yield drafts
        for file, draft in drafts.items():
            draft.replace(file)
    finally:
        for draft in drafts.values():
            if draft.exists():
                draft.unlink()
