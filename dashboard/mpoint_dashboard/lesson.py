"""Lessons: Markdown files whose steps set the sliders, ask, and answer. docs/lessons.md has the format."""

import math
import os
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from urllib.parse import urlencode

from mpoint.arrays import largest
from mpoint_dashboard import convergence, study
from mpoint_dashboard.link import read_link
from mpoint_dashboard.model import Model
from mpoint_dashboard.settings import Settings

FOLDER_VARIABLE = "MPOINT_LESSONS"


def _middle(values: Any) -> float | None:
    return None if values is None else float(values[len(values) // 2].real)


# What a lesson can quote, as {name}, and check.
FACTS: dict[str, Callable[[Settings], Any]] = {
    "N": lambda s: s.N,
    "h": lambda s: study.scheme(s).h,
    "cut": lambda s: s.N * study.scheme(s).h,
    "d1": lambda s: study.contour(s).d1,
    "width": lambda s: study.verdict(s).width or study.contour(s).d1,
    "Q": lambda s: study.condition(s).Q(s.rho1),
    "verdict": lambda s: study.verdict(s).kind,
    "error": study.error,
    "rate": convergence.fitted_rate,
    "residual": lambda s: study.outcome(s).residual,
    "sum": lambda s: _middle(study.outcome(s).at_t),
    "exact": lambda s: _middle(study.exact(s)),
    "start": lambda s: _middle(study.outcome(s).at_0),
    "felt": lambda s: int((study.terms(s)[1] > 1e-16 * largest(study.terms(s)[1])).sum()),
}


@dataclass(frozen=True)
class Step:
    title: str
    question: str
    answer: str
    before: dict[str, Any]  # the settings for the question
    after: dict[str, Any]  # and for the answer
    checks: tuple[tuple[str, str, str], ...]

    def answer_for(self, s: Settings) -> str:
        return re.sub(r"\{(\w+)\}", lambda found: f"**{_words(FACTS[found[1]](s))}**", self.answer)

    def failed_checks(self, s: Settings) -> list[str]:
        def holds(value: Any, sign: str, other: str) -> bool:
            if sign == "=":
                return str(value) == other
            return value is not None and (value < float(other) if sign == "<" else value > float(other))

        return [" ".join(check) for check in self.checks if not holds(FACTS[check[0]](s), *check[1:])]


@dataclass(frozen=True)
class Lesson:
    title: str
    steps: tuple[Step, ...]


def _words(value: Any) -> str:
    if isinstance(value, float):
        return "infinite" if math.isinf(value) else f"{value:.3g}".replace("e-0", "e-").replace("-", "−")
    return "undefined" if value is None else str(value)


def load_lessons() -> tuple[dict[str, Lesson], list[str]]:
    """The built-in lessons and the teacher's, by name; and a complaint for each file that cannot be read."""
    folders = [Path(__file__).parent / "lessons", *filter(None, [os.environ.get(FOLDER_VARIABLE)])]
    lessons, complaints = {}, []
    for file in (file for folder in folders for file in sorted(Path(folder).glob("*.md"))):
        try:
            lessons[re.sub(r"^\d+-", "", file.stem)] = read_lesson(file.read_text(encoding="utf-8-sig"))
        except (ValueError, OSError) as error:
            complaints.append(f"{file.name}: {error}")
    return lessons, complaints


def read_lesson(text: str) -> Lesson:
    head, *sections = re.split(r"^## +", text, flags=re.MULTILINE)
    title = re.search(r"^# +(.+)", head, flags=re.MULTILINE)
    if not title or not sections:
        raise ValueError("a lesson needs a “# title” and at least one “## step”")
    sections[0] = sections[0].replace(
        "\n", "\n" + head[title.end() :], 1
    )  # an introduction opens the first step
    model = Model()  # each step starts from where the one before ended
    return Lesson(title[1].strip(), tuple(_read_step(section, model) for section in sections))


def _read_step(section: str, model: Model) -> Step:
    title, _, body = section.partition("\n")
    question, _, answer = body.partition("### Answer")

    def take(text: str, kind: str) -> tuple[str, list[str]]:
        block = re.compile(rf"^```{kind} *\n(.*?)^```", flags=re.MULTILINE | re.DOTALL)
        lines = [line.strip() for found in block.findall(text) for line in found.splitlines()]
        return block.sub("", text).strip(), [line for line in lines if line]

    def settings(lines: list[str]) -> dict[str, Any]:
        pairs = [(key.strip(), value.strip()) for key, _, value in (line.partition("=") for line in lines)]
        values, complaints = read_link(urlencode(pairs), model)
        if complaints:
            raise ValueError(f"in “{title}”, {complaints[0]}")
        model.apply(**values)
        return {key: value for key, value in model.param.values().items() if key not in _KEPT}

    (question, before), (answer, after) = take(question, "set"), take(answer, "set")
    answer, lines = take(answer, "check")
    checks = [re.fullmatch(r"(\w+) *(?:(=) *(.+)|([<>]) *([-+.\de]+))", line) for line in lines]
    for line, check in zip(lines, checks, strict=True):
        if not check:
            raise ValueError(f"in “{title}”, the check “{line}” is not like “error < 1e-6”")
    parsed = tuple((c[1], c[2] or c[4], c[3] or c[5]) for c in checks if c)
    for fact in [*re.findall(r"\{(\w+)\}", answer), *(check[0] for check in parsed)]:
        if fact not in FACTS:
            raise ValueError(f"in “{title}”, “{fact}” is none of {', '.join(FACTS)}")
    return Step(title.strip(), question, answer, settings(before), settings(after), parsed)


# A step leaves these as the user has them.
_KEPT = ("name", "notice", "theme", "projector", "lesson", "lesson_step", "revealed")
