"""From Markdown's tokens to Prose: formulas are typeset, and facts get placeholders."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from html import escape, unescape

from markdown_it.token import Token
from markupsafe import Markup

from mpoint_dashboard.lessons import values
from mpoint_dashboard.lessons.facts import FACTS
from mpoint_dashboard.lessons.laws import is_formula
from mpoint_dashboard.lessons.prose import Prose, Tex, placeholder
from mpoint_dashboard.lessons.reading.blocks import Line
from mpoint_dashboard.lessons.reading.delimiters import MARKDOWN
from mpoint_dashboard.lessons.reading.faults import Findings, Remark, line_of
from mpoint_dashboard.lessons.reading.pictures import Pictures
from mpoint_dashboard.lessons.reading.sanitising import sanitised
from mpoint_dashboard.typesetting import mathml

# The "<b and c>" of a<b and c>d, which Markdown takes for a tag. <details open> is one.
_FALSE_TAG = re.compile(r"< \w+ ( \s+ (?!open>) [\w.-]+ )+ \s* >", re.VERBOSE)
_LINE_BREAK = re.compile(r"<br\s*/?>", re.IGNORECASE)  # <br>
# The address in <img alt="A rod" src="rod.png">, with any quotes or none.
_IMAGE_TAG = re.compile(
    r"""(?P<start> <img \b [^<>]*? \s src \s* = \s* ) (?P<source> "[^"]*" | '[^']*' | [^\s>]+ )""",
    re.IGNORECASE | re.VERBOSE,
)
_FAILED_PICTURE = re.compile(
    r"!\[[^\[\]]*\]\(|!\[\["
)  # ![A rod](my rod.png), ![[rod.png]]
_STRAY_TEX = re.compile(
    r"""
      (?<![\w:]) \\ [a-zA-Z]{2,}    # \alpha, but not the path C:\lessons
    | \\ [(\[]                      # \(
    | \$\$
    | \$ \w [\^_]                   # $x^2
    """,
    re.VERBOSE,
)
# A browser would break the line between a formula and the full stop after it.
_PUNCTUATED_FORMULA = re.compile(r"\(?<math\b((?!</?math\b).)*</math>[.,;:!?)]+")
_FACT = re.compile(
    r"""
      \\ [a-zA-Z]+ ( \{ [^{}]* \} )+            # \frac{h}{N}, only to pass it over
    | \{ (?P<fixed> =? ) (?P<name> \w+ ) \}     # {error} or {=error}
    """,
    re.VERBOSE,
)


