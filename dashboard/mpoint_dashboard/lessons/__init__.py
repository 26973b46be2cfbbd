"""Lessons: what they are made of, how they are read, and the built-in course.

structure   Lesson, Step, Slide, Prediction and Task: start here
prose       a piece of a lesson's text
facts       the values that a text can quote and check; in_view has those of plots
laws        claims that compare facts with each other
syllabus    the short course, and the parts that follow it
names       settings as an author writes them
reading/    a Markdown file → Lesson
folders     which files are lessons
checking    whether a lesson's claims hold
course/     the built-in lessons
"""

from mpoint_dashboard.lessons.checking import faults_of
from mpoint_dashboard.lessons.facts import FACTS, in_words, value_of
from mpoint_dashboard.lessons.folders import (
    FOLDER_VARIABLE,
    Catalogue,
    load_catalogue,
    load_lessons,
    name_of,
    read_file,
    read_lesson,
)
from mpoint_dashboard.lessons.names import control_key
from mpoint_dashboard.lessons.structure import ABOVE, Lesson, Prediction, Slide, Step

__all__ = [
    "ABOVE",
    "FACTS",
    "FOLDER_VARIABLE",
    "Catalogue",
    "Lesson",
    "Prediction",
    "Slide",
    "Step",
    "control_key",
    "faults_of",
    "in_words",
    "load_catalogue",
    "load_lessons",
    "name_of",
    "read_file",
    "read_lesson",
    "value_of",
]
