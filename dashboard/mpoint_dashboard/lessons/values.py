r"""Live numbers within a formula: \value{h}, or \value{exp(-pi*d1/h)}.

A formula is typeset once, with a placeholder for each. A move only fills them in.
"""

import re

from mpoint_dashboard.inputs.formula import tex_number
from mpoint_dashboard.lessons.laws import evaluated
from mpoint_dashboard.model import Settings
from mpoint_dashboard.typesetting import mathml

DIGITS = 4
# \value{h}; or \value{=h}, which keeps to the slide's own settings.
VALUE = re.compile(r"\\value \s* \{ \s* (?P<formula> [^{}]* ) \}", re.VERBOSE)
_MARK = "\ue002"  # from Unicode's private use area, as in prose.py
_PLACEHOLDER = re.compile(rf"<mtext>{_MARK}(?P<formula>(?:[0-9a-f]{{2}})*)</mtext>")


def with_placeholders(tex: str) -> str:
    """Each holds its formula in hexadecimal, which neither TeX nor HTML will touch."""
    return VALUE.sub(
        lambda found: rf"{{\text{{{_MARK}{found['formula'].encode().hex()}}}}}", tex
    )


def in_html(html: str, now: Settings, own: Settings) -> str:
    def typeset(found: re.Match) -> str:
        formula = bytes.fromhex(found["formula"]).decode(errors="replace")
        whole = str(mathml(_as_tex(formula, own if formula.startswith("=") else now)))
        inside = whole.partition(">")[2].removesuffix("</math>")
        return f'<mrow class="value">{inside}</mrow>'

    return _PLACEHOLDER.sub(typeset, html)


def in_tex(tex: str, s: Settings) -> str:
    return VALUE.sub(lambda found: f"{{{_as_tex(found['formula'], s)}}}", tex)


def _as_tex(formula: str, s: Settings) -> str:
    value = evaluated(formula.removeprefix("="), s)
    return r"\text{undefined}" if value is None else tex_number(value, DIGITS)
