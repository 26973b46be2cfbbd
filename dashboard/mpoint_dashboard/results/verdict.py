"""The whole verdict: how good the sum is, the measured reason, and a remedy that works."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from mpoint.arrays import largest, show
from mpoint.diagnosis import ON_THE_CONTOUR
from mpoint_dashboard.model import Settings, symbol_of
from mpoint_dashboard.results import (
    accuracy,
    build,
    diagnosis,
    parts,
    quadrature,
    reference,
)
from mpoint_dashboard.results.remedy import Changes, remedy

NOTHING_HELPS = "No other N, step or contour that was tried halves the error."
TOO_FEW_MODES = "mpoint keeps too few modes of this data to confirm more."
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


def verdict(s: Settings, offers_remedy: bool = True) -> Verdict:
    try:
        level, headline, caveat = accuracy.accuracy(s)
    except ValueError as error:
        return Verdict("bad", "Cannot be computed.", f"{error}.")
    if not is_measurable(s) or reference.size_of_data(s) == 0:
        return Verdict(level, headline, caveat)

    unmet = diagnosis.unmet_hypothesis(s)
    sentences = [caveat, _cause(s), _also(s)]
    changes: Changes = {}
    if level == "good" and unmet:
        sentences.append(f"Measured, not promised by the paper's theorem: {unmet}.")
    elif level == "good":
        sentences.append("The paper guarantees convergence.")
    elif offers_remedy and _can_improve(s, caveat):
        changes = dict(remedy(s))  # a copy, for the cached one is shared
        if not changes and accuracy.relative_error(s) > accuracy.ACCURATE:
            sentences.append(NOTHING_HELPS)
    reason = " ".join(filter(None, sentences))
    offer = _offer(s, changes) if changes else ""
    return Verdict(level, headline, reason, unmet is None, changes, offer)


def is_measurable(s: Settings) -> bool:
    """Whether there is one solution, and it is known well enough to measure errors."""
    return quadrature.error(s) is not None and not reference.warning(s)


def _can_improve(s: Settings, caveat: str) -> bool:
    is_done = accuracy.has_vanished(s) and parts.largest_part(s) == "rounding"
    return not (caveat or is_done)


# The reason


def _cause(s: Settings) -> str:
    if reference.uncertainty(s) > max(quadrature.max_error(s), parts.rounding_level(s)):
        return TOO_FEW_MODES
    match parts.largest_part(s):
        case "sampling":
            cause = f"sampling: {_spacing(s)}"
        case "truncation":
            cause = f"truncation: {_cut(s)}"
        case "contour":
            cause = f"the contour: {_fault_of_the_contour(s)}"
        case "source":
            cause = "the source: the tanh rule only approximates ∫f"
        case _ if quadrature.max_error(s) <= parts.rounding_level(s):
            return "The error is at the level of rounding."
        case _:
            cause = "rounding, magnified: a shorter step does not lessen it"
    return f"The error comes mainly from {cause}."


def _spacing(s: Settings) -> str:
    spacing = f"the step between nodes is {build.scheme(s).h:.2g}"
    width = diagnosis.free_width(s)
    if width < NARROW_STRIP:
        return f"{spacing}, and the strip free of poles is {width:.2g} wide"
    return spacing


def _cut(s: Settings) -> str:
    scheme = build.scheme(s)
    last = scheme.contour.z(np.array(scheme.N * scheme.h))
    return f"the last node is at Re z = {last.real:.2g}, and the rest is left out"


def _also(s: Settings) -> str:
    """What the reader should know, although it is not the largest part of the error."""
    found = diagnosis.verdict(s)
    if found.kind in ("nearly ill-posed", "unconfirmed"):
        return found.finding
    if diagnosis.has_wrong_limit(s) and parts.largest_part(s) != "contour":
        return f"Besides, {_fault_of_the_contour(s)}."
    return ""


def _fault_of_the_contour(s: Settings) -> str:
    """An eigenvalue outside it or a zero inside, whichever adds more to the error."""
    measured = parts.on_grid(s)
    assert measured is not None
    eigenvalues, zeros = diagnosis.misplaced_poles(s)
    zeros_add_more = largest(measured.enclosed_zeros) > largest(measured.lost_modes)
    if zeros.size and (zeros_add_more or not eigenvalues.size):
        first = zeros[np.abs(zeros).argmin()]
        if len(zeros) == 1:
            return f"the zero {show(first)} of B (×) lies {_side(s, first)} the contour"
        return f"{len(zeros)} zeros of B (×) lie inside the contour, the first at {show(first)}"
    if not eigenvalues.size:  # of a large matrix they are not known
        return "a part of the spectrum lies outside the contour"
    if len(eigenvalues) == 1:
        (lost,) = eigenvalues
        fault = f"the eigenvalue {show(lost)} lies {_side(s, lost)} the contour"
        loss = "its mode is lost"
    else:
        fault = "several eigenvalues lie outside the contour"
        loss = "their modes are lost"
    is_lost = largest(measured.lost_modes) > parts.rounding_level(s)
    return f"{fault}, so {loss}" if is_lost else fault


def _side(s: Settings, pole: complex) -> str:
    depth = build.contour(s).depth(pole)
    if abs(depth) < ON_THE_CONTOUR:
        return "on"
    return "inside" if depth > 0 else "outside"


# The remedy


def _offer(s: Settings, changes: Changes) -> str:
    """Such as “N = 64 gives 5 digits”."""
    first, *others = [
        _named(key, value, is_first=k == 0)
        for k, (key, value) in enumerate(changes.items())
    ]
    subject = f"{first} with {' and '.join(others)}" if others else first

    changed = s.but(**changes)
    error = accuracy.relative_error(changed)
    if accuracy.has_vanished(s) or error >= 1:
        return f"{subject} gives the error {quadrature.max_error(changed):.1e}"
    if error > accuracy.ACCURATE:
        return f"{subject} is off by {accuracy.per_cent(error)}"
    return f"{subject} gives {accuracy.digits(changed)} digits"


def _named(key: str, value: Any, is_first: bool) -> str:
    if key in PHRASES:
        return PHRASES[key][0 if is_first else 1].format(value)
    return f"{symbol_of(key)} = {value:g}"
