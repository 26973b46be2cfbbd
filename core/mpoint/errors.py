"""The ways in which the method can fail."""


class ContourWarning(UserWarning):
    """This contour's sum may not tend to the solution, or `tol` was not reached."""


class IllPosedError(ValueError):
    """B vanishes on the spectrum, so the problem has no unique solution."""
