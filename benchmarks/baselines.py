"""The two pages that the dashboard is compared with. The arguments `floor|usual PORT` serve one.

floor: bare Bokeh sources that are sent the dashboard's own arrays, computed beforehand.
usual: the same plots as HoloViews DynamicMaps on the same core.
"""

import gc
import sys
from functools import cache, partial
from itertools import cycle
from typing import Any

import panel as pn
from bokeh.core.properties import without_property_validation
from mpoint_dashboard.drawing.figure import Figure
from mpoint_dashboard.drawing.look import Look
from mpoint_dashboard.drawing.spec import Frame
from mpoint_dashboard.model import PLOTS, Model
from threadpoolctl import threadpool_limits

from benchmarks.scenarios import SLIDERS, changed, values_of
from mpoint_dashboard import plots

FOUR = [plots.ALL[name] for name in PLOTS["method"]]


def argument(name: str, default: str) -> str:
    return pn.state.session_args.get(name, [default.encode()])[0].decode()


def arrange(panes: list[Any], on_move: Any) -> pn.Row:
    sliders = []
    for label, name in SLIDERS.items():
        start, end = Model.param[name].softbounds
        slider = pn.widgets.FloatSlider(label=label, start=start, end=end, step=0.01, width=180)
        slider.param.watch(lambda event, label=label: on_move(label, event.new), "value")
        sliders.append(slider)
    return pn.Row(pn.Column(*sliders), pn.GridBox(*panes, ncols=2))


@cache
def recorded(preset: str, N: int, label: str) -> list[list[Frame]]:
    """The frames at the start, and after each move of this slider."""
    model, frames = Model(preset=preset, N=N), []
    for value in [None, *(values_of(model, label) if label else [])]:
        model.apply(**({} if value is None else changed(model, label, value)))
        frames.append([plot.frame(model.settings()) for plot in FOUR])
    return frames


def floor() -> pn.Row:
    first, *moves = recorded(argument("preset", "example1"), int(argument("N", "64")), argument("slider", ""))
    figures = [Figure(plot, Look()) for plot in FOUR]
    for figure, frame in zip(figures, first, strict=True):
        figure.model.update(sizing_mode="fixed", width=510, height=260)
        figure.draw(frame, "")

    # What each move changes is found now, on spare figures, so that a move only assigns arrays.
    patches: list[list[tuple[Any, dict]]] = []
    spares = [Figure(plot, Look()) for plot in FOUR] if moves else []
    for frames in [first, *moves] if moves else []:
        patches.append([])
        for figure, spare, frame in zip(figures, spares, frames, strict=True):
            before = {name: renderer.data_source.data for name, renderer in spare.renderers.items()}
            spare.draw(frame, "")
            for name, renderer in spare.renderers.items():
                if renderer.data_source.data is not before[name]:
                    patches[-1].append((figure.renderers[name].data_source, dict(renderer.data_source.data)))
    upcoming = cycle(patches[1:])

    @without_property_validation
    def move(*_: Any) -> None:
        with pn.io.hold():
            for source, data in next(upcoming):
                source.data = data

    return arrange([pn.pane.Bokeh(figure.model) for figure in figures], move)


def usual() -> pn.Row:
    import holoviews as hv
    from mpoint_dashboard.drawing.snapshot import overlay

    hv.renderer("bokeh").webgl = False
    model = Model(preset=argument("preset", "example1"), N=int(argument("N", "64")))
    pipes = [hv.streams.Pipe(data=plot.frame(model.settings())) for plot in FOUR]

    def draw(plot: Any, data: Frame) -> Any:
        return overlay(plot, data, Look()).opts(width=510, height=260, show_legend=False)

    def move(label: str, value: float) -> None:
        model.apply(**changed(model, label, value))
        with pn.io.hold(freeze=True):
            for plot, pipe in zip(FOUR, pipes, strict=True):
                pipe.send(plot.frame(model.settings()))

    maps = [hv.DynamicMap(partial(draw, plot), streams=[pipe]) for plot, pipe in zip(FOUR, pipes, strict=True)]
    return arrange([pn.pane.HoloViews(each, linked_axes=False) for each in maps], move)


if __name__ == "__main__":
    threadpool_limits(1)  # as the dashboard does
    gc.freeze()
    port = int(sys.argv[2])
    page = {"floor": floor, "usual": usual}[sys.argv[1]]
    pn.serve(page, port=port, address="127.0.0.1", websocket_origin=f"127.0.0.1:{port}", show=False)
