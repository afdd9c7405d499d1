"""Trying the mail settings out. No message is changed, marked or sent."""

import contextlib
import os
import stat
from pathlib import Path

from intercom.errors import IntercomError
from intercom.health import Finding
from intercom.mail import automatic
from intercom.mail.announcement import Refused
from intercom.mail.credentials import signin
from intercom.mail.errors import MailError, printable
from intercom.mail.headers import Headers
from intercom.mail.imap.connection import Connection
from intercom.mail.receipts.smtp import ReceiptSender
from intercom.mail.sender import check_sender, parse_results
from intercom.mail.settings import MailboxSettings, ReceiptSettings

_LOOK_BACK = 50
_SEND_ONE = "Send a message from a teacher's account, then check again."


def check_mailbox(settings: MailboxSettings, state_dir: Path | None = None) -> list[Finding]:
    """Sign in, open the folder and judge the newest message. It stops at the first failure."""
    if settings.provider == "folder":
        return [_check_folder(settings.inbox_dir)]
    findings = []
    sign_in, _ = signin.choose(settings, state_dir)

    def sign_in_and_note(client: object, settings: MailboxSettings) -> None:
        sign_in(client, settings)
        findings.append(Finding("sign-in", "ok", f"Signed in as {settings.user}."))

    try:
        with contextlib.closing(Connection(settings, sign_in_and_note)) as connection:
            opened = f"Opened {settings.imap_folder} (messages: {connection.count})."
            findings.append(Finding("mailbox", "ok", opened))
            findings.append(_judge(_newest_from_a_person(connection, settings), settings))
    except MailError as trouble:
        stage = ("sign-in", "mailbox", "sender authentication")[len(findings)]
        findings.append(_failure(stage, trouble))
    return findings


def check_receipts(
    settings: ReceiptSettings, mailbox: MailboxSettings, state_dir: Path | None = None
) -> Finding:
    try:
        ReceiptSender(settings, mailbox, state_dir).check()
    except MailError as trouble:
        return _failure("receipts", trouble)
    except IntercomError as error:
        return Finding("receipts", "failed", f"Receipts cannot be sent. {error}")
    return Finding("receipts", "ok", "The server for receipts accepted the connection.")


def _failure(name: str, trouble: MailError) -> Finding:
    return Finding(name, "failed", f"{trouble.status.summary} {trouble.status.remedy}".strip())


def _check_folder(folder: Path) -> Finding:
    if not folder.exists():
        return Finding("mailbox", "warning", f"{folder} does not exist yet. The daemon creates it.")
    if not (folder.is_dir() and os.access(folder, os.R_OK | os.X_OK)):
        remedy = "Check mailbox.inbox_dir and its permissions."
        return Finding("mailbox", "failed", f"{folder} cannot be read as a folder. {remedy}")
    if folder.stat().st_mode & stat.S_IWOTH:
        return Finding("mailbox", "failed", f"Anyone can write to {folder}. Run chmod o-w on it.")
    return Finding("mailbox", "ok", f"{folder} can be read.")


def _newest_from_a_person(connection: Connection, settings: MailboxSettings) -> Headers | None:
    count = connection.count
    uids = connection.search(f"{max(1, count - _LOOK_BACK + 1)}:{count}") if count else []
    item = f"BODY.PEEK[HEADER]<0.{settings.max_text_kb * 1024}>"
    for uid in reversed(uids):
        if raw := connection.fetch([uid], item).get(uid, {}).get("BODY"):
            with contextlib.suppress(automatic.Automatic):
                automatic.check_headers(headers := Headers(raw))
                automatic.check_subject(headers.subject)
                return headers
    return None


def _judge(headers: Headers | None, settings: MailboxSettings) -> Finding:
    name = "sender authentication"
    if headers is None:
        detail = f"There is no recent message from a person to judge. {_SEND_ONE}"
        return Finding(name, "warning", detail)
    newest = f"The newest message, from {headers.sender or 'an unknown sender'},"
    try:
        check_sender(headers, settings)
    except Refused as refused:
        summary = f"{newest} would be refused. {refused}"
        return Finding(name, "failed", f"{summary} {_remedy(headers, settings)}")
    return Finding(name, "ok", f"{newest} is vouched for.")


def _remedy(headers: Headers, settings: MailboxSettings) -> str:
    try:
        server = parse_results(headers.first("authentication-results")).server
    except ValueError:
        server = ""
    if settings.provider == "imap" and server and server != (settings.authserv_id or "").lower():
        # The header may be the sender's own work, so the name is not simply recommended.
        return f"If {printable(server)!a} is your own mail server, set mailbox.authserv_id to it."
    if settings.provider == "microsoft365":
        return f"For staff, list their domain in mailbox.school_domains. {_SEND_ONE}"
    return f"The mail server must record a DMARC pass on every message from staff. {_SEND_ONE}"
