"""The controls, in three groups. Each is built when the settings first call for it."""

from typing import Any

from mpoint_dashboard.controls import fields
from mpoint_dashboard.controls.player import Player
from mpoint_dashboard.controls.tuner import Tuner
from mpoint_dashboard.layout import box, html
from mpoint_dashboard.model import Model
from mpoint_dashboard.parameters import MOST_POINTS, Choice, Formula


class Sidebar:
    def __init__(self, model: Model):
        self._model = model
        self._built: dict[Any, list] = {}
        self._add = fields.button("Add a point", "Adds a point to the condition.", self._add_point)
        self._remove = fields.button("Remove last", "Removes the last point of the condition.", self._remove_point)
        self._groups = {title: box(f"group {title.lower()}") for title in ("Problem", "Contour", "Quadrature")}
        self._rows: dict[str, list] = {}
        self.layout = box("controls", *self._groups.values())
        model.param.watch(self._arrange, ["problem", "operator", "f", "alphas", "times", "step"])
        self._arrange()

    def _arrange(self, *_: Any) -> None:
        model = self._model
        points = min(len(model.alphas), len(model.times))
        equation = [
            "preset",
            "operator",
            *["diffusion", "velocity", "reaction"] * (model.operator == "advection"),
            "u0",
            "f",
        ]
        rows: dict[str, list] = {
            "Problem": [
                *equation * (model.problem is None),
                *((name, k) for k in range(points) for name in ("alphas", "times")),
                "points",
                "t",
            ],
            "Contour": ["rho0", "phi", "rho1"],
            "Quadrature": [
                "N",
                "step",
                *["c1"] * (model.step == "log"),
                "smoothness",
                *["inner"] * bool(model.f or model.problem),
                "residues",
                "tol",
            ],
        }
        self._add.disabled, self._remove.disabled = points >= MOST_POINTS, points == 0
        for title, group in self._groups.items():
            if rows[title] != self._rows.get(title):
                group.objects = [widget for row in (title, *rows[title]) for widget in self._row(row)]
        self._rows = rows

    def _row(self, row: Any) -> list:
        if row not in self._built:
            self._built[row] = self._build(row)
        return self._built[row]

    def _build(self, row: Any) -> list:
        model = self._model
        name, index = row if isinstance(row, tuple) else (row, None)
        if name in self._groups:
            return [html(f"<h3>{name}</h3>", "wide")]
        if name == "points":
            return [box("buttons wide", self._add, self._remove)]
        if name == "tol":
            return [Tuner(model).button, fields.Typed(model, name, "number").box]
        if name == "residues":
            return [fields.toggle(model, name, role="wide switch")]
        if isinstance(Model.param[name], Choice):
            return [fields.select(model, name, "wide preset" if name == "preset" else "wide")]
        if isinstance(Model.param[name], Formula):
            return [fields.Typed(model, name, "wide").box]
        field = fields.Slider(model, name, index)
        if name in ("t", "N"):
            field.slider.css_classes = ["slider", "short"]
            return [field.slider, Player(model, name).button, field.box]
        return [field.slider, field.box]

    def _add_point(self) -> None:
        model = self._model
        time = next(t for t in (0.2, 0.4, 0.6, 0.8, 1.0, 0.1, 0.3, 0.5) if t not in model.times)
        model.apply(alphas=[*model.alphas, 0.1], times=[*model.times, time])

    def _remove_point(self) -> None:
        self._model.apply(alphas=self._model.alphas[:-1], times=self._model.times[:-1])
