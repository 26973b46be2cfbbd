"""`Example`: what a problem must say to get the whole dashboard."""

import math
from typing import Any, NamedTuple

import numpy as np
import param

import mpoint
from mpoint.arrays import Array
from mpoint.poles import Condition
from mpoint_dashboard.examples.origin import Origin
from mpoint_dashboard.examples.tex import condition_terms
from mpoint_dashboard.inputs.snapshot import Settings

# The bounds on a point of the condition.
WEIGHTS = (-100, 100)
TIMES = (1e-3, 10)
# For presets: the condition  u(0) − u(1) = u₀,  and a contour that suits it.
PERIODIC = {"alphas": [-1.0], "times": [1.0], "phi": 0.1, "rho1": 0.01}

# Keyword arguments of `mpoint.Problem` that say where the data jump or have a kink, as
# pairs: (("breaks", [0.5]),). No pair leaves the library to find that out by itself.
BreakArguments = tuple[tuple[str, list[float]], ...]


class Preset(NamedTuple):
    """An entry of the page's menu of examples."""

    title: str
    settings: dict[str, Any]  # those that differ from the defaults


class Script(NamedTuple):
    """An example's pieces of an exported Python script."""

    A: str
    u0: str
    f: str | None
    preamble: str = ""  # definitions that the other pieces need
    breaks: BreakArguments = ()
    x: str = "np.linspace(0, 1, 201)"  # the first column of the printed table
    arguments: str = "t, x"  # with which the solution u is called


class Example(param.Parameterized):
    """A problem of your own, for the whole dashboard: subclass it, and write `problem`.

    Each `param.Number`, `Integer`, `Boolean` and `Selector` of the subclass becomes a
    setting. Its name in lower case is its preset. The attributes are optional, and
    each may be a property that reads the parameters.

    Attributes
    ----------
    title : str
        Its entry in the menu, and the title of its solution.
    tex : str
        The differential equation, as TeX.
    x : array of shape (n,)
        Where a matrix's unknowns lie on a line. The solution is then a curve.
    mesh : (array of shape (n, 2), array of shape (m, 3))
        Or where they lie in a plane, and the triangles between them.
    names : list of str
        Or what they are called. Each is then a curve against t.

    Examples
    --------
    >>> import param
    >>> from mpoint_dashboard import Example
    >>> class Tea(Example):
    ...     k = param.Number(2, bounds=(0.1, 10), label="k, cooling")
    ...
    ...     def problem(self):
    ...         return mpoint.Problem([[self.k]], [80])
    >>> print(Explorer(example=Tea, k=3).solution(0.3).round(1))
    [32.5]
    """

    title: Any = ""
    tex: Any = ""
    x: Any = None
    mesh: Any = None
    names: Any = None

    def problem(self) -> mpoint.Problem:
        """Give the problem for the present parameters, and the same one each time.

        Returns
        -------
        mpoint.Problem
            Its weights and times are those with which the page starts.

        Examples
        --------
        >>> from mpoint_dashboard import Example
        >>> class Decay(Example):
        ...     def problem(self):
        ...         return mpoint.Problem([[4.0]], [1.0], alphas=[0.5], times=[0.2])
        >>> Explorer(example=Decay).model.alphas
        [0.5]
        """
        raise NotImplementedError

    def __init_subclass__(cls, **keywords: Any):
        super().__init_subclass__(**keywords)
        cls._origin = Origin.of_class_statement()

    # The rest is for our own examples. As in a named tuple, the underscores leave all
    # plain names to the user. Our `problem` also takes `_horizon`, as an argument.

    _operator = ""  # its name in a link, if that is not the class's
    _presets: dict[str, Preset] = {}  # choosing the example loads the first
    _plots: tuple[str, ...] = ()  # those that make sense for this example alone
    _subject = ""  # the title of the solution's plot, if that is not `title`
    _axes = ("", "")  # what x and u are called, if they have names of their own
    _middle = "u in the middle"  # the unknown that is followed through time
    _has_points = True  # whether the user sets the condition's αₖ and tₖ
    _scaling = ""  # how the solver's condition differs from the one above the plots
    _zero_is_neutral = True  # whether a colour scale for u is centred on 0
    _runs_downward = False  # whether x is a depth
    _is_wide = False  # whether the solution's plot needs a whole row
    _plane_width = 12  # of the narrowest view of the z-plane
    _first_with_source: tuple["Example", mpoint.Problem]  # see `leaks`

    def _script(self, horizon: float) -> Script | None:
        """The same problem as Python, with no need of this class."""
        return None

    def _names(self) -> Any:
        """`names`, as a list with one for each unknown."""
        return self.names

    def _caveat(self) -> str:
        """A sentence on why even an accurate sum would be of no use; usually none."""
        return ""

    def _points(self, s: Settings) -> tuple[list[float], list[float]]:
        """The condition's weights and times, in the user's order."""
        return list(s.alphas), list(s.times)

    def _with_points(self, alphas: list[float], times: list[float]) -> dict[str, Any]:
        """The settings that give these points, or the nearest that are possible."""
        return {"alphas": np.clip(alphas, *WEIGHTS), "times": np.clip(times, *TIMES)}

    def _condition_tex(self, B: Condition) -> list[str]:
        """The terms of the condition's left side."""
        return condition_terms(B)

    def _data_tex(self) -> str:
        """Its right side."""
        return "u_0"

    def _duration(self, s: Settings) -> float:
        """The time that Play runs through."""
        return math.ceil(max([1, *s.times]))

    def _horizon(self, s: Settings) -> float:
        """The time up to which the source is sampled.

        It is rounded up to a power of 2, so that moving t seldom means sampling again.
        """
        return 2.0 ** math.ceil(math.log2(max(1, s.t, *s.times)))

    def _spans(self) -> dict[str, tuple[float, float]]:
        """The ranges of those sliders whose usual range does not suit this example."""
        return {}

    def _pictures(
        self, t: float, u0: Array, at_t: Array, true: Array | None
    ) -> tuple[dict[str, Array], str]:
        """On a plate: up to three named pictures, in shades from 0 to 1, and a note."""
        black = min(at_t.real.min(), u0.real.min())
        white = max(at_t.real.max(), u0.real.max())
        contrast = (white - black) or 1  # a flat picture has none
        fields = {"data u₀": u0, "sum at t": at_t}
        if true is not None:
            fields["exact"] = true
        shades = {name: (u.real - black) / contrast for name, u in fields.items()}
        return shades, f"at t = {t:.3g} black is {black:.3g} and white {white:.3g}"
