"""Balancing: diagonal R and D for which R K D and R M D have entries of even size.

R changes the units of the equations, and D those of the unknowns. The eigenvalues stay
the same, but the numerical range and the rounding errors do not, so without balancing
a verdict would depend on the user's units.

The aim is that of `scipy.linalg.matrix_balance`, which takes only a dense matrix and
evens out the norms of rows and columns. Here single entries are evened out, so that a
symmetric matrix in odd units becomes symmetric again.
"""

from typing import Any, NamedTuple

import numpy as np
from scipy import sparse

from mpoint.arrays import Array
from mpoint.automatic.matrices.storage import is_hermitian, store

# An entry this many times too large is blamed on units. Advection gives up to 2, and
# loses accuracy if it is rescaled.
MAX_IMBALANCE = 3

# A symmetric pair is scaled only if M's diagonal varies more than this. Lower, ordinary
# meshes pay for scaled copies; higher, light unknowns count for ever less in a norm.
MAX_MASS_RATIO = 1e3

# One pass changes a scale by at most exp(±40). With much more, four passes could
# overflow; with much less, they could not undo extreme units.
MAX_LOG_SCALE = 40
# Each costs a factorisation. With fewer, unpaired entries may stay too large.
PASSES = 4


def scaled(matrix: Any, rows: Array, columns: Array) -> Any:
    """diag(rows) · matrix · diag(columns)."""
    if sparse.issparse(matrix):
        product = sparse.diags_array(rows) @ matrix @ sparse.diags_array(columns)
        return sparse.csr_array(product)
    return rows[:, None] * matrix * columns


def balancing_scales(K: Any, mass: Any) -> tuple[Array, Array] | None:
    """The diagonals of R and D; None if the matrices are balanced as they are."""
    scales = None if mass is None else _scales_for_mass(K, mass)
    if scales is None:
        rows = columns = np.ones(K.shape[0])
    else:
        rows, columns = scales
        K = scaled(K, rows, columns)
    if not _is_unbalanced(K):
        return scales

    # A similarity may balance K and spoil M, so take it only if the pair gains.
    similarity = symmetrising_scale(K)
    change = _change_of_row_norms(K, similarity)
    if mass is not None:
        change *= _change_of_row_norms(scaled(mass, rows, columns), similarity)
    if change < 1:
        return rows / similarity, columns * similarity
    return scales


def _scales_for_mass(K: Any, mass: Any) -> tuple[Array, Array] | None:
    """R and D that give M a unit diagonal, and as much symmetry as they can."""
    diagonal = np.abs(mass.diagonal())
    if not is_hermitian(mass) or not diagonal.all():
        ones = np.ones(len(diagonal))
        rows = 1 / np.where(diagonal > 0, diagonal, abs(mass) @ ones)
        columns = symmetrising_scale(scaled(mass, rows, ones))
        return rows / columns, columns
    if diagonal.max() > MAX_MASS_RATIO * diagonal.min() or not is_hermitian(K):
        jacobi = 1 / np.sqrt(diagonal)
        return jacobi, jacobi
    return None


def _change_of_row_norms(matrix: Any, d: Array) -> float:
    """The geometric mean of the factors by which D⁻¹AD changes the rows' norms."""
    before = abs(matrix).sum(axis=1)
    after = abs(scaled(matrix, 1 / d, d)).sum(axis=1)
    ratios = after[before > 0] / before[before > 0]
    return float(np.exp(np.log(ratios).mean()))


class _OffDiagonal(NamedTuple):
    """The nonzero entries a_ij with i ≠ j, as parallel arrays."""

    i: Array
    j: Array
    size: Array  # |a_ij|
    is_paired: Array  # whether a_ji is nonzero too
    balanced_size: Array  # √|a_ij a_ji|; if unpaired, the larger of |a_ii| and |a_jj|


def _off_diagonal(matrix: Any) -> _OffDiagonal:
    sizes = sparse.csr_array(abs(matrix))
    sizes.eliminate_zeros()
    entries = sizes.tocoo()
    is_off = entries.row != entries.col
    i = entries.row[is_off]
    j = entries.col[is_off]
    size = entries.data[is_off]
    transposed = sizes[j, i] if is_off.any() else size
    is_paired = transposed > 0

    diagonal = sizes.diagonal()
    larger_diagonal = np.maximum(diagonal[i], diagonal[j])
    if_paired = np.sqrt(size) * np.sqrt(transposed)
    if_unpaired = np.where(larger_diagonal > 0, larger_diagonal, size)
    balanced_size = np.where(is_paired, if_paired, if_unpaired)
    return _OffDiagonal(i, j, size, is_paired, balanced_size)


def _is_unbalanced(matrix: Any) -> bool:
    """Whether an entry is far above both its balanced size and the diagonal."""
    if is_hermitian(matrix):
        return False
    entries = _off_diagonal(matrix)
    diagonal = np.abs(matrix.diagonal())
    larger_diagonal = np.maximum(diagonal[entries.i], diagonal[entries.j])
    expected = np.maximum(entries.balanced_size, larger_diagonal / 2)
    return bool((entries.size > MAX_IMBALANCE * expected).any())


def symmetrising_scale(matrix: Any) -> Array:
    """The d for which the entries (i, j) and (j, i) of D⁻¹AD are nearest in size.

    This is linear least squares in x = log d, with one equation for each entry:

        x_j − x_i = −log(|a_ij| / its balanced size).

    An unpaired entry gets an equation only once it is too large. Each pass adds such
    entries, and corrects the rounding of the pass before, so that `is_hermitian`
    recognises the result.
    """
    i, j, size, is_paired, balanced_size = _off_diagonal(matrix)
    n = matrix.shape[0]
    # The incidence matrix of the graph of A: it maps x to all the x_j − x_i.
    signs = np.repeat([1.0, -1.0], len(i))
    places = (np.tile(np.arange(len(i)), 2), np.append(j, i))
    incidence = sparse.csr_array((signs, places), (len(i), n))

    d = np.ones(n)
    has_equation = is_paired
    for _ in range(PASSES):
        excess = np.log(size * d[j] / d[i] / balanced_size)
        has_equation = has_equation | (excess > 0.5)
        # The normal equations hold a graph Laplacian L, which is singular.
        equations = incidence[has_equation]
        laplacian = sparse.csr_array(equations.T @ equations)
        solve = store(laplacian).factorise(-1e-12)  # applies −(L + 1e-12)⁻¹
        right_side = incidence.T @ (has_equation * excess)
        x = solve(right_side[:, None])[:, 0].real
        d = d * np.exp((x - np.median(x)).clip(-MAX_LOG_SCALE, MAX_LOG_SCALE))
    return d
