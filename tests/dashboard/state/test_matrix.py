import numpy as np
import pytest

from mpoint_dashboard import Explorer
from mpoint_dashboard.inputs.matrix import read_matrix
from mpoint_dashboard.state import RESULT, Model


@pytest.mark.parametrize(
    "text",
    [
        "[[3,10.5],[0,-3]]",
        "3 10.5; 0 -3",
        "3, 10.5; 0, −3;",
        "A = [3 10.5; 0 -3]",
        "np.array([[3, 10.5],\n [0, -3]])",
        "[[ 3.  10.5]\n [ 0.  -3. ]]",
        "{{3, 21/2}, {0, -3}}",
        "3\t10.5\r\n0\t-3\r\n",
        "3\t10,5\n0\t-3,00E+00\n\t\n",
        "\ufeff3;10,5\n0;-3",
        '3,"10,5"\n0,-3',
        "3 10,5\n0 -3",
    ],
)
def test_as_people_type_and_paste_it(text):
    assert read_matrix(text) == ((3, 10.5), (0, -3))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "numbers are needed"),
        ("1 2; 3", "row 2 has 1 entries"),
        ("gut\tblood\n1\t2", "row 1, entry 1: “gut” is not a number"),
        ("1\t1,000\n2\t3", "could mean 1000 or 1.000"),
        ("1\t\t2\n1\t2\t3\n1\t2\t3", "row 1, entry 2 is empty"),
        ("[[1,2],[3,4]", "brackets do not match"),
        ("1;" * 13, "at most 12 rows"),
    ],
)
def test_a_refusal_names_the_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_matrix(text)


def test_the_largest_matrix_survives_a_link_even_when_pinned():
    A = np.random.default_rng(0).normal(size=(12, 12))
    app = Explorer(preset="doses", matrix=A, vector=A[0], names="a & b, <c>")
    app.model.ghost = app.model.settings().only(*RESULT)
    again = Explorer(link=app.link).model
    assert again.settings() == app.model.settings() and (np.array(read_matrix(again.matrix)) == A).all()
    assert "matrix" not in Explorer().link and Model(matrix=[[1, 2], [3, 4]]).matrix == "1 2; 3 4"
