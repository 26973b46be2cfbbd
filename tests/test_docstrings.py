"""Everything public answers `help()` with its parameters and an example that runs."""

import doctest
import inspect
import warnings

import numpy as np
import panel as pn
import pytest
from numpydoc.docscrape import NumpyDocString

import mpoint
from mpoint_dashboard import Example
from mpoint_dashboard.explorer import Explorer, PlotView
from mpoint_dashboard.export import HandoutView
from mpoint_dashboard.model import Model
from mpoint_dashboard.page import page

TOP = [*(getattr(mpoint, name) for name in mpoint.__all__), Explorer, PlotView, page, Model.apply]
TOP = [each for each in TOP if callable(each)]
METHODS = [mpoint.Problem.sector, mpoint.Problem.with_condition, Explorer.plot, Explorer.errors, PlotView.to_holoviews]
METHODS += [PlotView.save, Explorer.handout, HandoutView.save, Example, Example.problem]


@pytest.mark.parametrize("thing", TOP + METHODS, ids=lambda thing: thing.__qualname__)
def test_parameters_are_explained_and_the_example_runs(thing, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # some examples write a file
    text = inspect.getdoc(thing)
    sections = NumpyDocString(text)
    explained = {name.strip("* ") for each in sections["Parameters"] for name in each.name.split(",")}
    if not sections["Attributes"] or sections["Parameters"]:  # a result, which no user builds, has attributes alone
        is_error = inspect.isclass(thing) and issubclass(thing, Exception)
        assert is_error or explained == set(inspect.signature(thing).parameters) - {"self"}
    names = {"np": np, "mpoint": mpoint, "pn": pn, "Explorer": Explorer}
    examples = doctest.DocTestParser().get_doctest(text, names, thing.__qualname__, None, 0)
    with warnings.catch_warnings():
        failed, tried = doctest.DocTestRunner(optionflags=doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE).run(examples)
    assert tried and not failed