@dataclass(frozen=True)
class Renderer:
    """Turns the pieces of one lesson into Prose."""

    findings: Findings
    pictures: Pictures | None  # None for a text that lies in no folder
    language: str
    facts: Sequence[str] = tuple(FACTS)  # those that the text may quote

    def text(self, tokens: Sequence[Token], lines_above: int = 0) -> Prose:
        """The Prose of some tokens, which are changed on the way.

        For tokens that were parsed by themselves, `lines_above` says where they stood.
        """
        pieces: list[str | Tex] = []
        for block in tokens:
            line = lines_above + line_of(block)
            for token in block.children or [block]:
                is_break = token.type in ("softbreak", "hardbreak")
                line_breaks = 1 if is_break else token.content.count("\n")
                pieces.append(" " if is_break else self._piece(token, line))
                line += line_breaks
            if block.content:
                pieces.append("\n")
        html = MARKDOWN.renderer.render(tokens, MARKDOWN.options, {})
        html = _PUNCTUATED_FORMULA.sub(r'<span class="unbroken">\g<0></span>', html)
        return Prose(sanitised(html, self.language), tuple(pieces))

    def block(self, block: Token) -> Prose:
        """The Markdown within a fenced block, such as a hint."""
        return self.text(MARKDOWN.parse(block.content), lines_above=line_of(block))

    def line(self, line: Line) -> Prose:
        """One line of Markdown, with no paragraph around it."""
        prose = self.text(MARKDOWN.parseInline(line.text), lines_above=line.number - 1)
        if not self.language:
            return prose
        return Prose(f'<span lang="{self.language}">{prose.html}</span>', prose.pieces)

    def _piece(self, token: Token, line: int) -> str | Tex:
        """Make a token ready for HTML, and give what it is in plain text."""
        _correct_type(token)
        if token.type == "text":
            _remark_on_stray_marks(token.content, line, self.findings.remarks)
            token.content = _with_placeholders(
                token.content, line, self.facts, self.findings
            )
            return token.content
        if token.type in ("math_inline", "math_display"):
            tex = token.content.strip("`").strip()  # GitHub also has $`x`$
            _typeset(token, tex, line, self.facts, self.findings.remarks)
            return Tex(tex)
        words = token.content.rstrip("\n")  # code, a picture's description, or nothing
        self._embed_pictures(token, line)
        if token.type == "html_inline":
            return " " if _LINE_BREAK.fullmatch(words) else ""
        return words

    def _embed_pictures(self, token: Token, line: int) -> None:
        def tag(found: re.Match) -> str:
            source = unescape(found["source"].strip("\"' "))
            return f'{found["start"]}"{escape(self._address(source, line))}"'

        if token.type == "image":
            token.attrs["src"] = self._address(str(token.attrs["src"]), line)
        elif token.type in ("html_inline", "html_block"):
            token.content = _IMAGE_TAG.sub(tag, token.content)

    def _address(self, source: str, line: int) -> str:
        """An empty one makes a browser show the picture's description."""
        try:
            return self.pictures.address(source) if self.pictures else source
        except ValueError as error:
            self.findings.remarks.append(Remark(line, str(error)))
            return ""


def _correct_type(token: Token) -> None:
    if token.type == "html_inline" and _FALSE_TAG.fullmatch(token.content):
        token.type = "text"
    elif token.type == "fence" and token.info.strip() == "math":  # as on GitHub
        token.type = "math_display"


def _remark_on_stray_marks(text: str, line: int, remarks: list[Remark]) -> None:
    found = _STRAY_TEX.search(text)
    if found:
        stray = text[found.start() :]
        remarks.append(Remark(line, f"“{stray:.30}” is TeX outside a closed formula"))
    found = _FAILED_PICTURE.search(text)
    if found:
        stray = text[found.start() :]
        advice = "write ![A rod](rod.png), or with spaces ![A rod](<my rod.png>)"
        remarks.append(Remark(line, f"“{stray:.40}” is shown as text; {advice}"))


def _typeset(
    token: Token, tex: str, line: int, facts: Sequence[str], remarks: list[Remark]
) -> None:
    """Turn a formula into HTML. One with a fault is shown as it was typed."""
    display = token.type == "math_display"
    try:
        _require_known_values(tex, facts)
        html = str(mathml(values.with_placeholders(tex), display))
    except ValueError as error:
        remarks.append(Remark(line, str(error)))
        html = str(Markup("<code>{}</code>").format(tex))
    token.type = "html_inline"
    token.content = f'<span class="display">{html}</span>' if display else html


def _require_known_values(tex: str, facts: Sequence[str]) -> None:
    for formula in values.VALUE.findall(tex):
        if not is_formula(formula.removeprefix("="), facts):
            words = "is neither a fact that is a number, nor a formula in such facts"
            raise ValueError(rf"“{formula:.40}” in \value {words}")


def _with_placeholders(
    text: str, line: int, facts: Sequence[str], findings: Findings
) -> str:
    """The text with a placeholder for each {fact}. A misspelt one is refused."""

    def replacement(found: re.Match) -> str:
        name = found["name"]
        if name in facts:
            return placeholder(name, is_fixed=bool(found["fixed"]))
        is_index = text.endswith(("^", "_"), 0, found.start())  # x_{max}
        if name is None or is_index or len(name) < 3 or name.isdigit():
            return found[0]  # more likely TeX or a set than a fact
        findings.fault(line, f"“{name:.30}” is none of {', '.join(facts)}")
        return found[0]

    return _FACT.sub(replacement, text)
