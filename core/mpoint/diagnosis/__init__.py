"""Is there one solution, does the sum tend to it, and where does its error come from?

It may import `sums` and the folders below it.
"""

from mpoint.diagnosis.alpha_map import singular_alpha, sufficient_alpha, zeros_inside
from mpoint.diagnosis.prediction import predict
from mpoint.diagnosis.theorem import failed_hypothesis, free_width, promised_errors
from mpoint.diagnosis.uniqueness import amplification, require_unique
from mpoint.diagnosis.verdict import Verdict, judge

__all__ = [
    "Verdict",
    "amplification",
    "failed_hypothesis",
    "free_width",
    "judge",
    "predict",
    "promised_errors",
    "require_unique",
    "singular_alpha",
    "sufficient_alpha",
    "zeros_inside",
]
