"""Calling latex2mathml, and correcting what it gives.

The converter passes on what it does not understand, so its tree is checked here.
"""

import re
from functools import lru_cache
from html import escape, unescape
from xml.etree.ElementTree import Element, tostring

from latex2mathml.converter import convert_to_element
from latex2mathml.symbols_parser import convert_symbol
from markupsafe import Markup

from mpoint_dashboard.typesetting.tex import simplified

_CHILDREN_NEEDED = {
    **dict.fromkeys(("mfrac", "mroot", "msub", "msup"), 2),
    **dict.fromkeys(("msubsup", "munderover"), 3),
}
_INCOMPLETE = (
    r"is incomplete: check its braces, ^ and _, \left and \right, \begin and \end"
)

_ESCAPED_SIGN = re.compile(r"\\([%&_#$])")  # \%
_COMMAND = re.compile(r"\\([a-zA-Z]+|.)")  # \foo
_CHARACTER_CODE = re.compile(r"&#x\w+;")  # &#x3C0;, as the converter writes π
_TOKEN = re.compile(r"<(mtext|mi|mo|mn)( [^<>]*)?>(.*?)</\1>")  # <mi>x</mi>
_NAMED_COLOUR = re.compile(r'mathcolor="([a-z]+)"')  # mathcolor="contour"


@lru_cache(maxsize=512)
def mathml(tex: str, display: bool = False) -> Markup:
    r"""A formula as a <math> element; with `display`, for a line of its own.

    `\textcolor{contour}{…}` takes the colour that the plots give to that role, and
    lights up with it.
    """
    tree = tree_of(tex, display)
    text = tostring(tree, encoding="unicode", short_empty_elements=False)
    text = _TOKEN.sub(_styled_as_in_tex, text)
    # A minus after = is a sign, with no space after it.
    text = text.replace("<mo>=</mo><mo>−</mo>", '<mo>=</mo><mo form="prefix">−</mo>')
    text = _NAMED_COLOUR.sub(r'style="color:var(--\1,\1)" data-thing="\1"', text)
    return Markup(text)


def tree_of(tex: str, display: bool = False) -> Element:
    """A formula as a tree of MathML's elements, or a ValueError that names its fault."""
    try:
        tree = _converted(simplified(tex), display)
        for element in tree.iter():
            _correct_text(element)
            _correct_layout(element)
    except ValueError as error:
        one_line = " ".join(tex.split())
        raise ValueError(f"the formula “{one_line:.60}” {error}") from None
    return tree


def _converted(tex: str, display: bool) -> Element:
    """The converter's tree. Its text will not do, as it leaves < and & unescaped."""
    style = r"\displaystyle " if display else ""
    try:
        tree = convert_to_element(style + tex)
        has_line_break = tree.find(".//mspace[@linebreak]") is not None
        if has_line_break:  # browsers break lines only in a table
            tree = convert_to_element(rf"{style}\begin{{array}}{{c}}{tex}\end{{array}}")
    except Exception:  # the converter's own exceptions have no common base
        raise ValueError(_INCOMPLETE) from None
    return tree


def _correct_text(element: Element) -> None:
    """Turn codes into characters, and refuse what is still TeX."""
    text = element.text or ""
    if element.tag == "mtext":
        text = _ESCAPED_SIGN.sub(r"\1", text)
        if "{" in text:
            raise ValueError("has braces within its text, which cannot be typeset")
    elif text in ("&", "$", "#"):
        raise ValueError(
            rf"has a {text} out of place; for the sign itself, write \{text}"
        )
    elif text.startswith("\\"):  # the converter leaves what follows \big as it was
        code = convert_symbol(text)
        if code:
            text = f"&#x{code};"

    unknown = _COMMAND.search(text)
    if unknown:
        place = " in its text" if element.tag == "mtext" else ""
        raise ValueError(f"has the unknown command {unknown[0]}{place}")
    element.text = _CHARACTER_CODE.sub(lambda found: unescape(found[0]), text)


def _correct_layout(element: Element) -> None:
    """Give it as many children as MathML asks for, and mark aligned rows."""
    surplus = len(element) - _CHILDREN_NEEDED.get(element.tag, 0)
    if surplus < 0:
        raise ValueError(_INCOMPLETE)
    if surplus > 0 and element.tag in ("msub", "msup", "msubsup"):
        # As the base of a power, a matrix and its brackets come as three children.
        base = Element("mrow")
        base.extend(element[: surplus + 1])
        element[: surplus + 1] = [base]
    if element.tag == "mtable" and "columnspacing" in element.attrib:
        element.set("class", "aligned")


def _styled_as_in_tex(token: re.Match) -> str:
    """A token with TeX's spacing and upright letters, which the converter leaves out."""
    tag = token[1]
    attributes = token[2] or ""
    content = unescape(token[3])
    if tag != "mtext" and len(content) > 1 and content.isalpha():  # sin
        tag = "mi"
        attributes = ' class="function"'
    elif content == "′":  # it is raised already, and must not be a superscript too
        tag = "mtext"
        attributes = ""
    elif tag == "mo" and content in "|‖/":
        attributes += ' lspace="0" rspace="0"'
    elif tag == "mi" and "Α" <= content <= "Ω" and not attributes:  # a Greek capital
        attributes = ' mathvariant="normal"'
    return f"<{tag}{attributes}>{escape(content)}</{tag}>"
