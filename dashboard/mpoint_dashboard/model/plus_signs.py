"""Notes on a + in a link that was written by hand.

In a link a + stands for a space, and in a formula a space is a product. So `u0=1+x` is
read as 1·x, which its author seldom means.
"""

from urllib.parse import quote_plus, unquote, unquote_plus

import numpy as np
import param

from mpoint.arrays import Array
from mpoint_dashboard.examples import Loaded
from mpoint_dashboard.inputs.formula import evaluate, parse
from mpoint_dashboard.inputs.parameters import Formula, Real, Reals
from mpoint_dashboard.model.keys import keys_of, setting_of

# The points at which the two meanings of a formula are compared.
SAMPLE_T, SAMPLE_X = np.random.default_rng(0).random((2, 200))


def notes_on_plus(query: str, example: Loaded) -> list[str]:
    """A note for each setting in which a plus sign would give another, valid value."""
    escaped = _escaped_texts(query)
    may_be_old = _may_be_from_an_old_release(query, escaped)
    notes = []
    for key, text in escaped.items():
        with_space = unquote_plus(text)
        with_plus = unquote(text)
        if with_space == with_plus or key not in keys_of(example):
            continue
        if may_be_old and text == quote_plus(with_space, safe=",", errors="replace"):
            continue  # just as such a release writes a space
        if _plus_matters(setting_of(key, example), with_space, with_plus):
            notes.append(
                f"A + in a link is a space, so {key} was read as “{with_space:.60}”. "
                "For a plus sign, write %2B."
            )
    return notes


def _escaped_texts(query: str) -> dict[str, str]:
    texts = {}
    for pair in query.split("&"):
        key, _, text = pair.partition("=")
        texts[key] = text
    return texts


def _may_be_from_an_old_release(query: str, escaped: dict[str, str]) -> bool:
    """Those write v=1 and the preset, %28 for every "(", and + for every space."""
    if "v" not in escaped or "%20" in query:
        return False
    return "preset" in escaped or "%28" in query


def _plus_matters(parameter: param.Parameter, with_space: str, with_plus: str) -> bool:
    as_read = _sample(parameter, with_space)
    as_meant = _sample(parameter, with_plus)
    if as_meant is None:
        return False
    if as_read is None:
        return True
    return not np.allclose(as_read, as_meant, rtol=1e-12, atol=0, equal_nan=True)


def _sample(parameter: param.Parameter, text: str) -> Array | None:
    """The values of a setting's formulas at the sample points; None if it has none."""
    if isinstance(parameter, Reals):
        formulas = text.strip("[] ").split(",")
    elif isinstance(parameter, Formula | Real):
        formulas = [text]
    else:
        return None
    variables = parameter.variables if isinstance(parameter, Formula) else ""
    try:
        trees = [parse(formula, variables) for formula in formulas]
    except ValueError:
        return None
    values = [evaluate(tree, t=SAMPLE_T, x=SAMPLE_X) for tree in trees]
    return np.array([np.broadcast_to(each, SAMPLE_X.shape) for each in values])
