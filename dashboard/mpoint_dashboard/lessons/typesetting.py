"""From TeX to MathML, which browsers typeset with no script, in the font of views/assets/font."""

import re
from functools import lru_cache
from html import escape, unescape

from latex2mathml.converter import convert
from markupsafe import Markup


@lru_cache(maxsize=512)
def mathml(tex: str) -> Markup:
    r"""`\textcolor{contour}{…}` takes the colour that the plots give to that role."""
    try:
        text = convert(_plain_bars(tex.replace("'", "′")))
    except Exception:  # the converter has a dozen exceptions of its own, with no common base
        raise ValueError(f"the formula “{tex:.60}” is incomplete: check its braces, ^ and _") from None
    if unknown := re.search(r"<mi>(\\[a-zA-Z]+)</mi>", text):
        raise ValueError(f"the formula “{tex:.60}” has the unknown command {unknown[1]}")
    text = re.sub(r"<(mtext|mi|mo|mn)( [^<>]*)?>(.*?)</\1>", _token, text)
    text = text.replace("<mo>=</mo><mo>−</mo>", '<mo>=</mo><mo form="prefix">−</mo>')  # a sign, with no space after it
    return Markup(re.sub(r'mathcolor="([a-z]+)"', r'style="color:var(--\1,\1)"', text))


def _plain_bars(tex: str) -> str:
    r"""The converter lets `\lvert` stretch to the whole line's height. In TeX only `\left` does that."""
    return re.sub(r"\\[lr]Vert", r"\\|", re.sub(r"\\[lr]vert", "|", tex))


def _token(found: re.Match) -> str:
    """TeX's spacing and upright letters, where the converter leaves them out."""
    kind, attributes, content = found[1], found[2] or "", unescape(found[3])
    if kind != "mtext" and len(content) > 1 and content.isalpha():
        kind, attributes = "mi", ' class="function"'
    elif content == "′":  # the character is raised already, and must not be a superscript too
        kind, attributes = "mtext", ""
    elif kind == "mo" and content in "|‖/":
        attributes += ' lspace="0" rspace="0"'
    elif kind == "mi" and "Α" <= content <= "Ω" and not attributes:
        attributes = ' mathvariant="normal"'
    return f"<{kind}{attributes}>{escape(content)}</{kind}>"
