"""Fills in an announcement from its body, first with what its headers tell and then with more."""

from collections.abc import Iterable
from dataclasses import replace

from intercom.mail.announcement import Announcement
from intercom.mail.body.cleaning import Reading, clean
from intercom.mail.body.evidence import Ending, Evidence
from intercom.mail.body.writer import Writer
from intercom.mail.headers import MAX_FIELD, Headers, decode_field
from intercom.mail.settings import MailboxSettings


def evidence_of(headers: Headers, subject: str, settings: MailboxSettings) -> Evidence:
    """The display name proves nothing about a sender, but it is how they will sign."""
    name = decode_field(headers.first("from")).rpartition("<")[0].strip("\"' ")
    return Evidence(
        writer=Writer((name,), headers.sender),
        subject=subject,
        threaded=bool(headers.thread),
        recipients=f"{headers.first('to')} {headers.first('cc')}"[:MAX_FIELD],
        banners=settings.banners,
        footers=settings.footers,
    )


def with_reading(mail: Announcement, reading: Reading) -> Announcement:
    return replace(
        mail,
        body=reading.body,
        lead=reading.lead,
        omitted=reading.omitted,
        doubt=reading.doubt and f"It may hold private text: {reading.doubt}.",
        ending=reading.ending,
    )


def reread(mail: Announcement, names: Iterable[str], endings: Iterable[Ending]) -> Announcement:
    """Read it again, knowing the name in its sender's profile and how earlier messages ended."""
    if mail.draft is None:
        return mail
    evidence = mail.draft.evidence
    writer = replace(evidence.writer, names=(*evidence.writer.names, *names))
    evidence = replace(evidence, writer=writer, endings=tuple(endings))
    return with_reading(mail, clean(replace(mail.draft, evidence=evidence)))
