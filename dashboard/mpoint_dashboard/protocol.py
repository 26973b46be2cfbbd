"""Everything that a browser and Python say to each other.

The browser sends one *request* at a time, and always gets one *reply*. Python also
sends replies unasked, when slow work ends. views/assets/types.d.ts mirrors the replies.

To add a request: declare it here, give a button its name as `data-do`, and add a `case`
to the `handle` of whoever owns it.
"""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any, NamedTuple, NotRequired, TypedDict, TypeVar, dataclass_transform

# ── Replies ──────────────────────────────────────────────────────────────────────────

#: Named pieces of text. The browser puts each in its place, by its name:
#:
#:     html.REGION       the contents of the element with data-region="REGION"
#:     class.NAME        not empty while the page has this CSS class
#:     fold.REGION       when this changes and is not empty, the folded region opens
#:     figure.PLOT       the Bokeh figure that HoloViews drew, with no data
#:     layer.PLOT.LAYER  the arrays of one layer
#:     axes.PLOT         the window, the ticks and the axes' labels
#:     stale.PLOT        why the plot, or the verdict, is out of date
#:     layout, address   a `Layout` and an `Address`, as JSON
#:     playing           the setting that Play moves, if any
#:     unexplained       not empty while the verdict waits for `Rest` to give its reason
#:     fresh             changes when the plots should drop their zoom
#:
#: An extension may add parts for its own scripts.
Parts = dict[str, str]


class Layout(TypedDict):
    """The page's look, and which plots are on show."""

    classes: list[str]
    colours: str  # as CSS variables
    plots: tuple[str, ...]
    scene: str  # when this changes, a phone turns to the plot `first`
    first: str


class Address(TypedDict):
    """The present entry of the undo history, which the browser's own history mirrors."""

    entry: str
    link: str
    is_new: bool
    can_undo: bool
    can_redo: bool


class Download(TypedDict):
    """A file for the browser to save: a text, or bytes in base 64."""

    name: str
    text: NotRequired[str]
    base64: NotRequired[str]


class Reply(TypedDict):
    """One message to the browser."""

    parts: Parts  # only those that have changed
    answers: NotRequired[str]  # the sender of the request, who may now send the next
    file: NotRequired[Download]
    receiver: NotRequired[str]  # of the file; a notebook may show one session twice


# ── Requests ─────────────────────────────────────────────────────────────────────────


class Request:
    """Something that the user has asked for. A button's `value` arrives as `value`."""


REQUESTS: dict[str, type[Request]] = {}  # by the name that the browser gives as "do"
R = TypeVar("R", bound=type[Request])


@dataclass_transform(frozen_default=True)
def request(name: str) -> Callable[[R], R]:
    """Make a class a frozen dataclass, and list it under this name."""

    def declare(kind: R) -> R:
        REQUESTS[name] = dataclass(frozen=True)(kind)
        return kind

    return declare


# The connection: session/actions.py


@request("hello")
class Hello(Request):
    """The first request of a page, whose address is `value`."""

    value: str = ""
    browser: str = ""  # a random name, which all tabs of one browser share
    broadcast: str = ""  # in a classroom, the last one that this browser has followed


@request("bye")
class Goodbye(Request):
    """The page is closing. This one gets no reply."""


@request("nothing")
class Ping(Request):
    """Asks only for a reply."""


@request("rest")
class Rest(Request):
    """The hand has come to rest, so there is time to explain the error."""


@request("hide")
class OffScreen(Request):
    """The screen has no room for the plots in `value`, so they need not be computed."""

    value: str


# The dashboard: session/actions.py


@request("set")
class Set(Request):
    """A control has a new value. The key "alphas.0" names the first entry of a list."""

    key: str
    value: str


@request("point")
class Point(Request):
    """A handle of the plot `key` is dragged to (x, y); or the plot is clicked there."""

    key: str
    handle: str
    x: float
    y: float


@request("view")
class ChooseView(Request):
    """One of the toolbar's tabs: a view, or "example" for the example's own plots."""

    value: str


@request("add_point")
class AddPoint(Request):
    """Tie one more time into the condition."""


@request("remove_point")
class RemovePoint(Request):
    """Take the last time out of the condition."""


@request("pin")
class Pin(Request):
    """Keep this result in grey to compare with, or let it go."""


@request("reset")
class Reset(Request):
    """Go back to the example's settings, or to those of a lesson's step."""


@request("tune")
class Tune(Request):
    """Let the solver choose the contour, h and N."""


@request("remedy")
class ApplyRemedy(Request):
    """Take the settings that the verdict offers. `value` holds them as a link does."""

    value: str


@request("play")
class Play(Request):
    """Start or pause the animation of the setting `value`, which is t or N."""

    value: str


@request("advance")
class NextFrame(Request):
    """The browser keeps an animation's time, and asks for each frame."""


@request("undo")
class Undo(Request):
    """One entry back in the history."""


@request("redo")
class Redo(Request):
    """One entry forward."""


@request("travel")
class GoToEntry(Request):
    """The browser's Back or Forward has reached the entry `key`, with the link `value`."""

    key: str
    value: str


# The lessons: lessons/extension.py


