import pytest

from mpoint_dashboard.model import KEYS, NO_LESSON, OWN_WORK, Model
from mpoint_dashboard.model.all_settings import COMMON


def test_rho1_follows_a_falling_rho0():
    model = Model(rho0=10, rho1=8)
    model.rho0 = 2
    assert model.rho1 == 1.98


def test_an_invalid_change_is_refused_whole():
    model = Model()
    with pytest.raises(ValueError, match="phi: 2 is outside"):
        model.apply(N=5, preset="zero", phi=2)
    assert model.settings() == Model().settings()


def test_a_preset_fills_in_what_is_not_given():
    model = Model(preset="zero", N=7)
    assert (model.alphas, model.N) == ([-3], 7)
    model.preset = "example2"
    assert (model.u0, model.N) == ("x ln(x)", 64)


def test_a_lesson_gives_back_every_setting_but_the_visitors_preferences():
    rest = set(COMMON) - {*OWN_WORK, *NO_LESSON}
    assert rest == {"explain", "theme", "projector", "own_examples"}


def test_the_parts_are_listed_from_the_problem_to_the_lesson():
    order = ["u0", "preset", "alphas", "rho0", "N", "pole", "view", "lesson"]
    assert [name for name in KEYS if name in order] == order
