"""The settings by what depends on them. A result is remembered by the group that it reads."""

from mpoint_dashboard.examples import EXAMPLES

OF_EXAMPLES = {name: each for example in EXAMPLES.values() for name, each in example.parameters.items()}
EQUATION = ("problem", "operator", "horizon", *OF_EXAMPLES)
PROBLEM = (*EQUATION, "alphas", "times")
CONTOUR = ("rho0", "phi", "rho1")
RULE = (*CONTOUR, "step", "smoothness", "c1", "residues", "inner")
SUM = (*PROBLEM, *RULE, "N")
RESULT = (*SUM, "t")
SHOWN = ("view", "plots", "enlarged", "zoom", "backdrop", "tied", "parts", "axis", "measure", "map")
PLACE = ("lesson", "lesson_step", "revealed", "guess", "hints")  # in the course
NO_LESSON = {"lesson": "", "lesson_step": 1, "revealed": False, "guess": "", "hints": 0, "before": None}
OWN_WORK = (*RESULT, *SHOWN, "preset", "tol", "ghost")  # what a lesson changes, and gives back when it closes
