"""The paper's tables, for the present contour and rule."""

from functools import partial
from itertools import takewhile

from mpoint.paper import Table, recomputed
from mpoint_dashboard.results import build
from mpoint_dashboard.results.formatting import respelled
from mpoint_dashboard.settings import RULE, Settings, cached_on

DIGITS = 10  # that are shown and compared


@cached_on(*RULE)
def tables(s: Settings) -> dict[str, Table]:
    """They are of the paper's own examples, whichever problem is on show."""
    found = recomputed(partial(build.scheme, s))
    return {f"table{number}": table for number, table in enumerate(found, 1)}


def written(value: float) -> str:
    """Such as "−1.929078207e−2": always with all digits, so that they line up."""
    text = respelled(f"{value:.{DIGITS - 1}e}")
    return text.removesuffix("e0").replace("-", "−")


def agreement(a: float, b: float) -> str:
    """The start that both have as they are written; none if their powers of ten differ."""
    first, _, first_power = written(a).partition("e")
    second, _, second_power = written(b).partition("e")
    if first_power != second_power:
        return ""
    pairs = takewhile(lambda pair: pair[0] == pair[1], zip(first, second, strict=False))
    return "".join(letter for letter, _ in pairs).rstrip("−.")


def agreeing_digits(table: Table, N: int) -> int:
    same = agreement(table.published[N], table.computed[N])
    return sum(letter.isdigit() for letter in same)
