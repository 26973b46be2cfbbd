"""All that the dashboard knows of a lesson's step."""

from dataclasses import dataclass, field
from typing import Any

from mpoint_dashboard.model import ONE_MODE, RESULT, Settings

ABOVE = ("formula", "verdict")  # what usually stands above the plots


@dataclass(frozen=True)
class Focus:
    """A narrowing of the page to one idea: some controls, some layers, and a text."""

    #: Tells one focus from the next. While there is one, a text stands beside the plots.
    name: str = ""
    #: The keys of the controls that stand by the text. The others fold away.
    controls: tuple[str, ...] = ()
    #: For some plots, the only layers to draw.
    layers: dict[str, tuple[str, ...]] = field(default_factory=dict)
    #: Out of "formula", "verdict" and "digits", which is a verdict without its reason.
    above: tuple[str, ...] = ABOVE
    #: False while a question or a task is open, whose answer a remedy could give away.
    offers_remedy: bool = True
    #: Plots that are left out, and those that have just come.
    hidden: tuple[str, ...] = ()
    new: tuple[str, ...] = ()
    #: The keys of the controls that a drag or a click in a plot may move; None for all.
    movable: tuple[str, ...] | None = None
    #: Plots, or "verdict", that show `frozen_at` in place of the sliders, and say so.
    frozen: tuple[str, ...] = ()
    frozen_at: Settings | None = None
    frozen_note: str = ""

    @property
    def shows_verdict(self) -> bool:
        return "verdict" in self.above or "digits" in self.above

    def can_move(self, key: str) -> bool:
        return self.movable is None or key in self.movable

    def permitted(self, s: Settings, changes: dict[str, Any]) -> dict[str, Any]:
        """Those of the changes that move only movable controls."""
        kept = {name: value for name, value in changes.items() if self.can_move(name)}
        for name in changes.keys() & {"alphas", "times"} - kept.keys():
            entries = enumerate(zip(getattr(s, name), changes[name], strict=False))
            kept[name] = [
                new if self.can_move(f"{name}.{k}") else old
                for k, (old, new) in entries
            ]
        return kept

    def settings_for(self, name: str, s: Settings) -> Settings:
        """The settings that a plot, or "verdict", shows while the sliders stand at `s`."""
        if name not in self.frozen or self.frozen_at is None:
            return s
        return s.but(**vars(self.frozen_at.only(*RESULT, *ONE_MODE)))


NO_FOCUS = Focus()
NO_HANDLES = Focus(movable=())  # for a copy of a plot, in which nothing can be dragged
