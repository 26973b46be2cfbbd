"""Edit the key, and run this file: it writes the students' sheet, which is the key without its solutions."""

import re
from pathlib import Path

import nbformat

KEY = Path(__file__).with_name("2-build-it-yourself-key.ipynb")
SHEET = KEY.parents[1] / "2-build-it-yourself.ipynb"


def sheet() -> nbformat.NotebookNode:
    notebook = nbformat.read(KEY, 4)
    for cell in notebook.cells:
        cell.source = re.sub(r"(?s)# BEGIN SOLUTION.*?# END SOLUTION", "raise NotImplementedError", cell.source)
    return notebook


if __name__ == "__main__":
    nbformat.write(sheet(), SHEET)
