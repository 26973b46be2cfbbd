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
from mpoint_dashboard.results import convergence, study
from mpoint_dashboard.state import Model, Settings, read_link

FOLDER_VARIABLE = "MPOINT_LESSONS"
KEPT = ("name", "notice", "theme", "projector", "explain", "lesson", "lesson_step", "revealed", "before")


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
class Slide:
    """A question or an answer: its words, the settings that go with them, and their claims."""

    text: str
    settings: dict[str, Any]
    checks: tuple[tuple[str, str, str], ...]

    def filled_in(self, s: Settings) -> str:
        return re.sub(r"\{(\w+)\}", lambda found: f"**{_words(FACTS[found[1]](s))}**", self.text)

    def failed_checks(self) -> list[str]:
        s = Model(**self.settings).settings()

        def holds(value: Any, sign: str, other: str) -> bool:
            if sign == "=":
                return str(value) == other
            return value is not None and (value < float(other) if sign == "<" else value > float(other))

        return [" ".join(check) for check in self.checks if not holds(FACTS[check[0]](s), *check[1:])]


@dataclass(frozen=True)
class Step:
    title: str
    slides: tuple[Slide, ...]  # the question, and the answer if there is one

    def slide(self, revealed: bool) -> Slide:
        return self.slides[-1 if revealed else 0]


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
    folders = [Path(__file__).parent / "course", *map(Path, filter(None, [os.environ.get(FOLDER_VARIABLE)]))]
    lessons, complaints = {}, []
    for file in (file for folder in folders for file in sorted(folder.glob("*.md"))):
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
    sections[0] = sections[0].replace("\n", "\n" + head[title.end() :], 1)  # an introduction opens the first step
    model = Model()  # each step starts from where the one before ended
    return Lesson(title[1].strip(), tuple(_read_step(section, model) for section in sections))


def _read_step(section: str, model: Model) -> Step:
    title, _, body = section.partition("\n")
    try:
        return Step(title.strip(), tuple(_read_slide(text, model) for text in body.split("### Answer", 1)))
    except ValueError as error:
        raise ValueError(f"in “{title.strip()}”, {error}") from None


def _read_slide(text: str, model: Model) -> Slide:
    text, lines = _take_blocks(text, "set")
    pairs = [(key.strip(), value.strip()) for key, _, value in (line.partition("=") for line in lines)]
    values, complaints = read_link(urlencode(pairs), model)
    if complaints:
        raise ValueError(complaints[0])
    model.apply(**values)

    text, lines = _take_blocks(text, "check")
    checks = tuple(map(_read_check, lines))
    for fact in [*re.findall(r"\{(\w+)\}", text), *(check[0] for check in checks)]:
        if fact not in FACTS:
            raise ValueError(f"“{fact}” is none of {', '.join(FACTS)}")
    return Slide(text, {key: value for key, value in model.param.values().items() if key not in KEPT}, checks)


def _take_blocks(text: str, kind: str) -> tuple[str, list[str]]:
    """The text without its fenced blocks of one kind, and their lines."""
    block = re.compile(rf"^```{kind} *\n(.*?)^```", flags=re.MULTILINE | re.DOTALL)
    lines = [line.strip() for found in block.findall(text) for line in found.splitlines()]
    return block.sub("", text).strip(), [line for line in lines if line]


def _read_check(line: str) -> tuple[str, str, str]:
    found = re.fullmatch(r"(\w+) *(?:(=) *(.+)|([<>]) *(-?[0-9]*\.?[0-9]+(?:e[-+]?[0-9]+)?))", line)
    if not found or (found[1] == "verdict") != bool(found[2]):
        raise ValueError(f"the check “{line}” is not like “error < 1e-6” or “verdict = slow”")
    return found[1], found[2] or found[4], found[3] or found[5]
