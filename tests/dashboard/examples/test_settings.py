"""The parameters of a user's example are settings like any other."""

import random

import numpy as np
import panel as pn
import param
import pytest
from scipy.linalg import expm
from showing import Page

import mpoint
from mpoint_dashboard import Example, Explorer
from mpoint_dashboard.model import Model, Settings, registry, to_short_query
from mpoint_dashboard.views.controls import span_of

CONTOUR = ("rho0", "phi", "rho1", "N", "step", "residues")


class Tea(Example):
    k = param.Number(2, bounds=(0.1, 50))

    def problem(self):
        return mpoint.Problem([[self.k]], [80])


def contour(model):
    return [getattr(model, key) for key in CONTOUR]


def test_ten_lines_give_the_right_solution(Pipe):
    app = Explorer(example=Pipe, Pe=8)
    dx = 1 / 101
    A = (2 * np.eye(100) - (1 + 4 * dx) * np.eye(100, k=-1) - (1 - 4 * dx) * np.eye(100, k=1)) / dx**2
    true = expm(-0.3 * A) @ np.linalg.solve(np.eye(100) + 0.5 * expm(-0.2 * A), np.sin(np.pi * Pipe.x))
    assert app.verdict.level == "good"
    assert app.solution(0.3) == pytest.approx(true, abs=1e-3 * true.max())


@pytest.mark.parametrize("Pe", [0, 5, 15, 30, 100])
def test_it_opens_green(Pipe, Pe):
    assert Explorer(example=Pipe, Pe=Pe).verdict.level == "good"


def test_a_bare_problem_opens_green_too(Pipe):
    assert Explorer(problem=Pipe().problem()).verdict.level == "good"


def test_given_settings_win_over_the_opening(Pipe):
    opened, few = Explorer(example=Pipe).model, Explorer(example=Pipe, N=4, alphas=[0.25]).model
    assert (few.N, few.alphas, few.rho0) == (4, [0.25], opened.rho0)


def test_its_slider_moves_no_contour_and_the_remedy_does():
    app = Explorer(example=Tea)
    opened = contour(app.model)
    app.model.k = 0.2
    assert contour(app.model) == opened
    assert app.verdict.level == "bad"
    app.model.apply(**app.verdict.remedy)
    assert app.verdict.level == "good"


def test_the_condition_follows_only_where_a_parameter_changes_it(Tanks):
    model = Explorer(example=Tanks).model
    assert (model.alphas, model.times) == ([-0.5, 0.1], [0.5, 3])
    model.apply(alphas=[2, 1], times=[0.7, 4])
    model.velocity = 3
    assert (model.alphas, model.times) == ([2, 1], [0.7, 4])
    model.period = 1.5
    assert (model.alphas, model.times) == ([2, 1], [1.5, 4])


def test_undo_brings_back_a_time_that_the_user_had_set(Tanks):
    page = Page(example=Tanks)
    page.set("times.0", 0.7)
    page.set("period", 1.5)
    page.do("undo")
    assert (page.model.period, page.model.times) == (0.5, [0.7, 3])


def test_a_bound_problem_has_its_own_condition_and_holds_still():
    slider = pn.widgets.FloatSlider(start=0.1, end=5, value=2)
    app = Explorer(problem=pn.bind(lambda k: mpoint.Problem([[k]], [80.0]), slider), N=200)
    assert app.model.alphas == []
    assert app.solution(1) == pytest.approx(80 * np.exp(-2))
    opened = contour(app.model)
    app.model.apply(alphas=[0.5], times=[0.2])
    slider.value = 0.2
    assert (contour(app.model), app.model.alphas) == (opened, [0.5])
    assert app.verdict.level == "bad"


def test_a_bound_problem_waits_behind_a_lesson():
    slider = pn.widgets.FloatSlider(start=0.1, end=5, value=2)
    page = Page(problem=pn.bind(lambda k: mpoint.Problem([[k]], [80.0], [k], [1]), slider))
    page.do("lessons")
    slider.value = 3
    assert page.model.problem is None
    page.do("lessons")
    assert (page.model.problem.B(0), page.model.alphas) == (4, [3])


