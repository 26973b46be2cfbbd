"""An exclusion test for zeros of B, and two uses of it: to trap them, and to count them.

B has no zero in the disc |z − c| ≤ r if |B(c)| exceeds all that B can change there.
By Taylor's theorem that is at most

    |B′(c)| r + Σ |α_k exp(−c t_k)| (exp(r t_k) − 1 − r t_k).

The zeros come in conjugate pairs, so only the upper half-plane is looked at.
"""

from dataclasses import dataclass

import numpy as np

from mpoint.arrays import Array, blocks
from mpoint.poles.condition import Condition

# Past this many cells the search gives up, and the verdict says so.
MAX_CELLS = 200_000
# So many discs suggest a multiple zero, around which B is flat and the bound above is
# poor. More Taylor terms then pay for themselves; for a few discs they only cost time.
MANY_DISCS = 5000
MAX_TAYLOR_ORDER = 16  # the order must exceed the multiplicity; each is one more pass


@dataclass(frozen=True)
class Region:
    """The set  left ≤ Re z ≤ right,  |Im z| ≤ height + slope · max(Re z, 0)."""

    left: float
    right: float
    height: float
    slope: float

    def top(self, x: Array) -> Array:
        return self.height + self.slope * np.maximum(x, 0)

    def holds(self, z: Array) -> Array:
        """Whether it holds these zeros of B, of which none lies beyond `right`."""
        return (z.real >= self.left) & (np.abs(z.imag) <= self.top(z.real))


def cells_with_zeros(
    B: Condition, region: Region, max_nonlinearity: float
) -> Array | None:
    """The centres of cells that cover every zero; None if there are too many.

    Rectangles are bisected until a zero is excluded, or B is nearly linear on them.
    """
    height = float(region.top(np.array(region.right)))
    half = complex(region.right - region.left, height) / 2  # from centre to corner
    cells = np.array([region.left + half])
    finished = []
    while cells.size:
        if cells.size > MAX_CELLS:
            return None
        # A test of a few cells is all overhead, so bisect those more often in between.
        for _ in range(2 if cells.size > 64 else 4):
            offset = half.real / 2 if half.real > half.imag else 0.5j * half.imag
            cells = np.concatenate([cells - offset, cells + offset])
            half = half - offset
        cells = cells[cells.imag - half.imag <= region.top(cells.real + half.real)]
        suspect, nonlinearity = _may_vanish(B, cells, abs(half))
        finished.append(cells[suspect & (nonlinearity <= max_nonlinearity)])
        cells = cells[suspect & (nonlinearity > max_nonlinearity)]
    return np.concatenate(finished)


def count_zeros(B: Condition, region: Region) -> int | None:
    """The argument principle: along half the boundary, arg B turns by π for each zero.

    The boundary is cut until B cannot vanish in a disc around each piece, so that no
    turn is missed. None if a zero lies too near the boundary for that.
    """
    x = np.array([region.right, 0, region.left])
    corners = np.append(x + 1j * region.top(x), region.left)
    turned = float(np.angle(B(corners[0])))  # up the right side Re B > 0: no winding
    start, end = corners[:-1], corners[1:]
    for _ in range(20):
        points = np.linspace(start, end, 9)
        start, end = points[:-1].ravel(), points[1:].ravel()
        unsafe, _ = _may_vanish(B, (start + end) / 2, np.abs(end - start) / 2)
        turned += np.angle(B(end[~unsafe]) / B(start[~unsafe])).sum()
        start, end = start[unsafe], end[unsafe]
        if not start.size:
            return round(turned / np.pi)
        if start.size > MAX_CELLS // 8:
            break
    return None


def _may_vanish(
    B: Condition, centres: Array, radii: Array | float
) -> tuple[Array, Array]:
    """Whether each disc may hold a zero, and how far from linear B is on it."""
    radii = np.broadcast_to(radii, centres.shape)
    order = 0
    if centres.size > MANY_DISCS:
        order = min(len(B.points) + 3, MAX_TAYLOR_ORDER)
    parts = [
        _test_discs(B, centres[block], radii[block], order)
        for block in blocks(len(centres), 4 * len(B.points))
    ]
    suspect, nonlinearity = map(np.concatenate, zip(*parts, strict=True))
    return suspect, nonlinearity


def _test_discs(
    B: Condition, centres: Array, radii: Array, order: int
) -> tuple[Array, Array]:
    """The test itself. With an `order`, the bound of that order is tried as well."""
    ones = np.ones(len(B.points))  # `@ ones` is faster than a sum along a short axis
    rt = np.multiply.outer(radii, B.times)
    terms = B.terms(centres)
    log_sizes = -centres.real[:, None] * B.times + np.log(np.abs(B.alphas))
    sizes = np.exp(log_sizes)  # of the terms at the centre
    peaks = np.exp(np.minimum(log_sizes + rt, 300))  # and their largest on the disc
    remainder = (peaks - sizes * (1 + rt)) @ ones
    change = np.abs(terms @ B.times) * radii + remainder
    if order:
        change = np.minimum(change, _taylor_bound(terms, peaks, rt, order))
    return np.abs(1 + terms @ ones) <= change, remainder / (1 + sizes @ ones)


def _taylor_bound(terms: Array, peaks: Array, rt: Array, order: int) -> Array:
    """Σ |B⁽ʲ⁾(c)| rʲ/j! for 0 < j < order, plus a bound on the remainder."""
    ones = np.ones(terms.shape[1])
    rt = np.minimum(rt, 100)
    power = np.ones_like(rt)  # (r t_k)ʲ/j!
    total = np.zeros(len(terms))
    for j in range(1, order):
        power = power * rt / j
        total = total + np.abs((terms * power) @ ones)
    return total + (peaks * power * rt / order) @ ones
