"""`mpoint handout`: the whole course, one lesson, or the state that a link holds."""

from argparse import Namespace

from mpoint_dashboard import extensions
from mpoint_dashboard.cli.lessons import catalogue, find, warn
from mpoint_dashboard.export import Handout, write_course, write_handout
from mpoint_dashboard.lessons import Catalogue, Lesson, control_key
from mpoint_dashboard.model import OWN_WORK, Model, open_link


def write(options: Namespace) -> None:
    found = catalogue()
    warn(*found.remarks)
    if options.points and not 2 <= options.points <= 1000:
        raise ValueError(f"--points must be from 2 to 1000, not {options.points}")

    lesson = options.source or ""  # a name or a file, unless it turns out to be a link
    model = Model()
    if "=" in lesson or "://" in lesson:
        given = open_link(model, lesson)
        if model.notice:
            raise ValueError(model.notice)
        names_only_a_lesson = given.isdisjoint(OWN_WORK)
        lesson = model.lesson if names_only_a_lesson else ""
    if options.sliders and (lesson or options.course):
        raise ValueError("--sliders is for a link: a lesson names its own")

    if options.course:
        _write_course(found, options)
    elif lesson:
        _write_lesson(lesson, found, options)
    else:
        _write_state(model, options)


def _write_course(found: Catalogue, options: Namespace) -> None:
    if found.faults:
        raise ValueError("\n".join(found.faults))
    handouts = {
        name: _of_lesson(lesson, name, options)
        for name, lesson in found.lessons.items()
    }
    write_course(handouts, options.output)


def _write_lesson(source: str, found: Catalogue, options: Namespace) -> None:
    name, lesson = find(source, found, "no link, no file")
    write_handout(_of_lesson(lesson, name, options), options.output)


def _of_lesson(lesson: Lesson, name: str, options: Namespace) -> Handout:
    return Handout.of_lesson(
        lesson,
        name=name,
        address=options.address,
        points=options.points,
        with_answers=not options.no_answers,
        extensions=extensions.HOMEWORK,
    )


def _write_state(model: Model, options: Namespace) -> None:
    names = (options.sliders or "N").replace(",", " ").split()
    keys = [control_key(name, model.example) for name in names]
    address = options.address
    if not address and options.source.startswith("http"):
        address = options.source
    handout = Handout.of_state(model.settings(), keys, address, options.points)
    write_handout(handout, options.output)
