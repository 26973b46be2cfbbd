"""A local Pyodide for the static site, and a file server. Run this file to download the first."""

import gzip
import io
import subprocess
import sys
import tarfile
import tempfile
import threading
from contextlib import contextmanager
from functools import lru_cache, partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from pathlib import Path

from mpoint_dashboard.site.distribution import VERSION

PYODIDE = Path(__file__).parents[1] / ".pyodide" / VERSION
# PyPI has no SciPy and no Matplotlib for WebAssembly, so mpmath stands for what is loaded on demand.
WHEELS = ("numpy==2.6.0", "mpmath==1.3.0")
FOR_WASM = "--no-deps --only-binary :all: --platform pyemscripten_2026_0_wasm32 --python-version 3.14"


def download():
    PYODIDE.parent.mkdir(exist_ok=True)
    with tempfile.TemporaryDirectory(dir=PYODIDE.parent) as draft:
        subprocess.run(["npm", "pack", "--silent", f"pyodide@{VERSION}"], cwd=draft, check=True)
        with tarfile.open(next(Path(draft).glob("*.tgz"))) as package:
            package.extractall(draft, filter="data")
        folder = Path(draft, "package")
        pip = [sys.executable, "-m", "pip", "download", "--quiet", "--dest", folder]
        subprocess.run([*pip, *FOR_WASM.split(), *WHEELS], check=True)
        folder.rename(PYODIDE)


class Files(SimpleHTTPRequestHandler):
    """It knows neither .mjs nor .wasm, as many a university's server does not."""

    extensions_map = dict.fromkeys((".mjs", ".wasm", ".xz"), "application/octet-stream")

    def send_head(self):
        self.server.asked.append(self.path)
        if any(part in self.path for part in self.server.refused):
            return self.send_error(503)
        return super().send_head()

    def log_message(self, *_):
        pass


class CompressedFiles(Files):
    """With gzip, as on GitHub Pages, and as `mpoint serve` sends its scripts."""

    def send_head(self):
        file = Path(self.translate_path(self.path))
        file = file / "index.html" if file.is_dir() else file
        if file.suffix not in (".html", ".js", ".mjs", ".json", ".wasm"):
            return super().send_head()
        body = compressed(file)
        self.send_response(200)
        self.send_header("Content-Type", self.guess_type(file))
        self.send_header("Content-Encoding", "gzip")
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        return io.BytesIO(body)


@lru_cache
def compressed(file):
    return gzip.compress(file.read_bytes(), 6)


@contextmanager
def file_server(folder, handler=Files):
    """It lists what was `asked`, and fails any address that holds one of `refused`."""
    with ThreadingHTTPServer(("127.0.0.1", 0), partial(handler, directory=folder)) as server:
        server.url = f"http://127.0.0.1:{server.server_port}/"
        server.asked, server.refused = [], []
        server.handle_error = lambda *_: None  # a browser may drop a download
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield server
        server.shutdown()


if __name__ == "__main__" and not PYODIDE.exists():
    download()
