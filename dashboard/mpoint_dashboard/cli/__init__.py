"""The `mpoint` command: `arguments` reads the command line, and `commands` does the work."""

import io
import os
import sys

from mpoint_dashboard.cli.arguments import parser
from mpoint_dashboard.cli.commands import load_examples


def main(arguments: list[str] | None = None) -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            # A Windows console may have no Greek letters.
            stream.reconfigure(errors="backslashreplace")
    arguments = sys.argv[1:] if arguments is None else arguments
    if _names_no_command(arguments):
        arguments = ["serve", *arguments]
    options = parser().parse_args(arguments)
    if getattr(options, "lessons", None):
        from mpoint_dashboard.lessons import FOLDER_VARIABLE

        os.environ[FOLDER_VARIABLE] = str(options.lessons.resolve())
    try:
        if hasattr(options, "examples"):
            load_examples(options.examples)
        options.run(options)
    except (OSError, ValueError) as error:
        sys.exit(f"mpoint: {error}")


def _names_no_command(arguments: list[str]) -> bool:
    if not arguments:
        return True
    return arguments[0].startswith("--") and arguments[0] != "--help"
