"""The dashboard as an object, for a notebook or for a Panel app of one's own.

dashboard   `Explorer`: start here
one_plot    `PlotView`, which `Explorer.plot` gives
view        what both share: their place in a Panel layout, and their copies
watchable   results as parameters, which are computed only when somebody asks
dynamic     a plot as a HoloViews object, still or following the model
elements    a layer as a HoloViews element, for its Bokeh and Matplotlib back ends
hooks       what a Bokeh figure needs beyond HoloViews' options
"""

from mpoint_dashboard.explorer.dashboard import Explorer
from mpoint_dashboard.explorer.one_plot import PlotView

__all__ = ["Explorer", "PlotView"]
