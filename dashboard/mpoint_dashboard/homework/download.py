"""The texts in a course site's download. They are read in memory, and within bounds."""

import io
import os
import struct
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO, NamedTuple
from zipfile import ZIP_DEFLATED, ZIP_STORED, ZipFile, ZipInfo

from mpoint_dashboard.homework import documents, forms, mail
from mpoint_dashboard.homework.handin import holds_hand_in
from mpoint_dashboard.homework.submitters import Source, Submitter, named_in_path
from mpoint_dashboard.lessons.reading.decoding import encoding_of

# A small zip can unpack to any size. With higher limits, one student's file could use up
# the memory; with far lower ones, a large class's download would be cut short.
LARGEST_TEXT = 1_000_000  # bytes
LARGEST_ZIP = 200_000_000  # bytes, both of the file and of all that is unpacked from it
LARGEST_INNER_ZIP = 20_000_000  # and of any other entry
MOST_ENTRIES = 5000
MOST_INNER_ENTRIES = 100
DEEPEST = 3  # zips within zips

SYSTEM_FILE = "it is a file that an open editor or the system made, and holds no work"

_ZIP_SIGNATURE = b"PK\x03\x04"
_UNICODE_NAME = 0x7075  # an extra field of a zip's entry
_MARK_OF_OFFICE = "[Content_Types].xml"  # in .docx, .xlsx and .pptx
_RELATIONSHIPS = "_rels/.rels"  # which names their main part


class Upload(NamedTuple):
    """A text that somebody handed in, or the reason why there is none."""

    source: Source
    text: str = ""
    fault: str = ""
    sender: Submitter = Submitter()  # as the mail or the form around it says


def outer_file(source: Source) -> Source:
    """The file of the folder. If it is a zip, it may hold the whole class's work."""
    return source[:1]


def student_file(source: Source) -> Source:
    """What counts as one student's: a file of the folder, or an entry of a zip there."""
    return source[:2]


@dataclass
class Budget:
    """The entries and bytes that may still be unpacked from a zip or a mail.

    An inner one has a small one of its own, so that it cannot use up the class's.
    """

    entries: int
    size: int
    outer: "Budget | None" = None

    @property
    def depth(self) -> int:
        return self.outer.depth + 1 if self.outer else 1

    def spend(self, entries: int = 0, size: int = 0) -> None:
        self.entries -= entries
        self.size -= size
        if self.outer:
            self.outer.spend(entries, size)

    def is_spent(self) -> bool:
        if self.outer and self.outer.is_spent():
            return True
        return self.entries <= 0 or self.size <= 0


def uploads_in(folder: Path, output: Path) -> Iterator[Upload]:
    """Those in a folder or a single file, but for an earlier table at `output`."""
    errors: list[OSError] = []
    files = [] if folder.is_dir() else [folder]
    for parent, inner, names in os.walk(
        folder, onerror=None if files else errors.append
    ):
        files += [Path(parent, name) for name in names]
        source = _source_of(Path(parent), folder)
        if not (inner or names) and _is_submitters(source):
            yield Upload(source)
    for error in errors:
        yield _unreadable(_source_of(Path(error.filename), folder), error)

    for file in sorted(files):
        source = _source_of(file, folder)
        is_output = os.path.realpath(file) == os.path.realpath(output)
        if is_output or _is_nobodys(source):
            continue
        try:
            if not file.is_file():  # a pipe would never end
                raise OSError("it is no ordinary file")
            with file.open("rb") as stream:
                yield from _uploads(stream, file.stat().st_size, source, None)
        except OSError as error:
            yield _unreadable(source, error)


def _source_of(file: Path, folder: Path) -> Source:
    name = file.name if file == folder else file.relative_to(folder).as_posix()
    return (_tidy(documents.decoded(os.fsencode(name))),)  # whatever the locale


def _name_of(entry: ZipInfo) -> str:
    """From its Unicode field, which Python 3.11 passes over; or else from its own."""
    extra = entry.extra
    while len(extra) >= 4:
        kind, size = struct.unpack_from("<HH", extra)
        field, extra = extra[4 : 4 + size], extra[4 + size :]
        name = field[5:]  # after a version and a checksum
        if kind == _UNICODE_NAME and name:
            return _tidy(name.decode(errors="replace"))
    with suppress(UnicodeError):  # many a zip has UTF-8, and does not say so
        return _tidy(entry.filename.encode("cp437").decode())
    return _tidy(entry.filename)


def _tidy(name: str) -> str:
    """macOS splits ü in two, and some zips from Windows have backslashes."""
    return unicodedata.normalize("NFC", name).replace("\\", "/")


def _unreadable(source: Source, error: OSError) -> Upload:
    return Upload(source, fault=f"it cannot be read: {error.strerror or error}")


def _is_nobodys(source: Source) -> bool:
    """A system file is passed over, unless it may be all that a student handed in."""
    path = PurePosixPath(*source)
    if "__MACOSX" in path.parts:
        return True
    return _is_system_file(path.name) and not any(named_in_path(path.parent.parts))


def _is_submitters(folder: Source) -> bool:
    """Whether a site made it for somebody, who then has a row even if it is empty."""
    return any(not each.may_be_chance for each in named_in_path(folder))


def _is_system_file(name: str) -> bool:
    """Whether macOS, Windows or an open editor put it there."""
    name = PurePosixPath(name).name
    is_lock_or_fork = name.startswith(("~$", ".~lock.", "._"))
    return is_lock_or_fork or name in (".DS_Store", "Thumbs.db", "desktop.ini")


