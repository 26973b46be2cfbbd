"""A change of operator. What the user has set up for each one waits for their return."""

from collections.abc import Iterable
from typing import Any

from mpoint_dashboard.examples import EXAMPLES
from mpoint_dashboard.model import OF_EXAMPLES, ONE_MODE, PRESETS, RESULT, Settings
from mpoint_dashboard.session.session import Session

SET_ASIDE = (*RESULT, *ONE_MODE, "preset", "measure", "plots")  # as a preset sets them


def set_aside(session: Session, s: Settings) -> None:
    """Operators that share their data, as the rod and the ring do, share this too."""
    for operator in EXAMPLES:
        if _share_data(operator, s.operator):
            session.set_aside[operator] = s.only(*SET_ASIDE)


def changes_for(session: Session, operator: str) -> dict[str, Any]:
    """The settings that this operator brings with it."""
    s = session.model.settings()
    if _share_data(operator, s.operator):
        return {"operator": operator}
    own = EXAMPLES[operator].parameters
    # Typed data stays in the settings, and so in the link, while it is out of use.
    typed = {key: getattr(s, key) for key in _differing(s, OF_EXAMPLES)}
    if operator not in session.set_aside:
        return {"preset": next(iter(EXAMPLES[operator].presets))} | typed
    earlier = vars(session.set_aside[operator])
    changes = {key: value for key, value in earlier.items() if key != "horizon"}
    changes |= {key: value for key, value in typed.items() if key not in own}
    return changes | {"operator": operator}


def has_own_problem(s: Settings) -> bool:
    """Whether the user has changed the preset's equation or its data."""
    return bool(_differing(s, EXAMPLES[s.operator].parameters))


def _differing(s: Settings, keys: Iterable[str]) -> list[str]:
    return [key for key in keys if getattr(s, key) != PRESETS[s.preset][key]]


def _share_data(one: str, other: str) -> bool:
    return not EXAMPLES[one].parameters.keys().isdisjoint(EXAMPLES[other].parameters)
