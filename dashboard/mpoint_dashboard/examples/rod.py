"""Heat in a rod:  u_t − u_xx = f  for 0 < x < 1,  with u = 0 at both ends."""

from functools import lru_cache, partial
from typing import Any

import numpy as np

import mpoint
from mpoint.arrays import Array
from mpoint.operators import DifferentialOperator
from mpoint.problem import system_of
from mpoint.sampling import SCAN_POINTS
from mpoint_dashboard.examples.example import BreakArguments, Example, Preset, Script
from mpoint_dashboard.inputs.formula import (
    breaks_of,
    evaluate,
    parse,
    to_python,
    to_tex,
)
from mpoint_dashboard.inputs.parameters import Formula
from mpoint_dashboard.work import checkpoint


class Rod(Example):
    """The heat equation with typed data. The paper's three examples are of this kind."""

    title = "Heat in a rod: −u″"
    _subject = "The heat along the rod"

    u0: Any = Formula(
        "(1 + 0.5e^(-0.2pi^2) + 0.3e^(-0.4pi^2)) sin(pi x)",
        "x",
        label="u₀, data",
        doc="The right side of the condition, such as x(1-x) or x<0.5.",
    )
    f: Any = Formula(
        "",
        "tx",
        label="f, source",
        doc="A formula in t and x, such as e^-t sin(pi x). Blank for none.",
    )

    _operator = "laplacian"
    _presets = {
        "example1": Preset("Paper, Example 1: two points", {}),
        "example2": Preset(
            "Paper, Example 2: rough data",
            {"u0": "x ln(x)", "alphas": [1.0], "times": [0.5], "measure": "middle"},
        ),
        "example3": Preset(
            "Paper, Example 3: a source",
            {
                "u0": "(1 + 0.5e^0.2) sin(pi x)",
                "f": "(1 + pi^2) e^t sin(pi x)",
                "alphas": [0.5],
                "times": [0.2],
            },
        ),
        "periodic": Preset(
            "Periodic in time",
            {
                "u0": "0",
                "f": "10 cos(2pi t) sin(pi x)",
                "alphas": [-1.0],
                "times": [1.0],
            },
        ),
        "zero": Preset(
            "A zero of B inside the contour",
            {"u0": "sin(pi x)", "alphas": [-3.0], "times": [0.2]},
        ),
    }

    def _differential_operator(self) -> DifferentialOperator:
        return mpoint.Laplacian()

    def _operator_tex(self) -> str:
        return "-u_{xx}"

    def problem(self, horizon: float = 1) -> mpoint.Problem:
        A = self._differential_operator()
        breaks = _break_arguments(A, self.u0, self.f, horizon)
        return _problem(A, self.u0, self.f, **dict(breaks))

    @property
    def tex(self) -> str:
        source = to_tex(parse(self.f or "0", "tx"))
        return f"u_t{self._operator_tex()}={source}"

    def _data_tex(self) -> str:
        return to_tex(parse(self.u0, "x"))

    def _script(self, horizon: float) -> Script:
        A = self._differential_operator()
        u0 = "lambda x: " + to_python(parse(self.u0, "x"))
        f = None
        if self.f:
            f = "lambda t, x: " + to_python(parse(self.f, "tx"))
        breaks = _break_arguments(A, self.u0, self.f, horizon)
        return Script(A=f"mpoint.{A!r}", u0=u0, f=f, breaks=breaks)


def _problem(A: DifferentialOperator, u0: str, f: str, **breaks: Any) -> mpoint.Problem:
    """The problem with these formulas as its data and its source."""
    source = partial(_source, f) if f else None
    return mpoint.Problem(A, partial(_data, u0), f=source, **breaks)


def _data(formula: str, x: Any) -> Any:
    return evaluate(parse(formula, "x"), x=x)


def _source(formula: str, t: Any, x: Any) -> Any:
    checkpoint()
    return evaluate(parse(formula, "tx"), t=t, x=x)


@lru_cache(maxsize=16)
def _break_arguments(
    A: DifferentialOperator, u0: str, f: str, horizon: float
) -> BreakArguments:
    """Tell the library where the formulas jump, if its own scan could miss a pulse."""
    data = parse(u0, "x")
    source = parse(f or "0", "tx")
    arguments = {}

    places = np.union1d(breaks_of(data, "x", 1), breaks_of(source, "x", 1))
    if _scan_could_miss(places, length=1):
        arguments["x_breaks"] = places.tolist()

    times = breaks_of(source, "t", horizon)
    if _scan_could_miss(times, length=horizon):
        # Giving `breaks` skips the scan in time, so add what that scan would find.
        scanned = system_of(_problem(A, u0, f, **arguments), horizon).source
        assert scanned is not None
        found = scanned.amplitudes.edges[1:-1]
        arguments["breaks"] = np.union1d(times, found).tolist()

    return tuple(arguments.items())


def _scan_could_miss(breaks: Array, length: float) -> bool:
    """Whether two breaks are less than two of the scan's steps apart."""
    return bool((np.diff(breaks) < 2 * length / SCAN_POINTS).any())
