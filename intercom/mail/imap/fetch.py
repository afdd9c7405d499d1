"""Reading one message from an IMAP server, fetching no more of it than is needed."""

import itertools
from collections.abc import Iterator
from datetime import UTC, datetime
from functools import partial
from typing import Any

from imapclient.response_types import BodyData

from intercom.errors import IntercomError
from intercom.mail import mime, parse
from intercom.mail.announcement import Announcement, Refusal, Refused
from intercom.mail.errors import MailError
from intercom.mail.headers import decode_field
from intercom.mail.imap.connection import Connection
from intercom.mail.mime import MimePart, subsection
from intercom.mail.settings import MailboxSettings

_FIRST_BITE = 64 * 1024


class RemoteMessage:
    def __init__(self, connection: Connection, uid: int, settings: MailboxSettings) -> None:
        self._connection = connection
        self._uid = uid
        self._settings = settings
        self._text_limit = settings.max_text_kb * 1024 + 1

    def read(self) -> Announcement | Refusal | None:
        """None if it has vanished. Most mail is small, and takes one round trip."""
        # Exchange only estimates RFC822.SIZE, so the size is learnt by asking for a range.
        got = self._fetch("INTERNALDATE", f"BODY.PEEK[]<0.{_FIRST_BITE}>")
        if got.get("BODY") is None:
            return None
        start, arrived = got["BODY"], arrival(got)
        place = f"{self._connection.validity}:{self._uid}"
        if len(start) < _FIRST_BITE:
            return parse.read_message(start, self._settings, arrived, place)
        if b"\r\n\r\n" not in start:
            start = self._fetch(f"BODY.PEEK[HEADER]<0.{self._text_limit}>").get("BODY") or b""
        return parse.judge(start, self._structure, self._settings, arrived, place)

    def attachment(self, section: str, max_bytes: int) -> bytes:
        try:
            part = next((p for p in self._structure().walk() if p.section == section), None)
            if part is None:
                raise _vanished()
            # No transfer encoding takes four times the room.
            mime.check_attachment_size(
                part.size // (2 if part.encoding == "base64" else 4), max_bytes
            )
            data = self._section(section, part.encoding, 4 * max_bytes + 4)
        except Refused as refused:
            raise IntercomError(str(refused)) from None
        mime.check_attachment_size(len(data), max_bytes)
        return data

    def _fetch(self, *items: str) -> dict[str, Any]:
        """The last item is missing only if the message is."""
        got = self._connection.fetch([self._uid], *items).get(self._uid, {})
        missing = got.get(items[-1].partition(".")[0]) is None
        if missing and self._uid in self._connection.search("UID", self._uid):
            raise MailError("The mail server sent nothing of it.", "It will be tried again.")
        return got

    def _section(self, section: str, encoding: str, limit: int) -> bytes:
        data = self._fetch(f"BODY.PEEK[{section}]<0.{limit}>").get("BODY")
        if data is None:
            raise _vanished()
        if len(data) >= limit:
            raise Refused("A part is larger than the mail server said, and too large to read.")
        return mime.undo_transfer_encoding(data, encoding)

    def _structure(self) -> MimePart:
        structure = self._fetch("BODYSTRUCTURE").get("BODYSTRUCTURE")
        if structure is None:
            raise _vanished()
        return self._part(structure, "", 0, itertools.count(), whole=True)

    def _part(
        self, data: Any, section: str, depth: int, count: Iterator[int], whole: bool = False
    ) -> MimePart:
        """The fields of BODYSTRUCTURE are in RFC 3501, 7.4.2."""
        mime.check_shape(depth, next(count), self._settings.max_mime_depth)
        if data.is_multipart:
            children = tuple(
                self._part(child, subsection(section, number), depth + 1, count)
                for number, child in enumerate(data[0], 1)
            )
            return MimePart(f"multipart/{_text(data[1]).lower()}", section, {}, children)
        section = subsection(section, 1) if whole else section
        kind, parameters = f"{_text(data[0])}/{_text(data[1])}".lower(), _pairs(data[2])
        if kind == "message/rfc822" and len(data) > 8 and isinstance(data[8], tuple):
            inner = self._part(BodyData.create(data[8]), section, depth + 1, count, whole=True)
            return MimePart(kind, section, parameters, (inner,))
        at = 9 if kind.startswith("text/") else 8
        disposition, details = data[at] if len(data) > at and data[at] else (b"", None)
        names = parameters | _pairs(details)
        filename = names.get("filename") or names.get("filename*") or names.get("name", "")
        encoding = _text(data[5]).lower()
        return MimePart(
            kind,
            section,
            parameters,
            attached=_text(disposition).lower() == "attachment" or bool(filename and not whole),
            filename=decode_field(filename),
            encoding=encoding,
            size=int(data[6]),
            read=partial(self._section, section, encoding, self._text_limit),
        )


def arrival(fetched: dict[str, Any]) -> datetime:
    received: datetime = fetched.get("INTERNALDATE") or datetime.now(UTC)
    return received.astimezone(UTC)


def _vanished() -> Refused:
    return Refused("The message was removed from the mailbox before it was read. Send it again.")


def _text(atom: object) -> str:
    return atom.decode("latin-1") if isinstance(atom, bytes) else str(atom or "")


def _pairs(flat: Any) -> dict[str, str]:
    atoms = [_text(atom) for atom in flat or ()]
    return {name.lower(): value for name, value in zip(atoms[::2], atoms[1::2], strict=False)}
