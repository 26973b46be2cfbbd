"""A change of operator. What the user has set up for each one waits for their return."""

from collections.abc import Iterable
from typing import Any

from mpoint_dashboard.examples import OURS, Loaded
from mpoint_dashboard.model import ONE_MODE, RESULT, Settings, preset_values, registry
from mpoint_dashboard.model.all_settings import OF_OURS
from mpoint_dashboard.session.session import Session

SET_ASIDE = (*RESULT, *ONE_MODE, "preset", "measure", "plots")  # as a preset sets them


def set_aside(session: Session, s: Settings) -> None:
    """Operators that share their data, as the rod and the ring do, share this too."""
    for example in OURS:
        if _share_data(example, s.example):
            session.set_aside[example.name] = s.only(*SET_ASIDE)


def changes_for(session: Session, operator: str) -> dict[str, Any]:
    """The settings that this operator brings with it."""
    s = session.model.settings()
    example = registry.named("operator", operator, s.own_examples)
    if _share_data(example, s.example):
        return {"operator": operator}
    # Typed data stays in the settings, and so in the link, while it is out of use.
    typed = {key: getattr(s, key) for key in _differing(s, OF_OURS)}
    if operator not in session.set_aside:
        return {"preset": next(iter(example.presets))} | typed
    changes = session.set_aside[operator].by_name()
    del changes["horizon"], changes["example"]
    changes |= {key: typed[key] for key in typed if key not in example.parameters}
    return changes | {"operator": operator}


def has_own_problem(s: Settings) -> bool:
    """Whether the user has changed the preset's equation or its data."""
    return bool(_differing(s, s.example.parameters))


def _differing(s: Settings, keys: Iterable[str]) -> list[str]:
    usual = preset_values(s.preset, s.example)
    return [key for key in keys if getattr(s, key) != usual[key]]


def _share_data(one: Loaded, other: Loaded) -> bool:
    """Whether a parameter is the same in both, by inheritance."""
    return not set(one.parameters.values()).isdisjoint(other.parameters.values())
