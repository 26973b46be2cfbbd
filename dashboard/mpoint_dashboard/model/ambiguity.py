"""Notes on a typed number that could be read in more than one way, such as 1/2pi.

The model keeps a formula as text, so the page can remark on it at any time. Of a number
it keeps only the value, so the remark must be made when the text is read.
"""

import re

from mpoint_dashboard.examples import Loaded
from mpoint_dashboard.inputs.formula import ambiguities, read_number
from mpoint_dashboard.inputs.parameters import Real, Reals, VectorText
from mpoint_dashboard.model.keys import parameter_of, split_list

# "12" or "-0.25", as a slider sends many times a second. It needs no parsing.
PLAIN_DECIMAL = re.compile(r"-?\d+(\.\d*[1-9])?")
# One number with its thousands marked, which a vector takes for several entries.
GROUPED_THOUSANDS = re.compile(
    r"""
    -?[1-9]\d{0,2}
    (   (,\d{3})+ (\.\d+)?      # 1,234 or 1,234.5
    |   (\.\d{3})+ ,\d+         # 1.234,5
    )
    """,
    re.VERBOSE,
)


def notes_on_number(text: str) -> list[str]:
    """A note that says how the text was read, if it is ambiguous."""
    if PLAIN_DECIMAL.fullmatch(text):
        return []
    try:
        value = read_number(text)
        found = ambiguities(text)
    except ValueError:  # whoever reads the value reports this
        return []
    if not found:
        return []
    return [f"“{text.strip():.40}” is {value:.6g}. {found[0].note}"]


def notes_on_value(key: str, text: str, example: Loaded) -> list[str]:
    """The notes on the text of a setting, or of one entry such as "alphas.0"."""
    parameter = parameter_of(key, example)
    if isinstance(parameter, Real):
        return notes_on_number(text)
    if isinstance(parameter, Reals):
        return [note for entry in split_list(text) for note in notes_on_number(entry)]
    if isinstance(parameter, VectorText) and GROUPED_THOUSANDS.fullmatch(text.strip()):
        return [
            f"In “{text.strip():.40}” a comma is read as separating entries. "
            "Write one number with no comma."
        ]
    return []
