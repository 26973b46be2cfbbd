"""Seeded problems from the corners where a solver loses accuracy in silence. All are well posed."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from hard_matrices import grid, small
from scipy import sparse

import mpoint

FAMILIES = ("sparse", "columns", "shapes", "faint", "fast", "units", "mass", "single", "mixed")
TURNS = FAMILIES + ("faint", "fast", "units", "mass") * 3  # the cheap families come up more often
GRIDS, PLAIN, MASSES = ["rod", "rod", "plate", "ring"], ["general", "general", "spin"], ["ill mass", "indefinite"]


class Hard(NamedTuple):
    """`arguments` are those of `mpoint.Problem`, and `true` gives u at any times, of which `t` are the telling ones."""

    about: str
    arguments: dict
    tol: float
    t_range: tuple[float, float]
    t: np.ndarray
    true: Callable
    single: bool

    def problem(self):
        return mpoint.Problem(**self.arguments)


def family_of(seed):
    return TURNS[seed % len(TURNS)]


def matrix(random, traits, story):
    slowest = random.choice([0, random.uniform(-3, 0), random.uniform(0.1, 8)], p=[0.1, 0.15, 0.75])
    slowest = {"tail": random.uniform(100, 200), "growth": -random.uniform(15, 35), "burst": 45}.get(story, slowest)
    large = traits & {"sparse", "columns"} or random.random() < (0.25 if "mass" in traits else 0.07)
    # Only a long vector lets a projection grow to hundreds of vectors.
    rows = int(510 * 6 ** random.random() ** (0.5 if "columns" in traits else 2)) if large else 0
    if "shapes" in traits and not rows:
        rows = random.integers(*[(55, 120), (55, 120), (201, 260), (510, 900)][random.integers(4)])
    kinds = MASSES if "mass" in traits else ["chain"] if "fast" in traits else PLAIN + GRIDS * 2 * bool(rows)
    kind = "sink" if story == "sink" else random.choice(kinds)
    if kind in GRIDS:
        return grid(random, kind, rows, slowest)
    return small(random, kind, slowest, 12 if "single" in traits and kind not in MASSES else 40, rows)


def source(random, story, modal):
    """Terms (s, a, b), and a shape for each. Terms of very different sizes never add up in one number."""
    n, fast = len(modal.rates), modal.K.diagonal() >= min(1e5, modal.K.diagonal().max())

    def pulse():
        start = random.uniform(0, 0.9)
        return 0.0, start, start + 10 ** random.uniform(-3, -1)

    def usual():
        wave = complex(-random.uniform(0, 3), random.uniform(0, 30))
        return [pulse(), (0.0, random.uniform(0, 0.9), np.inf), (wave, 0.0, np.inf)][random.integers(3)]

    terms, sizes = [usual() for _ in range(random.integers(0 if story == "any" else 1, 4))], 1
    if story == "sweep":
        count = random.choice([49, 50, random.integers(51, 70)])
        terms = [(0.0, k / count, (k + 1) / count) for k in range(count)]
    elif story == "chord":
        terms = [(3.3j * k, 0.0, np.inf) for k in range(random.integers(49, 60))]
    elif story == "tail":
        terms = [(complex(-random.uniform(15, 40), random.uniform(0, 150)), 0.0, np.inf)]
    elif story == "growth":
        terms, sizes = [(0.0, 0.1, 0.11), (0.0, 0.99, np.inf)], np.c_[[10 ** -random.uniform(7, 14), 1]]
    elif story == "burst":
        terms, sizes = [(0.0, 0.01, 0.05), (5j, 0.3, np.inf)], np.c_[[10 ** random.uniform(7, 14), 1]]
    elif story == "flash":
        rate = 10 ** random.uniform(3, 10)
        terms, sizes = [(-rate, 0.0, np.inf)], rate
    elif story == "sink":
        terms, sizes = [usual(), usual()], np.array([fast * modal.K.diagonal() * random.random(), ~fast])
    elif story == "relay":
        terms, sizes = [usual(), (0.0, 0.0, np.inf)], np.array([fast, ~fast * random.choice([0, 1e-3, 1])])
    shapes = random.normal(size=(len(terms), n)) * sizes
    if story == "sweep" and random.random() < 0.5:  # a spot that moves from row to row
        shapes = 1.0 * (np.arange(n) * len(terms) // n == np.c_[: len(terms)])
    return terms, shapes


def condition(random, rates):
    """Up to three points, with B well away from zero on the spectrum."""
    while True:
        count = random.choice(5, p=[0.4, 0.2, 0.15, 0.1, 0.15])
        alphas, times = (
            ([-1.0], [1.0]) if count == 4 else (random.uniform(-2, 2, count), random.uniform(0.05, 1, count))
        )
        parts = np.exp(-np.outer(rates.astype(complex), times)) * alphas
        if (abs(1 + parts.sum(1)) > 0.05 * (1 + abs(parts).sum(1))).all():
            return np.array(alphas), np.array(times)


def function(terms, shapes, dtype):
    s, starts, ends = map(np.array, zip(*terms, strict=True))

    def f(t):
        weights = np.exp(s * np.maximum(t - starts, 0)).real * ((starts <= t) & (t < ends))
        return (weights @ shapes).astype(dtype)

    return f


def rescaled(left, A, right):
    if sparse.issparse(A):
        return (sparse.diags_array(left) @ A @ sparse.diags_array(right)).tocsr()
    return left[:, None] * A * right


def hard_problem(seed):
    random, family = np.random.default_rng(seed), family_of(seed)
    traits = {each for each in FAMILIES[:-2] if random.random() < 0.25} if family == "mixed" else {family}
    stories = {
        "shapes": ["sweep", "sweep", "sweep", "chord"],
        "faint": ["tail", "growth", "burst", "sink", "flash"],
        "fast": ["relay", "relay", "any"],
        "single": ["usual"],
    }
    story = str(random.choice(next((stories[each] for each in stories if each in traits), ["any"])))
    modal, single = matrix(random, traits, story), "single" in traits
    n, (terms, shapes) = len(modal.rates), source(random, story, modal)
    alphas, times = condition(random, modal.rates)
    columns = int(random.integers(2, 16)) if "columns" in traits else 1
    u0 = random.random((columns, n)) - random.choice([0, 0.5])
    u0 *= not terms or (story not in ("tail", "growth") and random.random() < 0.4)
    first = 0.85 if story in ("tail", "burst") else random.choice([0, 0, 0.05, random.uniform(0.3, 0.9)])
    tol = 10.0 ** -random.choice([3, 4, 5] if single else [2, 3, 4, 6, 6, 8, 8, 8, 10, 12])

    # Powers of two change the units without rounding anything.
    changed = [each for each in ("unknowns", "equations", "time") if "units" in traits and random.random() < 0.6]
    unknowns, equations, (unit, *_) = (
        2.0 ** (random.integers(-20, 21, n) * (each in changed)) for each in ("unknowns", "equations", "time")
    )
    M = modal.M
    if M is None and "equations" in changed:
        M = sparse.eye_array(n) if sparse.issparse(modal.K) else np.eye(n)
    equations = unknowns if M is None else equations
    dtype = np.float32 if single else float
    A = rescaled(equations / unit, modal.K, 1 / unknowns)
    u0, shapes = (each.astype(dtype).astype(float) for each in (u0, shapes))
    edges = sorted({edge for _, *both in terms for edge in both if 0 < edge < 1})
    named = bool(terms) and random.random() < (0.9 if n > 5 else 0.75)
    in_units = [(s / unit, a * unit, b * unit) for s, a, b in terms]
    arguments = {
        "A": A.astype(dtype) if abs(A.astype(dtype) - A).max() == 0 else A,
        "u0": (u0 * unknowns).T.squeeze().astype(dtype),
        "alphas": alphas,
        "times": times * unit,
        "f": function(in_units, shapes * equations / unit, dtype) if terms else None,
        "mass": None if M is None else rescaled(equations, M, 1 / unknowns),
        "breaks": np.array(edges) * unit if named else None,
    }

    def true(t):
        u = modal.at(np.asarray(t) / unit, u0, alphas, times, terms, shapes) * unknowns
        return u[:, 0] if columns == 1 else u.transpose(0, 2, 1)

    # Near the jumps but not on them, where a rate of 1e14 would make the last bit of t matter.
    near = [edge + side for edge in edges[:: len(edges) // 3 + 1] for side in (-1e-5, 1e-3)]
    t = np.array([*np.linspace(first, 1, 2), *random.uniform(first, 1, 4), 1e-11, 1e-7, 1e-4, 1e-2, *near])
    about = [modal.name, f"{story} source of {len(terms)}" + ", breaks" * named if terms else "no source"]
    about += [f"{columns} columns"] * (columns > 1) + [f"{each} rescaled" for each in changed]
    about += [f"{len(times)} points", f"from {first:.2g}", f"tol {tol:g}"]
    t = unit * np.unique(t[(first <= t) & (t <= 1)])
    return Hard("; ".join(about), arguments, tol, (first * unit, unit), t, true, single)
