"""One module a plot: its layers, and the frame of plain arrays that the settings give."""

from mpoint_dashboard.plots import error, profile, solvability, spacetime, steps, strip, terms, zplane

ALL = {each.PLOT.name: each.PLOT for each in (zplane, strip, profile, error, terms, steps, spacetime, solvability)}
