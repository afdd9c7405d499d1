"""Signing the intercom in to Microsoft, and proving that the mailbox then opens."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from intercom.errors import IntercomError
from intercom.mail.credentials.oauth import Tokens
from intercom.mail.credentials.signin import with_token
from intercom.mail.errors import MailError, printable
from intercom.mail.imap.connection import Connection
from intercom.mail.settings import MailboxSettings


def log_in(
    settings: MailboxSettings, state_dir: Path, show: Callable[[str, str], None], sending: bool
) -> str:
    """Returns what was achieved. `show` is given the address to visit and the code to enter."""
    if not settings.client_id:
        raise IntercomError(
            "Only a Microsoft mailbox needs a login, and none is configured. Give --config a file "
            "that sets mailbox.client_id; see docs/admin/outlook.md."
        )
    tokens = Tokens(settings, state_dir)
    if settings.client_secret_file:
        Connection(settings, with_token(tokens.for_imap)).close()
        return f"App-only credentials need no login. They work: {settings.user} opens."
    _check_writable(tokens)
    grant = tokens.by_device_code(show, sending)
    account = printable(grant.account)
    try:
        Connection(settings, with_token(lambda _: grant.token)).close()
    except MailError as trouble:
        # A browser offers whichever account it knows, and that must not displace a good sign-in.
        if account.lower() != (settings.user or "").lower():
            raise IntercomError(
                f"You signed in as {account}, which could not open {settings.user}, so nothing "
                f"was saved. Try again in a private browser window. {trouble}"
            ) from None
        tokens.file.write(grant.cache)
        raise IntercomError(f"The sign-in is saved, but the mailbox is shut. {trouble}") from None
    tokens.file.write(grant.cache)
    return f"Signed in as {account}, and {settings.user} opens. A running intercom will notice."


def _check_writable(tokens: Tokens) -> None:
    """Before anyone has gone to the trouble of signing in."""
    folder = tokens.file.path.parent
    try:
        tokens.file.make_folder()
        tempfile.TemporaryFile(dir=folder).close()
    except OSError as error:
        raise IntercomError(
            f"{folder}: cannot be written ({error.strerror}). Check state_dir, or use sudo."
        ) from None
