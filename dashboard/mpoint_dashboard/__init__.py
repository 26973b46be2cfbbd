"""The dashboard of mpoint. Data flows one way: controls → model → core → plain arrays → plots."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from mpoint_dashboard.examples import Example
    from mpoint_dashboard.explorer import Explorer

__all__ = ["Example", "Explorer"]
_MODULES = {"Example": "examples", "Explorer": "explorer"}


def __getattr__(name: str) -> Any:
    """On demand, so that `mpoint tables` need not wait for Panel."""
    if name not in _MODULES:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    return getattr(import_module(f"{__name__}.{_MODULES[name]}"), name)
