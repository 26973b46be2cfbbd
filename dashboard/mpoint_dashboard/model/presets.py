"""Presets: a problem, with a contour and plots that suit it. The examples declare them."""

from typing import Any

import numpy as np

from mpoint import Problem
from mpoint.arrays import largest
from mpoint.problem import VERTEX_SHARE, system_of
from mpoint_dashboard.examples import EXAMPLES
from mpoint_dashboard.model.all_settings import AllSettings
from mpoint_dashboard.settings import ONE_MODE, RESULT
from mpoint_dashboard.settings.contour import roomy_angle

# A preset sets all of these, so it gives the same result whatever was set before.
_DEFAULTS = {
    name: AllSettings.param[name].default
    for name in (*RESULT, *ONE_MODE, "measure", "plots")
    if name not in ("problem", "horizon")
}

PRESETS: dict[str, dict[str, Any]] = {
    name: _DEFAULTS | {"operator": operator} | preset.settings
    for operator, example in EXAMPLES.items()
    for name, preset in example.presets.items()
}


def preset_for(problem: Problem) -> dict[str, Any]:
    """The settings that suit a problem of the user's own, as far as their bounds allow."""
    least_rho0, most_rho0 = AllSettings.param.rho0.bounds
    rho0, phi = problem.sector()
    leftmost = rho0 / VERTEX_SHARE
    # That sector leaves out the modes that the data lacks. The page draws them all.
    spectrum = system_of(problem).spectrum
    rho0 = min(rho0, VERTEX_SHARE * spectrum.real.min(initial=np.inf))
    rho0 = min(max(rho0, least_rho0), most_rho0)
    phi = max(phi, largest(np.angle(spectrum[spectrum.real > rho0] - rho0)))
    return {
        "alphas": problem.B.alphas,
        "times": problem.B.times,
        "rho0": rho0,
        "phi": roomy_angle(phi),
        "rho1": 0.0,
        "pole": min(leftmost, AllSettings.param.pole.bounds[1]),
        "measure": "max",
    }
