"""The room: who leads, where the class is, its votes and its attempts. Plain Python, with no Panel and no HTML.

It may import `inputs`. It lives in one process, and knows a browser only by a random name.
"""

from mpoint_dashboard.classroom.keys import Keys
from mpoint_dashboard.classroom.room import Call, Place, Room
from mpoint_dashboard.classroom.vote import Question, Vote, results

__all__ = ["Call", "Keys", "Place", "Question", "Room", "Vote", "results"]
