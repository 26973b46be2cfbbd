"""Saved mail, as .eml or .mbox: its texts and attachments, and who sent them."""

import re
from collections.abc import Iterator
from email import message_from_bytes
from email.errors import HeaderParseError
from email.header import decode_header, make_header
from email.message import Message
from email.utils import getaddresses
from typing import NamedTuple

from mpoint_dashboard.homework.documents import decoded
from mpoint_dashboard.homework.handin import LONGEST_FIELD
from mpoint_dashboard.homework.submitters import Source, Submitter

_FIRST_LINE = re.compile(rb"From |[\w-]+:")
_HEADER_OF_MAIL = re.compile(rb"^(From|Content-Type):", re.MULTILINE | re.IGNORECASE)
_BLANK_LINE = re.compile(rb"\n\r?\n")
# By how a file of several mails starts: an mbox, or Outlook's "Text Only".
_NEXT_MAIL = {
    b"From ": re.compile(rb"\n(?=From [^\n]*\n[\w-]+:)"),
    b"From:\t": re.compile(rb"\n(?=From:\t)"),
}
_ADDRESS = re.compile(r"(?<![\w.+-])[\w.+-]+@[\w.-]*\w")


class Part(NamedTuple):
    """A mail's text, or one of its attachments."""

    source: Source
    data: bytes
    sender: Submitter


def is_mail(data: bytes) -> bool:
    head = _BLANK_LINE.split(data, maxsplit=1)[0]
    is_typed = b'"mpoint"' in head  # a hand-in right below a line such as "From: me"
    return (
        bool(_FIRST_LINE.match(head) and _HEADER_OF_MAIL.search(head)) and not is_typed
    )


def parts_of(data: bytes, source: Source) -> list[Part]:
    """Those of each mail in a file, decoded."""
    mails = [data]
    for start, next_mail in _NEXT_MAIL.items():
        if data.startswith(start):
            mails = next_mail.split(data)
    parts: list[Part] = []
    for number, mail in enumerate(mails, 1):
        place = (*source, f"mail {number}") if len(mails) > 1 else source
        try:
            parts += _parts(message_from_bytes(mail), place, Submitter(place))
        except RecursionError:
            raise ValueError("this mail has too many layers to be read") from None
    return parts


def _parts(message: Message, source: Source, sender: Submitter) -> Iterator[Part]:
    """A mail that is attached to another has its own sender."""
    if "From" in message:
        sender = _sender(message, source)
    if not message.is_multipart():
        name = _words(message.get_filename(""))
        data = message.get_payload(decode=True)
        if isinstance(data, bytes):
            yield Part((*source, name) if name else source, data, sender)
        return
    for number, part in enumerate(message.get_payload(), 1):
        if isinstance(part, Message):
            is_attached_mail = part.get_content_maintype() == "message"
            place = (*source, f"mail {number}") if is_attached_mail else source
            yield from _parts(part, place, sender)


def _sender(message: Message, source: Source) -> Submitter:
    authors = _addresses(_header(message, "from"))
    if not authors:
        return Submitter(source, doubts=("the mail has no sender's address",))
    name, address = authors[0]
    sender = Submitter(source, _words(name), address)

    for _, other in authors + _addresses(_header(message, "reply-to")):
        if other.casefold() != address.casefold():
            return sender.doubting(f"by the mail's headers, the id may also be {other}")
    if other := _stranger_in_text(message):
        return sender.doubting(
            f"its text names {other:.60}, who may have sent it or been passed over"
        )
    return sender


def _stranger_in_text(message: Message) -> str:
    """An address that is in no header, as that of a quoted or a further mail; or ""."""
    texts = (part for part in message.walk() if part.get_content_type() == "text/plain")
    data = next(texts, Message()).get_payload(decode=True)
    if not isinstance(data, bytes):
        return ""
    headers = " ".join(_header(message, name) for name in ("from", "to", "cc"))
    known = _ADDRESS.findall(headers.casefold())
    addresses = _ADDRESS.findall(decoded(data).casefold())
    return next((address for address in addresses if address not in known), "")


def _header(message: Message, name: str) -> str:
    """On one line, for a long one is folded."""
    headers = {key.lower(): value for key, value in message.raw_items()}
    data = headers.get(name, "")[:LONGEST_FIELD].encode(errors="surrogateescape")
    return " ".join(decoded(data).split())


def _addresses(header: str) -> list[tuple[str, str]]:
    """Each with its name."""
    return [
        (name, address) for name, address in getaddresses([header]) if "@" in address
    ]


def _words(header: str) -> str:
    """Müller for =?utf-8?q?M=C3=BCller?=."""
    try:
        return str(make_header(decode_header(header[:LONGEST_FIELD])))
    except (HeaderParseError, LookupError, ValueError):
        return header
