"""The one interface through which the rest of the product joins a session."""

from mpoint_dashboard.model import Settings
from mpoint_dashboard.plots.shared import Frame
from mpoint_dashboard.protocol import Message, Parts, Request
from mpoint_dashboard.session.worker import Output
from mpoint_dashboard.views import Focus, ToolbarButtons


class Extension:
    """A part of the product that the dashboard can do without, such as the lessons.

    A session calls these methods in the order in which they stand here, and an extension
    overrides those that it needs. Of two extensions, the one added later sees a request
    first, and has the last word on a part. Its files go into a `views.Bundle`.
    """

    def intercept(self, message: Message) -> bool:
        """See a message before anything happens. True if the extension will reply itself."""
        return False

    def handle(self, request: Request) -> bool:
        """Carry out a request; False passes it on. A ValueError becomes the notice."""
        return False

    def adjust_model(self) -> None:
        """Correct the model before the page is refreshed from it."""

    def focus(self, s: Settings) -> Focus | None:
        """Which of the dashboard's controls, plots and layers to show; None for all."""
        return None

    def buttons(self, s: Settings) -> ToolbarButtons:
        """The extension's own buttons in the toolbar."""
        return ToolbarButtons()

    def parts(self, s: Settings) -> Parts:
        """What the extension shows. The server waits for this, so it must compute nothing."""
        return {}

    def outputs(self, s: Settings) -> list[Output]:
        """What the extension shows that needs computing.

        A quick output can arrive after the settings have moved on. So only a later quick
        output empties its parts for good, and it must never write those of a slow one.
        """
        return []

    def add_to(self, name: str, s: Settings, frame: Frame) -> Frame:
        """A plot's frame with the extension's own data. Others share `frame`: make a copy."""
        return frame

    def close(self) -> None:
        """The visitor has left."""
