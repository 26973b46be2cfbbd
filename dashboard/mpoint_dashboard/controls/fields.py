"""Single controls, each tied to one setting and carrying its help text."""

import math
from collections.abc import Callable
from typing import Any

import panel as pn

from mpoint_dashboard.drawing.look import Look
from mpoint_dashboard.formula.evaluate import read_number
from mpoint_dashboard.layout import widget
from mpoint_dashboard.model import RHO1_SHARE, Model
from mpoint_dashboard.parameters import Whole

SUBSCRIPTS = "₁₂₃₄₅₆₇₈"


def look_of(model: Model) -> Any:
    return pn.bind(lambda *look: Look(*look).variables(), model.param.theme, model.param.projector)


def button(label: str, help_text: str, action: Callable[[], Any], role: str = "") -> pn.widgets.Button:
    return widget(pn.widgets.Button, help_text, role, label=label, on_click=lambda _: action())


def _tie(control: Any, model: Model, name: str, shown: Callable = lambda v: v, kept: Callable = lambda v: v) -> Any:
    def write(event: Any) -> None:
        if kept(event.new) != getattr(model, name):
            setattr(model, name, kept(event.new))

    control.value = shown(getattr(model, name))
    control.param.watch(write, "value")
    model.param.watch(lambda _: setattr(control, "value", shown(getattr(model, name))), name)
    return control


def select(model: Model, name: str, role: str = "wide") -> pn.widgets.Select:
    parameter = Model.param[name]
    options = {words: key for key, words in parameter.options.items()}
    return _tie(widget(pn.widgets.Select, parameter.doc, role, label=parameter.label, options=options), model, name)


def tabs(model: Model, name: str) -> pn.widgets.RadioButtonGroup:
    parameter = Model.param[name]
    options = {words: key for key, words in parameter.options.items()}
    return _tie(widget(pn.widgets.RadioButtonGroup, parameter.doc, "tabs", options=options), model, name)


def toggle(model: Model, name: str, off: Any = False, on: Any = True, role: str = "") -> pn.widgets.Toggle:
    parameter = Model.param[name]
    control = widget(pn.widgets.Toggle, parameter.doc, role, label=parameter.label)
    return _tie(control, model, name, lambda value: value == on, lambda pressed: on if pressed else off)


def _change(control: Any, **values: Any) -> None:
    """Even an update that changes nothing takes time, and a drag makes many."""
    if values := {name: value for name, value in values.items() if getattr(control, name) != value}:
        control.param.update(**values)


class Typed:
    """A text box for one setting, or one entry of a list. A mistake stays in the box, and is explained."""

    def __init__(self, model: Model, name: str, role: str, index: int | None = None):
        self.model, self.name, self.index, self.parameter = model, name, index, Model.param[name]
        self.label = self.parameter.label + ("" if index is None else SUBSCRIPTS[index])
        self.box = widget(pn.widgets.TextInput, self.parameter.doc, role, label=self.label)
        self._role, self._following = role.split(), False
        self.box.param.watch(self._typed, "value")
        model.param.watch(self.follow, name)
        self.follow()

    def read(self) -> Any:
        value = getattr(self.model, self.name)
        return value if self.index is None else value[self.index] if self.index < len(value) else None

    def write(self, value: Any) -> None:
        if self.index is not None:
            value = [value if k == self.index else old for k, old in enumerate(getattr(self.model, self.name))]
        with pn.io.hold():  # the boxes, the address and the plots in one message
            self.model.apply(**{self.name: value})

    def follow(self, *_: Any) -> None:
        if (value := self.read()) is not None:
            self._following = True
            try:
                self._display(value)
            finally:
                self._following = False

    def _display(self, value: Any) -> None:
        _change(self.box, value=value if isinstance(value, str) else f"{value:.4g}", css_classes=self._role)

    def _typed(self, event: Any) -> None:
        if self._following:
            return
        try:
            self.write(event.new if isinstance(self.read(), str) else read_number(event.new))
        except ValueError as error:
            self.box.css_classes = [*self._role, "invalid"]
            self.model.notice = f"{self.label}: {str(error).removeprefix(f'{self.name}: ')}"
        else:
            self.model.notice = ""
            self.follow()


class Slider(Typed):
    """A slider beside its text box."""

    def __init__(self, model: Model, name: str, index: int | None = None):
        parameter = Model.param[name]
        kind = pn.widgets.IntSlider if isinstance(parameter, Whole) else pn.widgets.FloatSlider
        self.slider = widget(kind, parameter.doc, "slider", step=parameter.step, show_value=False, tooltips=False)
        self._span = parameter.softbounds
        super().__init__(model, name, "number", index)
        self.slider.label = self.label
        self.slider.param.watch(self._slid, "value")
        if name == "rho1":
            model.param.watch(self.follow, "rho0")

    def _display(self, value: Any) -> None:
        super()._display(value)
        start, end = (0, RHO1_SHARE * self.model.rho0) if self.name == "rho1" else self._span
        self._span = min(start, value), max(end, value)  # never shrinks under the hand
        if math.isclose(value, self.slider.value, abs_tol=1e-9):
            value = self.slider.value  # an echo would pull the handle back from where the hand has got to
        _change(self.slider, start=self._span[0], end=self._span[1], value=value)

    def _slid(self, event: Any) -> None:
        if not self._following:
            # The browser adds up steps, so 0.3 may arrive as 0.30000000000000004, or just past an end.
            self.write(min(max(round(event.new, 10), self._span[0]), self._span[1]))
