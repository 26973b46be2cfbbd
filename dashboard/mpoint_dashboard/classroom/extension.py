"""How the classroom joins a session."""

from mpoint_dashboard.classroom.leader import Leader
from mpoint_dashboard.classroom.participant import Participant
from mpoint_dashboard.classroom.room import Room
from mpoint_dashboard.classroom.student import Student
from mpoint_dashboard.lessons.navigation import Navigator
from mpoint_dashboard.protocol import Hello, Message, Parts, Request
from mpoint_dashboard.session import Extension, Output, Session
from mpoint_dashboard.settings import Settings


class ClassroomExtension(Extension):
    """One page in the room. It passes each call on to the page's present role."""

    def __init__(self, room: Room, session: Session, navigator: Navigator, key: str):
        self._me = Participant(room, session, navigator, key)
        self._student = Student(self._me)
        self._leader = Leader(self._me)

    @property
    def _role(self) -> Extension:
        return self._leader if self._me.is_leader else self._student

    def intercept(self, message: Message) -> bool:
        me = self._me
        if isinstance(message.request, Hello) and not me.browser:
            me.browser = message.request.browser[:64]
            me.followed = message.request.broadcast or "none"
        if me.browser:  # any message shows that the page is awake
            me.room.join(me)
        return self._role.intercept(message)

    def handle(self, request: Request) -> bool:
        return self._role.handle(request)

    def adjust_model(self) -> None:
        self._role.adjust_model()

    def parts(self, s: Settings) -> Parts:
        return self._role.parts(s)

    def outputs(self, s: Settings) -> list[Output]:
        return self._role.outputs(s)

    def close(self) -> None:
        self._me.room.leave(self._me)
