"""What can be taken away from the page: a picture, the numbers, and a script that recomputes them."""

import csv
import io
import json
import time

import numpy as np
from bokeh import models
from bokeh.document import Document

from mpoint_dashboard import plots, study
from mpoint_dashboard.card import frame_with_ghost
from mpoint_dashboard.convergence import NS, measured
from mpoint_dashboard.drawing.figure import Figure
from mpoint_dashboard.drawing.legend import listed
from mpoint_dashboard.drawing.look import Look
from mpoint_dashboard.formula.evaluate import to_python
from mpoint_dashboard.formula.grammar import parse
from mpoint_dashboard.link import to_query
from mpoint_dashboard.settings import Settings


def picture_order(s: Settings, name: str, format: str) -> str:
    """For save_picture.js: the plot as a figure that carries its own title and legend."""
    plot, look = plots.ALL[name], Look(s.theme, s.projector)
    frame, figure = frame_with_ghost(plot, s), Figure(plot, look)
    figure.draw(frame, frame.note)
    model, ink = figure.model, look.colour("ink")
    left, right, bottom, top = frame.window
    model.update(
        sizing_mode=None,
        frame_width=760,
        frame_height=round(760 * (top - bottom) / (right - left)) if plot.equal_aspect else 420,
        x_range=models.Range1d(left, right),
        y_range=models.Range1d(bottom, top),
        title=models.Title(text=plot.title, text_color=ink, text_font_size="16px"),
        toolbar_location=None,
        output_backend="svg" if format == "svg" else "canvas",
    )
    items = [
        models.LegendItem(label={"value": layer.legend}, renderers=[figure.renderers[key]])
        for key, layer in listed(plot, frame).items()
        if layer.kind != "image"
    ]
    legend = models.Legend(items=items, label_text_color=ink, background_fill_alpha=0, border_line_color=None)
    model.add_layout(legend, "right")
    model.add_layout(models.Title(text=frame.note, text_color=ink, text_font_style="normal"), "above")
    doc = Document()
    doc.add_root(model)
    order = {"doc": doc.to_json(deferred=False), "name": name, "format": format, "time": time.time()}
    return json.dumps(order)


def numbers(s: Settings) -> str:
    """CSV in long form: the profile over x, and the error over N."""
    grid, true, errors = study.system(s).grid, study.exact(s), measured(s)
    series = {"sum": (grid, study.outcome(s).at_t), "exact": (grid, true), "error": (NS, errors)}
    file = io.StringIO()
    writer = csv.writer(file)
    writer.writerow(["series", "t", "x", "N", "value"])
    for name, (places, values) in series.items():
        for place, value in zip(places.tolist(), np.asarray(values).tolist() or [], strict=False):
            writer.writerow(
                [name, s.t, *(("", place) if name == "error" else (place, s.N if name == "sum" else "")), value]
            )
    return file.getvalue()


def script(s: Settings) -> str:
    A = "Laplacian()"
    if s.operator == "advection":
        A = f"PeriodicAdvection(diffusion={s.diffusion}, velocity={s.velocity}, reaction={s.reaction})"
    f = f"lambda t, x: {to_python(parse(s.f, 'tx'))}" if s.f else None
    return f'''"""A view of the mpoint dashboard, recomputed. To see it again in a notebook: Explorer(link=LINK)."""

import numpy as np

import mpoint

LINK = "?{to_query(s)}"

problem = mpoint.Problem(
    mpoint.{A},
    u0=lambda x: {to_python(parse(s.u0, "x"))},
    alphas={list(s.alphas)},
    times={list(s.times)},
    f={f},
)
contour = mpoint.Contour(rho0={s.rho0}, phi={s.phi}, rho1={s.rho1})
rule = dict(step="{s.step}", smoothness={s.smoothness}, c1={s.c1}, residues={s.residues}, inner="{s.inner}")
u = mpoint.solve(problem, contour, N={s.N}, **rule)

t, x = {s.t}, np.linspace(0, 1, 201)
print("x,sum,exact")
for row in zip(x, u(t, x), mpoint.exact(problem)(t, x)):
    print(*row, sep=",")
'''
