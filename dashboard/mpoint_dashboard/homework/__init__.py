"""Marking what students hand in: finding it in a folder, reading it, and judging it anew. docs/homework.md has more.

It may import `views` and below.
"""

from mpoint_dashboard.homework.marks import write_marks

__all__ = ["write_marks"]
