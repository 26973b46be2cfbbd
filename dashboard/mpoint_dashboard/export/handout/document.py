"""A whole handout: its scenes, its size, and the HTML that holds them."""

import base64
import gzip
import json
import math
import time
import zlib
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, Self

from markupsafe import Markup

from mpoint_dashboard import views
from mpoint_dashboard.export.bundle import IN_HANDOUT, render
from mpoint_dashboard.export.handout.scene import Scene
from mpoint_dashboard.export.handout.sliders import (
    POINTS,
    can_slide,
    slider,
    slider_keys,
)
from mpoint_dashboard.lessons import Lesson, Slide, Step
from mpoint_dashboard.lessons import views as lesson_views
from mpoint_dashboard.lessons.prose import Prose
from mpoint_dashboard.model import NO_LESSON, Model, Settings
from mpoint_dashboard.views import Bundle
from mpoint_dashboard.views.bundle import font_script
from mpoint_dashboard.views.controls import value_of

USUAL_ADDRESS = "http://localhost:5006/"
MOST_MEGABYTES = 25  # what most mail servers and course sites take


@dataclass(frozen=True)
class Handout:
    """The plan of a handout. Nothing is computed before `html` is called."""

    title: str
    #: The scenes by step. A step's question and answer share many of their parts.
    steps: tuple[tuple[Scene, ...], ...]
    extensions: tuple[
        Bundle, ...
    ] = ()  # the files of further extensions, such as the homework

    @classmethod
    def of_state(
        cls,
        s: Settings,
        keys: Sequence[str],
        address: str = "",
        points: int | None = None,
    ) -> Self:
        """These settings, with sliders for the `keys` that have `points` positions."""
        keys = list(dict.fromkeys(keys))
        if len(keys) not in POINTS:
            raise ValueError(f"A handout has one or two sliders, not {len(keys)}.")
        for key in keys:
            if key not in slider_keys(s):
                raise ValueError(f"These settings have no slider “{key:.30}”.")
        s = s.but(**NO_LESSON)
        sliders = tuple(slider(key, s, points or POINTS[len(keys)]) for key in keys)
        scene = Scene(s, sliders, checked_address(address))
        return cls(_title_of(s), ((scene,),))

    @classmethod
    def of_lesson(
        cls,
        lesson: Lesson,
        address: str = "",
        points: int | None = None,
        with_answers: bool = True,
        name: str = "",
        extensions: tuple[Bundle, ...] = (),
    ) -> Self:
        """`name` is the lesson's, for what is handed in."""
        if not with_answers:
            steps = tuple(map(_without_solution, lesson.steps))
            lesson = replace(lesson, steps=steps, recap=None)
        address = checked_address(address)

        def scene(number: int, step: Step, revealed: bool) -> Scene:
            slide = step.slide(revealed)
            start = slide.settings.but(
                lesson=name or "handout", lesson_step=number, revealed=revealed
            )
            needed = _needed_settings(step)
            keys = _keys_to_slide(slide, needed)
            count = points or POINTS[len(keys)]
            solution = step.task.solution if step.task else None
            sliders = tuple(slider(key, start, count, solution) for key in keys)
            return Scene(start, sliders, address, lesson, with_answers)

        scenes = []
        for number, step in enumerate(lesson.steps, 1):
            stages = (False, True) if len(step.slides) > 1 else (False,)
            scenes.append(tuple(scene(number, step, revealed) for revealed in stages))
        return cls(lesson.title, tuple(scenes), extensions)

    @property
    def positions(self) -> int:
        return sum(scene.count for step in self.steps for scene in step)

    def require_small(self, most_seconds: float = math.inf) -> None:
        """Refuse a handout that would be too slow or too large, before the work."""
        seconds, size = self._estimate()
        if seconds > most_seconds:
            raise ValueError(
                f"The handout would take about {seconds / 60:.0f} minutes to compute, "
                f"and the limit here is {most_seconds / 60:.0f}. Take one slider "
                "instead of two, or use the command mpoint handout."
            )
        if size > MOST_MEGABYTES * 1e6:
            raise ValueError(
                f"The handout would take about {size / 1e6:.0f} MB for its "
                f"{self.positions} positions, and the limit is {MOST_MEGABYTES} MB. "
                "Take one slider instead of two, fewer --points, fewer plots or a "
                "smaller N."
            )

    def _estimate(self) -> tuple[float, int]:
        """Seconds and bytes, from the cost of one move in each step."""
        model = Model()
        seconds = 0.0
        size = len(_bokeh_script())
        for scenes in self.steps:
            positions = sum(scene.count for scene in scenes)
            scene = scenes[-1]
            at_home = scene.parts(scene.home, model)
            neighbour = tuple(k - 1 if k else 1 for k in scene.home)
            started = time.thread_time()
            moved = scene.parts(neighbour, model)
            seconds += (time.thread_time() - started) * positions
            new = [part for name, part in moved.items() if part != at_home.get(name)]
            size += len(_packed(at_home)) + len(_packed(new)) * positions
        return seconds, size

    def html(self, advance: Callable[[], Any] = lambda: None, index: str = "") -> str:
        """`advance` is called after each position. `index` is the course's list."""
        model = Model()
        tables = [_table(scenes, model, advance) for scenes in self.steps]
        scenes = self._scenes_for_browser()
        first = self.steps[0][0]
        toolbar = render("handout/toolbar", title=self.title, index=index)
        bundles = (views.BUNDLE, lesson_views.BUNDLE, *self.extensions, IN_HANDOUT)
        page = {
            "skeleton": views.skeleton(bundles),
            "styles": "".join(bundle.style for bundle in bundles),
            "scenes": scenes,
            "opening": first.parts(first.home, model) | {"html.toolbar": toolbar},
            "ending": self.steps[-1][-1].ending(),
            "scope": "handout" if first.with_answers else "homework",
            # A place that the browser has kept means nothing in another edition.
            "edition": zlib.crc32(json.dumps(scenes).encode()),
        }
        script = font_script(is_embedded=True)
        script += "".join(bundle.script for bundle in bundles)
        html = render(
            "handout/file",
            title=self.title,
            page=page,
            tables=tables,
            bokeh=_bokeh_script(),
            script=Markup(script),
        )
        return str(html)

    def _scenes_for_browser(self) -> list[dict[str, Any]]:
        described = list[dict[str, Any]]()
        for step, scenes in enumerate(self.steps):
            for slide, scene in enumerate(scenes):
                description = scene.for_browser(is_first=not described)
                described.append(description | {"step": step, "slide": slide})
        return described


