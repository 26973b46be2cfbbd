"""`app.param.verdict` and `app.param.solution`."""

import numpy as np
import panel as pn
import param
import pytest
from showing import Page

import mpoint
from mpoint_dashboard import Explorer
from mpoint_dashboard.explorer import dashboard

ILL_POSED = {"alphas": [-np.exp(0.1 * np.pi**2)], "times": [0.1]}


def test_bind_depends_and_rx_follow_the_pages_sliders():
    app = Explorer()

    class Own(param.Parameterized):
        shown = param.Parameter(app, instantiate=False)
        level = ""

        @param.depends("shown.verdict", watch=True)
        def note(self):
            self.level = self.shown.verdict.level

    own = Own()
    text = pn.pane.Str(pn.bind(lambda verdict: verdict.text, app.param.verdict))
    value = pn.pane.Str(app.param.solution.rx()(0.3, 0.5))
    count = pn.pane.Str(app.param.solution.rx().N)
    page = Page(app.model)
    page.set("N", 2)
    assert (own.level, text.object, count.object) == (app.verdict.level, app.verdict.text, 2)
    assert own.level != "good"
    page.set("N", 256)
    assert own.level == "good"
    assert value.object == pytest.approx(np.exp(-0.3 * np.pi**2), abs=1e-10)


def test_nothing_is_computed_for_nobody_and_once_for_all(monkeypatch):
    calls = []
    monkeypatch.setattr(dashboard, "verdict", lambda s, **_: calls.append(s.N))
    monkeypatch.setattr(mpoint, "solve", None)
    app = Explorer()
    pn.Column(app, app.plot("error")).get_root()
    str(app)
    app.model.N = 5
    assert calls == []
    watchers = [app.param.watch(lambda _: app.verdict, "verdict", onlychanged=False) for _ in range(3)]
    app.model.apply(N=6, phi=0.4)
    app.model.apply(theme="dark", view="why")
    assert calls == [6]
    for watcher in watchers:
        app.param.unwatch(watcher)
    app.model.N = 7
    assert calls == [6]


def test_the_solution_does_not_change_with_t():
    app = Explorer()
    heard = []
    app.param.watch(lambda event: heard.append(event.name), ["solution"])
    app.model.t = 0.5
    assert heard == []


def test_with_no_solution_a_watcher_gets_none():
    app = Explorer()
    seen = []
    pn.bind(lambda u, verdict: seen.append((u, verdict.level)), app.param.solution, app.param.verdict, watch=True)
    app.model.apply(**ILL_POSED)
    assert seen == [(None, "bad")]
    with pytest.raises(mpoint.IllPosedError):
        app.solution(0.3, 0.5)


def test_a_watcher_may_apply_the_remedy():
    app = Explorer()
    levels = []

    def mend(verdict):
        levels.append(verdict.level)
        app.model.apply(**verdict.remedy)

    pn.bind(mend, app.param.verdict, watch=True)
    app.model.N = 2
    assert levels[0] != "good"
    assert levels[-1] == app.verdict.level == "good"


def test_a_watcher_that_fails_is_named_and_holds_up_no_plot(caplog):
    app = Explorer()
    app.param.watch(lambda _: 1 / 0, "verdict")
    page = Page(app.model)
    app.model.N = 8
    assert len(page.layer("zplane.nodes")["x"]) == 17
    assert "ZeroDivisionError" in page.parts["html.notice"]
    assert "1 / 0" in caplog.text


def test_a_result_cannot_be_set():
    app = Explorer()
    with pytest.raises(AttributeError, match="verdict"):
        app.verdict = None
