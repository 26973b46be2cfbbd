"""On the plate: the data, the sum, and what the sum should be, side by side."""

import numpy as np

from mpoint.arrays import Array
from mpoint.operators import SIDE
from mpoint_dashboard.plots.shared import IMAGE, NO_TICKS, Frame, Layer, image, labels
from mpoint_dashboard.results import deblurring, study
from mpoint_dashboard.results.examples import picture
from mpoint_dashboard.state import Settings

LAYERS = {name: Layer(IMAGE, cmap="grey") for name in ("given", "found", "wanted")}
APART = 1.08
_SINES = np.sqrt(2) * np.sin(np.pi * np.outer(picture.NUMBERS, SIDE))
ORIGINAL = _SINES.T @ picture.ORIGINAL.T @ _SINES


def frame(s: Settings) -> Frame:
    outcome, true = study.outcome(s), study.exact(s)
    if s.kind == "plate":
        shown = {"blurred, noisy g": s.epsilon * outcome.u0, "sum at t" if s.t else "recovered": outcome.at_t}
        shown["original"], black, white = ORIGINAL, 0.0, 1.0
        error = deblurring.recovery(s)
        note = "the exact u(0) differs from the original by " + (
            f"{error:.0%}" if error < 10 else f"{error:.0f} times its size"
        )
    else:
        shown = {"data u₀": outcome.u0, "sum at t": outcome.at_t} | ({} if true is None else {"exact": true})
        black, white = outcome.at_t.real.min(), outcome.at_t.real.max()
        note = f"at t = {s.t:.3g} black is {black:.3g} and white {white:.3g}"

    def greys(values: Array, name: str) -> Array:
        low, high = (values.real.min(), values.real.max()) if name == "data u₀" else (black, white)
        levels = 255 * (values.real - low) / (high - low or 1)
        return levels.clip(0, 255).round().astype(np.uint8).reshape(len(SIDE), len(SIDE))

    data = {
        layer: image(greys(values, name), APART * k, APART * k + 1, 0, 1)
        for k, (layer, (name, values)) in enumerate(zip(LAYERS, shown.items(), strict=False))
    }
    data["names"] = labels(*((APART * k + 0.5 + 1j, name, "bottom_center") for k, name in enumerate(shown)))
    window, description = (-0.02, 2 * APART + 1.02, -0.02, 1.16), f"Pictures of {', '.join(shown)}; {note}."
    return Frame(data, window, ("", ""), note, description, (NO_TICKS, NO_TICKS), (0, 255), equal_aspect=True)
