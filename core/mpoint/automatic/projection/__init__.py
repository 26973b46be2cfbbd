"""A large matrix, solved in a small space: the shift-and-invert Krylov method.

The contour sum would factorise zI − A at each of its nodes. Instead, A + γ is
factorised for a few numbers γ. Repeated solves with them, starting from the data,
span a small space, and the sum solves the problem projected onto that space. The space
grows until the solution stops changing. docs/tolerance.md has an outline. In reading
order:

    projecting     the whole method, and when it is not tried
    factorising    which γ are taken
    krylov         the space and its orthonormal basis
    small_system   the small system, and its solution
    growing        the loop that enlarges the space, in two variants
    stopping       when that loop ends
    rounding       the errors that comparing two projections cannot show

For the method with one γ and a plain initial value, see Botchev, "An accurate restarting
for shift-and-invert Krylov subspaces…", arXiv:1912.02643.
"""
