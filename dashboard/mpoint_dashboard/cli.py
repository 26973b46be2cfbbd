"""The `mpoint` command."""

import argparse
import io
import os
import shutil
import sys
from pathlib import Path


def _port(text: str) -> int:
    if not (text.isdecimal() and 0 < int(text) < 65536):
        raise argparse.ArgumentTypeError(f"{text} is not a port from 1 to 65535")
    return int(text)


def _count(text: str) -> int:
    if not (text.isdecimal() and int(text) > 0):
        raise argparse.ArgumentTypeError(f"{text} is not a whole number above 0")
    return int(text)


def _folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise argparse.ArgumentTypeError(f"{text} is not a folder")
    return Path(text)


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("mpoint", description="The contour method for the m-point problem, live.")
    commands = parser.add_subparsers(dest="command")
    serve = commands.add_parser("serve", help="serve the dashboard and open it (the default)")
    serve.add_argument("--port", type=_port, help="default: the first free one from 5006")
    serve.add_argument("--no-show", action="store_true", help="do not open a browser")
    serve.add_argument("--classroom", nargs="?", const="", metavar="ADDRESS", help="serve the local network")
    serve.add_argument("--lessons", type=_folder, metavar="FOLDER", help="add the lessons in this folder")
    serve.add_argument("--visitors", type=_count, metavar="COUNT", help="turn away any more than these (default 200)")
    commands.add_parser("tables", help="recompute the paper's tables")
    notebooks = commands.add_parser("notebooks", help="copy the notebooks into a folder")
    notebooks.add_argument("folder", nargs="?", type=Path, default=Path("mpoint-notebooks"))
    lessons = commands.add_parser("check-lessons", help="test every claim of the lessons")
    lessons.add_argument("lessons", nargs="?", type=_folder, metavar="folder")
    return parser


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # a Windows console may have no Greek letters
    arguments = sys.argv[1:] if arguments is None else arguments
    if not arguments or (arguments[0].startswith("--") and arguments[0] != "--help"):
        arguments = ["serve", *arguments]
    options = _parser().parse_args(arguments)
    if getattr(options, "lessons", None):
        from mpoint_dashboard.lessons import FOLDER_VARIABLE

        os.environ[FOLDER_VARIABLE] = str(options.lessons.resolve())
    try:
        {"serve": _serve, "tables": _tables, "notebooks": _notebooks, "check-lessons": _check}[options.command](options)
    except OSError as error:
        sys.exit(f"mpoint: {error}")


# Each command imports what it needs: Panel alone takes seconds.


def _serve(options: argparse.Namespace) -> None:
    from mpoint_dashboard.page import page
    from mpoint_dashboard.serving.process import LIMIT_VARIABLE
    from mpoint_dashboard.serving.server import classroom_address, serve

    if options.visitors:
        os.environ[LIMIT_VARIABLE] = str(options.visitors)
    host = classroom_address() if options.classroom == "" else options.classroom
    serve(page, options.port, host, show=not options.no_show)


def _tables(_: argparse.Namespace) -> None:
    from mpoint.paper import report

    print(report())


def _notebooks(options: argparse.Namespace) -> None:
    package = Path(__file__).parent
    source = package / "notebooks" if (package / "notebooks").is_dir() else package.parents[1] / "notebooks"
    options.folder.mkdir(parents=True, exist_ok=True)
    for notebook in sorted(source.glob("*.ipynb")):
        target = options.folder / notebook.name
        print(f"kept your {target}" if target.exists() else f"wrote {shutil.copyfile(notebook, target)}")


def _check(_: argparse.Namespace) -> None:
    from mpoint_dashboard.lessons import load_lessons

    lessons, faults = load_lessons()
    for name, lesson in lessons.items():
        for number, step in enumerate(lesson.steps, 1):
            failed = [check for slide in step.slides for check in slide.failed_checks()]
            faults += [f"{name}, step {number}: {check} does not hold" for check in failed]
    if faults:
        sys.exit("\n".join(faults))
    print(f"Every check of the {len(lessons)} lessons holds.")
