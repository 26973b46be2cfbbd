"""A small matrix that the user types."""

from typing import Any

import numpy as np

import mpoint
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


class Matrix(Example):
    """A small system of ODEs. It starts as a drug that passes from the gut to the blood."""

    title = "A small matrix"
    _subject = "Each component, as time passes"

    matrix: Any = MatrixText(
        "8 0; -8 0.35",
        label="A, matrix",
        doc="Up to 12 rows: 3 10; 0 3, or pasted from a program. "
        "Shift+Enter also begins a row.",
    )
    vector: Any = VectorText(
        "100 0",
        label="u₀, data",
        doc="The right side of the condition: one number for each row.",
    )
    names: Any = LabelText(
        "gut, blood",
        label="Names",
        doc="What the components are called, with commas between.",
    )
    inflow: Any = Formula(
        "",
        "t",
        label="f₁, inflow",
        doc="What flows into the first component: a formula in t, or blank.",
    )

    _presets = {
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
    _plane_width = 3

    def problem(self, horizon: float = 1) -> mpoint.Problem:
        A = read_matrix(self.matrix)
        u0 = read_vector(self.vector)
        if len(u0) != len(A):
            raise ValueError(
                f"u₀ needs one number for each of the {len(A)} rows of A, "
                f"and has {len(u0)}"
            )
        e1 = np.eye(len(A))[0]
        return forced_problem(A, u0, self.inflow, e1, horizon)

    @property
    def tex(self) -> str:
        source = "0"
        if self.inflow:
            inflow = to_tex(parse(self.inflow, "t"))
            source = rf"({inflow})\,e_1"
        return f"u′+Au={source}"

    def _data_tex(self) -> str:
        u0 = r",\,".join(map(tex_number, read_vector(self.vector)))
        return f"({u0})"

    def _script(self, horizon: float) -> Script:
        A = [list(row) for row in read_matrix(self.matrix)]
        u0 = list(read_vector(self.vector))
        f = None
        if self.inflow:
            inflow = to_python(parse(self.inflow, "t"))
            f = f"lambda t: ({inflow}) * np.eye({len(A)})[0]"
        return Script(
            A=str(A),
            u0=str(u0),
            f=f,
            breaks=break_arguments(self.inflow, horizon),
            x=f"np.arange({len(A)})",
            arguments="t",
        )

    def _spans(self) -> dict[str, tuple[float, float]]:
        return {"rho0": (0.01, 30)}  # the slowest rate may be small

    def _names(self) -> Any:
        size = len(read_matrix(self.matrix))
        if size != 2 and self.names == Matrix.names:  # those of the drug's two parts
            return [""] * size
        typed = [name.strip() for name in self.names.split(",")]
        return (typed + [""] * size)[:size]
