"""From the TeX that people write to the part of it that latex2mathml gets right."""

import re

# Patterns and their replacements, which are applied in this order.
_REWRITES = {
    # Per cent, as in 5%.
    r"(?<=\d)%": r"\\%",
    # A comment: % up to the end of the line.
    r"(?<!\\)%.*": "",
    # Numbering: \label{eq:1}, \nonumber or \notag. Only \tag gives a number here.
    r"\\label\s*\{[^{}]*\}|\\(nonumber|notag)\b": "",
    # A number in brackets: \tag{1}.
    r"\\tag\s*\{([^{}]*)\}": r"\\qquad\\text{(\1)}",
    # A number without them: \tag*{1}.
    r"\\tag\*\s*\{([^{}]*)\}": r"\\qquad\\text{\1}",
    # Extra space between rows: \\[2pt].
    r"\\\\\*?\[\s*-?[\d.]+\s*[a-z]{2}\s*\]": r"\\\\",
    # A count of columns: the {2} of \begin{alignat}{2}.
    r"(\\begin\{align(?:ed)?at\*?\})\{\d+\}": r"\1",
    # A vertical position: the [t] of \begin{aligned}[t].
    r"(\\begin\{(?:aligned|gathered)\})\[[tbc]\]": r"\1",
    # A bracket that would be taken for an option: \begin{cases} [0, 1].
    r"(\\begin\{[^{}]*\})\s+\[": r"\1\\lbrack ",
    # Bars: \lVert and \lvert. The converter would stretch them, as only \left should.
    r"\\[lr]Vert": r"\\|",
    r"\\[lr]vert": "|",
    # A decimal comma, with no space after it: 0{,}3.
    r"(?<=\d)\{,\}(?=\d)": r"\\text{,}",
    # A colour: \textcolor{red}{x}. Older converters know only {\color{red}x}.
    r"\\textcolor\s*(\{[^{}]*\})\s*\{": r"{\\color\1",
    # A prime: u'.
    "'": "′",
}

# What stands in for the \begin and the \end of an environment.
_ALIGNED = (r"\begin{align*}", r"\end{align*}")
_CENTRED = (r"\begin{array}{c}", r"\end{array}")
_STAND_INS = {
    **dict.fromkeys(("align", "aligned", "alignat", "alignedat"), _ALIGNED),
    **dict.fromkeys(("flalign", "split"), _ALIGNED),
    **dict.fromkeys(("gather", "gathered", "multline"), _CENTRED),
    **dict.fromkeys(("equation", "displaymath", "math"), ("", "")),
    "eqnarray": (r"\begin{array}{rcl}", r"\end{array}"),
    "dcases": (r"\begin{cases}", r"\end{cases}"),
}
_KNOWN_ENVIRONMENT = re.compile(r"[pbBvV]?matrix\*?|smallmatrix|array|cases")  # pmatrix
_BEGIN_OR_END = re.compile(r"\\(begin|end)\s*\{([^{}]*)\}")  # \begin{align}

# \text{if $x > 0$}
_TEXT = re.compile(
    r"\\ (?:text|textrm|mbox) \s* \{ ( (?: [^{}$] | \$[^$]*\$ )* ) \}", re.VERBOSE
)
_DOLLAR = re.compile(r"(?<!\\)\$")  # $, but not \$
_BRACE_OR_ESCAPE = re.compile(r"\\.|[{}]")  # an escape, so that \{ is passed over


def simplified(tex: str) -> str:
    """TeX for the converter. The words of a ValueError continue “the formula …”."""
    for pattern, replacement in _REWRITES.items():
        tex = re.sub(pattern, replacement, tex)
    _require_paired_braces(tex)
    tex = _TEXT.sub(_text_around_formulas, tex)
    return _BEGIN_OR_END.sub(_known_environment, tex)


def _require_paired_braces(tex: str) -> None:
    depth = 0
    for sign in _BRACE_OR_ESCAPE.findall(tex):
        if sign == "{":
            depth += 1
        elif sign == "}":
            depth -= 1
        if depth < 0:
            raise ValueError("has a } too many")
    if depth > 0:
        raise ValueError("has a { that is never closed")


def _text_around_formulas(found: re.Match) -> str:
    r"""\text{if $x$ is} as \text{if }{x}\text{ is}."""
    pieces = _DOLLAR.split(found[1])
    if len(pieces) == 1:
        return found[0]
    tex = ""
    for k, piece in enumerate(pieces):
        is_formula = k % 2 == 1
        if piece:
            tex += f"{{{piece}}}" if is_formula else rf"\text{{{piece}}}"
    return tex


def _known_environment(found: re.Match) -> str:
    r"""A \begin or an \end, as the converter knows it."""
    command, name = found.groups()
    stand_in = _STAND_INS.get(name.removesuffix("*"))
    if stand_in:
        begin, end = stand_in
        return begin if command == "begin" else end
    if not _KNOWN_ENVIRONMENT.fullmatch(name):
        raise ValueError(f"has the unknown environment {name:.30}")
    return found[0]
