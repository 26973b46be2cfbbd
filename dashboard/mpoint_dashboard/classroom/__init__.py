"""An extension: the lecturer leads the students' phones, and they vote.

The room (room, vote, attempts, ballots, keys) is plain Python, and shared by all pages
of one process. Each page joins it as a `Participant`, in the role of a `Student` or of
the `Leader`. storage.py keeps it over a restart.

Only a button of the leader's bar moves the class. While it is held at a question, each
role's `adjust_model` puts its page back there, whatever has moved it. An attempt comes
only from a student's request, and never from the state in which a page is found.

All news takes the same way:

1. A button in templates/leader.html sends a `LeaderRequest`, declared in protocol.py.
   `Leader.parts` fills that template.
2. `Leader.handle` calls a method of `Room`, which stores the news and notifies all.
   It lasts until `start_new_class`, and over a restart only if storage.py writes it.
3. Each page is refreshed, and `Student._room_parts` reads the room to fill student.html.

A `Broadcast` is one kind of news: settings for all. tests/attending.py sets up a class.
"""

from mpoint_dashboard.classroom.boards import BUNDLE
from mpoint_dashboard.classroom.extension import ClassroomExtension
from mpoint_dashboard.classroom.keys import Keys
from mpoint_dashboard.classroom.room import Room
from mpoint_dashboard.classroom.storage import Storage

__all__ = ["BUNDLE", "ClassroomExtension", "Keys", "Room", "Storage"]
