"""Equal work is done once, heavy work takes turns, and nobody evicts another's view. No test here is timed."""

import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
from browsing import until
from showing import Page

from mpoint_dashboard.export.handout import job as handout_job
from mpoint_dashboard.model import Settings
from mpoint_dashboard.work import (
    Cancelled,
    Job,
    cached_on,
    checkpoint,
    collect_results,
    results_to_hold,
    store,
    yield_turn,
)


def job(owner=None):
    return Job(owner or object(), lambda: True)


def heavy(started, may_end):
    checkpoint(waited=1)
    started.append(threading.get_ident())
    may_end.wait(30)
    return "done"


def test_equal_work_is_done_once_even_if_it_is_refused():
    calls, may_end = [], threading.Event()

    @cached_on("a")
    def slow(s):
        calls.append(s.a)
        may_end.wait(30)
        raise ValueError("no")

    with ThreadPoolExecutor(6) as pool:
        futures = [pool.submit(slow, Settings({"a": 1, "b": k})) for k in range(6)]
        until(lambda: calls)
        may_end.set()
    assert calls == [1] and [str(each.exception()) for each in futures] == ["no"] * 6


def test_one_heavy_job_runs_and_light_ones_pass_it():
    started, may_end, jobs = [], threading.Event(), [job() for _ in range(5)]
    with ThreadPoolExecutor(5) as pool:
        futures = [pool.submit(each.run, lambda: heavy(started, may_end)) for each in jobs]
        until(lambda: sorted(each.others_ahead() for each in jobs) == [0, 1, 2, 3, 4] and not Job.are_waiting())
        assert job().run(lambda: "light") == "light" and len(started) == 1
        may_end.set()
    assert [each.result() for each in futures] == ["done"] * 5


def test_a_job_that_nobody_wants_leaves_the_line():
    started, may_end, wanted = [], threading.Event(), [True]
    second = Job(object(), lambda: bool(wanted))
    with ThreadPoolExecutor(2) as pool:
        pool.submit(job().run, lambda: heavy(started, may_end))
        until(lambda: started)
        future = pool.submit(second.run, lambda: heavy(started, may_end))
        until(second.others_ahead)
        wanted.clear()
        assert isinstance(future.exception(30), Cancelled)
        may_end.set()
    assert len(started) == 1 and not second.others_ahead()


def test_very_long_work_lets_others_pass():
    order, second = [], job()

    def export():
        checkpoint(waited=1)
        order.append("first half")
        until(lambda: second.others_ahead() and not Job.are_waiting())
        yield_turn()
        order.append("second half")

    with ThreadPoolExecutor(1) as pool:
        pool.submit(job().run, export)
        until(lambda: order)
        second.run(lambda: (checkpoint(waited=1), order.append("other")))
    assert order == ["first half", "other", "second half"]


def test_the_memory_is_bounded_in_bytes_but_for_what_is_kept(monkeypatch):
    monkeypatch.setattr(store, "MAX_BYTES", 5e6)
    calls, arrays = [], []

    @cached_on("a")
    def inner(s):
        calls.append(s.a)
        arrays.append(weakref.ref(array := np.ones(125_000)))
        return {"deep": [array[::2]]}

    @cached_on("a", "b")
    def outer(s):
        return inner(s)["deep"][0].sum()

    outer(Settings({"a": -1, "b": 0}))
    with collect_results() as kept:
        outer(Settings({"a": -1, "b": 0}))  # remembered, so `inner` is not called, and is kept all the same
    for a in range(30):
        outer(Settings({"a": a, "b": 0}))
    assert sum(each() is not None for each in arrays) == 4 + 1
    outer(Settings({"a": -1, "b": 1})), outer(Settings({"a": 0, "b": 1}))
    assert calls == [-1, *range(30), 0] and len(results_to_hold(kept)) == 2


def test_a_drag_does_not_evict_anothers_problem(monkeypatch):
    monkeypatch.setattr(store, "MAX_BYTES", 1e5)
    mine, other = Page(u0="x(1-x)^3"), Page(preset="advection")
    for k in range(5):
        other.set("diffusion", 0.05 + k / 100)
    monkeypatch.setattr(mine.model.example.cls, "problem", None)
    mine.set("rho0", 5)
    assert "Accurate" in mine.parts["html.verdict"]


def test_a_drag_during_play_is_one_step():
    page = Page()
    page.set("N", 20)
    page.do("play", "t")
    for k in range(10):
        page.do("advance")
        page.set("rho0", 4 + k / 10, gesture=7)
    page.do("undo")
    assert page.model.rho0 == pytest.approx(np.pi) and page.model.t > 0.3
    page.do("undo")
    assert (page.model.t, page.model.N) == (0.3, 20)


def test_a_handout_that_would_take_too_long_is_refused(monkeypatch):
    monkeypatch.setattr(handout_job, "MOST_SECONDS", 1e-6)
    page = Page()
    page.do("handout", sliders=["rho0", "phi"])
    assert "minutes to compute" in page.model.notice


def test_a_plot_that_is_not_seen_waits_until_it_is():
    page = Page()
    page.do("hide", "strip error")
    before = page.parts["layer.strip.nodes"]
    page.set("N", 5)
    assert page.parts["layer.strip.nodes"] == before and page.parts["stale.strip"]
    page.do("hide", "zplane error")
    assert len(page.layer("strip.nodes")["x"]) == 11
    assert not page.parts["stale.strip"] and not page.parts["stale.zplane"] and page.parts["stale.error"]
