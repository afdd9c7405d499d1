"""Choosing the mailbox that the settings describe."""

from pathlib import Path

from intercom.mail.mailbox import PATIENCE_S, Mailbox
from intercom.mail.settings import MailboxSettings


def open_mailbox(
    settings: MailboxSettings, state_dir: Path | None = None, patience_s: float = PATIENCE_S
) -> Mailbox:
    """Nothing is opened until `watch` runs, so this cannot fail or wait.

    `state_dir` is where `intercom login` keeps a Microsoft sign-in.
    """
    # Imported here, so that a folder does not pay for IMAP and TLS.
    if settings.provider == "folder":
        from intercom.mail.folder import FolderMailbox

        return FolderMailbox(settings)
    from intercom.mail.imap.mailbox import ImapMailbox

    return ImapMailbox(settings, state_dir, patience_s)
