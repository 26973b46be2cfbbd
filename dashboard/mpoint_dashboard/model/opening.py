"""How a user's problem opens, and how its condition follows its parameters afterwards."""

from collections.abc import Collection
from contextlib import suppress
from typing import Any

import numpy as np

from mpoint.arrays import largest
from mpoint.problem import VERTEX_SHARE, Points, points_of
from mpoint_dashboard.examples import problem_of
from mpoint_dashboard.results import build
from mpoint_dashboard.results.judgement import judgement
from mpoint_dashboard.results.remedy import remedy, tight_contours
from mpoint_dashboard.settings import (
    CONTOUR,
    DEFAULTS,
    RULE,
    ContourSettings,
    OneModeSettings,
    Settings,
    roomy_angle,
)

Changes = dict[str, Any]
# All that an opening may choose.
CHOSEN = ("alphas", "times", "t", *RULE, "N", "pole", "measure")


def own_points(s: Settings) -> Points | None:
    """Those of the user's problem itself; None while it has a fault."""
    try:
        return points_of(problem_of(s))
    except ValueError:
        return None


def first_condition(s: Settings) -> Changes:
    alphas, times = own_points(s) or ([], [])
    return {"alphas": alphas, "times": times, "measure": "max"}


def first_contour(s: Settings, given: Collection[str]) -> Changes:
    """One around the spectrum, with an N and a rule that make the line green if any do."""
    try:
        safe = _around_the_spectrum(s)
    except ValueError:  # the verdict says why
        return {}
    if any(key in given for key in CONTOUR):  # the user has chosen
        return safe
    # A low N that was asked for is no reason to change the contour.
    s = s.but(**{key: DEFAULTS[key] for key in (*RULE, "N") if key in given})
    with suppress(ValueError):
        has_vanished = judgement(s.but(**safe)).state == "vanished"
        if has_vanished and s.problem is None and "t" not in given:
            safe["t"] = min(s.t, float(f"{1 / safe['pole']:.1g}"))
        return _improved(s, safe)
    return safe


def _improved(s: Settings, safe: Changes) -> Changes:
    """A sector around the whole numerical range is safe, but can be far too wide."""
    tight = [safe | each for each in tight_contours(s.but(**safe))[:1]]
    for changes in (safe, *tight):
        if judgement(s.but(**changes)).level == "good":
            return changes
    for start in (*tight, safe):
        changes = start | remedy(s.but(**start))
        if judgement(s.but(**changes)).level == "good":
            break
    return changes


def _around_the_spectrum(s: Settings) -> Changes:
    least_rho0, most_rho0 = ContourSettings.param.rho0.bounds
    spectrum = build.system(s).spectrum
    rho0, phi = build.equation(s).sector()
    leftmost = float(build.system(s).points_to_enclose.real.min())
    # That sector leaves out the modes that the data lacks. The page draws them all.
    rho0 = min(rho0, VERTEX_SHARE * spectrum.real.min(initial=np.inf))
    rho0 = float(min(max(rho0, least_rho0), most_rho0))
    phi = max(phi, largest(np.angle(spectrum[spectrum.real > rho0] - rho0)))
    return {
        "rho0": rho0,
        "phi": roomy_angle(phi),
        "rho1": 0.0,
        "pole": min(leftmost, OneModeSettings.param.pole.bounds[1]),
    }


def followed(s: Settings, old: Points | None, new: Points | None) -> Changes:
    """The condition of `s`, with the numbers that the problem itself has changed."""
    if new is None or new == old:
        return {}
    if old is None or len(old[0]) != len(new[0]):
        return {"alphas": tuple(new[0]), "times": tuple(new[1])}
    changes = {}
    for key, were, are in zip(("alphas", "times"), old, new, strict=True):
        changed = {k: now for k, now in enumerate(are) if now != were[k]}
        on_show = enumerate(getattr(s, key))
        changes[key] = tuple(changed.get(k, value) for k, value in on_show)
    return changes
