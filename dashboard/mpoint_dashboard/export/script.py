"""A Python script that recomputes the view with the library."""

import ast
import sys
import textwrap

from mpoint.diagnosis import require_unique
from mpoint.poles import Condition
from mpoint.problem import system_of
from mpoint_dashboard.examples import Loaded, Script, example_of
from mpoint_dashboard.examples.as_settings import Options
from mpoint_dashboard.model import Settings, to_query
from mpoint_dashboard.results import build
from mpoint_dashboard.results.appearance import appearance
from mpoint_dashboard.results.verdict import why_no_contour_fits

SCRIPT = '''"""A view of the mpoint dashboard, recomputed.

To see it again in a notebook: Explorer({example}link=LINK).
"""

{imports}

LINK = "?{link}"
{body}'''

BODY = """{problem}
contour = mpoint.Contour(rho0={s.rho0}, phi={s.phi}, rho1={s.rho1})
u = mpoint.solve(
    problem,
    contour,{rule}
)

t = {s.t}
x = {x}
print("x,sum,exact")
for row in zip(x, {values}):
    print(*row, sep=",")
"""

# Below a user's code, a global x or t of ours could change what its source computes.
AS_FUNCTION = """

def recompute():{body}

recompute()
"""


def script(s: Settings) -> str:
    """The page also draws sums that `solve` refuses. Those raise a ValueError here."""
    if s.problem is not None:
        raise ValueError("a problem of your own is Python already")
    B = build.condition(s)
    if reason := why_no_contour_fits(s):
        raise ValueError(f"the library refuses this A. {reason}")
    build.system(s).require_sectorial()
    require_unique(build.system(s), B)

    pieces = example_of(s)._script(s.horizon)
    parts = _written_out(pieces, B) if pieces else _by_its_class(s, B)
    arguments = build.arguments(s).items()
    rule = "".join(f"\n    {name}={value!r}," for name, value in arguments)
    body = BODY.format(s=s, rule=rule, **parts)
    if not pieces:
        body = AS_FUNCTION.format(body=textwrap.indent(body, "    "))
    return SCRIPT.format(link=to_query(s), body=body, **parts)


def _written_out(own: Script, B: Condition) -> dict[str, str]:
    breaks = "".join(f"\n    {name}={places}," for name, places in own.breaks)
    special = ""
    if "scipy.special." in f"{own.u0} {own.f}":
        special = "\nimport scipy.special"
    problem = f"""{own.preamble}
problem = mpoint.Problem(
    {own.A},
    u0={own.u0},
    alphas={B.alphas.tolist()},
    times={B.times.tolist()},
    f={own.f},{breaks}
)"""
    return {
        "example": "",
        "imports": f"import numpy as np{special}\n\nimport mpoint",
        "problem": problem,
        "x": own.x,
        "values": f"u({own.arguments}), mpoint.exact(problem)({own.arguments})",
    }


def _by_its_class(s: Settings, B: Condition) -> dict[str, str]:
    name = s.example.cls.__name__
    settings = ", ".join(f"{key}={_value(s, key)}" for key in s.example.parameters)
    problem = f"""
example = {name}({settings})
problem = example.problem().with_condition({B.alphas.tolist()}, {B.times.tolist()})"""

    system = build.system(s)
    exact = "mpoint.exact(problem)"
    try:
        system_of(build.problem(s)).require_exact()
    except ValueError:  # a large sparse matrix
        exact = "mpoint.solve(problem, tol=1e-10, t_range=(t, t))"
    call = ("(t).ravel()", "(t, x)", "(t, x, 0.5)")[system.dimensions]
    x = "np.linspace(0, 1, 201)" if system.dimensions else f"range({len(system.grid)})"
    return {
        "example": f"example={name}, ",
        "imports": f"{_definition(s.example)}\n\nimport numpy as np\n\nimport mpoint",
        "problem": problem,
        "x": x if appearance(s).x is None else "example.x",
        "values": f"u{call}, {exact}{call}",
    }


def _value(s: Settings, key: str) -> str:
    value = getattr(s, key)
    parameter = s.example.parameters[key]
    if isinstance(parameter, Options) and parameter.by_key[value] is not value:
        return f"{s.example.cls.__name__}.param.{key}.get_range()[{value!r}]"
    return repr(value)


def _definition(example: Loaded) -> str:
    """The file that --examples has made public. Other code is only referred to."""
    cls = example.cls
    if example.code:
        last = [each for each in ast.parse(example.code).body if _defines(each)][-1]
        return "\n".join(example.code.split("\n")[: last.end_lineno]) + "\n"
    module = sys.modules.get(cls.__module__)
    if getattr(module, "__spec__", None) and vars(module).get(cls.__name__) is cls:
        return f"from {cls.__module__} import {cls.__name__}"
    return f"# Run this where {cls.__name__} is defined: in its notebook, or below its class."


def _defines(statement: ast.stmt) -> bool:
    """What follows the last such statement shows or tries the example, and is left out."""
    match statement:
        case ast.Expr():
            return False
        case ast.If(test):
            return "__main__" not in ast.unparse(test)
    return True
