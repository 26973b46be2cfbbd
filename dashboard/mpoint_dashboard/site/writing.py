"""Writing the site's folder: index.html, and all else under static/."""

import json
import zlib
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path

from bokeh.settings import settings
from markupsafe import Markup

from mpoint_dashboard import export, extensions, views
from mpoint_dashboard.inputs.drafts import drafts_of
from mpoint_dashboard.lessons import Lesson
from mpoint_dashboard.lessons import views as lesson_views
from mpoint_dashboard.model.link import query_of
from mpoint_dashboard.model.registry import from_files
from mpoint_dashboard.serving import component
from mpoint_dashboard.site import distribution
from mpoint_dashboard.site.archive import ON_DEMAND, archive, on_demand
from mpoint_dashboard.site.own_files import OwnFiles, own_files
from mpoint_dashboard.views.bundle import FONT, font_script

HERE = Path(__file__).parent
LIVE = replace(component.BUNDLE, scripts=("address.js", "connection.js", "live.js"))
BUNDLE = views.Bundle(
    HERE, scripts=("status.js", "waiting.js", "site.js"), styles=("site.css",)
)
BUNDLES = (
    views.BUNDLE,
    export.BUNDLE,
    lesson_views.BUNDLE,
    *extensions.HOMEWORK,
    LIVE,
    BUNDLE,
)
MARK = b'<meta name="generator" content="mpoint site">'

Say = Callable[[str], None]


def write_site(
    folder: Path,
    lessons: dict[str, Lesson],
    pyodide: Path | None,
    say: Say,
) -> None:
    """`pyodide` is a local copy, if any. `say` is told what the lecturer should know."""
    _require_place(folder)
    own = own_files()
    if own.contents:
        say(f"The site shows these files to all: {', '.join(dict(own.contents))}")
    static: dict[str, bytes] = {}
    if pyodide:
        static |= _copy_of(pyodide, own, say)
    else:
        _tell_of_the_default(own, say)

    openings = {query: f"opening-{k}.json" for k, query in enumerate(_queries(lessons))}
    static |= {name: _opening(query) for query, name in openings.items()}
    static["python.tar.xz"] = archive(lessons, own)
    static["worker.js"] = (HERE / "assets" / "worker.js").read_bytes()
    static["bokeh.min.js"] = (settings.bokehjs_path() / "js/bokeh.min.js").read_bytes()
    static[FONT.name] = FONT.read_bytes()

    files = {folder / "static" / name: data for name, data in static.items()}
    files[folder / "index.html"] = _page(static, openings, is_whole=bool(pyodide))
    with drafts_of(list(files)) as drafts:
        for file, data in files.items():
            drafts[file].write_bytes(data)
    for pattern in ("opening-*.json", "pyodide/*"):  # what an earlier run has left
        for file in set(folder.glob(f"static/{pattern}")) - set(files):
            file.unlink()


def _copy_of(pyodide: Path, own: OwnFiles, say: Say) -> dict[str, bytes]:
    copy = distribution.LocalCopy(pyodide, on_demand(own))
    for name in copy.missing:
        lost = ON_DEMAND.get(name, "the examples that import it")
        say(f"{pyodide} has no {name}, so the site lacks {lost}.")
    return {f"pyodide/{name}": data for name, data in copy.files().items()}


def _tell_of_the_default(own: OwnFiles, say: Say) -> None:
    say(f"Visitors get Python from {distribution.OFFICIAL}. --pyodide avoids that.")
    if extras := [name for name in on_demand(own) if name not in ON_DEMAND]:
        say(
            f"Your examples import {', '.join(extras)}. Try them on the site: "
            "a package that Pyodide lacks must be added with --pyodide."
        )


def _require_place(folder: Path) -> None:
    index = folder / "index.html"
    if folder.exists() and not folder.is_dir():
        raise OSError(f"{folder} is a file, and a site needs a folder")
    if index.is_file() and MARK not in index.read_bytes():
        raise OSError(f"{index} is another page, and would be lost: name a new folder")


def _queries(lessons: dict[str, Lesson]) -> list[str]:
    """The links that a course page or a worksheet holds. Their first screens are stored."""
    queries = [query_of({"preset": each.name}) for each in from_files().examples]
    for name, lesson in lessons.items():
        queries.append(query_of({"lesson": name}))
        for number in range(1, len(lesson.steps) + 1):
            queries.append(query_of({"lesson": name, "lesson_step": number}))
    return ["", *queries]


def _opening(query: str) -> bytes:
    session = extensions.session_at(query)
    if session is None:
        raise ValueError(f"an internal error keeps ?{query} from opening")
    parts = dict(session.outbox.parts)
    del parts["address"]  # it names an entry of this session's history
    return json.dumps(parts).encode()


def _page(static: dict[str, bytes], openings: dict[str, str], is_whole: bool) -> bytes:
    """`is_whole` if Pyodide is among the `static` files."""
    # Browsers keep files for a while, and must not mix those of two runs.
    version = f"?v={zlib.crc32(b''.join(static.values())):08x}"
    site = {
        "skeleton": views.skeleton(BUNDLES),
        "styles": "".join(bundle.style for bundle in BUNDLES),
        "openings": openings,
        "version": version,
        "pyodide": "static/pyodide/" if is_whole else distribution.OFFICIAL,
    }
    script = font_script(is_embedded=False)
    script += "".join(bundle.script for bundle in BUNDLES)
    html = BUNDLE.render("index", site=site, script=Markup(script))
    return str(html).encode()
