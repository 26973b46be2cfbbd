"""The live page: one visitor's actions, their history, and the line to the browser.

It may import `export`, `views` and those below them.
"""

from mpoint_dashboard.ui.component import Display, OwnServersDisplay
from mpoint_dashboard.ui.course import Course
from mpoint_dashboard.ui.visit import Visit

__all__ = ["Course", "Display", "OwnServersDisplay", "Visit"]
