"""The text in a file, however a student's editor has saved it."""

import html
import re

from mpoint_dashboard.lessons.reading.decoding import encoding_of

_KINDS = {
    b"%PDF": "a PDF",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\xd0\xcf\x11\xe0": "an older or a locked Office file",  # .doc, .xls and .msg
    b"Rar!": "a RAR archive",
    b"7z\xbc\xaf": "a 7z archive",
    b"\x1f\x8b": "a gzip archive",
}
_MARK_OF_HANDOUT = b"<noscript>This handout needs scripts"
_TAG = re.compile(r"<[^<>]*>")
_MAIN_RELATIONSHIP = re.compile(r"<[^<>]*/officeDocument[\"'][^<>]*>")
_TARGET = re.compile(r"Target=[\"']/?([^\"']*)")
_END_OF_PARAGRAPH = re.compile(r"</(?:w|text):p>")
# What Word keeps but does not show: deleted text, and the codes of fields.
_UNSEEN = re.compile(r"<w:(?:delText|instrText)\b[^<>]*>[^<]*")
_RTF_MARK = re.compile(
    r"""
      \{ \\\* [^{}]* \}                                     # a bookmark: {\*\bkmkend a}
    | \{ \\fonttbl (?: [^{}] | \{ [^{}]* \} )* \}           # the names of fonts
    | \\u (?P<unicode> -?\d{1,5} )                          # \u8220,
      (?: [ ]? (?: \\'\w\w | \? ) | [^\\{}] )?              # and a stand-in or a space
    | \\' (?P<byte> [0-9a-fA-F]{2} )                        # \'93
    | \\ (?P<word> [a-zA-Z]+ | \r?\n ) (?: (?<!\n) -?\d* [ ]? )?    # \par or \fs24
    | \\ (?P<sign> [\\{}] )                                 # \{
    | \\. | [{}\r\n]
    """,
    re.VERBOSE,
)
_RTF_WORDS = {
    **dict.fromkeys(("par", "line", "\n", "\r\n"), "\n"),
    **dict.fromkeys(("ldblquote", "rdblquote"), '"'),
}


def decoded(data: bytes) -> str:
    """As much as can be read. A hand-in is ASCII, and so outlives a wrong guess."""
    text = data.decode(encoding_of(data).name, "replace")
    return text.removeprefix("\ufeff").replace("\0", "")


def text_of(data: bytes) -> str:
    """That of a plain file or of RTF."""
    text = decoded(data)
    if text.startswith(r"{\rtf"):
        return _RTF_MARK.sub(_meaning_in_rtf, text)
    return text


def main_part(relationships: bytes) -> str:
    """Such as "word/document2.xml", from an Office file's _rels/.rels; or ""."""
    relationship = _MAIN_RELATIONSHIP.search(decoded(relationships[:10_000]))
    target = _TARGET.search(relationship[0]) if relationship else None
    return target[1] if target else ""


def text_of_office_xml(data: bytes) -> str:
    """That of the main part of a .docx or of an .odt."""
    xml = _UNSEEN.sub("", decoded(data))
    return html.unescape(_TAG.sub("", _END_OF_PARAGRAPH.sub("\n", xml)))


def unreadable_kind(data: bytes) -> str:
    """Such as "a PDF"; or "" for what may be text."""
    return next((kind for start, kind in _KINDS.items() if data.startswith(start)), "")


def is_handout(data: bytes) -> bool:
    return data.lstrip().startswith(b"<") and _MARK_OF_HANDOUT in data


def _meaning_in_rtf(mark: re.Match) -> str:
    if mark["unicode"]:
        return chr(int(mark["unicode"]) % 65536)
    if mark["byte"]:
        return bytes.fromhex(mark["byte"]).decode("cp1252", "replace")
    return mark["sign"] or _RTF_WORDS.get(mark["word"], "")
