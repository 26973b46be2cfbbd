"""The only place that reaches beyond Panel's documented interface. Where a hook is missing, the page still works."""

from contextlib import suppress
from typing import Any

from tornado.web import RequestHandler


def keep_settings_in_redirects() -> None:
    """`panel serve` sends a visitor from its root to the app, and would drop the link's settings on the way."""

    def redirect(handler: RequestHandler, url: str, *more: Any, **options: Any) -> None:
        query = handler.request.query.replace("?", "&")
        RequestHandler.redirect(handler, f"{url}?{query}" if query and "?" not in url else url, *more, **options)

    with suppress(ImportError):
        from panel.io.server import RootHandler

        RootHandler.redirect = redirect


def publish_scripts() -> None:
    """Put BokehJS and Panel's scripts into the running cell's output. `pn.extension` does so only once a kernel."""
    with suppress(ImportError):
        from panel.io.notebook import load_notebook

        load_notebook(inline=True)
