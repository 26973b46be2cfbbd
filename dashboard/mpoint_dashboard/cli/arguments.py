"""The commands' flags and help."""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from collections.abc import Callable
from pathlib import Path

from mpoint_dashboard.cli import commands


def parser() -> ArgumentParser:
    description = "The contour method for the m-point problem, live."
    whole = ArgumentParser("mpoint", description=description)
    subparsers = whole.add_subparsers(dest="command")

    def add(name: str, run: Callable[[Namespace], None], help: str) -> ArgumentParser:
        command = subparsers.add_parser(name, help=help)
        command.set_defaults(run=run)
        return command

    _serve(
        add("serve", commands.serve, "serve the dashboard and open it (the default)")
    )
    add("tables", commands.tables, "recompute the paper's tables")
    _notebooks(add("notebooks", commands.notebooks, "copy the notebooks into a folder"))
    help = "write a lesson or a state as one HTML file that needs no server"
    _handout(add("handout", commands.handout, help))
    help = "write the whole live dashboard as a folder for any file server"
    _site(add("site", commands.site, help))
    help = "write a lesson as one HTML page to print"
    _worksheet(add("worksheet", commands.worksheet, help))
    help = "make a table of the homework that was handed in"
    _marks(add("marks", commands.marks, help))
    check = add("check-lessons", commands.check, "test every claim of the lessons")
    check.add_argument("lessons", nargs="?", type=_folder, metavar="folder")
    _own_examples(check)
    return whole


def _serve(command: ArgumentParser) -> None:
    add = command.add_argument
    add("--port", type=_port, help="default: the first free one from 5006")
    add("--no-show", action="store_true", help="do not open a browser")
    add(
        "--classroom",
        nargs="?",
        const="",
        metavar="ADDRESS",
        help="serve the local network",
    )
    _own_material(command)
    add(
        "--visitors",
        type=_count,
        metavar="COUNT",
        help="turn away any more than these (default 200)",
    )


def _notebooks(command: ArgumentParser) -> None:
    add = command.add_argument
    add("folder", nargs="?", type=Path, default=Path("mpoint-notebooks"))
    add("--keys", action="store_true", help="add the solutions of the exercises")


def _handout(command: ArgumentParser) -> None:
    what = command.add_mutually_exclusive_group(required=True)
    what.add_argument(
        "source",
        nargs="?",
        metavar="LESSON_OR_LINK",
        help="a lesson's name or file, or a link in quotes",
    )
    what.add_argument(
        "--course",
        action="store_true",
        help="write all lessons and an index into a folder",
    )
    add = command.add_argument
    add("-o", "--output", type=Path, required=True, metavar="FILE_OR_FOLDER")
    add(
        "--no-answers",
        action="store_true",
        help="leave the answers' text out, for homework",
    )
    _own_material(command)
    add(
        "--sliders",
        metavar="NAMES",
        help="for a link: one or two, such as rho0,phi (default N)",
    )
    add(
        "--points",
        type=_count,
        metavar="COUNT",
        help="on each slider (default 41, or 11 for two)",
    )
    _address(command)


def _site(command: ArgumentParser) -> None:
    add = command.add_argument
    add("-o", "--output", type=Path, required=True, metavar="FOLDER")
    _own_material(command)
    add(
        "--pyodide",
        type=_folder,
        metavar="FOLDER",
        help="copy Pyodide from here, so that the page asks no other server",
    )


def _worksheet(command: ArgumentParser) -> None:
    add = command.add_argument
    add("source", metavar="LESSON", help="a lesson's name or file")
    add("-o", "--output", type=Path, required=True, metavar="FILE")
    add("--no-answers", action="store_true", help="leave room to write in their place")
    _own_material(command)
    _address(command)


def _marks(command: ArgumentParser) -> None:
    add = command.add_argument
    add(
        "folder",
        type=Path,
        metavar="FOLDER",
        help="as the course site gave it, or its zip",
    )
    add(
        "-o",
        "--output",
        type=Path,
        default=Path("marks.csv"),
        metavar="FILE",
        help="default marks.csv",
    )
    _own_material(command)


def _address(command: ArgumentParser) -> None:
    help = "of the full dashboard or your site, for the links to it (default http://localhost:5006/)"
    command.add_argument("--address", default="", metavar="URL", help=help)


def _own_material(command: ArgumentParser) -> None:
    help = "add the lessons in this folder"
    command.add_argument("--lessons", type=_folder, metavar="FOLDER", help=help)
    _own_examples(command)


def _own_examples(command: ArgumentParser) -> None:
    help = "run this Python file, or those in this folder, and add their examples"
    command.add_argument("--examples", type=Path, metavar="FILE_OR_FOLDER", help=help)


def _port(text: str) -> int:
    if not (text.isdecimal() and 0 < int(text) < 65536):
        raise ArgumentTypeError(f"{text} is not a port from 1 to 65535")
    return int(text)


def _count(text: str) -> int:
    if not (text.isdecimal() and int(text) > 0):
        raise ArgumentTypeError(f"{text} is not a whole number above 0")
    return int(text)


def _folder(text: str) -> Path:
    if not Path(text).is_dir():
        raise ArgumentTypeError(f"{text} is not a folder")
    return Path(text)
