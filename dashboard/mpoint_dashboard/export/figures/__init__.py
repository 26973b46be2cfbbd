"""Still figures, which Matplotlib draws from the same layers as the live plots.

files      a figure as the bytes of a PDF, an SVG, a PNG or a GIF: start here
saving     the arguments of `PlotView.save`
sweep      the frames of a moving figure
isolation  Matplotlib's settings, without the user's and without harm to them
layout     a plot's title, axes and legend
artists    each kind of layer in Matplotlib's terms
crowding   labels, markers and ticks that would cover each other
notation   powers of ten

Only the first three are imported before a figure is asked for, because Matplotlib's
drawing code is slow to load.
"""

from mpoint_dashboard.export.figures.files import SIZE, figure, overview
from mpoint_dashboard.export.figures.saving import save_figure

__all__ = ["SIZE", "figure", "overview", "save_figure"]
