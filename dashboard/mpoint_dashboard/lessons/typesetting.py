"""From TeX to MathML, which browsers typeset with no script and no download."""

import re
from functools import lru_cache
from html import escape, unescape

from latex2mathml.converter import convert
from markupsafe import Markup


@lru_cache(maxsize=512)
def mathml(tex: str) -> Markup:
    r"""`\textcolor{contour}{…}` takes the colour that the plots give to that role."""
    try:
        text = convert(tex.replace("'", "′"))
    except Exception:  # the converter has a dozen exceptions of its own, with no common base
        raise ValueError(f"the formula “{tex:.60}” is incomplete: check its braces, ^ and _") from None
    if unknown := re.search(r"<mi>(\\[a-zA-Z]+)</mi>", text):
        raise ValueError(f"the formula “{tex:.60}” has the unknown command {unknown[1]}")
    text = re.sub(r"<(mtext|mi|mo|mn)( [^<>]*)?>(.*?)</\1>", _token, text)
    return Markup(re.sub(r'mathcolor="([a-z]+)"', r'style="color:var(--\1,\1)"', text))


def _token(found: re.Match) -> str:
    """Spacing and italics that need no mathematics font, which many machines lack."""
    kind, attributes, content = found[1], found[2] or "", unescape(found[3])
    if kind != "mtext" and len(content) > 1 and content.isalpha():
        kind, attributes = "mi", ' class="function"'
    elif content in ("∑", "∫", "∮"):
        attributes += ' class="large" rspace="0"'
    elif content == "′":  # the character is raised already, and must not be a superscript too
        kind, attributes = "mtext", ""
    elif kind == "mo" and content in "|‖/":
        attributes += ' lspace="0" rspace="0"'
    elif kind == "mi" and len(content) == 1 and not attributes:
        attributes = ' mathvariant="normal"' + ' class="variable"' * (content.isascii() or content.islower())
    return f"<{kind}{attributes}>{escape(content)}</{kind}>"
