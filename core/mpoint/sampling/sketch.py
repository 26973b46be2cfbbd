"""A random sketch: a long vector f(t), seen through a few combinations of its entries.

Almost surely they jump where f jumps, and obey the same linear relations between times.
So fitting the sketch is as good as fitting f, and takes far less memory.
"""

from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from mpoint.arrays import Array, blocks

# The number of combinations. It bounds the number of shapes that can be told apart in a
# source, and the time and memory of a fit grow with it.
SKETCH_SIZE = 200
# The combinations that each entry goes into. With only one, two entries would often
# share it, and could not be told apart; more make the sketch slower.
COPIES = 4


class _Combinations(NamedTuple):
    """Combination k of a vector v is  Σ_j factors[j, k] v[entries[j, k]]."""

    entries: Array
    factors: Array

    def of(self, rows: Array) -> Array:
        """Those of each row."""
        terms = rows.T.take(self.entries, axis=0)
        return np.einsum("jk,jkt->kt", self.factors, terms).T


class Sketch:
    """A sparse random linear map, applied to a vector function of t.

    `rows(times, entries)` gives those entries of the vector, one row a time. `weights`
    says how much each entry matters. A scan looks only at the entries `scanned`.
    """

    def __init__(
        self,
        rows: Callable[[Array, slice], Array],
        weights: Array,
        scanned: slice = slice(None),
    ):
        self._rows = rows
        self._scanned = scanned
        self.weights = weights
        self.size = len(weights)
        self.is_whole = self.size <= SKETCH_SIZE  # then every entry is kept as it is

        random = np.random.default_rng(0)
        factors = random.uniform(0.5, 1, self.size)
        signs = random.choice([-1, 1], self.size)
        self._to_scalar = (weights * factors * signs)[scanned]
        if self.is_whole:
            self._to_sketch = _Combinations(np.arange(self.size)[None], weights[None])
        else:
            self._to_sketch = _sparse_embedding(weights, random)

    def scalar(self, times: Array) -> Array:
        """A single combination, one number a time. This is what a scan samples."""
        batches = self._batches(times, self._scanned)
        return np.concatenate([rows @ self._to_scalar for rows in batches])

    def __call__(self, times: Array) -> Array:
        """One row a time: the combinations, and last the `scalar`."""
        parts = []
        for rows in self._batches(times, slice(None)):
            combinations = self._to_sketch.of(rows)
            scalar = rows[:, self._scanned] @ self._to_scalar
            parts.append(np.column_stack([combinations, scalar]))
        return np.vstack(parts)

    def _batches(self, times: Array, entries: slice) -> Iterator[Array]:
        for block in blocks(len(times), 4 * self.size):
            yield self._rows(times[block], entries)


def _sparse_embedding(weights: Array, random: np.random.Generator) -> _Combinations:
    """Each entry goes into COPIES random combinations, with Gaussian factors."""
    size = len(weights)
    combinations = random.integers(SKETCH_SIZE, size=COPIES * size)
    entries = np.tile(np.arange(size), COPIES)
    factors = random.standard_normal(COPIES * size) * np.tile(weights, COPIES)

    # Sort the terms by combination, and join those that also share their entry.
    pairs, pair_of_term = np.unique(combinations * size + entries, return_inverse=True)
    k, entries = np.divmod(pairs, size)
    j = np.arange(len(k)) - np.searchsorted(k, k)  # a term's place in its combination

    # The shorter combinations are filled up with factors of 0.
    shape = (j.max() + 1, SKETCH_SIZE)
    embedding = _Combinations(np.zeros(shape, np.intp), np.zeros(shape))
    embedding.entries[j, k] = entries
    embedding.factors[j, k] = np.bincount(pair_of_term, factors)
    return embedding
