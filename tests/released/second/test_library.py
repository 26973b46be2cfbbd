"""What the second release (commit 06a8358) added to the library. Add to this folder, and never edit it."""

import runpy
from pathlib import Path

import numpy as np
import pytest
from scipy import sparse

import mpoint
from mpoint_dashboard import Explorer

SCRIPTS = Path(__file__).parent / "scripts"


def mode(x, y):
    return np.sin(np.pi * x) * np.sin(2 * np.pi * y)


def test_the_plate():
    rate = 5 * np.pi**2
    assert "Plate" in mpoint.__all__
    assert mpoint.exact(mpoint.Problem(mpoint.Plate(), mode))(0.01, 0.5, 0.25) == pytest.approx(np.exp(-0.01 * rate))
    steady = mpoint.Problem(mpoint.Plate(modes=8), mode, [0.5], [0.2], f=lambda t, x, y: rate * mode(x, y) / 1.5)
    u = mpoint.solve(steady, tol=1e-8)
    x, y = np.meshgrid([0.2, 0.5, 0.7], [0.1, 0.25])
    assert u(t=0.3, x=x, y=y) == pytest.approx(mode(x, y) / 1.5)
    assert u([0.1, 0.3], x, y).shape == (2, 2, 3)


@pytest.mark.parametrize("kind", [np.array, sparse.csr_array])
def test_a_mass_matrix(kind):
    M, K = kind([[2.0, 1], [1, 2]]), kind([[4.0, 2], [2, 4]])  # u′ + 2u = (1, 0)
    problem = mpoint.Problem(K, [1, 1], [], [], lambda t: [2, 1], mass=M)
    expected = [(1 + np.exp(-1)) / 2, np.exp(-1)]
    assert mpoint.solve(problem, tol=1e-10)(0.5) == pytest.approx(expected)
    assert mpoint.exact(problem)(0.5) == pytest.approx(expected)
    with pytest.raises(ValueError, match=r"^mass"):
        mpoint.solve(mpoint.Problem(K, [1, 1], mass=kind([[1.0, 0], [0, 0]])))


def test_breaks_name_a_narrow_pulse():
    start, end = 0.30003, 0.300031
    problem = mpoint.Problem([[1.0]], [0], f=lambda t: [1e6 * (start < t < end)], breaks=[start, end])
    assert mpoint.solve(problem, tol=1e-8)(1) == pytest.approx([1e6 * (np.exp(end - 1) - np.exp(start - 1))])
    smooth = mpoint.Problem([[1.0]], [0], f=lambda t: [1], breaks=[])
    assert mpoint.solve(smooth)(1) == pytest.approx([1 - np.exp(-1)])


def test_x_breaks_name_a_narrow_spike():
    a, b = 0.30003, 0.300031
    problem = mpoint.Problem(mpoint.Laplacian(), lambda x: 1e6 * ((a < x) & (x < b)), x_breaks=[a, b])
    k = np.pi * np.arange(1, 20)
    expected = np.sum(2 * np.sin(k * (a + b) / 2) * np.sin(k / 2) * np.exp(-0.1 * k**2))
    assert mpoint.exact(problem)(0.1, 0.5) == pytest.approx(expected)


@pytest.mark.parametrize("named", [{}, {"breaks": [0.5, 24, 24.5]}], ids=["scanned", "named"])
def test_doses_with_one_number_for_the_matrix(named):
    doses = mpoint.Problem(0.05, 0, f=lambda t: 200 * (t % 24 < 0.5), **named)
    expected = 4000 * np.expm1(0.025) * (np.exp(-2.4) + np.exp(-1.2))
    assert mpoint.solve(doses, t_range=(0, 48))(48) == pytest.approx(expected)


def test_the_data_as_columns_or_one_number():
    A, decay = np.diag([1.0, 2]), np.exp([-1, -2])
    assert mpoint.solve(mpoint.Problem(A, 3))(1) == pytest.approx(3 * decay)
    columns = np.array([[1.0, 2, 3], [4, 5, 6]])
    assert mpoint.solve(mpoint.Problem(A, columns))(1) == pytest.approx(decay[:, None] * columns)


def test_zero_and_negative_eigenvalues():
    chain = [[1, -1], [-1, 1]]
    u = mpoint.solve(mpoint.Problem(chain, [1, 0]), tol=1e-10)
    assert u.shift > 0 and u.contour.a > 0
    assert u(1) == pytest.approx([(1 + np.exp(-2)) / 2, (1 - np.exp(-2)) / 2])
    assert mpoint.solve(mpoint.Problem([[-3]], [1]), tol=1e-10)(1) == pytest.approx([np.exp(3)])
    assert mpoint.solve(mpoint.Problem([[3]], [1]), tol=1e-10).shift == 0
    with pytest.raises(mpoint.IllPosedError):
        mpoint.solve(mpoint.Problem(chain, [0, 0], [-1], [1]), tol=1e-10)


def test_a_large_matrix_is_factorised_a_few_times():
    n = 1000
    A = sparse.diags([-1.0, 2.0, -1.0], [-1, 0, 1], shape=(n, n)) * (n + 1) ** 2
    k = np.pi * np.array([1, 3])
    modes, rates = np.sin(np.outer(np.arange(1, n + 1) / (n + 1), k)), (2 * (n + 1) * np.sin(k / 2 / (n + 1))) ** 2
    u = mpoint.solve(mpoint.Problem(A, modes.sum(axis=1), [0.5], [0.2]), tol=1e-8, t_range=(0.05, 1))
    assert u(0.1) == pytest.approx(modes @ (np.exp(-0.1 * rates) / (1 + 0.5 * np.exp(-0.2 * rates))), abs=1e-8)
    assert u.resolvent_count < 10 and u.error_estimate < 1e-8


@pytest.mark.parametrize("name", ["pulses", "doses", "deblur", "seasons"])
def test_an_exported_script(name, capsys):
    names = runpy.run_path(str(SCRIPTS / f"{name}.py.txt"))
    printed = np.loadtxt(capsys.readouterr().out.splitlines(), delimiter=",", skiprows=1)
    stored = np.loadtxt(SCRIPTS / f"{name}.csv", delimiter=",", skiprows=1)
    assert printed[:, 0] == pytest.approx(stored[:, 0])
    assert printed[:, 1:] == pytest.approx(stored[:, 1:], abs=1e-8 * np.abs(stored[:, 1:]).max())
    assert Explorer(link=names["LINK"]).model.notice == ""
