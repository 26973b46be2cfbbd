import csv
import io
import runpy

import numpy as np
import pytest
from showing import Page

from mpoint_dashboard import Explorer
from mpoint_dashboard.model import PRESETS
from mpoint_dashboard.results import quadrature


def test_the_csv_has_the_present_n_and_the_link():
    page = Page(N=37)
    rows = list(csv.DictReader(io.StringIO(page.file("numbers")["text"])))
    (error,) = (float(row["value"]) for row in rows if (row["series"], row["N"]) == ("error", "37"))
    assert error == quadrature.error(page.model.settings())  # with every digit, of which the plot gets seven
    assert [error] == pytest.approx(page.layer("error.current")["y"], rel=1e-6)
    assert Explorer(link=rows[0]["link"]).model.settings() == page.model.settings()


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"preset": "doses", "matrix": "-1 0; 0 1"}, "to have a positive real part"),
        ({"alphas": [-np.exp(0.1 * np.pi**2)], "times": [0.1]}, "No unique solution"),
    ],
)
def test_a_script_that_could_not_run_is_refused_with_the_reason(settings, words):
    page = Page(**settings)
    page.do("script")
    assert words in page.model.notice and not any("file" in each for each in page.messages)


def test_a_failed_export_gives_a_message_and_no_file():
    page = Page(f="1/(x-0.123)")
    page.do("numbers")
    assert page.model.notice.startswith("Not exported") and not any("file" in each for each in page.messages)


@pytest.mark.parametrize(
    "settings",
    [
        *({"preset": preset} for preset in PRESETS),
        {"u0": "x atan(1/0)", "f": "((t-0.5)^0.5>0)", "t": 0.7},
        {"u0": "piecewise(x>0.5, sqrt(x-0.5))", "f": "mod(t, 0.2) min(x, 1-x)", "inner": "exact"},
        {"u0": "abs(x-0.3)<1e-6", "f": "(0.2<t<0.20001) x", "inner": "exact"},
        {"preset": "doses", "inflow": "50 (mod(t, 0.5) < 0.1)"},
        {"preset": "advection", "step": "log", "c1": 2, "f": "cos(2pi x) e^-t"},
        {"preset": "advection", "u0": "x", "t": 0, "N": 512, "smoothness": 0.2},
        {"step": "fixed", "h": 0.7, "N": 1},
    ],
    ids=str,
)
@pytest.mark.filterwarnings("ignore")
def test_the_script_agrees_with_the_page(settings, tmp_path, capsys):
    page = Page(**settings)
    (tmp_path / "view.py").write_text(page.file("script")["text"], encoding="utf-8")
    runpy.run_path(str(tmp_path / "view.py"))
    printed = list(csv.DictReader(io.StringIO(capsys.readouterr().out)))
    rows = list(csv.DictReader(io.StringIO(page.file("numbers")["text"])))
    for series in ("sum", "exact"):
        drawn = np.array([float(row["value"]) for row in rows if row["series"] == series])
        assert [float(row[series]) for row in printed] == pytest.approx(drawn, abs=1e-9 * np.abs(drawn).max())


@pytest.mark.parametrize(("plot", "format"), [("zplane", "svg"), ("solvability", "png")])
def test_exporting_logs_no_warning(plot, format, caplog):
    page = Page()
    page.file("picture", format, plot)
    page.file("handout")
    assert caplog.text == ""
