"""Is there one solution, does the sum tend to it, and where does its error come from?

It may import `sums` and the folders below it.
"""

from mpoint.diagnosis.alpha_map import singular_alpha, sufficient_alpha, zeros_inside
from mpoint.diagnosis.limit import (
    NEARLY_ILL_POSED,
    Limit,
    Poles,
    judge,
    misplaced_poles,
    nearly_not_unique,
)
from mpoint.diagnosis.parts import ErrorParts, endless_sum, error_parts
from mpoint.diagnosis.portrait import along_data, log_decay, resolvent_norms
from mpoint.diagnosis.prediction import predict
from mpoint.diagnosis.rivals import CRANK_NICOLSON, EULER, propagator, shoot, transients
from mpoint.diagnosis.textbook import (
    TEXTBOOK,
    textbook_curve,
    textbook_rule,
    textbook_sum,
)
from mpoint.diagnosis.theorem import free_width, theorem_curve, unmet_hypothesis
from mpoint.diagnosis.uniqueness import amplification, require_unique, why_not_unique

__all__ = [
    "CRANK_NICOLSON",
    "EULER",
    "NEARLY_ILL_POSED",
    "TEXTBOOK",
    "ErrorParts",
    "Limit",
    "Poles",
    "along_data",
    "amplification",
    "endless_sum",
    "error_parts",
    "free_width",
    "judge",
    "log_decay",
    "misplaced_poles",
    "nearly_not_unique",
    "predict",
    "propagator",
    "require_unique",
    "resolvent_norms",
    "shoot",
    "singular_alpha",
    "sufficient_alpha",
    "textbook_curve",
    "textbook_rule",
    "textbook_sum",
    "theorem_curve",
    "transients",
    "unmet_hypothesis",
    "why_not_unique",
    "zeros_inside",
]
