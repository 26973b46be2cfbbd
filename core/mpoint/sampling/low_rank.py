"""Cross approximation: a few rows of a matrix that span all the others.

It is Gaussian elimination with complete pivoting, stopped early. See Townsend and
Trefethen, "Gaussian elimination as an iterative algorithm", SIAM News.
"""

from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array

# Elimination stops at a pivot this small, in rows of size 1: the rest is rounding.
RANK_TOLERANCE = 5e-14


class LowRank(NamedTuple):
    """The approximation  rows ≈ mix @ rows[chosen]."""

    chosen: list[int]
    mix: Array
    mix_error: Array  # a change of `mix` that is as large as what each row lacks
    error: float  # the largest entry left over; 0 if the tolerance was met


def cross_approximation(rows: Array, max_rank: int) -> LowRank:
    """Choose rows until the rest depend on them. `rows` is overwritten by the residual.

    If `max_rank` rows are too few, one more is chosen to stand for all that is left out.
    """
    chosen: list[int] = []
    room = min(max_rank + 1, rows.shape[1])
    mix = np.zeros((len(rows), room), rows.dtype, order="F")
    for rank in range(room):
        sizes = np.abs(rows)
        i, j = np.unravel_index(sizes.argmax(), rows.shape)
        pivot = sizes[i, j]
        if not pivot >= RANK_TOLERANCE:
            break
        chosen.append(int(i))
        # What is left of row i, as a combination of the chosen rows.
        residual = np.append(-mix[i, :rank], 1)
        if rank == max_rank:
            mix_error = np.outer(sizes.max(axis=1) / pivot, residual)
            return LowRank(chosen, mix, mix_error, float(pivot))
        multipliers = rows[:, j] / rows[i, j]
        rows -= np.outer(multipliers, rows[i])
        mix[:, : rank + 1] += np.outer(residual, multipliers).T
    mix = mix[:, : len(chosen)]
    return LowRank(chosen, mix, np.zeros_like(mix), 0.0)
