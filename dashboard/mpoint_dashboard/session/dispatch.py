"""Takes a message from the browser to whoever handles it, and sees that it is answered."""

from mpoint_dashboard.model import PLAYING
from mpoint_dashboard.protocol import Goodbye, Message, NextFrame, Request, Rest
from mpoint_dashboard.session import actions
from mpoint_dashboard.session.session import Session
from mpoint_dashboard.session.threads import Failure, catching


def dispatch(session: Session, message: Message) -> None:
    request = message.request
    if isinstance(request, Goodbye):
        session.close()
        return
    session.reopen()
    if any(extension.intercept(message) for extension in session.extensions):
        return
    if isinstance(request, Rest):  # no setting changes, so the page needs no refresh
        with session.outbox.batch(answers=message.sender):
            session.explain()
        return

    session.sender = message.sender
    if isinstance(request, NextFrame):
        session.gesture = PLAYING
    else:
        session.gesture = (message.sender, message.gesture)
    with session.one_reply(answers=message.sender):
        outcome = catching(lambda: _handle(session, request))
        if isinstance(outcome, Failure):
            session.model.notice = outcome.message
    session.gesture = None


def _handle(session: Session, request: Request) -> None:
    for extension in reversed(session.extensions):
        if extension.handle(request):
            return
    actions.handle(session, request)
