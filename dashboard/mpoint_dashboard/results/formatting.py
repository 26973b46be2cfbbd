"""How the page writes a number: 2.8e−6, with a true minus sign and a short exponent.

Links, scripts, CSV files and the boxes of controls keep Python's spelling, for programs
read them.
"""

import re

# Such as 1e3, 2.6e−6 and 1.0e-04; also before the i of an imaginary part.
SCIENTIFIC = re.compile(
    r"\b(?P<factor>\d(\.\d+)?)e\+?(?P<minus>[−-]?)0*(?P<power>\d+)(?=i?\b)"
)


def number(value: complex, digits: int = 3) -> str:
    """A number as short text, such as "−0.25", "1e−7", "2500" or "1 + 2i"."""
    is_complex = abs(value.imag) > 1e-6 * abs(value) + 1e-15  # by more than rounding
    if is_complex:
        sign = "−" if value.imag < 0 else "+"
        return f"{number(value.real, digits)} {sign} {number(abs(value.imag), digits)}i"
    value = value.real + 0.0  # the sum turns −0 into 0
    is_written_out = 10**digits - 0.5 <= abs(value) < 1e5  # 2500, and not 2.5e3
    text = f"{value:.0f}" if is_written_out else f"{value:.{digits}g}"
    return respelled(text).replace("-", "−")


def respelled(text: str) -> str:
    """The text with 1e−6 for 1e-06. The core's messages need it: they suit a console."""

    def short(found: re.Match) -> str:
        minus = "−" if found["minus"] else ""
        return f"{found['factor']}e{minus}{found['power']}"

    return SCIENTIFIC.sub(short, text)
