"""Typed formulas. They arrive in links from anyone, so they meet a fixed grammar and never `eval`."""

from mpoint_dashboard.inputs.formula.breaks import breaks_of
from mpoint_dashboard.inputs.formula.evaluate import evaluate, read_number
from mpoint_dashboard.inputs.formula.meaning import Node, parse
from mpoint_dashboard.inputs.formula.python import to_python
from mpoint_dashboard.inputs.formula.readings import readings
from mpoint_dashboard.inputs.formula.tex import tex_number, to_tex

__all__ = [
    "Node",
    "breaks_of",
    "evaluate",
    "parse",
    "read_number",
    "readings",
    "tex_number",
    "to_python",
    "to_tex",
]
