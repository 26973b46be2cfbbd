"""Keeping of a lesson's HTML only what can do no harm, for a lesson may be anyone's."""

import re

import nh3

_MATH_TAGS = {
    *("math", "mrow", "mi", "mn", "mo", "mtext", "mspace", "ms"),
    *("msub", "msup", "msubsup", "mover", "munder", "munderover"),
    *("mfrac", "msqrt", "mroot", "mtable", "mtr", "mtd"),
    *("mstyle", "mpadded", "mphantom", "menclose"),
}
_MATH_ATTRIBUTES = {
    *("display", "displaystyle", "scriptlevel", "mathvariant", "class", "style"),
    *("stretchy", "fence", "form", "accent", "movablelimits", "notation"),
    *("minsize", "maxsize", "lspace", "rspace", "width"),
    *("linethickness", "columnalign", "data-thing"),
}
_ATTRIBUTES = {
    **nh3.ALLOWED_ATTRIBUTES,
    "span": {"style", "class"},
    **dict.fromkeys(_MATH_TAGS, _MATH_ATTRIBUTES),
}
_TEXT_BLOCKS = (
    *("p", "div", "ul", "ol", "dl", "table", "pre", "details", "figure", "img"),
    *("h1", "h2", "h3", "h4", "h5", "h6"),
)
_CLASSES = ("display", "function", "aligned", "unbroken")  # those that formulas get
_COLOUR = re.compile(r"color: *[#\w(), -]+;?")  # color:var(--contour,contour)


def sanitised(html: str, language: str = "") -> str:
    """With text, tables, links, pictures and MathML, and nothing that runs."""
    # The page's buttons stay English, so the language is that of each block of text.
    languages = {tag: {"lang": language} for tag in _TEXT_BLOCKS if language}
    return nh3.clean(
        html,
        tags=nh3.ALLOWED_TAGS | _MATH_TAGS,
        attributes=_ATTRIBUTES,
        attribute_filter=_value_if_harmless,
        url_schemes={"http", "https", "mailto", "data"},
        set_tag_attribute_values={"a": {"target": "_blank"}, **languages},
    )


def _value_if_harmless(tag: str, attribute: str, value: str) -> str | None:
    if attribute == "style":
        is_harmless = bool(_COLOUR.fullmatch(value))
    elif attribute == "class":
        is_harmless = value in _CLASSES
    else:  # a picture may be held in its address, and a page may not
        is_harmless = tag == "img" or not value.strip().lower().startswith("data:")
    return value if is_harmless else None
