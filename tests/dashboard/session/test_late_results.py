"""A result that comes late, as in a drag, must not undo what the page has shown since."""

import asyncio
import threading

import pytest
from showing import run_in_new_loop

from mpoint_dashboard.comparison import Comparison
from mpoint_dashboard.extensions import open_session
from mpoint_dashboard.lessons.navigation import Navigator
from mpoint_dashboard.model import Model, open_link
from mpoint_dashboard.session import Connection, Extension, Output

# The link that is open at first, and what the user does while a move is still being computed.
CHANGES = {
    "compare": ("", lambda model, comparison: comparison.replace(lambda x: 0 * x)),
    "open the method": ("", lambda model, comparison: model.apply(explain=True)),
    "leave a lesson": ("?lesson=circle", lambda model, comparison: model.apply(lesson="")),
}


class Brake(Extension):
    """Keeps the quick outputs from finishing until it is released."""

    def __init__(self):
        self.released = threading.Event()

    def outputs(self, s):
        return [Output(self.hold)]

    def hold(self):
        assert self.released.wait(60)
        return {}


async def until_idle(*workers):
    async with asyncio.timeout(60):
        while any(worker._running for worker in workers):  # noqa: SLF001
            await asyncio.sleep(0.01)


async def final_page(link, change, is_late):
    model, comparison, brake = Model(), Comparison(), Brake()
    Navigator(model).arrive(open_link(model, link))
    session = open_session(model, Connection(asyncio.get_running_loop()), compared=comparison)
    quick, slow = session._quick, session._slow  # noqa: SLF001
    await until_idle(quick, slow)

    if is_late:
        session.extensions.append(brake)
    model.apply(rho0=2.5)
    if not is_late:
        await until_idle(quick)
    change(model, comparison)
    await until_idle(slow)
    brake.released.set()
    await until_idle(quick, slow)

    parts = session.outbox.parts
    session.close()
    return {name: part for name, part in parts.items() if part and name != "address"}  # it names a random entry


@pytest.mark.parametrize("name", CHANGES)
def test_the_page_ends_the_same_if_a_result_is_late(name):
    prompt = run_in_new_loop(final_page(*CHANGES[name], is_late=False))
    late = run_in_new_loop(final_page(*CHANGES[name], is_late=True))
    assert [part for part in prompt | late if prompt.get(part) != late.get(part)] == []
