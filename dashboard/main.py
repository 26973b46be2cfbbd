"""The entry point of `panel serve dashboard`."""

from mpoint_dashboard.page import page

page().servable(title="mpoint")
