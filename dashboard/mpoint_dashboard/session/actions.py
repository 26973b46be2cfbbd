"""What the dashboard's own controls do. They change the model, and the page follows."""

from typing import Any

from mpoint_dashboard import plots, protocol
from mpoint_dashboard.inputs.formula import read_number
from mpoint_dashboard.model import (
    RESULT,
    RULE,
    Model,
    SettingError,
    Settings,
    change_of,
    keys_of,
    notes_on_value,
    open_link,
    preset_values,
    read_link,
    read_value,
    symbol_of,
)
from mpoint_dashboard.results import build
from mpoint_dashboard.results.tuning import tuned
from mpoint_dashboard.session import animation, switching
from mpoint_dashboard.session.session import Session
from mpoint_dashboard.views import example_plots

NEW_TIMES = (
    0.2,
    0.4,
    0.6,
    0.8,
    1.0,
    0.1,
    0.3,
    0.5,
)  # a new point takes the first free one
NEW_WEIGHT = 0.1
POLE_IN_CIRCLE = 0.6
REPLACED = "The example has replaced your own data. Undo brings that back."


def handle(session: Session, request: protocol.Request) -> None:
    model = session.model
    match request:
        case protocol.Hello(address):
            session.address = address
            session.controls.playing = ""
        case protocol.OffScreen(names):
            session.off_screen = set(names.split())
        case protocol.Set(key, text):
            _set(session, key, text)
        case protocol.Point():
            _point(session, request)
        case protocol.ChooseView("example"):
            model.apply(plots=example_plots(model.settings()), enlarged="")
        case protocol.ChooseView(view):
            model.apply(view=view, enlarged="")
        case protocol.AddPoint():
            time = next(t for t in NEW_TIMES if t not in model.times)
            model.apply(alphas=[*model.alphas, NEW_WEIGHT], times=[*model.times, time])
        case protocol.RemovePoint():
            model.apply(alphas=model.alphas[:-1], times=model.times[:-1])
        case protocol.Pin():
            model.ghost = None if model.ghost else model.settings().only(*RESULT)
        case protocol.Reset():
            was_typed = switching.has_own_problem(model.settings())
            model.apply(preset=model.preset, problem=model.problem)
            model.notice = REPLACED if was_typed else ""
            session.start_afresh()
        case protocol.Tune():
            _tune(session)
        case protocol.ApplyRemedy(query):
            changes, _ = read_link(query, model)
            method = changes.keys() & {*RULE, "N"}
            model.apply(**{key: changes[key] for key in method})
        case protocol.Play(key):
            animation.toggle(session, key)
        case protocol.NextFrame():
            animation.next_frame(session)
        case protocol.Undo():
            _return_to(session, session.history.move(-1))
        case protocol.Redo():
            _return_to(session, session.history.move(1))
        case protocol.GoToEntry(entry, link):
            linked = Model(own_examples=model.own_examples)
            open_link(linked, link)
            _return_to(session, session.history.go_to(entry, linked.settings()))


def _set(session: Session, key: str, text: str) -> None:
    """Take a control's value. One that is refused stays in its box, and is explained."""
    model = session.model
    name = key.partition(".")[0]
    if name not in keys_of(model.example):
        raise ValueError(f"there is no setting {name:.30}")
    before = model.settings()
    try:
        changes = _changes(session, key, text)
        model.apply(**changes)
    except ValueError as error:
        cause = str(error)
        if isinstance(error, SettingError) and error.name == name:
            cause = error.cause  # the notice names the setting by its symbol instead
        model.notice = f"{symbol_of(key, before)}: {cause}"
        session.controls.refuse(before, key, text, model.notice)
        return
    model.notice = " ".join(notes_on_value(key, text, before.example))
    session.controls.refused.pop(key, None)
    if "preset" in changes:
        switching.set_aside(session, before)
        session.start_afresh()
    if key == "preset" and switching.has_own_problem(before):
        model.notice = REPLACED


def _changes(session: Session, key: str, text: str) -> dict[str, Any]:
    """The settings that a control's text changes: its own, and those that must follow."""
    model = session.model
    is_entry_of_list = "." in key
    value = (
        read_number(text) if is_entry_of_list else read_value(key, text, model.example)
    )
    if key == "operator" and not model.example.is_own:
        return switching.changes_for(session, str(value))
    if key == "step" and value == "fixed":  # the nodes stay where they are
        low, high = Model.param.h.bounds
        h = build.scheme(model.settings()).h
        return {"step": value, "h": float(f"{min(max(h, low), high):.3g}")}
    if key == "path" and "circle" in (value, model.path):
        # The unit circle is so much smaller that the pole would be far out of view.
        usual = preset_values(model.preset, model.example)["pole"]
        pole = POLE_IN_CIRCLE if value == "circle" else usual
        return {"path": value, "pole": pole, "pole_im": 0}
    return change_of(model, key, value)


def _point(session: Session, point: protocol.Point) -> None:
    plot = plots.ALL[point.key]
    if plot.on_pointer:
        s = session.model.settings()
        changes = plot.on_pointer(s, point.handle, point.x, point.y)
        session.model.apply(**session.focus().permitted(s, changes))


def _tune(session: Session) -> None:
    model = session.model
    asked_for = model.settings()

    def apply(result: tuple[dict[str, Any], str]) -> None:
        if model.settings() != asked_for:
            model.notice = "Not tuned: the settings changed meanwhile."
            return
        changes, gain = result
        model.apply(**changes)
        model.notice = gain

    model.notice = "Tuning…"
    session.run_in_background(lambda: tuned(asked_for), apply, failure="Not tuned")


def _return_to(session: Session, s: Settings) -> None:
    session.model.restore(s)
    session.controls.clear()
