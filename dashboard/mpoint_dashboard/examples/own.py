"""A problem of the user's own, given as `Explorer(problem=…)`."""

import mpoint
from mpoint.problem import system_of
from mpoint_dashboard.examples.example import Example, Script
from mpoint_dashboard.inputs.snapshot import Settings


class Own(Example):
    """The example that wraps that problem. It has no settings, and no link can hold it."""

    title = "Your own problem"

    def has_source(self, s: Settings) -> bool:
        return system_of(s.problem).source is not None

    def equation(self, s: Settings) -> mpoint.Problem:
        return s.problem

    def tex(self, s: Settings) -> tuple[str, str]:
        source = "f" if self.has_source(s) else "0"
        return f"u′+Au={source}", "u_0"

    def script(self, s: Settings) -> Script:
        raise ValueError("a problem of your own is Python already")
