"""The whole dashboard, for a notebook cell or a Panel layout."""

import logging
import warnings
from collections.abc import Callable, Sequence
from typing import Any

import pandas as pd

import mpoint
from mpoint.solution import ContourSolution
from mpoint_dashboard import export, plots
from mpoint_dashboard.comparison import Comparison
from mpoint_dashboard.examples import Example, Loaded, cause_of
from mpoint_dashboard.explorer.one_plot import PlotView
from mpoint_dashboard.explorer.view import LAYOUT, View
from mpoint_dashboard.explorer.watchable import HasResults, Result
from mpoint_dashboard.extensions import HOMEWORK
from mpoint_dashboard.lessons.navigation import Navigator, require_no_own_problem
from mpoint_dashboard.model import Model, open_link, registry, to_query
from mpoint_dashboard.model.view import ViewSettings
from mpoint_dashboard.results import appearance, build, convergence, theory
from mpoint_dashboard.results.error_split import sizes
from mpoint_dashboard.results.judgement import judgement
from mpoint_dashboard.results.verdict import Verdict, first_words, verdict
from mpoint_dashboard.serving.notebook import scripts
from mpoint_dashboard.settings import names_in

# The settings that change no result.
LOOKS = {*names_in(ViewSettings), "notice"}


class Explorer(View, HasResults):
    """The whole dashboard, for the last line of a cell or for any Panel layout.

    Parameters
    ----------
    link : str, optional
        A saved link, or its query, to start from.
    example : subclass of Example, optional
        A problem of your own, with its own settings. It joins the menu, and is shown.
    **settings
        Any keys of a link, such as `preset`, `N` or `rho0`, and the example's own.
        `problem` shows a bare `mpoint.Problem`. A widget, or a parameter of another
        object, is followed. Panel's layout keywords, such as `height`, work too.

    Attributes
    ----------
    model : param.Parameterized
        Every setting, as an attribute. Change one, and the plots follow.
    verdict, solution
        Read-only parameters, so `pn.bind(f, app.param.verdict)` follows the sliders.

    Examples
    --------
    >>> app = Explorer(preset="example2", N=32)
    >>> app.model.rho0 = 5
    >>> app.model.u0
    'x ln(x)'
    """

    def __init__(
        self, *, link: str = "", example: type[Example] | None = None, **settings: Any
    ):
        files = registry.from_files()
        _warn(files.faults)
        own = [] if example is None else [registry.given(example)]
        examples = (*files.examples, *own)
        # An example may have a `width` of its own, and that comes first.
        taken = {name for each in examples for name in each.parameters}
        layout = {
            name: settings.pop(name) for name in {*settings} & {*LAYOUT, "name"} - taken
        }
        super().__init__(Model(own_examples=examples), Comparison(), **layout)
        scripts.provide()
        self._open(link, own[0] if own else None, settings)
        if self.model.example.is_own:
            _warn(appearance.faults(self.model.settings()))

    def _follow_model(self) -> None:
        self.model.watch(self._on_model_change)

    def _on_model_change(self, *events: Any) -> None:
        changed = {event.name for event in events} - LOOKS
        if not changed:
            return
        # The solution is a function of t, and so the same for all.
        results = ["verdict"] if changed == {"t"} else ["verdict", "solution"]
        try:
            self._announce(*results)
        except Exception as error:  # or the plots that come after it would stand still
            logging.getLogger("mpoint").exception("A watcher of a result failed")
            self.model.notice = (
                f"A function that watches a result raises {cause_of(error)}"
            )

    def _open(
        self, link: str, example: Loaded | None, settings: dict[str, Any]
    ) -> None:
        if not isinstance(link, str):
            raise TypeError(f'link must be text, such as "?N=32", not {link!r:.40}')
        if example and "problem" in settings:
            raise ValueError("give either example or problem, not both")
        preset = example.name if example else ""
        given = set(settings)
        if link:
            given |= open_link(self.model, link, preset)
            if self.model.notice:
                warnings.warn(self.model.notice, stacklevel=3)
        elif preset:
            settings = {"preset": preset} | settings
        self.model.apply(**settings)

        navigator = Navigator(self.model)
        if self.model.lesson:
            require_no_own_problem(self.model.settings())
        if example and "lesson" in settings:
            navigator.require_use_of(example)
        navigator.arrive(given)

    @property
    def link(self) -> str:
        """The current state, as the query of a link.

        Examples
        --------
        >>> Explorer(link=Explorer(N=7).link).model.N
        7
        """
        return "?" + to_query(self.model.settings())

    @property
    def problem(self) -> mpoint.Problem:
        """The problem on show, with its condition.

        Examples
        --------
        >>> print(Explorer().problem.B(0))
        1.8
        """
        return build.problem(self.model.settings())

    @Result
    def solution(self) -> ContourSolution:
        """The sum on show, as `mpoint.solve` gives it. It warns of a wrong limit.

        Where there is none, reading it raises a ValueError. A move there gives its
        watchers None.

        Examples
        --------
        >>> print(f"{Explorer().solution(0.3, 0.5):.5f}")
        0.05178
        """
        s = self.model.settings()
        return mpoint.solve(self.problem, build.contour(s), **build.arguments(s))

    @Result
    def verdict(self) -> Verdict:
        """What the page says of the sum, with `level`, `text`, `guaranteed` and `remedy`.

        Examples
        --------
        >>> app = Explorer(preset="example2", N=16)
        >>> app.verdict.level, app.verdict.remedy
        ('fair', {'N': 32})
        >>> app.model.apply(**app.verdict.remedy)
        >>> app.verdict.level
        'good'
        """
        step = Navigator(self.model).step
        is_asking = step is not None and step.is_asking(self.model.revealed)
        return verdict(self.model.settings(), offers_remedy=not is_asking)

    def errors(self, parts: bool = False) -> pd.DataFrame:
        """Give the absolute error against N, as the plot "error" shows it.

        Parameters
        ----------
        parts : bool
            Add the sizes of the error's parts, as the columns `sampling`, `truncation`,
            `contour` and `source`. The parts have signs, so they can cancel.

        Returns
        -------
        pandas.DataFrame
            The columns `N` and `error`, for N from 1 to 512 and the present one.
            A function given to `compare` adds a column with its name, which holds NaN
            where it failed or was too slow.

        Examples
        --------
        >>> print(f"{Explorer().errors().set_index('N').error[64]:.1e}")
        2.8e-06
        """
        s = self.model.settings()
        curve = convergence.curve(s)
        if not curve:
            raise mpoint.IllPosedError(theory.limit(s).message)
        if judgement(s).state == "unchecked":
            warnings.warn(first_words(s).text, stacklevel=2)
        table = pd.DataFrame({"N": list(curve), "error": list(curve.values())})
        if parts:
            table = table.join(pd.DataFrame([sizes(s.but(N=N)) for N in curve]))
        for name, by_N in self._comparison.errors(s).items():
            column = f"your {name}" if name in table else name
            table[column] = table["N"].map(by_N)
        return table

    def compare(self, function: Callable[..., Any] | None) -> None:
        """Draw a function of your own beside our sum, in the plots "profile" and "error".

        It follows the sliders, and a line above the plots says how it does or why it
        fails. It enters no link and no export.

        Parameters
        ----------
        function : callable or None
            It gets the arguments that it names, out of `t`, `N`, `h`, `rho0`, `phi`,
            `rho1`, `alphas`, `times`, `x` and `problem`, and on the plate also `y`.
            It returns u at time t: a vector for a matrix, or else the values at `x`.
            It replaces the function before it, and None takes that away.

        Examples
        --------
        >>> import numpy as np
        >>> def no_condition(t):
        ...     return [np.exp(-4 * t)]
        >>> app = Explorer(problem=mpoint.Problem([[4.0]], [1.0], [0.5], [0.2]))
        >>> app.compare(no_condition)
        >>> print(f"{app.errors().no_condition.min():.3f}")
        0.055
        """
        self._comparison.replace(function)

    def handout(
        self,
        sliders: Sequence[str] | None = None,
        *,
        points: int | None = None,
        answers: bool = True,
        address: str = "",
    ) -> export.HandoutView:
        """Give a page whose sliders stay live with no kernel, as in a published book.

        Parameters
        ----------
        sliders : list of str, optional
            The one or two settings that can move. By default the handout is of the
            whole lesson if one is open, and otherwise has a slider for N.
        points : int, optional
            The positions on each slider: by default 41 for one, and 11 each for two.
        answers : bool, optional
            False leaves out a lesson's answers.
        address : str, optional
            Where the full dashboard runs, for the link to it.

        Returns
        -------
        HandoutView
            It displays as an iframe, and has `save`.

        Examples
        --------
        >>> live = Explorer(preset="example2").handout(sliders=["N"], points=5)
        """
        s = self.model.settings()
        return export.handout_of(s, sliders, points, answers, address, HOMEWORK)

    def plot(self, name: str, **layout: Any) -> PlotView:
        """Give one live plot on the same model.

        Parameters
        ----------
        name : str
            Such as "zplane", "strip", "profile" or "error". A wrong name gets the
            list of all.
        **layout
            Panel's layout keywords, such as `height`, `sizing_mode` or `visible`.

        Returns
        -------
        PlotView
            It displays as the dashboard does, has `save` and `to_holoviews`, and takes
            `*` with a HoloViews object.

        Examples
        --------
        >>> app = Explorer()
        >>> app.plot("error").model is app.model
        True
        """
        if name not in plots.ALL:
            raise ValueError(
                f"name must be one of {', '.join(plots.ALL)}, not {name!r}"
            )
        return PlotView(self.model, name, self._comparison, **layout)


def _warn(faults: Sequence[str]) -> None:
    """For a script, which has no page to read them on."""
    for fault in faults:
        warnings.warn(fault, stacklevel=3)