def _table(scenes: Sequence[Scene], model: Model, advance: Callable[[], Any]) -> str:
    """One step's parts at every position. Each text stands once, and rows number it."""
    numbers: dict[str, int] = {}
    rows = []
    for scene in scenes:
        of_scene = []
        for position in scene.positions():
            row = {}
            for name, part in scene.parts(position, model).items():
                row[name] = numbers.setdefault(part, len(numbers))
            of_scene.append(row)
            advance()
        rows.append(of_scene)
    return _packed({"texts": list(numbers), "rows": rows})


def _without_solution(step: Step) -> Step:
    """A prediction's plots are still revealed. A task's would be its solution."""
    question = step.slides[0]
    if not (step.prediction or step.awaits_commit(revealed=False)):
        return replace(step, slides=(question,))
    answer = question if step.task else step.slides[1]  # a met task needs a place to go
    return replace(step, slides=(question, replace(answer, prose=Prose("", ()))))


def _title_of(s: Settings) -> str:
    """The preset's, if nothing differs from it."""
    if s.example.is_own and s.problem is None:
        return s.example.title
    model = Model()
    model.restore(s)
    model.apply(preset=s.preset)
    if model.settings() == s:
        return model.param.preset.options[s.preset]
    return "The contour method"


def _needed_settings(step: Step) -> list[Settings]:
    """Those that the step goes through."""
    needed = [slide.settings for slide in step.slides]
    return [*needed, step.task.solution] if step.task else needed


def _keys_to_slide(slide: Slide, needed: list[Settings]) -> list[str]:
    """At most two of its controls, first those that an answer moves; or else N."""

    def stays(key: str) -> bool:
        return len({value_of(s, key) for s in needed if can_slide(s, key)}) == 1

    keys = [key for key in slide.controls if can_slide(slide.settings, key)]
    return sorted(keys, key=stays)[:2] or ["N"]


def checked_address(address: str) -> str:
    if address and not address.startswith(("http://", "https://")):
        raise ValueError(
            "The dashboard's address must start with http:// or https://, "
            f"unlike “{address:.40}”."
        )
    return address.partition("?")[0] or USUAL_ADDRESS


def _packed(data: Any) -> str:
    compressed = gzip.compress(json.dumps(data).encode(), 6, mtime=0)
    return base64.b64encode(compressed).decode()


@cache
def _bokeh_script() -> Markup:
    """BokehJS, with nothing in it that would end a <script> element early."""
    from bokeh.resources import Resources  # a static site has no Bokeh

    resources = Resources("inline", components=["bokeh"], log_level="warn")
    script = "\n".join(resources.js_raw)
    return Markup(script.replace("</script", r"<\/script").replace("<!--", r"<\!--"))
