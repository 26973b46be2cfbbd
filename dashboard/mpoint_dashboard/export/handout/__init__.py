"""A lesson or a state as one HTML file.

Every position of its sliders is computed here, and assets/lookup.js looks them up.
"""

from mpoint_dashboard.export.handout.document import Handout
from mpoint_dashboard.export.handout.embedded import HandoutView, handout_of
from mpoint_dashboard.export.handout.files import (
    write_course,
    write_handout,
)
from mpoint_dashboard.export.handout.sliders import slider_keys

__all__ = [
    "Handout",
    "HandoutView",
    "handout_of",
    "slider_keys",
    "write_course",
    "write_handout",
]
