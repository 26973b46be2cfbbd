"""The ways in which the method can fail."""


class ContourWarning(UserWarning):
    """This contour's sum may not tend to the solution, or `tol` was not reached.

    Parameters
    ----------
    message : str
        The cause, and what to change.

    Examples
    --------
    >>> import warnings
    >>> with warnings.catch_warnings(action="error"):
    ...     mpoint.solve(mpoint.Problem([[1.0]], [1.0]), mpoint.Contour(rho0=5, phi=0.3), N=8)
    Traceback (most recent call last):
    mpoint.errors.ContourWarning: Wrong limit: the eigenvalue 1 lies outside the contour...
    """


class IllPosedError(ValueError):
    """B vanishes on the spectrum, so the problem has no unique solution.

    Parameters
    ----------
    message : str
        Names the eigenvalue that is to blame.

    Examples
    --------
    >>> mpoint.solve(mpoint.Problem([[2.0]], [1.0], alphas=[-np.e], times=[0.5]))
    Traceback (most recent call last):
    mpoint.errors.IllPosedError: No unique solution: B vanishes, to rounding, at ...
    """
