"""What surrounds the plots: the page's skeleton, its layout and its toolbar."""

from collections.abc import Sequence
from functools import cache, lru_cache
from typing import NamedTuple

from markupsafe import Markup

from mpoint_dashboard import plots
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.model import VIEWS, Model, Settings
from mpoint_dashboard.plots.shared import Theme
from mpoint_dashboard.protocol import Layout, Parts
from mpoint_dashboard.views.bundle import Bundle, render
from mpoint_dashboard.views.focus import NO_FOCUS, Focus


@cache
def skeleton(bundles: tuple[Bundle, ...] = (), only_plot: str = "") -> Markup:
    """The whole page with empty regions, or the card of one plot alone."""

    def slot(name: str) -> Markup:
        fillers = [bundle for bundle in bundles if bundle.fills(name)]
        return Markup().join(
            each.render(f"slots/{name}", slot=slot) for each in fillers
        )

    return render("skeleton", plots=plots.ALL, only_plot=only_plot, slot=slot)


def shown_plots(
    s: Settings, focus: Focus = NO_FOCUS, only_plot: str = ""
) -> tuple[str, ...]:
    if only_plot:
        return (only_plot,)
    chosen = (s.enlarged,) if s.enlarged else s.plots or VIEWS[s.view]
    return tuple(name for name in chosen if name not in focus.hidden)


def example_plots(s: Settings) -> tuple[str, ...]:
    """Those with which the example opens, if they are no view's."""
    presets = () if s.problem else s.example.presets.values()
    return next((each.settings.get("plots", ()) for each in presets), ())


def layout(s: Settings, focus: Focus = NO_FOCUS, only_plot: str = "") -> Layout:
    shown = shown_plots(s, focus, only_plot)
    classes = {"projector": s.projector}
    if not only_plot:
        classes |= {
            "has-drawer": focus.name,
            "has-method": s.explain,
            "has-chief": shown == VIEWS["method"],
            "has-text": focus.name,
            "focused": focus.controls,
            "enlarged": s.enlarged,
            "wide-first": shown and _is_wide(shown[0], s),
        }
    new = [name for name in shown if name in focus.new]
    return {
        "classes": [name for name, is_on in classes.items() if is_on],
        "colours": Theme(s.theme).css_variables(),
        "plots": shown,
        "scene": focus.name,
        "first": next(iter(new or shown), ""),
    }


def _is_wide(name: str, s: Settings) -> bool:
    return plots.ALL[name].wide or example_of(s)._is_wide


class ToolbarButtons(NamedTuple):
    """An extension's buttons, as HTML: those that always show, and those in the menu."""

    main: Markup = Markup()
    menu: Markup = Markup()


def toolbar(
    s: Settings,
    can_undo: bool,
    can_redo: bool,
    extensions: Sequence[ToolbarButtons] = (),
) -> Parts:
    # Only what the template reads, so that a slider's move finds it in the cache.
    shown = s.only("view", "plots", "explain", "projector", "theme")
    is_pinned = s.ghost is not None
    html = _toolbar(
        shown, example_plots(s), is_pinned, can_undo, can_redo, tuple(extensions)
    )
    return {"html.toolbar": html}


@lru_cache(maxsize=64)
def _toolbar(
    s: Settings,
    own_plots: tuple[str, ...],
    is_pinned: bool,
    can_undo: bool,
    can_redo: bool,
    extensions: tuple[ToolbarButtons, ...],
) -> Markup:
    return render(
        "toolbar",
        s=s,
        param=Model.param,
        own_plots=own_plots,
        is_pinned=is_pinned,
        can_undo=can_undo,
        can_redo=can_redo,
        extensions=extensions,
    )
