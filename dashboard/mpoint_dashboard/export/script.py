"""A Python script that recomputes the view with the library."""

import inspect
from types import ModuleType

from mpoint_dashboard.results import equations
from mpoint_dashboard.results.examples import ground, picture
from mpoint_dashboard.state import Settings, read_matrix, read_vector, to_query
from mpoint_dashboard.state.formula import parse, to_python

PICTURE = """

def g(x, y):
    in_x, in_y = (np.sin(np.pi * np.multiply.outer(each, NUMBERS)) for each in (x, y))
    return 2 * (in_x @ photograph({s.blur}, {s.noise}) * in_y).sum(axis=-1)

"""
# What follows t in u(…), and what the first column holds.
PLACES = {
    "plate": ("x = np.linspace(0, 1, 97)", ", x, 0.5"),
    "matrix": ("x = np.arange(len(u(t)))", ""),
    "ground": ("x = DEPTHS", ""),
}


def script(s: Settings) -> str:
    B, (preamble, A, u0, f) = equations.condition(s), _equation(s)
    breaks = "".join(
        f"\n    {name}={places}," for name, places in equations.named_breaks(s).items() if f or name != "breaks"
    )
    x, arguments = PLACES.get(s.kind, ("x = np.linspace(0, 1, 201)", ", x"))
    return f'''"""A view of the mpoint dashboard, recomputed. To see it again in a notebook: Explorer(link=LINK)."""

import numpy as np

import mpoint

LINK = "?{to_query(s)}"
{preamble}
problem = mpoint.Problem(
    {A},
    u0={u0},
    alphas={B.alphas.tolist()},
    times={B.times.tolist()},
    f={f},{breaks}
)
contour = mpoint.Contour(rho0={s.rho0}, phi={s.phi}, rho1={s.rho1})
rule = dict(step="{s.step}", smoothness={s.smoothness}, c1={s.c1}, residues={s.residues}, inner="{s.inner}")
u = mpoint.solve(problem, contour, N={s.N}, **rule)

t = {s.t}
{x}
print("x,sum,exact")
for row in zip(x, u(t{arguments}), mpoint.exact(problem)(t{arguments})):
    print(*row, sep=",")
'''


def _equation(s: Settings) -> tuple[str, str, str, str | None]:
    """As Python: what must come first, A, u0 and f."""
    text = equations.source_text(s)
    source = to_python(parse(text, "tx")) if text else None
    if s.kind == "plate":
        return _body(picture) + PICTURE.format(s=s), "mpoint.Plate(MODES)", f"lambda x, y: g(x, y) / {s.epsilon}", None
    if s.kind == "ground":
        return (
            f"{_body(ground)}\n\nA, heating = column({s.soil})",
            "A",
            "0",
            source and f"lambda t: ({source}) * heating",
        )
    if s.kind == "matrix":
        A, u0 = [list(row) for row in read_matrix(s.matrix)], list(read_vector(s.vector))
        return "", str(A), str(u0), source and f"lambda t: ({source}) * np.eye({len(A)})[0]"
    operator = "Laplacian()"
    if s.kind == "advection":
        operator = f"PeriodicAdvection(diffusion={s.diffusion}, velocity={s.velocity}, reaction={s.reaction})"
    return "", f"mpoint.{operator}", f"lambda x: {to_python(parse(s.u0, 'x'))}", source and f"lambda t, x: {source}"


def _body(module: ModuleType) -> str:
    return "\n" + inspect.getsource(module).partition("import numpy as np\n")[2]
