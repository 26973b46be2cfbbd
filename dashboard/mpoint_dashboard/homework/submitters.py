"""Who handed a file in, as Moodle, Canvas and Blackboard put it in the file's name.

Where that can be read in two ways, the likelier is taken, with a doubt for the remarks.
"""

import re
import unicodedata
from collections.abc import Iterator
from enum import Enum
from typing import NamedTuple

# Where a text lies: a file of the folder, then the entries, attachments or rows in it.
Source = tuple[str, ...]


class Scheme(Enum):
    """How a course site names a student's file."""

    # Student A_481516_assignsubmission_file
    MOODLE = r"(?P<student> .+? ) _ (?P<id> \d+ ) _assignsubmission_"
    # Homework 1_astudent_attempt_2027-01-02-09-00-00_work.txt
    BLACKBOARD = r"(?P<title> .+? ) _ (?P<id> [^_]+ ) _attempt_ \d{4} (-\d\d){5}"
    # anon_x7Kq2_5551_work.txt
    CANVAS_ANONYMOUS = r"(LATE_)? anon_ (?P<id> [a-zA-Z0-9]{5} ) _ (\d+_ | text\.html)"
    # a_student10234_question_77_5551_work.txt
    CANVAS_QUIZ = (
        r"(?P<student> [-\w]*? ) (?<!\d) (?P<id> \d+ ) _question (?= _\d+_\d+_ )"
    )
    # astudent_LATE_10234_5551_work.txt or astudent_10234_text.html. The second number
    # is too long for a month, as in work_2027_01_02.txt.
    CANVAS = r"""(?P<student> [^\sA-Z.]+? ) (_LATE|_late)? _ (?P<id> \d+ )
                 _ ( \d{3,} _ | (text|link) \.html )"""


# Blackboard adds a receipt to each attempt, which starts "Name: Student A (astudent)".
_NAME_OF_RECEIPT = re.compile(rf"{Scheme.BLACKBOARD.value} \.txt $", re.VERBOSE)
_START_OF_RECEIPT = re.compile(r"\w+: *(?P<student>.{1,200}) \((?P<id>[^()\n]+)\)")
_WORD_FOR_GROUP = re.compile(r"\b(gr(ou|u|oe)p|team|equip|груп)")
LONGEST_NAME = 300  # no file system allows more, and longer ones are slow to match


class Submitter(NamedTuple):
    """A student as a course site, a form or a mail knows them, whatever name they typed."""

    key: Source = ()  # the same for all that they handed in together; empty if unknown
    student: str = ""
    id: str = ""
    doubts: tuple[str, ...] = ()  # why the name or the id may be wrong
    scheme: Scheme | None = None  # None for a form or a mail

    @property
    def may_be_chance(self) -> bool:
        """Anyone may name a file in Canvas's way, such as math_101_2027_week1.zip."""
        return self.scheme is Scheme.CANVAS

    def doubting(self, *doubts: str) -> "Submitter":
        return self._replace(doubts=(*self.doubts, *doubts))


def submitter_of(source: Source, sender: Submitter) -> Submitter:
    """By the names in a text's path, and by the mail or the form around it."""
    readings = list(named_in_path(source))
    if sender.key:
        readings.append(sender)
    if not readings:
        return Submitter()

    unmistakable = [each for each in readings if not each.may_be_chance]
    likeliest = unmistakable[0] if unmistakable else readings[-1]
    other_ids = [each.id for each in readings if each.id not in ("", likeliest.id)]
    if not other_ids:
        return likeliest
    return likeliest.doubting(
        f"by its file's name or its sender, the id may also be {other_ids[0]}"
    )


def named_in_path(source: Source) -> Iterator[Submitter]:
    """From the outside in, until a name is surely a site's: the student chose the rest."""
    names = "/".join(source).split("/")
    for depth, name in enumerate(names):
        matches = {}
        for scheme in Scheme:
            if found := re.match(scheme.value, name[:LONGEST_NAME], re.VERBOSE):
                matches[scheme] = found
        for scheme in sorted(matches, key=lambda scheme: matches[scheme].end()):
            submitter = _submitter(scheme, matches[scheme], tuple(names[:depth]))
            yield submitter
            if not submitter.may_be_chance:
                return


def _submitter(scheme: Scheme, found: re.Match[str], folder: Source) -> Submitter:
    student = found.groupdict().get("student", "")
    title = found.groupdict().get("title", "")
    who = f"{student or title}_{found['id']}"
    submitter = Submitter((*folder, who), student, found["id"], scheme=scheme)
    if "_" in title:
        longer = f"{title.rpartition('_')[2]}_{submitter.id}"
        return submitter.doubting(f"with no receipt, the id may also be {longer}")
    return submitter


def named_in_receipt(
    submitter: Submitter, source: Source, text: str
) -> Submitter | None:
    """Only Blackboard's receipt has the student's name, and all of an id like a_student."""
    name = source[-1].rpartition("/")[2]
    found = _START_OF_RECEIPT.match(text)
    if not (found and submitter.key and _NAME_OF_RECEIPT.match(name[:LONGEST_NAME])):
        return None
    if not submitter.key[-1].endswith(f"_{found['id']}"):
        return None
    return Submitter(submitter.key, found["student"], found["id"])


def doubts_on(submitter: Submitter, typed_name: str) -> Iterator[str]:
    """All of them, with those that the name typed in a hand-in raises."""
    yield from submitter.doubts
    student = _without_accents(submitter.student)
    typed = _without_accents(typed_name)

    # A group's files are named just as a student's are.
    is_called_group = _WORD_FOR_GROUP.search(student or submitter.id.casefold())
    if submitter.scheme and (is_called_group or " " in submitter.id):
        yield "this may be a group's work, so the id may be the group's or one member's"
    elif submitter.scheme is Scheme.MOODLE and typed and not _agree(student, typed):
        yield "Moodle's name is not the typed one, so it and the id may be a group's"

    # Nothing parts the name from the id: "Student 1" with 234 gives student_1234.
    name_may_end_in_digit = student.endswith("_") or re.search(r"\d", student + typed)
    if submitter.scheme is Scheme.CANVAS_QUIZ and name_may_end_in_digit:
        yield "the first digits of the id may be the end of the name"


def _agree(student: str, typed: str) -> bool:
    """Whether they share more than an initial. Moodle may also hide the name."""
    words = re.findall(r"\w{2,}", student) or student.split()
    return student == "participant" or any(word in typed for word in words)


def _without_accents(name: str) -> str:
    letters = unicodedata.normalize("NFKD", name.casefold())
    return "".join(each for each in letters if not unicodedata.combining(each))
