"""From the sections of a lesson to its steps."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace

from markdown_it.token import Token

from mpoint_dashboard.examples import Loaded
from mpoint_dashboard.lessons.facts import facts_with
from mpoint_dashboard.lessons.prose import Prose
from mpoint_dashboard.lessons.reading.blocks import Blocks, text_and_blocks
from mpoint_dashboard.lessons.reading.check_block import (
    ambiguous_checks,
    needs_commit,
    read_checks,
    read_goals,
)
from mpoint_dashboard.lessons.reading.faults import Findings, line_of
from mpoint_dashboard.lessons.reading.leaks import leaks
from mpoint_dashboard.lessons.reading.outline import Section
from mpoint_dashboard.lessons.reading.predict_block import read_prediction
from mpoint_dashboard.lessons.reading.rendering import Renderer
from mpoint_dashboard.lessons.reading.set_block import (
    apply_settings,
    example_after,
)
from mpoint_dashboard.lessons.reading.show_block import Shown, read_shown
from mpoint_dashboard.lessons.structure import ABOVE, Slide, Step, Task
from mpoint_dashboard.model import ONE_MODE, OWN_WORK, RESULT, Model
from mpoint_dashboard.plots import ALL


class StepReader:
    """A reader of one lesson's steps, in their order.

    Its model carries the settings along, for each step starts where the one before
    ended. A step with a fault is read as far as it can be, and loses the claims that
    the fault puts in doubt. So those that are left can be tested in the same run.
    """

    def __init__(self, renderer: Renderer) -> None:
        self.recap: Prose | None = None
        self._model = Model()
        self._renderer = renderer
        self._findings = renderer.findings
        self._are_settings_in_doubt = False

    def read(self, section: Section) -> Step:
        self._findings.remarks += leaks(section)
        text, blocks = self._text_and_blocks(section.question)
        example = self._turn_to_example(blocks)
        faults_before = len(self._findings.faults)
        shown = read_shown(blocks["show"], example, self._findings)
        is_shown_in_doubt = len(self._findings.faults) > faults_before
        question = self._slide(text, blocks, shown)
        prediction = read_prediction(blocks["predict"], self._renderer)
        task = self._task(blocks, question)
        if task and section.answer is not None:  # its answer shows the solution
            self._model.restore(task.solution.only(*RESULT, *ONE_MODE))
        if is_shown_in_doubt or self._are_settings_in_doubt:
            task = None
        if section.answer is None:
            _refuse_what_needs_an_answer(blocks, self._findings)
            return Step(section.title, (question,), (), None, task)

        answer = self._answer(section.answer, shown)
        slides = (question, _with_ghost(answer, question))
        return Step(section.title, slides, shown.get("hide", ()), prediction, task)

    def _answer(self, tokens: list[Token], shown_by_question: Shown) -> Slide:
        text, blocks = self._text_and_blocks(tokens)
        for misplaced in blocks["predict"] + blocks["task"]:
            words = "this block belongs to the question, above “### Answer”"
            self._findings.fault(line_of(misplaced), words)
        example = self._turn_to_example(blocks)
        shown = shown_by_question | read_shown(blocks["show"], example, self._findings)
        return self._slide(text, blocks, shown)

    def _turn_to_example(self, blocks: Blocks) -> Loaded:
        """Give the example of this slide, whose numbers its text may quote."""
        example = example_after(blocks["set"], self._model)
        self._renderer = replace(self._renderer, facts=facts_with(example))
        return example

    def _slide(self, text: list[Token], blocks: Blocks, shown: Shown) -> Slide:
        with self._doubting_settings_on_fault():
            apply_settings(blocks["set"], self._model, self._findings)
        self._findings.remarks += ambiguous_checks(blocks["check"] + blocks["task"])
        for block in blocks["recap"]:
            self.recap = self._renderer.block(block)
        checks = read_checks(blocks["check"], self._renderer.facts, self._findings)
        settings = self._model.settings()
        plots = shown.get("plots", ())
        if plots:
            settings = settings.but(plots=plots, enlarged="")
        return Slide(
            prose=self._renderer.text(text),
            settings=settings,
            checks=() if self._are_settings_in_doubt else checks,
            controls=shown.get("controls", ()),
            plots=plots,
            layers={name: shown[name] for name in shown if name in ALL},
            above=shown.get("above", ABOVE),
        )

    def _task(self, blocks: Blocks, question: Slide) -> Task | None:
        if not blocks["task"]:
            return None
        solved = Model()
        solved.restore(question.settings.only(*OWN_WORK))
        hints = tuple(self._renderer.block(hint) for hint in blocks["hint"])
        with self._doubting_settings_on_fault():
            faults_before = len(self._findings.faults)
            goals = read_goals(blocks["task"], self._renderer.facts, self._findings)
            has_goal = goals or len(self._findings.faults) > faults_before
            if not has_goal or not blocks["solution"]:
                words = (
                    "a task needs a goal such as “error < 1e-8”, and a solution block"
                )
                self._findings.fault(line_of(blocks["task"][0]), words)
            apply_settings(blocks["solution"], solved, self._findings)
        return Task(goals, solved.settings(), hints, needs_commit(blocks["task"]))

    def _text_and_blocks(self, tokens: list[Token]) -> tuple[list[Token], Blocks]:
        with self._doubting_settings_on_fault():  # a block of them may have been lost
            return text_and_blocks(tokens, self._findings)

    @contextmanager
    def _doubting_settings_on_fault(self) -> Iterator[None]:
        faults_before = len(self._findings.faults)
        yield
        self._are_settings_in_doubt |= len(self._findings.faults) > faults_before


def _refuse_what_needs_an_answer(blocks: Blocks, findings: Findings) -> None:
    if blocks["predict"]:
        words = "a prediction needs an “### Answer” below it"
        findings.fault(line_of(blocks["predict"][0]), words)
    if needs_commit(blocks["task"]):
        words = "a task with “commit” needs an “### Answer” below it"
        findings.fault(line_of(blocks["task"][0]), words)


def _with_ghost(answer: Slide, question: Slide) -> Slide:
    """An answer that changes the result keeps the question's in view, to compare with."""
    before = question.settings.only(*RESULT)
    after = answer.settings.only(*RESULT)
    if before == after or before.operator != after.operator or answer.settings.ghost:
        return answer
    return replace(answer, settings=answer.settings.but(ghost=before))
