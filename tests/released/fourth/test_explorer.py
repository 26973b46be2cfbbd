"""The links and the Explorer of the fourth release (commit 865a0ef). Add to this folder, and never edit it."""

import csv
import json
from pathlib import Path

import holoviews as hv
import numpy as np
import pytest
from showing import Page

import mpoint
from mpoint_dashboard import Explorer

LINKS = json.loads((Path(__file__).parent / "links.json").read_text(encoding="utf-8"))


def read(value, like):
    """A model's settings as JSON holds them, with the keys that `like` has."""
    if isinstance(like, dict) and value is not None:
        return {key: read(getattr(value, key), inner) for key, inner in like.items()}
    return list(value) if isinstance(value, tuple) else value


@pytest.mark.parametrize("stored", LINKS, ids=lambda stored: stored["name"])
def test_a_link_opens_whole(stored):
    app, settings = Explorer(link=stored["link"]), stored["settings"]
    assert app.model.notice == ""
    assert read(app.model, settings) == settings
    assert read(Explorer(link=app.link).model, settings) == settings


def test_a_step_that_is_set_by_hand():
    assert Explorer(step="fixed", h=0.17).solution.h == pytest.approx(0.17)


def test_the_verdict():
    app = Explorer(preset="example2", N=16)
    verdict = app.verdict
    assert (verdict.level, verdict.remedy, verdict.guaranteed) == ("fair", {"N": 32}, False)
    assert all(words and words in verdict.text for words in (verdict.headline, verdict.reason, verdict.offer))
    app.model.apply(**verdict.remedy)
    assert (app.verdict.level, app.verdict.remedy) == ("good", {})
    assert Explorer().verdict.guaranteed is True
    assert Explorer(preset="zero").verdict.level == "bad"


def test_the_parts_of_the_error():
    errors = Explorer().errors(parts=True)
    assert list(errors)[:6] == ["N", "error", "sampling", "truncation", "contour", "source"]
    assert errors.set_index("N").sampling[64] == pytest.approx(2.801e-6, rel=1e-3)


def test_compare():
    def mine(t, N, h, rho0, phi, rho1, alphas, times, x, problem):
        return mpoint.exact(problem)(t, x) + 1 / N

    app = Explorer()
    app.compare(function=mine)
    assert app.errors().set_index("N").mine[64] == pytest.approx(1 / 64)
    app.compare(None)
    assert "mine" not in app.errors()


@pytest.mark.parametrize(("suffix", "start"), [("pdf", b"%PDF"), ("png", b"\x89PNG"), ("svg", b"<?xml")])
def test_a_plot_is_saved(tmp_path, suffix, start):
    file = tmp_path / f"a.{suffix}"
    Explorer().plot("terms").save(file=str(file), size=(4, 3))
    assert file.read_bytes().startswith(start)


@pytest.mark.parametrize("name", ["unroll", "balance"])
def test_new_plots(name):
    assert isinstance(Explorer().plot(name).to_holoviews(), hv.Overlay)


@pytest.mark.slow
def test_a_handout_from_a_cell(tmp_path):
    Explorer().handout(sliders=["N"], points=2, answers=False, address="http://localhost:1/").save(tmp_path / "a.html")
    assert "http://localhost:1/" in (tmp_path / "a.html").read_text("utf-8")


@pytest.mark.parametrize(("preset", "x"), [("example1", 0.5), ("doses", 1)])
def test_the_exported_numbers(preset, x):
    page = Page(preset=preset)
    rows = list(csv.DictReader(page.file("numbers")["text"].splitlines()))
    assert list(rows[0])[:6] == ["series", "t", "x", "N", "value", "link"]
    at_t = [row for row in rows if row["series"] == "exact" and float(row["t"]) == 0.3]
    (value,) = {float(row["value"]) for row in at_t if float(row["x"]) == x}
    exact = mpoint.exact(Explorer(preset=preset).problem)
    assert np.isclose(value, exact(0.3, x) if preset == "example1" else exact(0.3)[x])
    assert {"sum", "exact", "error"} <= {row["series"] for row in rows}
