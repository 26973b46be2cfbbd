"""Links, the save format: all settings as a query string. docs/links.md describes it."""

import re
from collections.abc import Collection
from contextlib import suppress
from functools import cache, lru_cache
from typing import Any
from urllib.parse import parse_qsl, quote, urlencode

from mpoint_dashboard.examples import Loaded
from mpoint_dashboard.inputs.snapshot import Settings
from mpoint_dashboard.model import opening, registry
from mpoint_dashboard.model.all_settings import OF_OURS, OWN_WORK
from mpoint_dashboard.model.ambiguity import notes_on_value
from mpoint_dashboard.model.keys import keys_in, keys_of, read_value
from mpoint_dashboard.model.model import Model
from mpoint_dashboard.model.plus_signs import notes_on_plus
from mpoint_dashboard.model.presets import PRESETS, preset_values
from mpoint_dashboard.settings import RESULT
from mpoint_dashboard.settings.contour import leaves_a_strip

VERSION = 1
MAX_LENGTH = 8000  # characters
MAX_LENGTH_WITH_MATRIX = 3 * MAX_LENGTH  # `ghost` and `before` may each hold one too
MAX_COMPLAINTS = 6  # that a notice spells out

# The settings whose value is itself a query, and the settings that it holds.
NESTED = {"ghost": RESULT, "before": OWN_WORK}
# These may be refused for not fitting the others, though they are valid alone.
DEPENDENT_KEYS = ("rho1", "alphas", "times")
# Keys that mail programs, web sites and Bokeh add to an address: "utm_source".
FOREIGN_KEY = re.compile(r"utm_\w+|fbclid|gclid|msclkid|bokeh-[\w-]+")
# The "?" in "N=8?utm_source=…", from a program that appends without looking.
SECOND_QUESTION_MARK = re.compile(r"\?(?=\w+=)")


# Writing


def to_query(s: Settings) -> str:
    """A query with every key that has an effect, so it never depends on the defaults."""
    held = s.by_name()  # a nested snapshot holds only some of the settings
    usual = preset_values(held.get("preset", "example1"), s.example)
    # Another example's setting is written only if the user has changed it.
    others = OF_OURS.keys() - s.example.parameters.keys()
    unused = {key for key in others if held[key] == usual[key]}
    keys = [key for key in keys_of(s.example) if key in held and key not in unused]
    return _encode(s, keys)


def to_short_query(s: Settings) -> str:
    """A query with only what differs from the preset, for a caption or a QR code."""
    if s.preset in PRESETS and not s.example.is_own:
        usual = _preset_settings(s.preset)
        always = ["preset"]
    else:  # how a user's example opens depends on its parameters
        usual = _preset_settings("example1")
        always = ["preset", "operator", *s.example.parameters, *opening.CHOSEN]
    keys = [
        key
        for key in keys_of(s.example)
        if key in always or getattr(s, key) != getattr(usual, key)
    ]
    return _encode(s, keys)


@cache
def _preset_settings(preset: str) -> Settings:
    return Model(preset=preset).settings()


def _encode(s: Settings, keys: list[str]) -> str:
    values = {"v": VERSION} | {key: getattr(s, key) for key in keys}
    if s.problem is not None:  # no link can hold it, and whoever opens one must know
        values["problem"] = "own"
    return query_of(values)


def query_of(values: dict[str, Any]) -> str:
    return "&".join(_pair(key, _to_text(value)) for key, value in values.items())


@lru_cache(maxsize=256)  # a move changes one pair of forty
def _pair(key: str, text: str) -> str:
    # `quote` writes a space as %20, so a bare + shows that a person wrote it.
    return urlencode({key: text}, safe=",", quote_via=quote)


def _to_text(value: Any) -> str:
    if value is None:
        return ""
    if isinstance(value, Settings):
        return to_query(value)
    if isinstance(value, tuple):
        return ",".join(map(_to_text, value))
    if isinstance(value, bool):
        return str(int(value))
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return str(value)


# Reading


def open_link(model: Model, link: str, preset: str = "") -> set[str]:
    """Apply the valid keys of an address or a query, and return them.

    `preset` stands in if the link names no example. The model's notice names the other
    keys, and any text that may have been misread.
    """
    values, complaints = read_link(link, model, preset=preset)
    if preset and "operator" not in values:
        model.apply(**{"preset": preset} | values)
    else:
        model.apply(**values)
    notices = _notes_on_texts(link, values, model.example)
    if complaints:
        notices.append(_summary_of(complaints))
    if notices:
        model.notice = " ".join(notices)
    return set(values)


