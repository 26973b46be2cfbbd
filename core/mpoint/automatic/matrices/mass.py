"""Whether a mass matrix is positive definite, and how far it is from singular."""

from typing import Any

import numpy as np
from scipy import sparse

from mpoint.automatic.matrices.storage import is_hermitian, store

# The first bound that is tried; usual finite elements meet it. Higher, more of them
# would fail it and pay for a factorisation. Lower, the bound on ‖A‖ gets looser, and a
# mass matrix whose rounding matters may pass as well conditioned.
WELL_CONDITIONED = 1 / 30

# A matrix that is not settled by then goes on to Cholesky's test.
MAX_CG_STEPS = 60

# A residual's squared norm that counts as 0. A random vector has less than 1e-6 of a
# given eigenvector about once in a million times, and only then can the test be fooled.
CG_TOLERANCE = 1e-12


def eigenvalue_bound(mass: Any) -> float:
    """A c > 0 below the eigenvalues of diag(M)⁻¹M; 0 if M is not positive definite."""
    diagonal = mass.diagonal().real
    if not is_hermitian(mass) or diagonal.min() <= 0:
        return 0.0
    if not sparse.issparse(mass):
        storage = store(mass, np.diag(diagonal))
    elif _conjugate_gradients_converge(mass, WELL_CONDITIONED):
        return WELL_CONDITIONED
    else:
        storage = store(mass, sparse.diags_array(diagonal, format="csr"))
    for bound in WELL_CONDITIONED * 100.0 ** -np.arange(8):
        if storage.range_exceeds(bound):
            return bound
    return 0.0


def _conjugate_gradients_converge(mass: Any, bound: float) -> bool:
    """Test S = D^(−1/2) M D^(−1/2) − bound·I for positive definiteness, D = diag(M).

    Cholesky's test would double the cost of a large solve. This one runs conjugate
    gradients from a random residual r, with p = r at first:

        r_new = r − (r*r / p*Sp) Sp,        p_new = r_new + (r_new*r_new / r*r) p.

    While every direction p has p*Sp > 0, the residual cannot shrink along an
    eigenvector with λ ≤ 0. So if it vanishes, there is no such eigenvector. False means
    only that the test did not settle it. For the method, see "MINRES and conjugate
    gradients" in Driscoll and Braun, Fundamentals of Numerical Computation.
    """
    scale = 1 / np.sqrt(mass.diagonal().real)
    residual = np.random.default_rng(0).standard_normal(len(scale))
    direction = residual
    norm_squared = residual @ residual
    for _ in range(MAX_CG_STEPS):
        image = scale * (mass @ (scale * direction)) - bound * direction
        curvature = np.vdot(direction, image).real
        if curvature <= 0:
            return False
        residual = residual - norm_squared / curvature * image
        previous = norm_squared
        norm_squared = np.vdot(residual, residual).real
        if norm_squared < CG_TOLERANCE:
            return True
        direction = residual + norm_squared / previous * direction
    return False
