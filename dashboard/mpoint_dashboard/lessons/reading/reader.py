"""From the text of a lesson file to a Lesson."""

import re
from collections.abc import Iterable, Iterator
from operator import attrgetter

from markdown_it.token import Token

from mpoint_dashboard.lessons.reading.comments import without_comments
from mpoint_dashboard.lessons.reading.delimiters import MARKDOWN
from mpoint_dashboard.lessons.reading.faults import (
    Findings,
    LessonError,
    Remark,
    line_of,
)
from mpoint_dashboard.lessons.reading.outline import outline
from mpoint_dashboard.lessons.reading.pictures import Pictures
from mpoint_dashboard.lessons.reading.rendering import Renderer
from mpoint_dashboard.lessons.reading.steps import StepReader
from mpoint_dashboard.lessons.structure import Lesson
from mpoint_dashboard.model import Model

# Characters. A lesson is sent to every student, so a far longer one would be slow in
# class. A far lower limit leaves no room for a photograph that is pasted into it.
LONGEST = 5_000_000

_OTHER_LINE_END = re.compile(r"\r\n?")  # "\r\n", as Windows writes it
_HEADING_WITHOUT_SPACE = re.compile(
    r"""
      ^ (\#+) [\xa0\u202f]      # a word processor's no-break space after the ##
    | ^ (\#{3,}) (?=answer)     # ###Answer
    """,
    re.MULTILINE | re.IGNORECASE | re.VERBOSE,
)
_HEADING = re.compile(r"^#|^=+ *$", re.MULTILINE)  # "# Title", or its underline
# "language: de", or Pandoc's "lang: de".
_LANGUAGE = re.compile(r"^ *lang(?:uage)? *[:=] *(.*)", re.MULTILINE | re.IGNORECASE)
_LANGUAGE_CODE = re.compile(r"[a-zA-Z]{2,3}(-[a-zA-Z0-9]{2,8})*")  # de, pt-BR
_INLINE_FORMULA = re.compile(r"\$(?![\d\s])([^$]*\S)\$")  # $|x|$, but not $5 | $6
_BAR = re.compile(r"(?<!\\)\|")  # |, but not \|


def read_draft(text: str, pictures: Pictures | None = None) -> Lesson:
    """As much of the lesson as can be read, with its faults."""
    if len(text) > LONGEST:
        words = f"a lesson may have {LONGEST} characters, and this one has {len(text)}"
        raise LessonError(1, words)
    text = _OTHER_LINE_END.sub("\n", text.lstrip("\ufeff"))
    on_comments: list[Remark] = []
    text, line_numbers = without_comments(text, on_comments)

    def as_in_file(remark: Remark) -> Remark:
        """With the number that its line had before the comments were taken out."""
        line = min(remark.line, len(line_numbers))
        return Remark(line_numbers[line - 1], remark.words)

    tokens = MARKDOWN.parse(_HEADING_WITHOUT_SPACE.sub(r"\1\2 ", text))
    title, sections = outline(tokens)
    findings = Findings()
    if not title or not sections:
        findings.fault(1, "a lesson needs a “# title” and at least one “## step”")
    most = Model.param.lesson_step.bounds[1]
    if len(sections) > most:
        words = f"a lesson may have {most} steps, and this one has {len(sections)}"
        raise LessonError(1, words)
    language = _language(text, findings)
    reader = StepReader(Renderer(findings, pictures, language))
    steps = tuple(reader.read(section) for section in sections)

    titles = {title, *(step.title for step in steps)}
    findings.remarks += _misplaced_formulas(tokens, text.split("\n"), titles)
    return Lesson(
        title,
        steps,
        reader.recap,
        language,
        faults=_in_order(map(as_in_file, findings.faults)),
        remarks=_in_order([*on_comments, *map(as_in_file, findings.remarks)]),
    )


def _in_order(remarks: Iterable[Remark]) -> tuple[str, ...]:
    return tuple(map(str, sorted(remarks, key=attrgetter("line"))))


def _language(text: str, findings: Findings) -> str:
    """The code that a line above the title states, or "" if there is none."""
    found = _LANGUAGE.search(_HEADING.split(text, maxsplit=1)[0])
    if not found:
        return ""
    code = found[1].strip("\"' ").replace("_", "-")
    if _LANGUAGE_CODE.fullmatch(code):
        return code
    line = text.count("\n", 0, found.start()) + 1
    words = f"“{code:.30}” is no language's code, such as de, uk or pt-BR"
    findings.remarks.append(Remark(line, words))
    return ""


def _misplaced_formulas(
    tokens: list[Token], lines: list[str], titles: set[str]
) -> Iterator[Remark]:
    """A remark on each formula that stands where it cannot be typeset."""
    for token in tokens:
        line = line_of(token)
        if token.content in titles and _has_formula(token):
            words = "a title is plain text, so its formula is shown as it was typed"
            yield Remark(line, words)
        if token.type == "tr_open" and _has_bar_in_formula(lines[line - 1]):
            words = r"in a table, | ends the cell even within a formula; write \vert"
            yield Remark(line, words)


def _has_formula(token: Token) -> bool:
    return any(child.type.startswith("math_") for child in token.children or ())


def _has_bar_in_formula(row: str) -> bool:
    return any(_BAR.search(formula) for formula in _INLINE_FORMULA.findall(row))
