"""Numbers as they are written on paper: 2.6·10⁻⁶, where a screen has 2.6e−6."""

import math
import re

from mpoint_dashboard.plots.shared import Ticks
from mpoint_dashboard.results.formatting import SCIENTIFIC

_ROUND_DECIMAL = re.compile(r"0\.0*1|10+")  # such as 0.0001 and 100
_SUPERSCRIPTS = str.maketrans("−-0123456789", "⁻⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def with_powers(text: str) -> str:
    """The text with a power of ten for each e."""

    def written(found: re.Match) -> str:
        power = "10" + (found["minus"] + found["power"]).translate(_SUPERSCRIPTS)
        return power if found["factor"] == "1" else f"{found['factor']}·{power}"

    return SCIENTIFIC.sub(written, text)


def ticks_with_powers(ticks: Ticks) -> Ticks:
    """An axis with 10⁻⁸ has 10⁻⁴ too, and not 0.0001."""
    has_powers = any(SCIENTIFIC.search(text) for text in ticks.values())
    written = {}
    for position, text in ticks.items():
        if has_powers and _ROUND_DECIMAL.fullmatch(text):
            text = f"1e{round(math.log10(float(text)))}"
        written[position] = with_powers(text)
    return written
