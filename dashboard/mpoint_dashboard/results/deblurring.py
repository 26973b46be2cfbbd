"""How well εu(0) + u(T) = g recovers the picture, mode by mode."""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.results.examples.picture import GRAIN, ORIGINAL, RATES
from mpoint_dashboard.state import Settings, reads

EPSILONS = np.logspace(-8, 0, 81)


def errors(s: Settings, epsilons: Array) -> dict[str, Array]:
    """Relative to the picture, in the mean square: the blur that is left, the noise that is let in, and both."""
    kept, epsilon = np.exp(-s.blur * RATES), epsilons[:, None, None]
    blur, noise = -epsilon * ORIGINAL / (epsilon + kept), s.noise * GRAIN / (epsilon + kept)
    parts = {"blur": blur, "noise": noise, "total": blur + noise}
    return {name: np.linalg.norm(part, axis=(1, 2)) / np.linalg.norm(ORIGINAL) for name, part in parts.items()}


@reads("blur", "noise")
def curves(s: Settings) -> dict[str, Array]:
    return errors(s, EPSILONS)


def recovery(s: Settings) -> float:
    return float(errors(s, np.array([s.epsilon]))["total"][0])


def best(s: Settings) -> float:
    return float(EPSILONS[curves(s)["total"].argmin()])
