"""Play: t runs round and round, N counts up to its end, or the path is straightened."""

from mpoint_dashboard.examples import example_of
from mpoint_dashboard.model import PLAYING, Model
from mpoint_dashboard.session.session import Session

LAST_N = Model.param.N.bounds[1]
FRAMES = 100  # in one unit of time, or in a shorter duration
UNROLLING_FRAMES = 50


def toggle(session: Session, key: str) -> None:
    """Start or pause. N goes on from a pause, and otherwise starts again at 1."""
    model = session.model
    controls = session.controls
    session.history.end_step()
    controls.playing = "" if controls.playing == key else key
    if controls.playing == "N" and model.N != controls.paused_at:
        session.gesture = PLAYING
        model.N = 1
    if controls.playing == "unrolled" and model.unrolled == 1:
        session.gesture = PLAYING
        model.unrolled = 0
    can_go_on = key == "N" and model.N < LAST_N
    controls.paused_at = model.N if can_go_on else None


def next_frame(session: Session) -> None:
    model = session.model
    playing = session.controls.playing
    if playing == "t":
        model.t = _next_time(model)
    elif playing == "N" and model.N < LAST_N:
        model.N += 1
    elif playing == "unrolled" and model.unrolled < 1:
        model.unrolled = min(round(model.unrolled + 1 / UNROLLING_FRAMES, 8), 1)
    else:
        session.controls.playing = ""


def _next_time(model: Model) -> float:
    s = model.settings()
    duration = example_of(s)._duration(s)
    step = min(duration, 1) / FRAMES
    if s.t + step / 2 >= duration:
        return 0
    return round(s.t + step, 8)  # or rounding errors would pile up in the link
