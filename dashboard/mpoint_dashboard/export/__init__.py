"""What can be taken away from the page: a picture, the numbers, a script. It may import `views` and those below it."""

from mpoint_dashboard.export.numbers import numbers
from mpoint_dashboard.export.picture import picture
from mpoint_dashboard.export.script import script
from mpoint_dashboard.export.still import still

__all__ = ["numbers", "picture", "script", "still"]
