"""An extension: students hand work in, and the lecturer marks it. docs/homework.md has more.

download      a folder, with its zips → texts, with the help of documents, mail and forms
submitters    a file's name → who handed it in
handin        a text → hand-ins
editions      which lesson it answers; first_edition/ has an earlier course
submissions   what each submitter handed in, with remarks
judge         whether a task is met, computed anew
marks         the table
"""

from pathlib import Path

from mpoint_dashboard.homework.marks import write_marks
from mpoint_dashboard.views import Bundle

BUNDLE = Bundle(Path(__file__).parent, scripts=("handin.js",), styles=("handin.css",))

__all__ = ["BUNDLE", "write_marks"]
