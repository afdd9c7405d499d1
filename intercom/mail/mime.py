"""A message's MIME tree, whose parts are read only when asked for."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from email.message import Message
from email.parser import BytesParser
from email.utils import collapse_rfc2231_value
from functools import partial
from typing import Any, cast

from intercom.errors import IntercomError
from intercom.mail.announcement import Refused
from intercom.mail.headers import MAX_FIELD, decode_field

MAX_PARTS = 1000

_AUDIO_NAMES = (".wav", ".mp3", ".m4a", ".aac", ".flac", ".ogg", ".opus", ".amr", ".wma", ".3gp")


@dataclass(frozen=True)
class MimePart:
    type: str
    section: str
    """Its number in IMAP, such as 1.2."""
    parameters: Mapping[str, str]
    children: tuple["MimePart", ...] = ()
    attached: bool = False
    filename: str = ""
    encoding: str = ""
    size: int = 0
    """Bytes as sent, before the transfer encoding is undone."""
    read: Callable[[], bytes] = bytes

    def walk(self) -> Iterator["MimePart"]:
        """This part and those inside it, but not the insides of an attached message."""
        yield self
        if self.type != "message/rfc822":
            for child in self.children:
                yield from child.walk()

    @property
    def is_audio(self) -> bool:
        return self.type.startswith("audio/") or self.filename.lower().endswith(_AUDIO_NAMES)

    def texts(self, preferred: str) -> list["MimePart"]:
        """The parts that make up the body, taking the `preferred` type where there is a choice."""
        if self.type in ("text/plain", "text/html"):
            return [] if self.attached else [self]
        if self.type == "message/rfc822":
            return []
        found = [texts for child in self.children if (texts := child.texts(preferred))]
        if self.type == "multipart/alternative":
            found = [texts for texts in found if texts[0].type == preferred] or found
        if self.type in ("multipart/alternative", "multipart/related"):
            found = found[:1]
        return [text for texts in found for text in texts]


def check_shape(depth: int, count: int, max_depth: int) -> None:
    if depth > max_depth:
        raise Refused(
            f"Its MIME parts are nested more than {max_depth} deep (mailbox.max_mime_depth). "
            "Send the text in a new message."
        )
    if count > MAX_PARTS:
        raise Refused(f"It has more than {MAX_PARTS} MIME parts. Send the text in a new message.")


def check_attachment_size(size: int, max_bytes: int) -> None:
    if size > max_bytes:
        raise IntercomError(f"The attachment is over {max_bytes:,} bytes. Send a shorter one.")


def subsection(section: str, number: int) -> str:
    return f"{section}.{number}".lstrip(".")


def undo_transfer_encoding(data: bytes, encoding: str) -> bytes:
    holder = Message()
    holder["Content-Transfer-Encoding"] = encoding
    holder.set_payload(data.decode("ascii", "surrogateescape"))
    return _payload(holder)


def parse(raw: bytes, max_depth: int) -> MimePart:
    """The tree of a whole message. Parsing stops at the first part that is past a limit."""
    count = 0

    class Bounded(Message):
        depth = 0

        def attach(self, payload: Any) -> None:
            nonlocal count
            count += 1
            payload.depth = self.depth + 1
            check_shape(payload.depth, count, max_depth)
            super().attach(payload)

        def set_raw(self, name: str, value: str) -> None:
            if name.lower().startswith("content-") and len(value) > MAX_FIELD:
                raise Refused(f"A MIME header is longer than {MAX_FIELD} characters.")
            # The library knows "base64" but not "base64 " or "base64;".
            if name.lower() == "content-transfer-encoding":
                value = value.strip('"; \t\r\n')
            super().set_raw(name, value)

    return _part(BytesParser(Bounded).parsebytes(raw), "", whole=True)


def _part(message: Message, section: str, whole: bool = False) -> MimePart:
    kind = message.get_content_type()
    parameters = {key: collapse_rfc2231_value(value) for key, value in message.get_params([])}
    if whole and not (kind.startswith("multipart/") and message.is_multipart()):
        section = subsection(section, 1)
    if message.is_multipart():
        inner = cast("list[Message]", message.get_payload())
        if kind.startswith("message/"):
            children = [_part(each, section, whole=True) for each in inner[:1]]
        else:
            children = [_part(each, subsection(section, n)) for n, each in enumerate(inner, 1)]
        return MimePart(kind, section, parameters, tuple(children))
    filename = message.get_filename("")
    return MimePart(
        kind,
        section,
        parameters,
        attached=message.get_content_disposition() == "attachment" or bool(filename and not whole),
        filename=decode_field(filename.encode("utf-8", "replace").decode("latin-1")),
        encoding=str(message.get("Content-Transfer-Encoding", "")).lower(),
        size=len(str(message.get_payload())),
        read=partial(_payload, message),
    )


def _payload(message: Message) -> bytes:
    return cast("bytes", message.get_payload(decode=True) or b"")
