"""The dashboard, or one of its plots, for a notebook cell or a Panel layout."""

import base64
import warnings
from collections.abc import Callable, Sequence
from functools import cached_property
from pathlib import Path
from typing import Any

import holoviews as hv
import pandas as pd
import panel as pn

import mpoint
from mpoint.solution import ContourSolution
from mpoint_dashboard import export, plots, views
from mpoint_dashboard.comparison import Comparison, ComparisonExtension
from mpoint_dashboard.examples import Example, Loaded
from mpoint_dashboard.extensions import HOMEWORK, open_session
from mpoint_dashboard.inputs.parameters import Magnitude
from mpoint_dashboard.lessons.navigation import Navigator, require_no_own_problem
from mpoint_dashboard.model import Model, open_link, registry, to_query
from mpoint_dashboard.plots.shared import Theme, overlay
from mpoint_dashboard.results import appearance, build, convergence, theory
from mpoint_dashboard.results.error_split import sizes
from mpoint_dashboard.results.judgement import judgement
from mpoint_dashboard.results.verdict import Verdict, first_words, verdict
from mpoint_dashboard.serving.component import BUNDLE, Display
from mpoint_dashboard.serving.notebook import kernel_loop, scripts
from mpoint_dashboard.serving.process import server_loop
from mpoint_dashboard.serving.workarounds import display_holoviews
from mpoint_dashboard.session import Connection, Session

PLOT_HEIGHT = "380px"
PAGE_HEIGHT = "clamp(480px, 100vh - 190px, 900px)"  # the window, less Jupyter's bars

# An even slider cannot span eight decades.
pn.Param.mapping[Magnitude] = pn.widgets.FloatInput


class _View(pn.viewable.Viewer):
    """The whole page, or with `only_plot` one plot, for a cell or a Panel layout."""

    def __init__(self, model: Model, comparison: Comparison, only_plot: str = ""):
        super().__init__()
        self.model = model
        self._comparison = comparison
        self._only_plot = only_plot

    @cached_property
    def _session(self) -> Session:
        connection = Connection(server_loop(), kernel_loop())
        if not self._only_plot:
            return open_session(self.model, connection, compared=self._comparison)
        session = Session(self.model, self._only_plot, connection)
        return session.start([ComparisonExtension(session, self._comparison)])

    def __panel__(self) -> Display:
        return Connection(server_loop()).call(self._display)

    def _display(self) -> Display:
        return Display(
            self._session,
            on_request=lambda _: scripts.answered(),
            sizing_mode="stretch_width",
            styles={"height": PLOT_HEIGHT if self._only_plot else PAGE_HEIGHT},
        )

    def __repr__(self) -> str:
        name = self._only_plot or "the dashboard"
        return f"mpoint: {name}, which needs a notebook or a Panel server to show"

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        """What a notebook saves: the live view, and a picture for where no script runs."""
        scripts.provide()
        scripts.shown()
        bundle, metadata = super()._repr_mimebundle_(include, exclude)
        bundle["text/plain"] = repr(self)
        s = self.model.settings()
        focus = self._session.focus()  # or a lesson's picture gives its answer away
        shown = views.shown_plots(s, focus, self._only_plot)
        try:
            picture = export.overview(s, shown, focus)
        except ValueError:  # there is nothing to draw; the live view says why
            return bundle, metadata
        bundle["image/svg+xml"] = picture
        if "text/html" in bundle:
            encoded = base64.b64encode(picture.encode()).decode()
            bundle["text/html"] += str(BUNDLE.render("until_live", picture=encoded))
        return bundle, metadata


class PlotView(_View):
    """One live plot on its own, for any Panel layout or cell. `Explorer.plot` makes one.

    Parameters
    ----------
    model : Model
        The settings that it follows.
    name : str
        The plot's name.
    comparison : optional
        Holds the function that `Explorer.compare` was given.

    Examples
    --------
    >>> app = Explorer()
    >>> side_by_side = pn.Row(app.plot("zplane"), app.plot("error"))
    """

    def __init__(self, model: Model, name: str, comparison: Comparison | None = None):
        super().__init__(model, comparison or Comparison(), name)

    def save(self, file: str | Path, size: tuple[float, float] = export.SIZE) -> None:
        """Write the plot as it is now, as a figure for a slide or for lecture notes.

        Parameters
        ----------
        file : str or Path
            It ends in .pdf, .svg or .png. Its metadata get the link to these settings.
        size : (float, float), optional
            The width and the height, in inches. The type keeps its size.

        Examples
        --------
        >>> Explorer(N=32).plot("error").save("error.pdf")
        """
        export.save_figure(self.model.settings(), self._only_plot, Path(file), size)

    def to_holoviews(self) -> hv.Overlay:
        """Give the plot as it is now, to combine with elements of your own.

        Returns
        -------
        holoviews.Overlay
            A still copy, which no longer follows the model.
            Its axes hold the quantities themselves, such as N.

        Examples
        --------
        >>> import holoviews as hv
        >>> marked = Explorer().plot("error").to_holoviews() * hv.HLine(1e-8)
        """
        scripts.provide()
        display_holoviews()
        plot = plots.ALL[self._only_plot]
        s = self.model.settings().but(zoom="vertex")
        frame = self._comparison.add_to(self._only_plot, s, plot.frame_with_ghost(s))
        x_is_log, y_is_log = (bool(warp and warp.is_log) for warp in frame.transforms)
        return overlay(
            self._only_plot, plot, frame.untransformed(), Theme(), (x_is_log, y_is_log)
        )


class Explorer(_View):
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
        object, is followed.

    Attributes
    ----------
    model : param.Parameterized
        Every setting, as an attribute. Change one, and the plots follow.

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
        super().__init__(Model(own_examples=(*files.examples, *own)), Comparison())
        scripts.provide()
        self._open(link, own[0] if own else None, settings)
        if self.model.example.is_own:
            _warn(appearance.faults(self.model.settings()))

    def _open(
        self, link: str, example: Loaded | None, settings: dict[str, Any]
    ) -> None:
        if example and "problem" in settings:
            raise ValueError("give either example or problem, not both")
        preset = example.name if example else ""
        given = set(settings)
        if link:
            given |= open_link(self.model, link, preset)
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

    @property
    def solution(self) -> ContourSolution:
        """The sum on show, as `mpoint.solve` gives it. It warns of a wrong limit.

        Examples
        --------
        >>> print(f"{Explorer().solution(0.3, 0.5):.5f}")
        0.05178
        """
        s = self.model.settings()
        return mpoint.solve(self.problem, build.contour(s), **build.arguments(s))

    @property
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

    def plot(self, name: str) -> PlotView:
        """Give one live plot on the same model.

        Parameters
        ----------
        name : str
            Such as "zplane", "strip", "profile" or "error". A wrong name gets the
            list of all.

        Returns
        -------
        PlotView
            It displays as the dashboard does, and has `save` and `to_holoviews`.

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
        return PlotView(self.model, name, self._comparison)


def _warn(faults: Sequence[str]) -> None:
    """For a script, which has no page to read them on."""
    for fault in faults:
        warnings.warn(fault, stacklevel=3)
