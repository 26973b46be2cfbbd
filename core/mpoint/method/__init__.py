"""The paper and nothing else. It reaches an operator only through its resolvent.

Read it beside docs/method.md: hyperbola, symbol, steps, quadrature; for a source, inner.
"""

from mpoint.method.hyperbola import Hyperbola
from mpoint.method.inner import tanh_integral, tanh_nodes
from mpoint.method.quadrature import Rule, brackets, contour_sum, folded, sinc_rule
from mpoint.method.steps import STEP_RULES, step_size, theorem_rate
from mpoint.method.symbol import Symbol

__all__ = [
    "STEP_RULES",
    "Hyperbola",
    "Rule",
    "Symbol",
    "brackets",
    "contour_sum",
    "folded",
    "sinc_rule",
    "step_size",
    "tanh_integral",
    "tanh_nodes",
    "theorem_rate",
]
