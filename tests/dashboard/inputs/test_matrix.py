import numpy as np
import pytest

from mpoint_dashboard import Explorer
from mpoint_dashboard.inputs.matrix import read_matrix, read_vector
from mpoint_dashboard.model import RESULT, Model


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
        "3 10.5;\n0 -3;",
        "3, 10.5,\n0, -3,",
        "\t3\t10.5\t\n\t0\t-3\t",
        "3\t10.5\n\t0\t-3",
        "3\t10.5\n\t(3.00)",
        "3;10,5\n;(3,00)",
        "3,10.5\n,-3",
        "3\xa010.5\n0\xa0−3",
        "[3 10.5;\n\t0 -3];",
        "[3, ...\n 10.5\n 0, -3]",
        "[3, 10.5,\n0, -3]",
        "[3\t21 / 2\n\t0\t\t-3]",
        "0.5 * [6 21; 0 -6]",
        r"-\frac{1}{2} \begin{pmatrix} -6 & -21 \\ 0 & 6 \end{pmatrix}",
        "[3 0; 10.5 -3]'",
        "[3,10.5],[0,-3]",
        "((3, 10.5), (0, -3))",
        "[[3 10,5] [0 -3]]",
        "[[3; 10,5]; [0; -3]]",
        ">> A\n\nA =\n\n   1.0e+01 *\n\n    0.3000    1.0500\n         0   -0.3000\n",
        "A = 2×2\n 3 10.5\n 0 -3",
        "A <- rbind(c(3, 10.5), c(0, -3))",
        "Matrix([\n[sqrt(9), Rational(21, 2)],\n[0, -1 - sqrt(4)]])",
        "⎡3  21/2⎤\n⎢       ⎥\n⎣0   -3 ⎦",
        "Out[1]= {{Sqrt[9], 1.05*^1}, {0, -3 Cos[0]}}",
        r"$$A = \begin{bmatrix} 3 & 10{,}5 \\[2pt] & - 3 \\ \end{bmatrix}.$$",
        r"\[\mathbf{A}=\left(\begin{array}{r|r} \sqrt{9} & \tfrac{21}{2} \\ \hline 0 & -3\end{array}\right)\]",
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
        ("1.200\t0,5\n2\t3", "could mean 1200 or 1,200"),
        ("(1,200)\t1\n2\t3", "could mean -1200 or -1.200"),
        ("[(1.25) 1; 2 3]", "could mean -1.25 or 1.25"),
        ("(1.25)", "could mean -1.25 or 1.25"),
        ("1 -2\t3\n4\t5", "looks like two entries"),
        ("1,5 2\n3 4,5\n1 2,5", "row 1 has 2 entries"),
        ("pi -2\t3\n4\t5", "looks like two entries"),
        ("[[[1,2],[3,4]],[[5,6],[7,8]]]", "looks like two entries"),
        ("[" * 99 + "1" + "]" * 99, "nest deeper"),
        ("[100,0]", "Begin each further row with ; or with Shift.Enter"),
        ("matrix(c(1, 2, 3, 4), 4, 1)", "as many columns as rows"),
        ("inv([1 2; 3 4])", "is not a number"),
        ("[[1+2j, 0], [0, 1]]", "is not a number"),
    ],
)
def test_a_refusal_names_the_cause(text, cause):
    with pytest.raises(ValueError, match=cause):
        read_matrix(text)


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("[[2,5 -1] [1,5 -2]]", "2.5 -1; 1.5 -2"),
        ("1.200,5\t1\xa0200\n0,125\t1,250", "1200.5 1200; 0.125 1.25"),
        ('"1,200.50",1.200\n"(1,000,000)",1', "1200.5 1.2; -1000000 1"),
        ("(1,5)\t(2,5)\n(3,5)\t(4,5)", "-1.5 -2.5; -3.5 -4.5"),
        ("1\n2\t3", "1 0; 2 3"),
        ("2\t-1\t\n-1\t2\t-1\n\t-1\t2", "2 -1 0; -1 2 -1; 0 -1 2"),
        ("[1, 2 -3; 4 5 6; 7,8,9]", "1 2 -3; 4 5 6; 7 8 9"),
    ],
)
def test_the_field_shows_the_reading(text, rows):
    assert Model(matrix=text).matrix == rows


@pytest.mark.parametrize(
    ("text", "entries"),
    [
        ("[1,5 -2]", (1.5, -2)),
        ("[1,5\xa0−2]", (1.5, -2)),
        ("[1, 5 -2]", (1, 5, -2)),
        ("(100, 0)", (100, 0)),
        ("(100,0)", (100, 0)),
        ("u₀ = (2.5⋅10−7, −1)", (2.5e-7, -1)),
        ("0,5\n0,3", (0.5, 0.3)),
        ("(0,5; 0,3)", (0.5, 0.3)),
        ("0,5, 0,3", (0.5, 0.3)),
        ("(0,5)\n(0,3)", (-0.5, -0.3)),
        ("(1.25) 2", (-1.25, 2)),
        ("1,5", (1, 5)),
        ("1,05", (1.05,)),
        ("-1,5,-2,5", (-1, 5, -2, 5)),
        ("1,200,300", (1, 200, 300)),
        ("[1]\n[2]", (1, 2)),
        ("c(5)", (5,)),
        ("(1 + sqrt(4))/2, 2 pi", (1.5, 2 * np.pi)),
    ],
)
def test_vectors(text, entries):
    assert read_vector(text) == entries


@pytest.mark.parametrize("text", ["1 - 2", "[1,5 - 2]", "[[1,2],[3,4]]", "1,000", "1\t\t2", ",5 1", "(10−5, 0)"])
def test_a_vector_that_is_unclear_is_refused(text):
    with pytest.raises(ValueError, match=r"row|could mean"):
        read_vector(text)


def test_the_largest_matrix_survives_a_link_even_when_pinned():
    A = np.random.default_rng(0).normal(size=(12, 12))
    app = Explorer(preset="doses", matrix=A, vector=A[0], names="a & b, <c>")
    app.model.ghost = app.model.settings().only(*RESULT)
    again = Explorer(link=app.link).model
    assert again.settings() == app.model.settings() and (np.array(read_matrix(again.matrix)) == A).all()
    assert "matrix" not in Explorer().link and Model(matrix=[[1, 2], [3, 4]]).matrix == "1 2; 3 4"
