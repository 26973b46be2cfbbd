"""What the dashboard and a single plot share: their place in a layout, and their copies."""

import base64
import copy
import pickle
import warnings
from difflib import get_close_matches
from functools import cached_property
from typing import Any
from weakref import WeakSet

import panel as pn
from panel.viewable import Layoutable

from mpoint_dashboard import export, plots, views
from mpoint_dashboard.comparison import Comparison, ComparisonExtension
from mpoint_dashboard.extensions import open_session
from mpoint_dashboard.inputs.parameters import Magnitude
from mpoint_dashboard.model import Model, Settings
from mpoint_dashboard.serving.component import BUNDLE, Display
from mpoint_dashboard.serving.notebook import kernel_loop, scripts
from mpoint_dashboard.serving.process import server_loop
from mpoint_dashboard.session import Connection, Session

LAYOUT = [name for name in Layoutable.param if name != "name"]  # Panel's keywords
PLOT_HEIGHT = "380px"
PAGE_HEIGHT = "clamp(480px, 100vh - 190px, 900px)"  # the window, less Jupyter's bars
LEAST = 240  # pixels of a view that stretches, or a layout with no size would hide it

# An even slider cannot span eight decades.
pn.Param.mapping[Magnitude] = pn.widgets.FloatInput


class View(Layoutable, pn.viewable.Viewer):
    """The whole page, or with `only_plot` one plot, for a cell or a Panel layout."""

    def __init__(
        self, model: Model, comparison: Comparison, only_plot: str = "", **layout: Any
    ):
        title = plots.ALL[only_plot].short_title if only_plot else "mpoint"
        super().__init__(**{"name": title} | layout)  # a tab shows the name
        self._model = model
        self._comparison = comparison
        self._only_plot = only_plot
        self._displays = WeakSet[Display]()
        self.param.watch(self._lay_out_again, LAYOUT)
        self._follow_model()

    def _follow_model(self) -> None:
        """For a subclass. A copy passes through here too, and not through its `__init__`."""

    @property
    def model(self) -> Model:
        """Every setting, as an attribute. Change one, and the plots follow."""
        return self._model

    # Showing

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
        display = Display(
            self._session,
            on_request=lambda _: scripts.answered(),
            on_theme=self._take_theme,
            name=self.name,
            **self._layout(),
        )
        self._displays.add(display)
        return display

    def _layout(self) -> dict[str, Any]:
        """Panel's keywords, with a size where they give none. The page has none itself."""
        layout = {name: getattr(self, name) for name in LAYOUT}
        mode = self.sizing_mode or ""
        if self.width is None and mode in ("", "fixed"):
            layout["sizing_mode"] = "stretch_width"
        styles = {}
        if self.width is None:
            styles["min-width"] = f"{self.min_width or LEAST}px"
        if mode.endswith(("height", "both")) or self.height_policy == "max":
            styles["min-height"] = f"{self.min_height or LEAST}px"
        elif not (self.height or self.aspect_ratio):
            styles["height"] = PLOT_HEIGHT if self._only_plot else PAGE_HEIGHT
        return layout | {"styles": styles | self.styles}

    def _lay_out_again(self, *_: Any) -> None:
        for display in self._displays:
            display.param.update(**self._layout())

    def _take_theme(self, theme: str) -> None:
        """That of the app around us, unless the user has chosen one."""
        if self.model.was_given("theme") or theme == self.model.theme:
            return
        for session in self._comparison.sessions:  # it is nothing to undo
            session.history.rewrite(lambda s: s.but(theme=theme))
        self.model.restore(Settings({"theme": theme}))

    def __repr__(self) -> str:
        name = self._only_plot or "the dashboard"
        return f"mpoint: {name}, which needs a notebook or a Panel server to show"

    __str__ = __repr__

    def _repr_mimebundle_(self, include: Any = None, exclude: Any = None) -> Any:
        """What a notebook saves: the live view, and a picture for where no script runs."""
        scripts.provide()
        scripts.shown()
        bundle, metadata = super()._repr_mimebundle_(include, exclude)
        bundle["text/plain"] = repr(self)
        if not self.visible:
            return bundle, metadata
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

    # Settings on the wrong object

    def __setattr__(self, name: str, value: Any) -> None:
        if not name.startswith("_") and "_model" in vars(self):
            self._refuse_setting(name)
        super().__setattr__(name, value)

    def _refuse_setting(self, name: str) -> None:
        """A subclass may have attributes of its own, whatever they are called."""
        is_ours = type(self).__module__.startswith(__package__)
        if not is_ours and (hasattr(type(self), name) or name in vars(self)):
            return
        if name in self.model.param and name != "name":
            message = f"{name} is a setting: write app.model.{name} = …"
            if is_ours:
                raise AttributeError(message)
            warnings.warn(message, stacklevel=3)
        elif is_ours and not hasattr(type(self), name):
            known = {each.lower(): f"app.model.{each}" for each in self.model.param}
            known |= {each: f"app.{each}" for each in LAYOUT}
            for similar in get_close_matches(name.lower(), known, n=1):
                warnings.warn(
                    f"{name} has no effect. Is it {known[similar]}?", stacklevel=3
                )

    def __getattr__(self, name: str) -> Any:
        if "_model" in vars(self) and name in self.model.param:
            raise AttributeError(f"{name} is a setting: write app.model.{name}")
        return object.__getattribute__(self, name)  # raises the usual error

    # Copies. Each has a model of its own, and is not on show.

    def _state(self) -> tuple[Any, ...]:
        changeable = [
            name for name, each in self.param.objects().items() if not each.constant
        ]
        values = {name: getattr(self, name) for name in ["name", *changeable]}
        own = {name: each for name, each in vars(self).items() if name[0] != "_"}
        return type(self), self.model, self._comparison, self._only_plot, values, own

    def __deepcopy__(self, memo: dict[int, Any]) -> "View":
        return _rebuilt(*copy.deepcopy(self._state(), memo))

    def __copy__(self) -> "View":
        return copy.deepcopy(self)

    def __reduce__(self) -> tuple[Any, ...]:
        try:
            pickle.dumps(self._state())
        except (pickle.PicklingError, AttributeError, TypeError) as error:
            raise pickle.PicklingError(
                f"a function or a class of your own cannot be pickled ({error}). Define it "
                "at the top level of a module, and with def in place of lambda. Or keep "
                "app.link, and give it to Explorer(link=…)"
            ) from None
        return _rebuilt, self._state()


def _rebuilt(
    cls: Any,
    model: Model,
    comparison: Comparison,
    only_plot: str,
    values: dict[str, Any],
    own: dict[str, Any],
) -> View:
    view = cls.__new__(cls)
    View.__init__(view, model, comparison, only_plot, **values)
    vars(view).update(own)
    return view