def test_every_kind_has_a_control_and_a_key(Tanks):
    page = Page(example=Tanks)
    texts = {"count": "5", "velocity": "300", "leaks": "1", "filled": "all", "litres": "2.5"}
    for key, text in texts.items():
        assert f'data-set="{key}"' in page.parts["html.example"]
        page.set(key, text)
    model = Explorer(link=page.link).model
    assert [getattr(model, key) for key in texts] == [5, 300, True, "all", 2.5]
    assert mpoint.exact(Explorer(link=page.link, alphas=[], times=[]).problem)(0) == pytest.approx([2.5] * 5)


def test_a_refused_value_changes_nothing(Tanks):
    model = Explorer().model
    before = model.settings()
    with pytest.raises(ValueError, match=r"^count: 9 is outside"):
        model.apply(example=Tanks, count=9)
    assert model.settings() == before
    assert not hasattr(model, "count")


@pytest.mark.parametrize(
    ("parameter", "span", "refused"),
    [
        (param.Number(3), (0, 6), "nan"),
        (param.Number(0, bounds=(0, None)), (0, 1), "-1"),
        (param.Number(1, bounds=(0, 2), inclusive_bounds=(False, True)), (0.02, 2), "0"),
        (param.Integer(0, bounds=(-3, 3), inclusive_bounds=(True, False)), (-3, 2), "3"),
        (param.Number(1, bounds=(1, 1)), (1, 1), "2"),
    ],
)
def test_a_slider_spans_only_what_is_allowed(parameter, span, refused):
    page = Page(example=type("Odd", (Tea,), {"p": parameter}))
    assert span_of(page.model.settings(), "p") == pytest.approx(span)
    page.set("p", refused)
    assert page.model.p == parameter.default
    assert page.parts["html.notice"].startswith("p: ")


def test_a_widget_moves_it_both_ways(Pipe):
    model = Explorer(example=Pipe).model
    slider = pn.widgets.FloatSlider.from_param(model.param.Pe)
    assert (slider.start, slider.end) == (0, 100)
    slider.value = 7
    assert model.Pe == 7
    model.Pe = 9
    assert slider.value == 9


def test_the_page_follows_an_attribute():
    page = Page()
    page.model.example = Tea
    page.model.k = 3
    assert "k=3" in page.link


def test_two_examples_share_a_name(Tanks):
    page = Page(example=Tanks, velocity=300)
    page.do("pin")
    page.set("preset", "advection")
    assert (page.model.velocity, page.model.param.velocity.bounds) == (1, (-100, 100))
    assert Explorer(link=page.link).model.ghost.velocity == 300
    page.do("undo")
    assert page.model.velocity == 300
    assert Explorer().model.param.velocity.bounds == (-100, 100)


def test_a_name_that_is_text_in_one_of_ours():
    page = Page(example=type("Cup", (Tea,), {"u0": param.Number(80)}))
    page.set("preset", "example2")
    assert page.model.u0 == "x ln(x)"
    page.set("preset", "cup")
    assert page.model.u0 == 80


def test_the_menu_has_it_on_this_page_only():
    page = Page(example=Tea)
    page.set("preset", "doses")
    assert '<option value="tea"' in page.parts["html.example"]
    assert '<option value="tea"' not in Page().parts["html.example"]


def test_a_cell_that_is_run_again_gets_no_old_result():
    rates = [1.0]

    class Cell(Example):
        def problem(self):
            return mpoint.Problem([rates], [1])

    first = Explorer(example=Cell)
    rates[0] = 2
    assert mpoint.exact(Explorer(example=Cell).problem)(1) == pytest.approx(np.exp(-2))
    assert first.model.example is not Explorer(link=first.link).model.example


def test_a_link_to_a_missing_example_says_so_first():
    notice = Explorer(link="?a=1&b=1&c=1&d=1&e=1&g=1&k=2&preset=pipe").model.notice
    assert notice.startswith("Left out of the link — preset: “pipe”")
    assert "not loaded" in notice


def test_a_link_with_no_example_is_for_the_one_given():
    app = Explorer(example=Tea, link="?k=0.2")
    assert (app.model.k, app.verdict.level) == (0.2, "good")


