"""From settings to the core's results. Each function takes the settings, `s`.

    build         the core's objects: the problem, the contour, the scheme
    appearance    an example's title, equation and geometry, checked
    fast_forms    faster forms of a user's matrix: its modes, or its bands
    matrix_modes  the first of those
    grid          the places at which a solution is drawn and measured
    reference     the true solution, and how far it can be trusted
    conditioning  what the last digits of the problem can do to it
    quadrature    what the contour sum gives, and its error
    theory        whether the sum converges, and what limits it
    error_split   the error, split into sampling, truncation, contour and source
    judgement     whether the sum is right, and why not: decided there alone, as data
    remedy        a change of the method that was tried, and helps
    verdict       those two in words
    formatting    how the page writes a number
    convergence   the error against N
    balance       sampling and truncation against the step h
    estimate      the pieces of the paper's estimate
    source        the inner integral, and the three parts of u
    published     the paper's tables, for the present contour
    step_map      the error over N and the step h
    solvability   the zeros of B inside the contour, over α₁ and one more parameter
    integrand     the integrand and the resolvent over the z-plane
    tuning        "Tune for me"
    one_mode      the sum for a single eigenvalue
    unrolling     a path on its way to a straight line
    race          the error against the work, beside other methods
    periodic      periodic states

A function under `@cached_on(...)` is remembered until one of those settings changes.
"""
