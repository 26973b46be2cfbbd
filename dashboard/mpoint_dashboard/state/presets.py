"""Ready-made problems, each with a contour that suits it."""

from typing import Any

from mpoint import paper

EXAMPLE1: dict[str, Any] = {
    "operator": "laplacian",
    "diffusion": 0.1,
    "velocity": 1.0,
    "reaction": 2.0,
    "u0": "(1 + 0.5e^(-0.2pi^2) + 0.3e^(-0.4pi^2)) sin(pi x)",
    "f": "",
    "matrix": "8 0; -8 0.35",
    "vector": "100 0",
    "names": "gut, blood",
    "inflow": "",
    "soil": 15.0,
    "surface": "10 - 10 cos(2pi t)",
    "epsilon": 1e-3,
    "noise": 1e-4,
    "blur": 0.002,
    "alphas": [0.5, 0.3],
    "times": [0.2, 0.4],
    "rho0": paper.CONTOUR.rho0,
    "phi": paper.CONTOUR.phi,
    "rho1": paper.CONTOUR.rho1,
    "N": 64,
    "step": "paper",
    "smoothness": 1.0,
    "c1": 1.0,
    "residues": False,
    "inner": "tanh",
    "t": paper.T,
    "measure": "max",
    "plots": (),
}

_PERIODIC = {"alphas": [-1.0], "times": [1.0], "phi": 0.1, "rho1": 0.01}

# key: (title, what differs from Example 1)
_PRESETS: dict[str, tuple[str, dict[str, Any]]] = {
    "example1": ("Paper, Example 1: two points", {}),
    "example2": (
        "Paper, Example 2: rough data",
        {"u0": "x ln(x)", "alphas": [1.0], "times": [0.5], "measure": "middle"},
    ),
    "example3": (
        "Paper, Example 3: a source",
        {"u0": "(1 + 0.5e^0.2) sin(pi x)", "f": "(1 + pi^2) e^t sin(pi x)", "alphas": [0.5], "times": [0.2]},
    ),
    "periodic": ("Periodic in time", {"u0": "0", "f": "10 cos(2pi t) sin(pi x)", "alphas": [-1.0], "times": [1.0]}),
    "advection": (
        "Advection: complex spectrum",
        {"operator": "advection", "u0": "1 + cos(2pi x) + sin(4pi x)/2", "rho0": 1.8, "phi": 1.0},
    ),
    "zero": ("A zero of B inside the contour", {"u0": "sin(pi x)", "alphas": [-3.0], "times": [0.2]}),
    "deblur": (
        "Deblurring a picture",
        {"operator": "plate", "alphas": [], "times": [], "t": 0.0, "rho0": 19.0, "phi": 0.1, "N": 300, "residues": True}
        | {"plots": ("profile", "tradeoff", "zplane")},
    ),
    "doses": (
        "Repeated doses of a drug",
        {"operator": "matrix", **_PERIODIC, "rho0": 0.1, "N": 128, "plots": ("profile", "cycles", "zplane", "error")},
    ),
    "seasons": (
        "The seasons underground",
        {"operator": "ground", **_PERIODIC, "t": 0.0, "rho0": 0.1, "N": 128, "inner": "exact"}
        | {"plots": ("profile", "lag", "spacetime", "cycles")},
    ),
}
TITLES = {key: title for key, (title, _) in _PRESETS.items()}
PRESETS = {key: EXAMPLE1 | changes for key, (_, changes) in _PRESETS.items()}
# Choosing an operator on the page brings the example that suits it, where the present one would make no sense.
EXAMPLE_OF = {
    "laplacian": "example1",
    "advection": "advection",
    "plate": "deblur",
    "matrix": "doses",
    "ground": "seasons",
}
