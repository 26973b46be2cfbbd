"""From a tree to MathML, which browsers typeset with no script and no download."""

from html import escape

from mpoint_dashboard.formula.grammar import Node

THIN_SPACE = '<mspace width="0.17em"></mspace>'
SUMS = ("add", "subtract")


def tag(name: str, *children: str) -> str:
    return f"<{name}>{''.join(children)}</{name}>"


def sign(symbol: str) -> str:
    return tag("mo", escape(symbol))


def name(letter: str) -> str:
    # MathML's own italics need a mathematics font, which many machines lack.
    return f'<mi mathvariant="normal" class="variable">{letter}</mi>'


def fenced(content: str, fence: str = "()") -> str:
    left, right = (f'<mo stretchy="false" lspace="0" rspace="0">{each}</mo>' for each in fence)
    return tag("mrow", left, content, right)


def number(value: float, digits: int = 6) -> str:
    mantissa, _, exponent = f"{value:.{digits}g}".replace("-", "−").partition("e")
    if not exponent:
        return tag("mn", mantissa)
    power = tag("msup", tag("mn", "10"), tag("mn", exponent[0].strip("+") + exponent[1:].lstrip("0")))
    return power if mantissa == "1" else tag("mrow", tag("mn", mantissa), sign("·"), power)


def typeset(node: Node) -> str:
    match node:
        case Node("number", (value,)):
            return number(value)
        case Node("name", (letter,)):
            return name(letter.replace("pi", "π"))
        case Node("negate", (operand,)):
            return tag("mrow", tag("mn", "−"), _wrapped(operand, *SUMS, "negate"))
        case Node("call", ("abs", argument)):
            return fenced(typeset(argument), "||")
        case Node("call", (function, argument)):
            label = {"log": "ln", "sqrt": "√"}.get(function, function)
            return tag("mrow", tag("mtext", label), fenced(typeset(argument)))
        case Node("compare", parts):  # Iverson's bracket: 1 where true, else 0
            return fenced("".join(sign(part) if isinstance(part, str) else typeset(part) for part in parts), "[]")
        case Node("add" | "subtract" as kind, (left, right)):
            symbol = "+" if kind == "add" else "−"
            return tag("mrow", typeset(left), sign(symbol), _wrapped(right, *SUMS, "negate"))
        case Node("multiply", (left, right)):
            between = sign("·") if _starts_with_digit(right) else THIN_SPACE
            return tag("mrow", _wrapped(left, *SUMS), between, _wrapped(right, *SUMS, "negate", "multiply"))
        case Node("divide", (above, below)):
            return tag("mfrac", typeset(above), typeset(below))
    base, exponent = node.parts
    plain = base.kind in ("name", "call", "compare") or typeset(base).startswith("<mn>")
    return tag("msup", typeset(base) if plain else fenced(typeset(base)), typeset(exponent))


def _wrapped(node: Node, *kinds: str) -> str:
    return fenced(typeset(node)) if node.kind in kinds else typeset(node)


def _starts_with_digit(node: Node) -> bool:
    return node.kind in ("number", "divide") or (node.kind == "power" and _starts_with_digit(node.parts[0]))
