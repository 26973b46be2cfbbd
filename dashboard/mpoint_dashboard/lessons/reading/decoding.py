"""The text of a file, however it was saved. Hand-ins and forms are read so too."""

import codecs
import math
import re
from typing import NamedTuple

from charset_normalizer import from_bytes

from mpoint_dashboard.lessons.reading.faults import LessonError, Remark

# Python's names, and people's. Of two that fit alike, the earlier is taken.
_UNICODE = {
    "utf_8": "UTF-8",
    "utf_32": "UTF-32",
    "utf_16": "UTF-16",
    "utf_32_le": "UTF-32-LE",
    "utf_32_be": "UTF-32-BE",
    "utf_16_le": "UTF-16-LE",
    "utf_16_be": "UTF-16-BE",
}
# With Windows-1250 among them, the library would read the Italian "è" as "č".
_CODE_PAGES = {"cp1252": "Windows-1252", "cp1251": "Windows-1251", "koi8_r": "KOI8-R"}

# The library looks at a few places only, and so may miss a long file's few accents.
_AROUND_ACCENTS = re.compile(rb".{0,10}[\x80-\xff]+.{0,10}")
# Accented Latin (é); Greek and Cyrillic (α); punctuation and mathematics (≤).
_LIKELY_CHARACTER = re.compile("[\xa0-\u017f\u0370-\u04ff\u2000-\u22ff]")
# The first word that is not all ASCII, and a little more: "café au lait".
_SAMPLE = re.compile(r"\w{0,20}[^\0-\x7f].{0,20}")


class Encoding(NamedTuple):
    name: str
    is_guessed: bool = False


def decoded(data: bytes) -> tuple[str, str]:
    """A lesson's text; and a remark if its encoding had to be guessed, or else ""."""
    encoding = encoding_of(data)
    try:
        text = data.decode(encoding.name)
    except UnicodeDecodeError as error:
        line = data[: error.start].count(b"\n") + 1
        words = "this is no text that can be read; save the file as UTF-8"
        raise LessonError(line, words) from None
    remark = _remark_on_guess(text, encoding.name) if encoding.is_guessed else ""
    return text, str(remark)


def encoding_of(data: bytes) -> Encoding:
    """UTF-8 if no other fits."""
    if 0 in data:  # as it is in UTF-16 and UTF-32, and in no other text
        return _best_fit(data, _UNICODE)
    if data.startswith(codecs.BOM_UTF8) or _is_utf_8(data):
        return Encoding("UTF-8")
    return _best_fit(b" ".join(_AROUND_ACCENTS.findall(data)), _CODE_PAGES)


def _is_utf_8(data: bytes) -> bool:
    """Whole or damaged. The library would take damaged UTF-8 for a code page."""
    text = data.decode(errors="replace")
    bad_bytes = text.count("\ufffd") - data.count("\ufffd".encode())
    return bad_bytes <= len(_LIKELY_CHARACTER.findall(text))


def _best_fit(data: bytes, names: dict[str, str]) -> Encoding:
    # Formulas and JSON look like a mess in every encoding, so none is too messy.
    found = from_bytes(data, cp_isolation=list(names), threshold=math.inf)
    matches = {code: each for each in found for code in each.could_be_from_charset}
    codes = [code for code in names if code in matches]
    if not codes:
        return Encoding("UTF-8")
    best = min(codes, key=lambda code: (not matches[code].bom, matches[code].chaos))
    is_certain = matches[best].bom or best == "utf_8"
    return Encoding(names[best], is_guessed=not is_certain)


def _remark_on_guess(text: str, encoding: str) -> Remark:
    """With a sample, by which the author can tell whether the guess is right."""
    guess = f"the encoding was guessed to be {encoding}"
    line = 1
    sample = _SAMPLE.search(text)
    if sample:
        guess += f", which gives “{sample[0].strip()}”"
        line += text.count("\n", 0, sample.start())
    return Remark(line, f"{guess}; save the file as UTF-8")
