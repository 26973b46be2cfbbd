"""The slider moves that every page is given."""

from typing import Any

from mpoint_dashboard.model import Model

SLIDERS = {"ρ₀": "rho0", "φ": "phi", "α₁": "alphas", "t₁": "times", "N": "N", "t": "t"}
MOVES = 18


def values_of(model: Model, label: str) -> list[float]:
    """All different, so that no result is found in a cache."""
    start = getattr(model, SLIDERS[label])
    if label == "N":
        return [start - k for k in range(1, MOVES + 1)]
    return [round((start[0] if isinstance(start, list) else start) - 0.01 * k, 2) for k in range(1, MOVES + 1)]


def changed(model: Model, label: str, value: float) -> dict[str, Any]:
    name = SLIDERS[label]
    old = getattr(model, name)
    return {name: [value, *old[1:]] if isinstance(old, list) else value}
