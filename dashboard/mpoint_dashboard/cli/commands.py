"""What each command does. Each imports what it needs, for Panel alone takes seconds."""

import os
import shutil
import sys
from argparse import Namespace
from functools import partial
from pathlib import Path


def load_examples(source: Path | None) -> None:
    """Run the lecturer's files before anything else, and print what is wrong in them."""
    from mpoint_dashboard.cli.lessons import warn
    from mpoint_dashboard.model.registry import EXAMPLES_VARIABLE, from_files

    if source:
        os.environ[EXAMPLES_VARIABLE] = str(source.resolve())
    found = from_files()
    if found.faults and not found.examples:
        raise ValueError("\n".join(["no example could be loaded", *found.faults]))
    warn(*_faults_of_examples())


def _faults_of_examples() -> list[str]:
    """Opening each one also spares the first visitor the search for its contour."""
    from mpoint_dashboard.model import Model
    from mpoint_dashboard.model.registry import from_files
    from mpoint_dashboard.results import appearance, build

    faults = list(from_files().faults)
    for example in from_files().examples:
        s = Model(preset=example.name).settings()
        faults += appearance.faults(s)
        try:
            build.system(s)
        except ValueError as error:
            faults.append(str(error))
    return faults


def serve(options: Namespace) -> None:
    from mpoint_dashboard.cli.lessons import catalogue
    from mpoint_dashboard.lessons import FOLDER_VARIABLE
    from mpoint_dashboard.page import build_page
    from mpoint_dashboard.serving.component import OwnServersDisplay
    from mpoint_dashboard.serving.places import LIMIT_VARIABLE
    from mpoint_dashboard.serving.server import Server

    if os.environ.get(FOLDER_VARIABLE):
        catalogue(prints_faults=True)
    if options.visitors:
        os.environ[LIMIT_VARIABLE] = str(options.visitors)
    if options.classroom is not None:
        _serve_classroom(options)
        return
    server = Server(partial(build_page, OwnServersDisplay), options.port)
    _announce(server.url)
    server.run(open_in_browser=None if options.no_show else server.url)


def _serve_classroom(options: Namespace) -> None:
    from mpoint_dashboard.classroom.hosting import Classroom
    from mpoint_dashboard.page import build_page
    from mpoint_dashboard.serving import network
    from mpoint_dashboard.serving.component import OwnServersDisplay
    from mpoint_dashboard.serving.server import Server
    from mpoint_dashboard.serving.workarounds import secret_cookie

    host = options.classroom or network.classroom_address()
    classroom = Classroom(secret_cookie)
    page = partial(build_page, OwnServersDisplay, classroom.join)
    server = Server(page, options.port, host, classroom.routes())
    print(network.qr_code(server.url))
    _announce(server.url)
    classroom.resume(server.url)
    leaders_url = classroom.invite_leader(server.url, server.loop)
    server.run(open_in_browser=None if options.no_show else leaders_url)


def _announce(url: str) -> None:
    print(f"mpoint is at {url} (Ctrl+C stops it)", flush=True)


def tables(_: Namespace) -> None:
    from mpoint.paper import report

    print(report())


def notebooks(options: Namespace) -> None:
    package = Path(__file__).parents[1]
    source = package / "notebooks"  # in an installed package
    if not source.is_dir():
        source = package.parents[1] / "notebooks"  # in a clone
    files = list(source.glob("*.ipynb"))
    if options.keys:
        files += source.glob("keys/*.ipynb")
    options.folder.mkdir(parents=True, exist_ok=True)
    for file in sorted(files):
        target = options.folder / file.name
        if target.exists():
            print(f"kept your {target}")
        else:
            shutil.copyfile(file, target)
            print(f"wrote {target}")


def handout(options: Namespace) -> None:
    from mpoint_dashboard.cli.handout import write

    write(options)
    print(f"wrote {options.output}")


def site(options: Namespace) -> None:
    from mpoint_dashboard.cli.lessons import catalogue, warn
    from mpoint_dashboard.site.writing import write_site

    found = catalogue()
    if found.faults:
        raise ValueError("\n".join(found.faults))
    warn(*found.remarks)
    write_site(options.output, found.lessons, options.pyodide, warn)
    print(f"wrote {options.output}")
    print(f'To try it: python -m http.server --bind localhost -d "{options.output}"')


def worksheet(options: Namespace) -> None:
    from mpoint_dashboard import export
    from mpoint_dashboard.cli.lessons import catalogue, find, warn
    from mpoint_dashboard.inputs.drafts import write_whole

    if options.output.suffix.lower() == ".pdf":
        raise ValueError("a worksheet is an HTML file; a browser prints it as PDF")
    found = catalogue()
    warn(*found.remarks)
    name, lesson = find(options.source, found, "no file")
    with_answers = not options.no_answers
    html = partial(export.worksheet, lesson, with_answers, name, options.address)
    write_whole(options.output, html)
    print(f"wrote {options.output}")
    if not options.address:
        warn("Its QR codes lead to localhost, which no phone reaches: see --address.")


def marks(options: Namespace) -> None:
    from mpoint_dashboard.cli.lessons import catalogue
    from mpoint_dashboard.homework import write_marks

    if not options.folder.exists():
        raise OSError(f"there is no folder {options.folder}")
    lessons = catalogue(prints_faults=True).lessons
    rows = write_marks(options.folder, options.output, lessons)
    print(f"wrote {options.output}, with {rows} {'row' if rows == 1 else 'rows'}")


def check(_: Namespace) -> None:
    from mpoint_dashboard.cli.lessons import catalogue, warn
    from mpoint_dashboard.lessons import faults_of, load_catalogue

    found = load_catalogue()
    if not found.faults:
        catalogue()  # refuses a folder with no lesson
    faults = list(found.faults)
    for name, lesson in [*found.lessons.items(), *found.drafts.items()]:
        faults += [f"{name}, {fault}" for fault in faults_of(lesson)]
    if faults or any(lesson.remarks for lesson in found.lessons.values()):
        sys.exit("\n".join(found.remarks + faults))
    warn(*found.remarks)
    if _faults_of_examples():  # they have been printed
        sys.exit("The lessons hold, but an example has a fault.")
    print(f"Every check of the {len(found.lessons)} lessons holds.")