def read_link(
    link: str, model: Model, group: Collection[str] | None = None, preset: str = ""
) -> tuple[dict[str, Any], list[str]]:
    """The values that `model` can take from a link, and a complaint for each other one.

    With a `group` of settings, only its keys are valid.
    """
    limit = _max_length(link)
    if len(link) > limit:
        fault = f"a link may have {limit} characters, and this one has {len(link)}"
        return {}, [f"everything: {fault}"]

    pairs = parse_qsl(_query_in(link), keep_blank_values=True)
    example = example_in([("preset", preset), *pairs], model)
    keys = keys_of(example) if group is None else keys_in(group, example)
    values: dict[str, Any] = {}
    complaints: list[str] = []
    # An example that is missing explains the other complaints, so it comes first.
    for key, text in sorted(pairs, key=lambda pair: pair[0] != "preset"):
        try:
            if key not in keys:
                _check_other_key(key, text)
            elif key in NESTED:
                values[key] = _read_nested(key, text, model, complaints)
            else:
                values[key] = read_value(key, text, example)
        except ValueError as error:
            complaints.append(f"{key:.30}: {error}")
    _drop_conflicts(values, model, preset, complaints)
    return values, complaints


def example_in(pairs: list[tuple[str, str]], model: Model) -> Loaded:
    """The example on show once the model has taken these keys and texts."""
    example = model.example
    for naming_key in ("preset", "operator"):
        for key, text in pairs:
            if key == naming_key and text:
                with suppress(ValueError):  # whoever reads the value reports this
                    example = registry.named(key, text, model.own_examples)
    return example


def _max_length(link: str) -> int:
    return MAX_LENGTH_WITH_MATRIX if "matrix" in link else MAX_LENGTH


def _query_in(link: str) -> str:
    """The query of an address or of a bare query, even one that was copied from HTML."""
    link = link.strip().replace("&amp;", "&")
    link, _, _ = link.partition("#")
    start, _, query = link.partition("?")
    if "=" in start:  # there is no address in front
        query = link
    return SECOND_QUESTION_MARK.sub("&", query)


def _check_other_key(key: str, text: str) -> None:
    """Refuse a key that is no setting, unless it is our version or a foreign key."""
    if key == "v":
        if text != str(VERSION):
            raise ValueError(
                f"this release reads format {VERSION}, so other keys may be misread too"
            )
    elif (key, text) == ("problem", "own"):
        raise ValueError("it was given in Python, so another is shown in its place")
    elif not FOREIGN_KEY.fullmatch(key):
        raise ValueError("there is no such setting")


def _read_nested(
    key: str, text: str, outer: Model, complaints: list[str]
) -> Settings | None:
    if not text:
        return None
    model = Model(own_examples=outer.own_examples)
    values, inner_complaints = read_link(text, model, NESTED[key])
    complaints.extend(f"{key}, {complaint}" for complaint in inner_complaints)
    model.apply(**values)
    return model.settings().only(*NESTED[key])


def _drop_conflicts(
    values: dict[str, Any], model: Model, preset: str, complaints: list[str]
) -> None:
    """Take out the values that are valid alone, but do not fit together."""

    def resulting(key: str) -> Any:
        """A key that the link leaves out comes from its preset, or else stays as it is."""
        if key in values:
            return values[key]
        trial = Model()
        trial.restore(model.settings())
        others = {name: values[name] for name in values.keys() - DEPENDENT_KEYS}
        trial.apply(**({"preset": preset} if preset else {}) | others)
        return getattr(trial, key)

    if "rho1" in values and not leaves_a_strip(values["rho1"], resulting("rho0")):
        rho1 = values.pop("rho1")
        complaints.append(f"rho1: {rho1:g} is not below rho0")

    if "alphas" not in values and "times" not in values:
        return
    alphas = resulting("alphas")
    times = resulting("times")
    if len(alphas) != len(times):
        values.pop("alphas", None)
        values.pop("times", None)
        complaints.append(
            f"alphas and times: {len(alphas)} weights for {len(times)} times "
            "(commas separate the points)"
        )


def _notes_on_texts(link: str, values: dict[str, Any], example: Loaded) -> list[str]:
    """Notes on the texts that may not mean what their author thought."""
    if len(link) > _max_length(link):
        return []
    query = _query_in(link)
    notes = notes_on_plus(query, example)
    texts = dict(parse_qsl(query))
    for key in values:
        if key in texts:
            notes += notes_on_value(key, texts[key], example)
    return notes


def _summary_of(complaints: list[str]) -> str:
    summary = f"Left out of the link — {'; '.join(complaints[:MAX_COMPLAINTS])}."
    if len(complaints) > MAX_COMPLAINTS:
        summary += f" And {len(complaints) - MAX_COMPLAINTS} more."
    return summary
