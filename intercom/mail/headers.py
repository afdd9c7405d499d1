"""A message's header fields, read strictly where trust depends on them."""

import hashlib
import re
from collections.abc import Iterator
from datetime import UTC, datetime
from email.errors import HeaderParseError
from email.header import decode_header
from email.utils import parsedate_to_datetime

from intercom.mail.body import charsets

MAX_FIELD = 8000
"""The standard library takes quadratic time over some fields, so longer ones never reach it."""

_END = re.compile(rb"\n\r?\n")
_MESSAGE_ID = re.compile(r"<[!-;=?-~]{1,900}>")
_ADDRESS = re.compile(r"[\w.!#$%&'*+/=?^`{|}~-]{1,64}@[A-Za-z0-9.-]{1,255}", re.ASCII)


class Headers:
    """Fields in their order. Only a line feed ends one, so a bare CR cannot smuggle in another."""

    def __init__(self, message: bytes) -> None:
        end = _END.search(message)
        block = message[: end.start()] if end else message
        self.size = len(block)
        self._fields: dict[str, list[str]] = {}
        for line in re.split(r"\n(?![ \t])", block.decode("latin-1").replace("\r", " ")):
            name, colon, value = line.partition(":")
            if colon:
                self._fields.setdefault(name.strip().lower(), []).append(_unfold(value))

    def all(self, name: str) -> list[str]:
        return self._fields.get(name, [])

    def first(self, name: str) -> str:
        return next(iter(self.all(name)), "")

    @property
    def sender(self) -> str:
        """The one address in the one From field, in lower case; else empty."""
        fields = self.all("from")
        return _sole_address(fields[0]) if len(fields) == 1 else ""

    @property
    def subject(self) -> str:
        charset = re.search(r"charset=\"?([\w-]+)", self.first("content-type"), re.IGNORECASE)
        return decode_field(self.first("subject"), charset[1] if charset else None)

    @property
    def message_id(self) -> str:
        found = _MESSAGE_ID.search(self.first("message-id"))
        return found[0] if found else ""

    @property
    def thread(self) -> tuple[str, ...]:
        """The Message-IDs that it answers: its parent's first, then back towards the start."""
        fields = f"{self.first('references')} {self.first('in-reply-to')}"[-MAX_FIELD:]
        return tuple(dict.fromkeys(reversed(_MESSAGE_ID.findall(fields))))


def is_plain_address(address: str) -> bool:
    """Whether it can stand in a header or an SMTP command as it is."""
    return bool(_ADDRESS.fullmatch(address)) and "=?" not in address


def _unfold(value: str) -> str:
    return re.sub(r"[ \t\n]+", " ", value).strip(" ")


def decode_field(value: str, charset: str | None = None) -> str:
    """Text on one line, from RFC 2047 words or raw bytes (given as Latin-1)."""
    value = value[:MAX_FIELD]
    # decode_header would split raw text at bytes such as 0x85, which it takes for line ends.
    pieces = re.split(r"((?:=\?[!->@-~]+\?[bBqQ]\?[ ->@-~]*\?= ?)+)", value)
    text = "".join(
        _decode_words(piece) if index % 2 else charsets.decode(piece.encode("latin-1"), charset)
        for index, piece in enumerate(pieces)
    )
    return " ".join(re.sub(r"[\x00-\x1f\x7f-\x9f]", " ", text).split())


def _decode_words(words: str) -> str:
    try:
        decoded = decode_header(words)
    except HeaderParseError:
        return words
    text = "".join(
        data if isinstance(data, str) else charsets.decode(data, (label or "").partition("*")[0])
        for data, label in decoded
    )
    return text.rstrip(" ") + " " if words.endswith(" ") else text


def without_comments(value: str) -> str:
    """A structured field with each comment made a space and each quoted string emptied of syntax.

    Nothing that a sender put inside either can then pass for part of the field.
    Raises ValueError when brackets or quotes do not balance.
    """
    return "".join(_outside_comments(value))


def _outside_comments(value: str) -> Iterator[str]:
    depth, quoted = 0, False
    characters = iter(value)
    for character in characters:
        if character == "\\" and (depth or quoted):
            next(characters, None)
            yield "_" if quoted else ""
        elif character == '"' and not depth:
            quoted = not quoted
            yield character
        elif quoted:
            yield character if character.isalnum() or character in ".-" else "_"
        elif character in "()":
            depth += 1 if character == "(" else -1
            if depth < 0:
                break
            yield " "
        elif not depth:
            yield character
    if depth or quoted:
        raise ValueError("unbalanced brackets or quotes")


def addresses_in(field: str) -> list[str]:
    """The plain addresses of a To or Cc field, in lower case. A display name is never one."""
    try:
        plain = without_comments(field)
    except ValueError:
        return []
    return [address for each in re.split("[,;:]", plain) if (address := _sole_address(each))]


def parse_date(field: str) -> datetime | None:
    """A date without a zone is taken as UTC."""
    try:
        date = parsedate_to_datetime(field[:100])
    except (ValueError, OverflowError):
        return None
    return date if date.tzinfo else date.replace(tzinfo=UTC)


def _sole_address(field: str) -> str:
    """Stricter than the standard library, whose reading of a malformed field varies by version."""
    try:
        plain = without_comments(field).strip(" ")
    except ValueError:
        return ""
    name, bracket, rest = plain.partition("<")
    address = rest.removesuffix(">").strip(" ") if bracket else plain
    if bracket and (not rest.endswith(">") or ("@" in name and name.strip() != address)):
        return ""
    return address.lower() if _ADDRESS.fullmatch(address) else ""


def digest(*fields: object) -> str:
    """A stable short name for some values."""
    joined = "\0".join(map(str, fields)).encode("utf-8", "backslashreplace")
    return hashlib.sha256(joined).hexdigest()[:24]
