"""What a notebook needs: the scripts in a cell's output, and advice if an extension is missing."""

import asyncio
import gzip
import os
import sys
import threading
import warnings
from base64 import b64encode
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from typing import Any

import panel as pn

from mpoint_dashboard.serving.workarounds import publish_scripts
from mpoint_dashboard.session import running_loop

JAVASCRIPT = "application/javascript"
LARGE_SCRIPT = (
    500_000  # letters; smaller ones stay plain, for Jupyter needs some at once
)
# Runs a script that was compressed with gzip, and written in base 64.
UNPACK = """{
  const bytes = Uint8Array.from(atob("%s"), (letter) => letter.charCodeAt(0))
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))
  new Response(stream).text().then((text) => {
    document.head.append(Object.assign(document.createElement("script"), {text}))
  })
}"""


class Scripts:
    """A record of which cell's output holds BokehJS and Panel's scripts.

    They are put inline, so that a notebook works with no internet. They are large, so
    only one cell gets them, compressed. When that cell is run again or deleted, they go
    with its output, and the next dashboard must bring them again.
    """

    def __init__(self) -> None:
        self._panel_is_loaded = False
        self._cell_with_scripts: str | None = None
        # The cell whose dashboard has not been heard from.
        self._unanswered_cell: str | None = None

    def provide(self) -> None:
        """Put the scripts into the running cell, unless another one has them."""
        if pn.state.curdoc:  # a server sends them itself
            return
        shell = _kernel_shell()
        if not self._panel_is_loaded:
            self._load_panel(shell)
        elif shell and self._cell_with_scripts is None:
            with _compressing_scripts(shell):
                publish_scripts()
        if shell and self._cell_with_scripts is None:
            self._cell_with_scripts = _running_cell(shell)

    def shown(self) -> None:
        """Note that the running cell shows a dashboard."""
        shell = _kernel_shell()
        if shell:
            self._unanswered_cell = _running_cell(shell)

    def answered(self, _: object = None) -> None:
        """Note that a dashboard has sent a message, so the browser has the scripts."""
        self._unanswered_cell = None

    def _load_panel(self, shell: Any) -> None:
        self._panel_is_loaded = True
        if shell:
            advice = missing_extension()
            if advice:
                warnings.warn(advice, stacklevel=4)  # at the user's own line
            _avoid_false_error()
        # `browser_info` adds an output whose first message can outrun the kernel.
        with _compressing_scripts(shell):
            pn.extension(inline=True, browser_info=False)
        if shell:
            shell.events.register("pre_run_cell", self._before_cell)

    def _before_cell(self, _: Any) -> None:
        """Forget the scripts if they are gone, or if a silent dashboard is tried again."""
        shell = _kernel_shell()
        cell = _running_cell(shell)
        deleted = _request_metadata(shell).get("deletedCells", [])
        are_gone = cell == self._cell_with_scripts or self._cell_with_scripts in deleted
        if are_gone or cell == self._unanswered_cell:
            self._cell_with_scripts = None


scripts = Scripts()


def kernel_loop() -> asyncio.AbstractEventLoop | None:
    """The event loop of a kernel's main thread, if that is running this cell.

    JupyterLab 4.4 to 4.6 deliver a slider's message on another thread, a subshell.
    """
    is_main = threading.current_thread() is threading.main_thread()
    return running_loop() if is_main and _kernel_shell() else None


def missing_extension() -> str | None:
    """What must be installed before the sliders can reach Python, if that can be told."""
    if "google.colab" in sys.modules:
        front_end = "Colab"
    elif "VSCODE_PID" in os.environ or "VSCODE_CWD" in os.environ:
        front_end = "VS Code"
    else:
        return None
    if find_spec("jupyter_bokeh"):
        return None
    return (
        f"In {front_end} the sliders need jupyter_bokeh: "
        "run %pip install jupyter_bokeh, and restart the kernel."
    )


@contextmanager
def _compressing_scripts(shell: Any) -> Iterator[None]:
    """Hold back what is displayed meanwhile, and display it with large scripts packed.

    Panel gives its 3 MB twice, under two MIME types. Every front end runs the usual one.
    """
    if shell is None:
        yield
        return
    from IPython.display import publish_display_data
    from IPython.utils.capture import capture_output

    with capture_output(stdout=False, stderr=False) as captured:
        yield
    for output in captured.outputs:
        data = output.data
        if len(data.get(JAVASCRIPT, "")) > LARGE_SCRIPT:
            packed = gzip.compress(data[JAVASCRIPT].encode(), compresslevel=6)
            data = {JAVASCRIPT: UNPACK % b64encode(packed).decode()}
        publish_display_data(data, output.metadata)


def _kernel_shell() -> Any:
    """IPython's shell in a Jupyter kernel, and None anywhere else."""
    if "IPython" not in sys.modules:
        return None
    shell = sys.modules["IPython"].get_ipython()
    return shell if hasattr(shell, "kernel") else None


def _request_metadata(shell: Any) -> dict[str, Any]:
    """What the front end sent along with its request to run a cell."""
    return shell.get_parent().get("metadata", {})


def _running_cell(shell: Any) -> str:
    """The cell's id. Where cells have none they all look alike, so each gets the scripts.

    But a program such as nbconvert, which takes no input, runs each cell only once.
    There the request's own id will do.
    """
    request = shell.get_parent()
    is_batch = request.get("content", {}).get("allow_stdin") is False
    stand_in = request["header"]["msg_id"] if is_batch else ""
    return _request_metadata(shell).get("cellId", stand_in)


def _avoid_false_error() -> None:
    """Keep Panel from showing an error when Jupyter runs under a base URL.

    A Panel that has `notebook_resources` looks for its Jupyter extension at the host's
    root. "cdn" ends that search, and our scripts are inline anyway. At the root the
    search stays, for the extension serves a user's other components offline.
    """
    if getattr(pn.config, "notebook_resources", None) == "auto" and _base_url() != "/":
        pn.config.notebook_resources = "cdn"


def _base_url() -> str:
    """The base URL of the Jupyter server that started this kernel, or "/" if unknown."""
    prefix = os.environ.get("JUPYTERHUB_SERVICE_PREFIX")
    if prefix:
        return prefix
    with suppress(ImportError, OSError):
        from jupyter_server.serverapp import list_running_servers

        for server in list_running_servers():
            if str(server["pid"]) == os.environ.get("JPY_PARENT_PID"):
                return server["base_url"]
    return "/"