def _uploads(
    stream: IO[bytes], size: int, source: Source, outer: Budget | None
) -> Iterator[Upload]:
    """Those in one file. Its contents say what it is, for course sites rename files."""
    data = stream.read(LARGEST_TEXT + 1)
    is_zip = data.startswith(_ZIP_SIGNATURE)
    largest = LARGEST_ZIP if is_zip else LARGEST_TEXT
    if outer:
        budget = Budget(MOST_INNER_ENTRIES, LARGEST_INNER_ZIP, outer)
    else:
        budget = Budget(MOST_ENTRIES, LARGEST_ZIP)
    try:
        if _is_system_file(source[-1]):
            raise ValueError(SYSTEM_FILE)
        if documents.is_handout(data):
            raise ValueError(
                "it is the handout itself, which holds no work; "
                "ask for the file that “Hand in” saves"
            )
        _refuse_unreadable_kind(data)
        if size > largest:
            raise ValueError(_too_large(largest))
        if not (is_zip or mail.is_mail(data)):
            yield from _in_text(data, source)
        elif budget.depth > DEEPEST:
            raise ValueError(f"it lies inside {DEEPEST} zips or mails; unpack them")
        elif is_zip:
            yield from _in_zip(stream, source, budget)
        else:
            yield from _in_mail(data, source, budget)
    except ValueError as error:
        yield Upload(source, fault=str(error))


def _refuse_unreadable_kind(data: bytes) -> None:
    """Unless a hand-in stands in it as plain text, as it may in a .doc."""
    kind = documents.unreadable_kind(data)
    if kind and not holds_hand_in(documents.text_of(data)):
        raise ValueError(f"it is {kind}, which mpoint does not read")


def _in_text(data: bytes, source: Source) -> Iterator[Upload]:
    text = documents.text_of(data)
    if not forms.is_form(text):
        yield Upload(source, text)
        return
    rows = forms.rows_of(text, encoding_of(data), source)
    for count, (row, cells, sender) in enumerate(rows):
        if count == MOST_ENTRIES:
            raise ValueError(f"only its first {MOST_ENTRIES} rows were read")
        yield Upload(row, cells, sender=sender)


def _in_mail(data: bytes, source: Source, budget: Budget) -> Iterator[Upload]:
    for part in mail.parts_of(data, source):
        if budget.is_spent():
            raise ValueError("it has too many parts, and its last ones were not read")
        budget.spend(entries=1)
        stream = io.BytesIO(part.data)
        for upload in _uploads(stream, len(part.data), part.source, budget):
            yield upload if upload.sender.key else upload._replace(sender=part.sender)


def _in_zip(stream: IO[bytes], source: Source, budget: Budget) -> Iterator[Upload]:
    try:
        archive = ZipFile(stream)
    except Exception:  # zipfile has a different error for each kind of damage
        raise ValueError("it cannot be unzipped; it may be incomplete") from None
    if part := _text_part(archive, budget):
        xml = _unpacked(archive, archive.getinfo(part), budget)
        text = documents.text_of_office_xml(xml)
        if len(text) > LARGEST_TEXT:
            raise ValueError(_too_large(LARGEST_TEXT))
        yield Upload(source, text)
        return

    named = [((*source, _name_of(entry)), entry) for entry in archive.infolist()]
    parents = {PurePosixPath(inner[-1]).parent for inner, _ in named}
    entries = []
    for inner, entry in named:
        is_file = not inner[-1].endswith("/")
        is_empty_folder = not is_file and PurePosixPath(inner[-1]) not in parents
        is_wanted = is_file or (is_empty_folder and _is_submitters(inner))
        if is_wanted and not _is_nobodys(inner):
            entries.append((inner, entry))
    if not entries:
        raise ValueError("this zip is empty")
    for done, (inner, entry) in enumerate(entries):
        if budget.is_spent():
            left_out = f"its last {len(entries) - done} files were not read"
            raise ValueError(f"it holds too much, so {left_out}; unpack it")
        try:
            data = _unpacked(archive, entry, budget)
        except ValueError as error:
            yield Upload(inner, fault=str(error))
            continue
        yield from _uploads(io.BytesIO(data), len(data), inner, budget)


def _text_part(archive: ZipFile, budget: Budget) -> str:
    """The entry with the text of an .odt or a .docx, which are zips; or "" in a plain zip."""
    names = archive.namelist()
    if "mimetype" in names and "content.xml" in names:
        return "content.xml"
    if _MARK_OF_OFFICE not in names:
        return ""
    part = "word/document.xml"
    if _RELATIONSHIPS in names:
        entry = archive.getinfo(_RELATIONSHIPS)
        part = documents.main_part(_unpacked(archive, entry, budget)) or part
    if part not in names or part.startswith(("xl/", "ppt/")):
        raise ValueError("it is a spreadsheet or slides; save it as CSV or as text")
    return part


def _unpacked(archive: ZipFile, entry: ZipInfo, budget: Budget) -> bytes:
    """The bytes of an entry, or a ValueError that says why there are none."""
    budget.spend(entries=1)
    if entry.file_size > LARGEST_INNER_ZIP:
        raise ValueError(_too_large(LARGEST_INNER_ZIP))
    if entry.compress_type not in (ZIP_STORED, ZIP_DEFLATED):
        # zipfile would unpack it without a bound.
        raise ValueError("its compression is unusual; unpack the zip first")
    budget.spend(size=entry.file_size)
    try:
        with archive.open(entry) as packed:
            return packed.read(entry.file_size)
    except Exception:
        raise ValueError("it is locked by a password, or incomplete") from None


def _too_large(limit: int) -> str:
    return f"it has more than {limit / 1e6:g} MB, which is more than mpoint reads"
