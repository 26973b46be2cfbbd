import pytest
from threadpoolctl import threadpool_limits

from mpoint_dashboard.model import registry

# The files in released/ are never edited, so their slow tests are named here.
SLOW_AND_RELEASED = (
    "released/second/test_commands.py",
    "test_the_commands_and_a_lesson_file",
    "test_the_flags_of_serve",
    "test_the_leaders_address_works_once",
    "test_a_hand_in_keeps_its_marks",
)
# What leans on Bokeh's server, on Panel or on Jupyter, whose releases differ most.
SERVED = (
    "browser/test_class.py",
    "browser/test_jupyter.py",
    "browser/test_own_example.py",
    "browser/test_site.py::test_the_numbers",
    "browser/test_threads.py",
    "browser/test_ways_in.py",
    "browser/test_wire.py",
    "dashboard/classroom/",
    "dashboard/explorer/",
    "dashboard/test_comparison.py",
    "dashboard/test_embedding.py",
    "dashboard/work/",
    "released/fourth/test_class.py",
    "test_explorer.py",
    "test_project.py",
    "test_a_limit_on_visitors",
    "test_the_flags_of_serve",
    "test_the_leaders_address_works_once",
    "test_the_lesson_files_show_whole",
    "test_the_notebooks_with_their_keys",
)


def pytest_itemcollected(item):
    """A browser test counts as slow, unless it is marked as a smoke test."""
    in_browser = item.path.parent.name == "browser" and not item.get_closest_marker("smoke")
    if in_browser or any(name in item.nodeid for name in SLOW_AND_RELEASED):
        item.add_marker("slow")
    if any(name in item.nodeid for name in SERVED):
        item.add_marker("served")


@pytest.fixture(autouse=True)
def no_example_of_an_earlier_test(monkeypatch):
    monkeypatch.setattr(registry, "_given", {})


@pytest.fixture(autouse=True, scope="session")
def one_blas_thread():
    """The tests run in several processes, whose BLAS threads would only fight for the cores."""
    with threadpool_limits(1):
        yield
