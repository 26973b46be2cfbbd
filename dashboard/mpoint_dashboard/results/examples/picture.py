"""A picture to blur and to recover, as the coefficients of its sine series."""

import numpy as np
from numpy.typing import NDArray

MODES = 40
NUMBERS = np.arange(1, MODES + 1)
RATES = np.pi**2 * (NUMBERS**2 + NUMBERS[:, None] ** 2)


def original() -> NDArray:
    """The letter π above two gratings, a coarse one and a fine one."""
    side = (np.arange(400) + 0.5) / 400
    x, y = side[:, None], side
    roof = (abs(x - 0.5) < 0.32) & (abs(y - 0.83) < 0.05)
    legs = (abs(abs(x - 0.5) - 0.14) < 0.05) & (abs(y - 0.63) < 0.2)
    coarse = (abs(x - 0.3) < 0.2) & ((x - 0.1) % 0.16 < 0.08)
    fine = (abs(x - 0.75) < 0.15) & ((x - 0.6) % 0.12 < 0.06)
    white = roof | legs | ((coarse | fine) & (abs(y - 0.21) < 0.11))
    sines = (
        np.sqrt(2) * np.sin(np.pi * np.outer(NUMBERS, side)) * np.sinc(NUMBERS / MODES)[:, None] ** 0.5
    )  # no ringing
    return sines @ white @ sines.T / len(side) ** 2


def grain() -> NDArray:
    """White noise of size 1, the same each time."""
    return np.random.RandomState(0).standard_normal((MODES, MODES)) / MODES


ORIGINAL, GRAIN = original(), grain()


def photograph(blur: float, noise: float) -> NDArray:
    return np.exp(-blur * RATES) * ORIGINAL + noise * GRAIN
