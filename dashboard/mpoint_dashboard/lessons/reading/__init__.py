"""From a Markdown file to a Lesson. docs/lessons.md has the format.

reader.py leads through these stages:

    decoding      bytes → text
    comments      takes out <!-- … -->
    delimiters    text → Markdown's tokens, with the formulas found
    outline       tokens → a title, and a section for each step
    steps         section → Step, with the help of
        blocks        which tells the blocks that steer the page from the text
        set_block, check_block, show_block, predict_block
        leaks         which remarks on what may give the answer away
        rendering     text → HTML, which `sanitising` makes safe
        pictures      a picture's name → its data

Each fault is a Remark, which knows its line. Findings gathers them all.
"""

from mpoint_dashboard.lessons.reading.decoding import decoded
from mpoint_dashboard.lessons.reading.pictures import Pictures
from mpoint_dashboard.lessons.reading.reader import read_draft

__all__ = ["Pictures", "decoded", "read_draft"]
