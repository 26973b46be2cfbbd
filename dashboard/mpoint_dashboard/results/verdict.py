"""The judgement in words: how good the sum is, the measured reason, and a remedy."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from mpoint.arrays import largest
from mpoint.diagnosis import (
    NEARLY_ILL_POSED,
    amplification,
    nearly_not_unique,
    why_not_unique,
)
from mpoint_dashboard.results import build, error_split, theory
from mpoint_dashboard.results.formatting import number, respelled
from mpoint_dashboard.results.judgement import ACCURATE, Judgement, cause, judgement
from mpoint_dashboard.results.remedy import Changes, remedy
from mpoint_dashboard.settings import ContourSettings, Settings

NOTHING_HELPS = "No other N, step or contour that was tried halves the error."
NEEDS_DECAY = "The method needs every eigenvalue to have a positive real part."
CHECK_THE_SIGN = "The equation is u′ + Au = f: check the sign of A."
DOUBTS = {
    "few modes": "mpoint keeps too few modes of this data to confirm more.",
    "tuned reference": "A tuned sum stands in for the exact solution, and its own "
    "error limits the check.",
}
# A strip this narrow is worth a mention. It is a third of the first screen's.
NARROW_STRIP = 0.45
# How a button names a change that is no number: at the start, and after "with".
PHRASES = {
    "step": ("The {} step", "the {} step"),
    "residues": ("Subtracting the residues", "the residues subtracted"),
    "inner": ("The exact ∫f", "the exact ∫f"),
}


@dataclass(frozen=True)
class Verdict:
    """What the page says above the plots. `Explorer.verdict` gives one.

    Attributes
    ----------
    level : {"good", "fair", "bad"}
        The colour: green, amber or red.
    text : str
        All of its words.
    guaranteed : bool
        Whether every hypothesis of the paper's theorem was checked, and holds.
    remedy : dict
        Settings that were tried and help, for `model.apply`. Empty if none does.
    """

    level: str
    headline: str
    reason: str = ""
    guaranteed: bool = False
    remedy: dict[str, Any] = field(default_factory=dict)
    offer: str = ""  # the remedy and its result, as on the button

    @property
    def text(self) -> str:
        sentences = [self.headline, self.reason, self.offer and f"{self.offer}."]
        return " ".join(filter(None, sentences))

    def __repr__(self) -> str:
        return f"<{self.level}: {self.text}>"


def first_words(s: Settings) -> Verdict:
    """The verdict without the reason and the remedy that take time to measure."""
    found = judgement(s)
    reason = found.caveat
    if found.state == "not unique":
        at = amplification(build.system(s), build.condition(s)).at
        reason = " ".join(why_not_unique(at))
    elif found.state == "unchecked" and found.doubted_for:
        reason = _doubt(s, found)
    return Verdict(found.level, _headline(s, found), respelled(reason))


def verdict(s: Settings, offers_remedy: bool = True) -> Verdict:
    try:
        found = judgement(s)
    except ValueError as error:
        return Verdict("bad", "Cannot be computed.", f"{error}".rstrip(".") + ".")
    if not found.has_error:
        return first_words(s)

    unmet = theory.unmet_hypothesis(s)
    hopeless = why_no_contour_fits(s)
    sentences = [found.caveat, _cause(s, found), _also(s, found), hopeless]
    changes: Changes = {}
    if found.level == "good" and unmet:
        sentences.append(f"Measured, not promised by the paper's theorem: {unmet}.")
    elif found.level == "good":
        sentences.append("The paper guarantees convergence.")
    elif offers_remedy and _can_improve(s, found):
        changes = dict(remedy(s))  # a copy, for the cached one is shared
        if not (changes or hopeless) and found.relative > ACCURATE:
            sentences.append(NOTHING_HELPS)
    reason = respelled(" ".join(filter(None, sentences)))
    offer = _offer(s, changes) if changes else ""
    headline = _headline(s, found)
    return Verdict(found.level, headline, reason, unmet is None, changes, offer)


def _headline(s: Settings, found: Judgement) -> str:
    match found.state:
        case "not unique":
            return "No unique solution."
        case "unchecked":
            return "The error cannot be checked."
        case "no data":
            return "With no data up to this t, u and the sum are both 0."
        case "vanished":
            return _of_a_vanished_solution(s, found)
    if found.relative > 1.005:  # below this it rounds to 100%
        return "The error exceeds the solution."
    if found.level == "bad":
        return f"Off by {_per_cent(found.relative)}."
    if found.relative > ACCURATE:
        return f"Rough: off by {_per_cent(found.relative)}."
    when = ", at this t" if found.limit.is_wrong else ""
    return f"Accurate to {found.digits} digits{when}."


def _of_a_vanished_solution(s: Settings, found: Judgement) -> str:
    if build.system(s).source is None:
        vanished = "The solution has decayed to nothing"
    else:
        vanished = "The solution is as good as 0 at this t"
    if found.relative > ACCURATE:
        return f"{vanished}, but the sum has not followed."
    return f"{vanished}, so no digits can be counted."


def _per_cent(error: float) -> str:
    return f"{number(100 * error, 2)}%"


def _can_improve(s: Settings, found: Judgement) -> bool:
    is_done = found.state == "vanished" and cause(s) == "rounding"
    return not (found.caveat or found.is_in_doubt or is_done)


# For the plots' notes


def solution_note(s: Settings) -> str:
    """For a plot of the exact solution: whether there is one, and can be believed."""
    state = judgement(s).state
    if state == "not unique":
        return "there is no unique solution"
    return "the exact solution is itself in doubt" if state == "unchecked" else ""


def doubt_note(s: Settings) -> str:
    """For a plot of errors: how far down it can be believed."""
    found = judgement(s)
    if found.has_error and found.doubted_for:
        return f"errors below {number(found.doubt, 1)} cannot be confirmed"
    return solution_note(s) if found.state == "unchecked" else ""


def sum_note(s: Settings) -> str:
    """For a plot of the sum with no exact solution beside it: what is wrong with it."""
    found = judgement(s)
    if not found.has_error:
        return solution_note(s)
    if found.level == "bad":
        return f"at t = {number(s.t)} this is not the solution"
    return limit_note(s)


def limit_note(s: Settings) -> str:
    """For a plot that compares steps or N: whether none of them can mend the sum."""
    is_wrong = judgement(s).limit.is_wrong
    return "a pole is on the wrong side of the contour" if is_wrong else ""


# The reason


def _cause(s: Settings, found: Judgement) -> str:
    match cause(s):
        case "sampling":
            words = f"sampling: {_spacing(s)}"
        case "truncation":
            words = f"truncation: {_cut(s)}"
        case "contour":
            words = f"the contour: {_misplaced_pole(s)}"
        case "source":
            words = "the source: the tanh rule only approximates ∫f"
        case "rounding" if found.error <= error_split.rounding_level(s):
            return "The error is at the level of rounding."
        case "rounding":
            words = "rounding, magnified: a shorter step does not lessen it"
        case _:
            return _doubt(s, found)
    return f"The error comes mainly from {words}."


def _doubt(s: Settings, found: Judgement) -> str:
    if found.doubted_for in DOUBTS:
        return DOUBTS[found.doubted_for]
    factor, at = amplification(build.system(s), build.condition(s))
    why = "This problem magnifies rounding."
    if factor > NEARLY_ILL_POSED:
        why = nearly_not_unique(factor, at)
    share = found.relative * found.doubt / max(found.doubt, found.error)
    if not share < 1:
        return f"{why} So not even the exact solution has a digit that is sure."
    if share > ACCURATE:
        return f"{why} So even the exact solution may be off by {_per_cent(share)}."
    return f"{why} So even the exact solution has no more digits that are sure."


def _spacing(s: Settings) -> str:
    spacing = f"the step between nodes is {number(build.scheme(s).h, 2)}"
    width = theory.free_width(s)
    if width < NARROW_STRIP:
        return f"{spacing}, and the strip free of poles is {number(width, 2)} wide"
    return spacing


def _cut(s: Settings) -> str:
    scheme = build.scheme(s)
    last = scheme.contour.z(np.array(scheme.N * scheme.h))
    reach = number(float(last.real), 2)
    return f"the last node is at Re z = {reach}, and the rest is left out"


def _also(s: Settings, found: Judgement) -> str:
    """What the reader should know, although it is not what limits the accuracy most."""
    limit = found.limit
    if limit.is_wrong and cause(s) != "contour":
        return f"Besides, {_misplaced_pole(s)}."
    if limit.kind == "nearly ill-posed" and cause(s) != "conditioning":
        return limit.finding
    return limit.finding if limit.kind == "unconfirmed" else ""


def _misplaced_pole(s: Settings) -> str:
    """An eigenvalue outside the contour or a zero inside, whichever adds more error."""
    poles = theory.poles(s)
    measured = error_split.on_grid(s)
    assert measured is not None
    zeros_add_more = largest(measured.enclosed_zeros) > largest(measured.lost_modes)
    zeros_count = poles.enclosed.size and not s.residues
    if zeros_count and (zeros_add_more or not poles.lost.size):
        return poles.enclosed_in_words().replace("of B", "of B (×)")
    if not poles.lost.size:  # of a large matrix they are not known
        return "a part of the spectrum lies outside the contour"
    if largest(measured.lost_modes) <= error_split.rounding_level(s):
        return poles.lost_in_words()
    return poles.loss_in_words()


def why_no_contour_fits(s: Settings) -> str:
    """Empty unless an eigenvalue lies where no contour of the paper's can reach it."""
    if not (theory.poles(s).lost.real <= 0).any():
        return ""
    if build.system(s).has_wrong_sign:
        return f"{NEEDS_DECAY} {CHECK_THE_SIGN}"
    return NEEDS_DECAY


# The remedy


def _offer(s: Settings, changes: Changes) -> str:
    """Such as “N = 64 gives 5 digits”."""
    first, *others = [
        _named(key, value, is_first=k == 0)
        for k, (key, value) in enumerate(changes.items())
    ]
    subject = f"{first} with {' and '.join(others)}" if others else first

    after = judgement(s.but(**changes))
    if after.state == "unchecked":
        return f"{subject} leaves an error that cannot be checked"
    if after.state == "vanished" or after.relative >= 1:
        return f"{subject} gives the error {number(after.error, 2)}"
    if after.relative > ACCURATE:
        return f"{subject} is off by {_per_cent(after.relative)}"
    return f"{subject} gives {after.digits} digits"


def _named(key: str, value: Any, is_first: bool) -> str:
    if key in PHRASES:
        return PHRASES[key][0 if is_first else 1].format(value)
    symbol = ContourSettings.param[key].label.partition(",")[0]
    return f"{symbol} = {number(value, 6)}"
