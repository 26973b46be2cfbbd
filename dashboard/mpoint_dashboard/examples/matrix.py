"""A small matrix that the user types."""

import re

import numpy as np

import mpoint
from mpoint.operators import System
from mpoint_dashboard.examples.example import PERIODIC, Example, Preset, Script
from mpoint_dashboard.examples.forcing import break_arguments, forced_problem
from mpoint_dashboard.inputs.formula import parse, tex_number, to_python, to_tex
from mpoint_dashboard.inputs.matrix import read_matrix, read_vector
from mpoint_dashboard.inputs.parameters import (
    Formula,
    LabelText,
    MatrixText,
    VectorText,
)
from mpoint_dashboard.inputs.snapshot import Settings

MAX_NAME_LENGTH = 24
# The place between the two characters of $$, \( or \[, with which Bokeh starts TeX.
INSIDE_TEX_OPENER = re.compile(r"(?<=\$)(?=\$)|(?<=\\)(?=[(\[])")


class Matrix(Example):
    """A small system of ODEs. It starts as a drug that passes from the gut to the blood."""

    title = "A small matrix"
    subject = "Each component, as time passes"
    parameters = {
        "matrix": MatrixText(
            "8 0; -8 0.35",
            label="A, matrix",
            doc="Up to 12 rows: 3 10; 0 3, or pasted from a program. "
            "Shift+Enter also begins a row.",
        ),
        "vector": VectorText(
            "100 0",
            label="u₀, data",
            doc="The right side of the condition: one number for each row.",
        ),
        "names": LabelText(
            "gut, blood",
            label="Names",
            doc="What the components are called, with commas between.",
        ),
        "inflow": Formula(
            "",
            "t",
            label="f₁, inflow",
            doc="What flows into the first component: a formula in t, or blank.",
        ),
    }
    presets = {
        "doses": Preset(
            "Repeated doses of a drug",
            PERIODIC
            | {
                "rho0": 0.1,
                "N": 128,
                "pole": 0.35,
                "plots": ("profile", "cycles", "zplane", "error"),
            },
        )
    }
    profile = "components"
    plane_width = 3

    def has_source(self, s: Settings) -> bool:
        return bool(s.inflow)

    def equation(self, s: Settings) -> mpoint.Problem:
        A = read_matrix(s.matrix)
        u0 = read_vector(s.vector)
        if len(u0) != len(A):
            raise ValueError(
                f"u₀ needs one number for each of the {len(A)} rows of A, "
                f"and has {len(u0)}"
            )
        e1 = np.eye(len(A))[0]
        return forced_problem(A, u0, s.inflow, e1, s.horizon)

    def tex(self, s: Settings) -> tuple[str, str]:
        source = "0"
        if s.inflow:
            inflow = to_tex(parse(s.inflow, "t"))
            source = rf"({inflow})\,e_1"
        u0 = r",\,".join(map(tex_number, read_vector(s.vector)))
        return f"u′+Au={source}", f"({u0})"

    def script(self, s: Settings) -> Script:
        A = [list(row) for row in read_matrix(s.matrix)]
        u0 = list(read_vector(s.vector))
        f = None
        if s.inflow:
            inflow = to_python(parse(s.inflow, "t"))
            f = f"lambda t: ({inflow}) * np.eye({len(A)})[0]"
        return Script(
            A=str(A),
            u0=str(u0),
            f=f,
            breaks=break_arguments(s.inflow, s.horizon),
            x=f"np.arange({len(A)})",
            arguments="t",
        )

    def spans(self, s: Settings) -> dict[str, tuple[float, float]]:
        return {"rho0": (0.01, 30)}  # the slowest rate may be small

    def component_names(self, s: Settings, system: System) -> list[str]:
        names = super().component_names(s, system)
        typed = [name.strip() for name in s.names.split(",")]
        for k, name in enumerate(typed[: len(names)]):
            if name:
                names[k] = _as_plain_text(name[:MAX_NAME_LENGTH])
        return names

    def watched(self, s: Settings, system: System) -> tuple[int, str]:
        return len(system.grid) - 1, self.component_names(s, system)[-1]


def _as_plain_text(name: str) -> str:
    """Keep Bokeh from typesetting a name, by an invisible character in each TeX opener."""
    return INSIDE_TEX_OPENER.sub("\N{WORD JOINER}", name)
