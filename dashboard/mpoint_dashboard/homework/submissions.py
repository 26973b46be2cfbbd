"""From a folder to the rows of the table: one for everyone who handed something in.

Only what is known to be one submitter's is ever merged.
"""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path

from mpoint_dashboard.homework.download import (
    MOST_ENTRIES,
    SYSTEM_FILE,
    Upload,
    outer_file,
    student_file,
    uploads_in,
)
from mpoint_dashboard.homework.editions import Editions
from mpoint_dashboard.homework.handin import (
    MOST_IN_A_TEXT,
    HandIn,
    holds_other_text,
    one_line,
    pieces_of,
    read_hand_in,
)
from mpoint_dashboard.homework.submitters import (
    Source,
    Submitter,
    doubts_on,
    named_in_receipt,
    submitter_of,
)
from mpoint_dashboard.lessons import Lesson

NO_HAND_IN = "no hand-in was found in it"
SEVERAL_NAMES = "it came with work under another name, so the id may be another's"
OTHER_TEXT = (
    "its file has other text too, in which ids or other students may have been "
    "passed over"
)
MOST_REMARKS = 5  # on a submitter's other files; more would bury the row


@dataclass
class Submission:
    """What somebody handed in, and what the lecturer should know about it."""

    source: Source
    submitter: Submitter
    work: HandIn | None = None  # None if none could be read
    lesson: Lesson | None = None  # None if the work cannot be marked
    remarks: list[str] = field(default_factory=list)

    @property
    def student(self) -> str:
        """The submitter's name, or else the one that was typed."""
        return one_line(self.submitter.student) or (self.work.name if self.work else "")


def submissions_in(
    folder: Path, output: Path, lessons: dict[str, Lesson]
) -> list[Submission]:
    """In the order of the students' names."""
    editions = Editions(lessons)
    counts: Counter[Source] = Counter()
    by_submitter: dict[Hashable, list[Submission]] = defaultdict(list)
    receipts: dict[Submitter, Submitter] = {}
    for upload in uploads_in(folder, output):
        submitter = submitter_of(upload.source, upload.sender)
        if named := named_in_receipt(submitter, upload.source, upload.text):
            receipts[submitter] = named
        for each in _submissions(upload, submitter, editions, counts):
            by_submitter[submitter if submitter.key else object()].append(each)

    for submitter, named in receipts.items():
        for each in by_submitter[submitter]:
            each.submitter = named

    submissions = [each for own in by_submitter.values() for each in _merged(own)]
    for each in submissions:
        each.remarks += doubts_on(each.submitter, each.work.name if each.work else "")
    _remark_on_likeness(submissions)
    return sorted(submissions, key=lambda each: (_plain(each.student), each.source))


def path_of(source: Source) -> str:
    """Such as "class.zip/work.txt", fit to print."""
    return one_line("/".join(source))


def _submissions(
    upload: Upload, submitter: Submitter, editions: Editions, counts: Counter[Source]
) -> Iterator[Submission]:
    """One for each hand-in, or one that says why there is none."""
    try:
        pieces = pieces_of(upload.text)
        if not pieces:
            raise ValueError(upload.fault or NO_HAND_IN)
        _count_within_limits(len(pieces), upload.source, counts)
    except ValueError as error:
        yield Submission(upload.source, submitter, remarks=[str(error)])
        return
    # With no submitter, the file may be the whole class's, in a layout that is not read.
    may_hide_others = not submitter.key and holds_other_text(upload.text)
    for piece in pieces:
        submission = Submission(upload.source, submitter)
        try:
            submission.work = read_hand_in(piece)
            name, submission.lesson = editions.answered_by(submission.work)
            submission.work = replace(submission.work, lesson=name)
        except ValueError as error:
            submission.remarks.append(str(error))
        if may_hide_others:
            submission.remarks.append(OTHER_TEXT)
        yield submission


def _count_within_limits(more: int, source: Source, counts: Counter[Source]) -> None:
    """Add hand-ins to the counts of the files that hold them, unless one overflows."""
    limits = {outer_file(source): MOST_ENTRIES, student_file(source): MOST_IN_A_TEXT}
    for file, most in limits.items():
        if counts[file] + more > most:
            raise ValueError(f"{path_of(file)} holds more than {most} hand-ins")
    for file in limits:
        counts[file] += more


def _merged(own: list[Submission]) -> list[Submission]:
    """One submitter's rows: the latest of each piece of work, or else one with no work."""
    latest: dict[tuple[str, str, str], Submission] = {}
    read = [(each.work, each) for each in own if each.work]
    for work, each in sorted(read, key=lambda pair: pair[0].saved):
        key = (work.lesson, work.id, _plain(work.name))
        if key in latest and latest[key].work != work:
            each.remarks.append(
                f"it replaces the earlier {path_of(latest[key].source)}"
            )
        latest[key] = each

    rows = list(latest.values())
    has_several_names = len({name for _, _, name in latest}) > 1

    # A receipt or a mail's greeting is no fault, if it is surely the same student's.
    harmless = [[SYSTEM_FILE]]
    if not (has_several_names or own[0].submitter.may_be_chance):
        harmless.append([NO_HAND_IN])
    faulty = [each for each in own if not each.work and each.remarks not in harmless]

    if has_several_names:
        for each in rows + faulty:
            each.remarks.append(SEVERAL_NAMES)
        return rows + faulty

    rows = rows or faulty[:1] or own[:1]
    others = [each for each in faulty if each is not rows[0]]
    for other in others[:MOST_REMARKS]:
        rows[0].remarks.append(f"of {path_of(other.source)}: {other.remarks[0]}")
    if len(others) > MOST_REMARKS:
        rows[0].remarks.append(f"{len(others) - MOST_REMARKS} more files have no work")
    return rows


def _remark_on_likeness(submissions: list[Submission]) -> None:
    """Only the lecturer can tell what it means, so each remark says just what is alike."""
    groups: dict[tuple[str, Hashable], list[Submission]] = defaultdict(list)
    for each in submissions:
        for likeness in _likenesses(each):
            groups[likeness].append(each)
    for each in submissions:
        named = []  # each other row once, for its closest likeness
        for words, what in _likenesses(each):
            other = next((row for row in groups[words, what] if row is not each), None)
            if other and id(other) not in named:
                named.append(id(other))
                each.remarks.append(f"{words} {path_of(other.source)}")


def _likenesses(submission: Submission) -> Iterator[tuple[str, Hashable]]:
    """What another row may share with it, after the words for that."""
    work = submission.work
    if work is None:
        return
    if submission.submitter.id:
        yield (
            "the same id has another row, from",
            (work.lesson, _plain(submission.submitter.id)),
        )
    yield (
        "the same hand-in is also in",
        (work.lesson, work.id, work.name, work.why, work.saved),
    )
    yield "work from the same browser is also in", (work.lesson, work.id)
    if not submission.submitter.id:
        yield "the same name is also in", (work.lesson, _plain(submission.student))


def _plain(name: str) -> str:
    """Without the differences of case and of keyboards."""
    return unicodedata.normalize("NFKC", name).casefold()
