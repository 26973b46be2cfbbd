"""A handout as the output of a notebook's cell."""

from collections.abc import Sequence
from functools import cached_property
from pathlib import Path

from mpoint_dashboard.export.bundle import render
from mpoint_dashboard.export.handout.document import Handout
from mpoint_dashboard.inputs.drafts import write_whole
from mpoint_dashboard.lessons import control_key, load_catalogue
from mpoint_dashboard.lessons.navigation import require_no_own_problem
from mpoint_dashboard.model import Settings
from mpoint_dashboard.views import Bundle

HEIGHT = 680  # pixels: a laptop's window holds it, and it holds a lesson's step


def handout_of(
    s: Settings,
    sliders: Sequence[str] | None,
    points: int | None,
    with_answers: bool,
    address: str,
    extensions: tuple[Bundle, ...],
) -> "HandoutView":
    """Of the open lesson, unless sliders are named; and otherwise of these settings."""
    if points is not None and points not in range(2, 1001):
        raise ValueError(
            f"points must be a whole number from 2 to 1000, not {points!r}"
        )
    if s.lesson and sliders is None:
        require_no_own_problem(s)
        lessons = load_catalogue().lessons
        if s.lesson not in lessons:
            raise ValueError(
                f"“{s.lesson:.40}” is none of the lessons {', '.join(lessons)}"
            )
        lesson = lessons[s.lesson]
        return HandoutView(
            Handout.of_lesson(
                lesson, address, points, with_answers, s.lesson, extensions
            )
        )
    names = "N" if sliders is None else sliders
    if isinstance(names, str):
        names = names.replace(",", " ").split()
    keys = [control_key(name, s.example) for name in names]
    return HandoutView(Handout.of_state(s, keys, address, points))


class HandoutView:
    """A page whose sliders need no kernel and no server. `Explorer.handout` makes one.

    It displays as an iframe that holds all of it, so it stays live in a saved notebook,
    and in a book that Sphinx or Quarto makes of one.
    """

    def __init__(self, handout: Handout):
        handout.require_small()
        self._handout = handout

    @cached_property
    def _html(self) -> str:
        return self._handout.html()

    def save(self, file: str | Path) -> None:
        """Write it as one HTML file, which opens with no internet.

        Parameters
        ----------
        file : str or Path
            Such as "handout.html".

        Examples
        --------
        >>> Explorer().handout(points=3).save("handout.html")
        """
        write_whole(Path(file), lambda: self._html)

    def __repr__(self) -> str:
        return f"mpoint: the handout “{self._handout.title}”, which needs a browser to show"

    def _repr_html_(self) -> str:
        title = self._handout.title
        frame = render("handout/frame", title=title, html=self._html, height=HEIGHT)
        return str(frame)