@request("lessons")
class ToggleLessons(Request):
    """Open the lessons, or close them. The browser says where its last visit stopped."""

    lesson: str = ""
    step: int = 1


@request("lesson")
class OpenLesson(Request):
    """Go to the lesson named `value`, at the step where the browser's record stops."""

    value: str
    step: int = 1


@request("step")
class OpenStep(Request):
    """Go to the question of the open lesson's step number `value`."""

    value: int


@request("turn")
class Turn(Request):
    """Next (1) or Back (−1)."""

    value: int


@request("remote")
class TurnByRemote(Request):
    """The same from a presenter's remote, which has no button for a prediction."""

    value: int


@request("skip")
class Skip(Request):
    """Go on to the next step without this one's answer."""


@request("guess")
class Guess(Request):
    """A prediction: a choice, counted from 1, or a number. During a vote, a vote."""

    value: str
    stamp: str = ""  # in a classroom, it names the round: see `VotingRequest`


@request("recall")
class Recall(Request):
    """What the browser's record says of the step with this edition. It is no new work."""

    edition: str
    guess: str
    hints: int
    solved: int


@request("commit")
class Commit(Request):
    """Have the present settings judged as an attempt at the task."""


@request("hint")
class Hint(Request):
    """Show one more hint."""


# Export: export/extension.py


@request("copy")
class CopyLink(Request):
    """The browser has copied the link: show it with its QR code."""


@request("share")
class ToggleExport(Request):
    """Open the panel "Share and export", or close it."""


@request("picture")
class SavePicture(Request):
    """Save the plot `key` in the format `value`. `window` is the user's zoom."""

    key: str
    value: str
    window: tuple[float, ...] = ()


@request("numbers")
class SaveNumbers(Request):
    """Save the plots' numbers as CSV."""


@request("script")
class SaveScript(Request):
    """Save Python code that recomputes the view."""


@request("handout")
class SaveHandout(Request):
    """Save the view as a handout with these sliders."""

    sliders: tuple[str, ...] = ()


@request("worksheet")
class SaveWorksheet(Request):
    """Save the open lesson as a page to print; with its answers if `value` is "answers"."""

    value: str = ""


# A student in the classroom: classroom/student.py


@request("back")
class BackToLecturer(Request):
    """Return to where the lecturer last brought everyone."""


# The lecturer in the classroom: classroom/leader.py


class LeaderRequest(Request):
    """A request that is refused unless it comes from the lecturer's page."""


@request("lead_bring")
class BringEveryone(LeaderRequest):
    """Put every student's page on the lecturer's settings."""


@request("lead_board")
class ShowBoard(LeaderRequest):
    """Show the board `value`: "code", "votes" or "attempts"; or, if empty, none.

    "new" asks whether to start a new class.
    """

    value: str = ""


@request("lead_axes")
class ChooseAxes(LeaderRequest):
    """Draw the attempts against the task's "goal", or over two "sliders"."""

    value: str


@request("lead_attempt")
class OpenAttempt(LeaderRequest):
    """Put the attempt with the number `value` on the lecturer's page."""

    value: int


@request("lead_save")
class SaveResults(LeaderRequest):
    """Save the closed rounds and the tasks as CSV."""


@dataclass(frozen=True)
class VotingRequest(LeaderRequest):
    """A request that counts only while the voting is as its page showed it.

    It changes the room's `stamp`, so the same request does nothing a second time.
    """

    stamp: str = ""


@request("lead_open")
class OpenVote(VotingRequest):
    """Start a round on this step's prediction, and hold all pages there."""


@request("lead_close")
class CloseVote(VotingRequest):
    """End that round. The phones stay."""


@request("lead_discard")
class DiscardRound(VotingRequest):
    """Take this step's latest round out of the results."""


@request("lead_restore")
class RestoreRound(VotingRequest):
    """Put it back."""


@request("lead_answer")
class ShowAnswer(VotingRequest):
    """Bring everyone to this step's answer, and release the phones."""


@request("lead_release")
class ReleasePhones(VotingRequest):
    """Let the phones go on from the question by themselves."""


@request("lead_new")
class StartNewClass(VotingRequest):
    """Put aside the votes that a restart has brought back."""


# ── From JSON to a request ───────────────────────────────────────────────────────────


class Message(NamedTuple):
    """A request as it arrives, with who sent it."""

    request: Request
    sender: str
    gesture: str  # all requests of one drag share this, and make one step of Undo


def decode(data: dict[str, Any]) -> Message:
    """What cannot be understood becomes a `Ping`: the browser waits for a reply."""
    try:
        decoded = _request_in(data)
    except (KeyError, TypeError, ValueError):
        decoded = Ping()
    return Message(decoded, str(data.get("from")), str(data.get("gesture")))


def _request_in(data: dict[str, Any]) -> Request:
    kind: Any = REQUESTS[data["do"]]
    arguments = {}
    for field in fields(kind):
        if data.get(field.name) is not None:
            arguments[field.name] = _converted(data[field.name], field.type)
    return kind(**arguments)


def _converted(value: Any, wanted: Any) -> Any:
    if wanted in (str, int, float):
        return wanted(value)
    item_type = wanted.__args__[0]  # of a tuple
    return tuple(item_type(item) for item in value)
