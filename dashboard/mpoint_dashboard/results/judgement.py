"""Whether the sum is right at time t, and why not. This is decided here alone.

The verdict, the remedy and the plots' notes only put a `Judgement` into words.

The *error* is absolute: the largest distance between the sum and the reference. The
*doubt* is how far that reference may itself be from the solution. *Digits* and per cent
are the larger of the two, relative to the solution's largest value.
"""

import math
from typing import Literal, NamedTuple

from mpoint.arrays import largest
from mpoint.diagnosis import Limit
from mpoint_dashboard.examples import example_of
from mpoint_dashboard.results import error_split, quadrature, reference, theory
from mpoint_dashboard.settings import RESULT, Settings, cached_on

# Relative errors. The first cannot be seen on a plot, and the second plainly can.
ACCURATE = 1e-3
ROUGH = 5e-2
# A solution below this share of the data counts as vanished. Much lower, and the data's
# rounding alone would turn the line red; higher, and digits that are there would not count.
VANISHED = 1e-12
MOST_DIGITS = 15
# The doubt is an estimate, so only an error this many times larger is surely the sum's.
CLEAR_OF_DOUBT = 10
# Every problem has a doubt near the level of rounding. One this far above is worth words.
NOTABLE_DOUBT = 100

Level = Literal["good", "fair", "bad"]
State = Literal[
    "not unique",  # there is no one solution to compare with
    "unchecked",  # there is, but it is not known well enough
    "no data",  # it is 0, and so is the sum
    "vanished",  # it has no digits to count, so `relative` is a share of the data
    "measured",
]


class Judgement(NamedTuple):
    """The part of the finding that is cheap enough to follow a drag. `cause` is the rest."""

    state: State
    level: Level
    limit: Limit  # where the sum is heading as N grows
    error: float = math.inf
    doubt: float = math.inf
    relative: float = math.inf
    # A key of `reference.doubts`, if that doubt is well above rounding.
    doubted_for: str = ""
    caveat: str = ""  # what no other choice of the method could mend, in words

    @property
    def has_error(self) -> bool:
        """Whether `error` says how far the sum is from the solution."""
        return self.state in ("measured", "vanished")

    @property
    def is_in_doubt(self) -> bool:
        """Whether the reference, and not the sum, limits what can be claimed."""
        return bool(self.doubted_for) and self.doubt > self.error

    @property
    def digits(self) -> int:
        return int(-math.log10(max(self.relative, 10.0**-MOST_DIGITS)))


@cached_on(*RESULT)
def judgement(s: Settings) -> Judgement:
    limit = theory.limit(s)
    true = reference.at_t(s)
    if true is None:
        return Judgement("not unique", "bad", limit)
    if warning := reference.warning(s):
        return Judgement("unchecked", "fair", limit, caveat=warning)
    data = reference.size_of_data(s)
    if data == 0:
        return Judgement("no data", "good", limit, error=0, doubt=0, relative=0)

    error = quadrature.max_error(s)
    error = math.inf if math.isnan(error) else error
    doubt, doubted_for = _largest_doubt(s)
    has_vanished = largest(true) <= VANISHED * data
    size = data if has_vanished else largest(true)
    relative = max(error, doubt, math.ulp(size)) / size  # u itself is rounded
    caveat = example_of(s)._caveat() if relative <= ACCURATE else ""

    state: State = "vanished" if has_vanished else "measured"
    level: Level = "fair"
    if relative > ACCURATE and error <= CLEAR_OF_DOUBT * doubt and doubted_for:
        state = "unchecked"
    elif relative > ROUGH:
        level = "bad"
    elif relative <= ACCURATE and not (has_vanished or limit.is_wrong or caveat):
        level = "good"
    return Judgement(state, level, limit, error, doubt, relative, doubted_for, caveat)


def _largest_doubt(s: Settings) -> tuple[float, str]:
    """Its size, and its cause if that is worth naming."""
    doubts = reference.doubts(s)
    name = max(doubts, key=doubts.__getitem__)
    is_notable = doubts[name] > NOTABLE_DOUBT * error_split.rounding_level(s)
    return doubts[name], name if is_notable else ""


def cause(s: Settings) -> str | None:
    """What limits the accuracy most: a part of the error, "rounding", or a doubt."""
    found = judgement(s)
    if not found.has_error:
        return None
    return found.doubted_for if found.is_in_doubt else error_split.largest_part(s)
