"""Lessons: the reader of their Markdown files, and the built-in course. It may import `plots` and below."""

from mpoint_dashboard.lessons.reader import FACTS, FOLDER_VARIABLE, Lesson, load_lessons, read_lesson
from mpoint_dashboard.lessons.typesetting import mathml

__all__ = ["FACTS", "FOLDER_VARIABLE", "Lesson", "load_lessons", "mathml", "read_lesson"]