@pytest.mark.parametrize("seed", range(3))
def test_any_state_comes_back_from_its_links(Tanks, seed):
    rng = random.Random(seed)
    page = Page(example=Tanks)
    moves = [("preset", ["tanks", "tanks", "advection"]), ("velocity", [0.6, 2, 4]), ("period", [0.3, 1])]
    moves += [("alphas.0", [0.2, -1]), ("rho0", [1.8, 3]), ("N", [8, 64]), ("count", [1, 4])]
    for _ in range(12):
        key, values = rng.choice(moves)
        page.set(key, rng.choice(values)) if rng.random() < 0.8 else page.do(rng.choice(["pin", "undo"]))
        s = page.model.settings()
        for link in (page.link, "?" + to_short_query(s)):
            assert Explorer(link=link).link == page.link


def test_no_parameter_can_hide_a_name_of_the_model_or_a_snapshot():
    ours = {name for name in [*dir(Model), *dir(Settings)] if not name.startswith("_")}
    shared = set(vars(Model().settings().of_examples))
    assert ours - registry.TAKEN - shared == {"name", "param"}


class Two(Example):
    weight = param.Number(0.5, bounds=(-1, 1))
    time = param.Number(0.2, bounds=(0.1, 1))

    def problem(self):
        return mpoint.Problem([[2]], [1], [self.weight, 0.1], [self.time, 0.4])


@pytest.mark.parametrize(
    ("change", "alphas", "times"),
    [({"weight": 0}, [0, 0.25, 2], [0.2, 0.7, 1]), ({"time": 0.9}, [0.5, 0.25, 2], [0.9, 0.7, 1])],
)
def test_a_students_points_stay_through_a_weight_of_0_and_a_crossing(change, alphas, times):
    model = Explorer(example=Two, alphas=[0.5, 0.25, 2], times=[0.2, 0.7, 1]).model
    model.apply(**change)
    assert (model.alphas, model.times) == (alphas, times)


def test_a_subclass_may_give_a_plain_default():
    app = Explorer(example=type("Hot", (Tea,), {"k": 3}))
    assert app.model.k == 3
    app.model.k = 4
    assert mpoint.exact(app.problem)(1) == pytest.approx(80 * np.exp(-4))


def test_its_preset_can_be_assigned():
    model = Explorer(example=Tea, preset="doses").model
    model.preset = "tea"
    assert (model.operator, model.k, model.alphas) == ("tea", 2, [])


def test_panels_own_menu_chooses_it():
    model = Explorer(example=Tea, preset="doses").model
    pn.widgets.Select.from_param(model.param.preset).value = "tea"
    assert (model.operator, model.alphas) == ("tea", [])
    model.param.update(preset="example2", operator="advection", N=5)
    assert (model.operator, model.u0, model.N) == ("advection", "x ln(x)", 5)


def test_tuning_says_why_no_contour_fits():
    page = Page(example=type("Still", (Tea,), {"k": param.Number(0, bounds=(0, 1))}))
    page.do("tune")
    assert page.model.notice == "Not tuned: The method needs every eigenvalue to have a positive real part."


def test_a_bound_problem_that_fails_is_not_left_green():
    slider = pn.widgets.FloatSlider(start=0, end=5, value=2)
    app = Explorer(problem=pn.bind(lambda k: mpoint.Problem([[4 / k]], [80.0]), slider))
    page = Page(app.model)
    slider.value = 0
    assert "problem= raises ZeroDivisionError" in page.parts["html.verdict"]
    slider.value = 2
    assert app.verdict.level == "good"


def test_the_link_of_a_bare_problem_says_that_it_lacks_it():
    link = Explorer(problem=Tea().problem()).link
    assert "another is shown in its place" in Explorer(link=link).model.notice


def test_a_label_is_kept_even_where_param_would_have_written_it():
    class Labelled(Example):
        heated = param.Boolean(label="Heated")
        k = param.Number(1)

        def problem(self):
            return mpoint.Problem([[self.k]], [1])

    parameters = Explorer(example=Labelled).model.param
    assert (parameters.heated.label, parameters.k.label) == ("Heated", "k")
