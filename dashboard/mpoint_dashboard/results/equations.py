"""From settings to the core's `Problem`, for each operator."""

from collections.abc import Callable
from functools import lru_cache, partial
from typing import Any

import numpy as np

import mpoint
from mpoint.arrays import Array
from mpoint.operators import Sines
from mpoint.poles import Condition
from mpoint.problem import system_of
from mpoint.sampling import SCANNED, Roughness, follow, scan
from mpoint_dashboard.results.examples import ground, picture
from mpoint_dashboard.state import EQUATION, Settings, read_matrix, read_vector, reads
from mpoint_dashboard.state.formula import Node, breaks_of, evaluate, parse


@reads("problem", "operator", "alphas", "times", "epsilon", "blur")
def condition(s: Settings) -> Condition:
    """For the picture,  εu(0) + u(T) = g  is divided by ε."""
    return Condition.of(1 / s.epsilon, s.blur) if s.kind == "plate" else Condition.of(s.alphas, s.times)


@reads(*EQUATION, keep=16)
def equation(s: Settings) -> mpoint.Problem:
    if s.kind == "plate":
        return mpoint.Problem(mpoint.Plate(picture.MODES), Sines(picture.photograph(s.blur, s.noise) / s.epsilon))
    return s.problem or _posed(s)(**named_breaks(s))


def source_text(s: Settings) -> str:
    return {"matrix": s.inflow, "ground": s.surface, "plate": "", "own": ""}.get(s.kind, s.f)


def _posed(s: Settings) -> Callable[..., mpoint.Problem]:
    source = parse(source_text(s), "tx") if source_text(s) else None
    if s.kind in ("matrix", "ground"):
        A, shape, u0 = (*ground.column(s.soil), 0) if s.kind == "ground" else _typed(s)
        return partial(mpoint.Problem, A, u0, f=source and (lambda t: evaluate(source, t=t) * shape))
    A = mpoint.PeriodicAdvection(s.diffusion, s.velocity, s.reaction) if s.kind == "advection" else mpoint.Laplacian()
    f = source and (lambda t, x: evaluate(source, t=t, x=x))
    return partial(mpoint.Problem, A, lambda x: evaluate(parse(s.u0, "x"), x=x), f=f)


def _typed(s: Settings) -> tuple[Any, Any, Any]:
    A, u0 = read_matrix(s.matrix), read_vector(s.vector)
    if len(u0) != len(A):
        raise ValueError(f"u₀ needs one number for each of the {len(A)} rows of A, and has {len(u0)}")
    return A, np.eye(len(A))[0], u0


@reads(*EQUATION, keep=16)
def named_breaks(s: Settings) -> dict[str, list[float]]:
    """The arguments that name a formula's jumps, where a scan would be slow or could miss two close ones."""
    named, source = {}, parse(source_text(s) or "0", "tx")
    if s.kind in ("laplacian", "advection"):
        places = np.union1d(breaks_of(parse(s.u0, "x"), "x", 1), breaks_of(source, "x", 1))
        if np.diff(places).min(initial=1) < 2 / SCANNED:
            named["x_breaks"] = places.tolist()
    if s.kind in ("matrix", "ground"):
        return _breaks_in_time(source, s.horizon)
    times = breaks_of(source, "t", s.horizon)
    if np.diff(times).min(initial=np.inf) < 2 * s.horizon / SCANNED:
        scanned = system_of(_posed(s)(**named), s.horizon).source  # naming breaks skips the scan: keep what it finds
        assert scanned is not None
        named["breaks"] = np.union1d(times, scanned.amplitudes.edges[1:-1]).tolist()
    return named


@lru_cache(maxsize=16)
def _breaks_in_time(formula: Node, horizon: float) -> dict[str, list[float]]:
    """One scan of the formula itself serves every matrix that it drives."""

    def values(t: Array) -> Array:
        return np.nan_to_num(evaluate(formula, t=t) + 0 * t, posinf=0, neginf=0)

    seen = scan(values, 0, horizon, horizon / SCANNED)
    seen = seen._replace(breaks=np.union1d(seen.breaks, breaks_of(formula, "t", horizon)))
    pieces = follow(values, np.linspace(0, horizon, 5), seen, most=400, name="f", variable="t")
    if not pieces.is_complete:
        return {}
    return {"breaks": [] if pieces.roughness == Roughness.GENTLE else pieces.edges[1:-1].tolist()}
