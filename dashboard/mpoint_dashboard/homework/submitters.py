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
    # The same with any word, such as _intento_
    BLACKBOARD_TRANSLATED = BLACKBOARD.replace("attempt", r"[^_\d]+")
    # anon_x7Kq2_5551_work.txt
    CANVAS_ANONYMOUS = r"(LATE_)? anon_ (?P<id> [a-zA-Z0-9]{5} ) _ (\d+_ | text\.html)"
    # a_student10234_question_77_5551_work.txt
    CANVAS_QUIZ = (
        r"(?P<student> [-\w]*? ) (?<!\d) (?P<id> \d+ ) _question (?= _\d+_\d+_ )"
    )
    # astudent_LATE_10234_5551_work.txt or astudent_10234_text.html. The second number
    # is too long for a month, as in work_2027_01_02.txt. A name may be left out.
    CANVAS = r"""( (?P<student> [^\sA-Z.]*? ) _ )?? (LATE_|late_)? (?P<id> \d+ )
                 _ ( \d{3,} _ | (text|link) \.html )"""


# Blackboard adds a receipt to each attempt, which starts "Name: Student A (astudent)".
_NAME_OF_RECEIPT = re.compile(
    rf"{Scheme.BLACKBOARD_TRANSLATED.value} \.txt $", re.VERBOSE
)
_START_OF_RECEIPT = re.compile(r"\w+\s?: *(?P<student>.{1,200}) \((?P<id>[^()\n]+)\)")
_HIDDEN_NAME = "Participant"  # in Moodle's anonymous marking
LONGEST_NAME = 300  # no file system allows more, and longer ones are slow to match


class Submitter(NamedTuple):
    """A student as a course site, a form or a mail knows them, whatever name they typed."""

    key: Source = ()  # the same for all that they handed in together; empty if unknown
    student: str = ""
    id: str = ""
    doubts: tuple[str, ...] = ()  # why the name or the id may be wrong
    scheme: Scheme | None = None  # None for a form or a mail
    is_guessed: bool = True  # so that only the typed name can bear the id out

    @property
    def may_be_chance(self) -> bool:
        """Anyone may name a file in these ways, such as math_101_2027_week1.zip."""
        return self.scheme in (Scheme.CANVAS, Scheme.BLACKBOARD_TRANSLATED)

    def doubting(self, *doubts: str) -> "Submitter":
        return self._replace(doubts=(*self.doubts, *doubts))


def submitter_of(source: Source, sender: Submitter) -> Submitter:
    """By the names in a text's path, and by the mail or the form around it."""
    readings = list(named_in_path(source))
    if sender.key:
        readings.append(sender)
    if not readings:
        return Submitter()

    # A chance with no name in it, as in 2026_2027_maths.zip, is only the last resort.
    strong = [each for each in readings if each.student or not each.may_be_chance]
    readings = strong or readings[-1:]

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
    fields = found.groupdict("")
    student = fields.get("student", "")
    title = fields.get("title", "")
    key = (*folder, f"{student or title}_{found['id']}")
    is_anonymous = scheme is Scheme.CANVAS_ANONYMOUS
    submitter = Submitter(
        key, student, found["id"], scheme=scheme, is_guessed=not is_anonymous
    )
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

    # Any sender may pass on another's work, any file may look like a site's, and a
    # group's looks like a student's. An id such as ann.lee@ may stand in for a name.
    name = submitter.student
    if submitter.is_guessed and not name:
        name = submitter.id.partition("@")[0]
    if typed_name and name not in ("", _HIDDEN_NAME) and not _agree(name, typed_name):
        yield (
            f"the typed name does not match “{name:.60}”, which may be garbled, "
            "or not this student's: check the id"
        )

    # Nothing parts the name from the id: "Student 1" with 234 gives student_1234.
    has_digit = re.search(r"\d", submitter.student + typed_name)
    name_may_end_in_digit = submitter.student.endswith("_") or has_digit
    if submitter.scheme is Scheme.CANVAS_QUIZ and name_may_end_in_digit:
        yield "the first digits of the id may be the end of the name"


def _agree(name: str, other: str) -> bool:
    """Whether one is a spelling of the other. A part is not: "Ed" of "Ed and Flo"."""
    words, others = _words(name), _words(other)
    return "".join(words) in _spellings(others) or "".join(others) in _spellings(words)


def _spellings(words: list[str]) -> list[str]:
    """Such as annmaylee, leeannmay, annlee and alee."""
    forms = [words]
    if len(words) in (2, 3):
        first, last = words[0], words[-1]
        forms += [[first, last], [first[0], last]]
    return ["".join(form[k:] + form[:k]) for form in forms for k in range(len(form))]


def _words(name: str) -> list[str]:
    """In lower case, and without accents or punctuation."""
    letters = unicodedata.normalize("NFKD", name[:LONGEST_NAME].casefold())
    bare = "".join(each for each in letters if not unicodedata.combining(each))
    return re.findall(r"[^\W_]+", bare)
