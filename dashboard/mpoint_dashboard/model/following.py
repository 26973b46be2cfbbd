"""Settings that follow a widget, as after `model.N = slider`.

param has references for this (`allow_refs`), but it drops one as soon as the parameter
gets a plain value. The first Undo or drag on the page would silently cut the widget off.
"""

from collections.abc import Callable
from typing import Any

import param
from param.parameterized import Event, Watcher, resolve_ref


def sources_of(value: Any) -> list[param.Parameter]:
    """The parameters behind a widget, or behind a list of them. A plain value has none."""
    if isinstance(
        value, str | float | int | type
    ):  # the usual case, and quicker to tell
        return []
    return resolve_ref(value, recursive=True)


class Follower:
    """The watchers that call `receive(name, widget)` whenever a widget moves."""

    def __init__(self, receive: Callable[[str, Any], None]):
        self._receive = receive
        self._watchers: dict[str, list[Watcher]] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._watchers

    def follow(self, name: str, reference: Any) -> None:
        """Let `name` follow this widget, in place of any that it followed before."""
        for watcher in self._watchers.get(name, []):
            watcher.inst.param.unwatch(watcher)

        def pass_on(_: Event) -> None:
            self._receive(name, reference)

        self._watchers[name] = [
            source.owner.param.watch(pass_on, source.name)
            for source in sources_of(reference)
        ]
