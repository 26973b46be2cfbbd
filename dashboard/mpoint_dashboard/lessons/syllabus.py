"""The parts into which the lessons fall: a short course, and what may follow it."""

from collections.abc import Iterable

PARTS = {
    "The course": ("nonlocal", "circle", "cauchy", "strip", "step", "race"),
    "Further reading": ("zeros", "contours", "claims", "rough", "sources"),
    "Applications": ("deblur", "doses", "seasons"),
    "The paper": ("paper",),
}
TEACHERS_PART = "Your teacher's lessons"


def part_of(name: str) -> str:
    """The title of the part that a lesson belongs to."""
    for title, names in PARTS.items():
        if name in names:
            return title
    return TEACHERS_PART


def in_parts(names: Iterable[str]) -> dict[str, dict[str, int]]:
    """By each part's title, its lessons with their numbers, which run through all."""
    parts: dict[str, dict[str, int]] = {}
    for number, name in enumerate(names, 1):
        parts.setdefault(part_of(name), {})[name] = number
    return parts


def parts_after(name: str, names: Iterable[str]) -> dict[str, str]:
    """If this lesson ends its part: by each later part's title, its first lesson."""
    parts = in_parts(names)
    titles = list(parts)
    own = part_of(name)
    if name != list(parts[own])[-1]:
        return {}
    later = titles[titles.index(own) + 1 :]
    return {title: next(iter(parts[title])) for title in later}
