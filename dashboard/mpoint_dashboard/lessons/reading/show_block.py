"""The block `show`: lists of what is on the page, such as "controls = N, t"."""

from markdown_it.token import Token

from mpoint_dashboard import plots
from mpoint_dashboard.examples import Loaded
from mpoint_dashboard.lessons.names import control_key
from mpoint_dashboard.lessons.reading.blocks import (
    Line,
    key_and_value,
    statements,
)
from mpoint_dashboard.lessons.reading.faults import Findings, LessonError

# The lists "controls", "plots", "hide" and "above"; and by a plot's name, its layers.
Shown = dict[str, tuple[str, ...]]

_ALLOWED: Shown = {
    "plots": tuple(plots.ALL),
    "hide": (*plots.ALL, "verdict"),
    "above": ("formula", "digits", "verdict", "nothing"),
    **{
        name: (*(plot.tables or plot.layers), "note")
        for name, plot in plots.ALL.items()
    },
}


def read_shown(blocks: list[Token], example: Loaded, findings: Findings) -> Shown:
    shown = {}
    for line in statements(blocks):
        with findings.catching():
            key, names = _list(line)
            entries = []
            for name in names:
                try:
                    entries.append(_entry(key, name, example))
                except ValueError as error:
                    findings.fault(line.number, str(error))
            shown[key] = tuple(dict.fromkeys(entries))  # each once
    return shown


def _list(line: Line) -> tuple[str, list[str]]:
    key, value = key_and_value(line)
    key = key.lower()
    if key != "controls" and key not in _ALLOWED:
        raise LessonError(
            line.number,
            f"“{key:.30}” is none of controls, plots, hide, above, "
            "or the name of a plot",
        )
    return key, value.replace(",", " ").split()


def _entry(key: str, name: str, example: Loaded) -> str:
    if key == "controls":
        return control_key(name, example)
    if name.lower() not in _ALLOWED[key]:
        raise ValueError(f"“{name:.30}” is none of {', '.join(_ALLOWED[key])}")
    return name.lower()
