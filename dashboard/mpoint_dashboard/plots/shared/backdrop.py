"""The picture behind the z-plane: the resolvent's norm, or the integrand."""

import numpy as np

from mpoint.arrays import Array
from mpoint_dashboard.plots.shared.frame import Columns, image
from mpoint_dashboard.plots.shared.theme import HUES, SHADES_PER_HUE
from mpoint_dashboard.results import integrand
from mpoint_dashboard.results.formatting import number
from mpoint_dashboard.settings import Settings

BANDS = 10  # of the resolvent's norm, each a factor 2


def backdrop(s: Settings, width: float) -> tuple[dict[str, Columns], str]:
    """The picture's layer and its key in words; or no layer, and the reason."""
    paint = _resolvent_bands if s.backdrop == "resolvent" else _domain_colouring
    try:
        pixels, key = paint(s, width)
    except ValueError as error:
        return {}, str(error)
    bounds = width * integrand.BOX
    return {s.backdrop: image(pixels.astype(np.uint8), *bounds)}, key


def _resolvent_bands(s: Settings, width: float) -> tuple[Array, str]:
    """Pixels from 0 to 255. The edges of the bands bound the pseudospectra."""
    norms = integrand.resolvent_norm(s, width)
    bands = np.floor(np.log2(norms * width)).clip(0, BANDS)
    white = number(2 / width, 2)
    key = f"‖(zI − A)⁻¹‖: white is below {white}, and each band doubles it"
    return bands * 255 / BANDS, key


def _domain_colouring(s: Settings, width: float) -> tuple[Array, str]:
    """Indices into the theme's "phase" palette."""
    logarithm = integrand.logarithm(s, width)
    turns = logarithm.imag / (2 * np.pi)
    decades = logarithm.real / np.log(10)
    hue = _fraction_as_index(turns, HUES)
    shade = _fraction_as_index(decades, SHADES_PER_HUE)
    key = "hue is the phase; the size grows tenfold from light to dark in each band"
    return SHADES_PER_HUE * hue + shade, key


def _fraction_as_index(values: Array, count: int) -> Array:
    """Which of `count` equal parts of [0, 1) holds each value's fractional part."""
    fractions = values % 1  # rounds to 1 for a tiny negative value
    return np.floor(fractions * count) % count
