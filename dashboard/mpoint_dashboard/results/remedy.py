"""A change of the method that has been tried, and found to help. The problem stays.

Single changes are tried first, the simplest first. If none will do, all are made at
once, and then each is taken back that is not needed.
"""

import math
import sys
from collections.abc import Callable, Iterator
from typing import Any

import numpy as np

from mpoint_dashboard.results import build, theory
from mpoint_dashboard.results.judgement import ACCURATE, judgement
from mpoint_dashboard.settings import (
    RESULT,
    RHO1_SHARE,
    ContourSettings,
    Settings,
    cached_on,
    roomy_angle,
)

Changes = dict[str, Any]

NS = (8, 16, 32, 64, 128, 256, 512)
# Where nothing turns the line green, a simpler remedy may be this many times worse than
# the best.
SLACK = 3
# A new ρ₀, as shares of the least Re λ. The first keeps the nodes close to a solution
# that has decayed; the others leave a narrower sector for a complex spectrum.
VERTEX_SHARES = (0.9, 0.5, 0.1)
# The rules to try. The second suits t = 0 and rough data, and the others a later t.
STEPS = (
    {"step": "balanced", "smoothness": 1.0},
    {"step": "balanced", "smoothness": 0.25},
    {"step": "log", "c1": 2.0},
    {"step": "log", "c1": 1.0},
)


@cached_on(*RESULT)
def remedy(s: Settings) -> Changes:
    """The simplest that gives a green line, or else a great gain.

    It is empty if nothing that was tried halves the error.
    """

    def error_after(changes: Changes) -> float:
        try:
            return judgement(s.but(**changes)).relative
        except ValueError:
            return math.inf

    def unless_the_limit_is_wrong(changes: Changes) -> float:
        is_wrong = theory.limit(s.but(**changes)).is_wrong
        return math.inf if is_wrong else error_after(changes)

    changes = _search(s, unless_the_limit_is_wrong)
    if changes or judgement(s).relative <= ACCURATE:
        return changes
    return _search(s, error_after)


def _search(s: Settings, error_after: Callable[[Changes], float]) -> Changes:
    half = min(judgement(s).relative / 2, sys.float_info.max)
    goal = min(ACCURATE, half)
    singles = _single_changes(s)
    for changes in singles:
        if error_after(changes) <= goal:
            return changes

    best = min([*singles, *_overhauls(s)], key=error_after)
    if error_after(best) > half:
        return {}
    if error_after(best) > goal:
        goal = min(SLACK * error_after(best), half)
        best = next((each for each in singles if error_after(each) <= goal), best)
    return _simplified(s, best, lambda changes: error_after(changes) <= goal)


def _single_changes(s: Settings) -> list[Changes]:
    candidates: list[Changes] = [{"N": N} for N in NS if N > s.N]
    candidates += _repairs(s)
    if s.step == "fixed":
        candidates += [{"h": _rounded(s.h * factor)} for factor in (0.5, 2)]
    if s.step == "log":
        candidates += [{"c1": _rounded(s.c1 * factor)} for factor in (2, 0.5, 4, 8)]
    for contour in tight_contours(s):
        candidates += [_with_strip(s, {key: contour[key]}) for key in ("rho0", "phi")]
    candidates.append({"rho1": 0.0})
    candidates += STEPS
    return _possible(s, candidates)


def _overhauls(s: Settings) -> list[Changes]:
    """Every kind of change at once."""
    common: Changes = {"N": NS[-1]}
    for repair in _repairs(s):
        common |= repair
    contours = [{}, *tight_contours(s)]
    steps = [{}, *STEPS]
    return _possible(
        s, [contour | step | common for contour in contours for step in steps]
    )


def _repairs(s: Settings) -> Iterator[Changes]:
    if build.condition(s).points:
        yield {"residues": True}
    if build.system(s).source:
        yield {"inner": "exact"}


def tight_contours(s: Settings) -> list[Changes]:
    """Sectors that just hold the eigenvalues which the data excites."""
    points = build.system(s).points_to_enclose
    points = points[points.real > 0]  # no sector holds the others
    if not points.size:
        return []
    contours = []
    for share in VERTEX_SHARES:
        rho0 = max(
            _rounded(share * points.real.min()), ContourSettings.param.rho0.bounds[0]
        )
        angle = np.abs(np.angle(points - rho0)[points.real > rho0]).max(initial=0)
        phi = roomy_angle(angle)
        contours.append(_with_strip(s, {"rho0": rho0, "phi": phi}))
    return contours


def _with_strip(s: Settings, changes: Changes) -> Changes:
    """ρ₁ must stay below a new ρ₀, and well below if the strip is to be wide."""
    if s.rho1 > changes.get("rho0", math.inf) / 2:
        return changes | {"rho1": 0.0}
    return changes


def _possible(s: Settings, candidates: list[Changes]) -> list[Changes]:
    """Those that the model would take, each without the settings that it leaves alone."""
    possible = []
    for candidate in candidates:
        try:
            values = {key: _checked(key, value) for key, value in candidate.items()}
        except ValueError:
            continue
        changes = {
            key: value for key, value in values.items() if value != getattr(s, key)
        }
        if changes not in possible:
            possible.append(changes)
    return possible


def _checked(key: str, value: Any) -> Any:
    return value if isinstance(value, bool) else ContourSettings.param[key].clean(value)


def _simplified(
    s: Settings, changes: Changes, will_do: Callable[[Changes], bool]
) -> Changes:
    """Take back each change that is not needed, and then lower N."""
    for key in [key for key in changes if key != "N"]:
        fewer = _without(changes, key)
        changed = s.but(**fewer)
        if changed.rho1 <= RHO1_SHARE * changed.rho0 and will_do(fewer):
            changes = fewer
    others = _without(changes, "N")
    by_size = [others, *({"N": N} | others for N in NS if N > s.N)]
    return next(filter(will_do, by_size), changes)


def _without(changes: Changes, key: str) -> Changes:
    return {other: value for other, value in changes.items() if other != key}


def _rounded(value: float) -> float:
    """To two digits, so that the button can name it exactly."""
    return float(f"{value:.2g}")
