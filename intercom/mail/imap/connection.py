"""One read-only IMAP session. Every quirk of imapclient is dealt with here."""

import contextlib
import selectors
import socket
import ssl
import time
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from imapclient import IMAPClient
from imapclient.exceptions import IMAPClientAbortError, IMAPClientError

from intercom.mail.credentials.signin import SignIn
from intercom.mail.errors import MailError, explain, printable
from intercom.mail.settings import MailboxSettings
from intercom.mail.tls import verifying

_POLL_WITHOUT_IDLE_S = 1


class Connection:
    """Signed in, with the folder open. Its methods raise only MailError."""

    def __init__(self, settings: MailboxSettings, sign_in: SignIn) -> None:
        self._settings = settings
        with self._explained():
            self._client = IMAPClient(
                settings.server,
                settings.port,
                ssl_context=verifying(settings.ca_file),
                timeout=settings.timeout_s,
            )
        # imapclient turns on imaplib's trace, which would log whole messages.
        self._imap = self._client._imap
        self._imap.debug = 0
        self._client.normalise_times = False
        try:
            with self._explained():
                sign_in(self._client, settings)
                opened = self._open_folder()
                self.validity, self.count = int(opened[b"UIDVALIDITY"]), int(opened[b"EXISTS"])
        except MailError:
            self.close()
            raise

    def _open_folder(self) -> Any:
        """Outlook may accept a sign-in and still refuse this, so only this proves health."""
        folder = self._settings.imap_folder
        try:
            return self._client.select_folder(folder, readonly=True)
        except IMAPClientError as error:
            if isinstance(error, IMAPClientAbortError) or explain(error, "").wait_s:
                raise
            raise MailError(
                f"The folder {folder} could not be opened ({printable(str(error))}).",
                "Check mailbox.imap_folder.",
                wait_s=5,
            ) from error

    @contextlib.contextmanager
    def _explained(self) -> Iterator[None]:
        try:
            yield
        except MailError:
            raise
        except Exception as error:
            raise explain(error, self._settings.server) from error

    def search(self, *criteria: object) -> list[int]:
        with self._explained():
            self._check_validity()
            # imaplib hoards unasked-for responses. Those before this search are answered by it.
            self._imap.untagged_responses.clear()
            found = sorted(self._client.search(list(criteria)))
            self._check_validity()
            return found

    def _check_validity(self) -> None:
        if any(
            int(announced) != self.validity
            for announced in self._imap.untagged_responses.get("UIDVALIDITY", ())
        ):
            raise IMAPClientAbortError("the server renumbered the mailbox")

    def uids_after(self, uid: int) -> list[int]:
        # "UID n:*" always returns the newest message, even when its UID is below n (RFC 3501).
        return [found for found in self.search("UID", f"{uid + 1}:*") if found > uid]

    def fetch(self, uids: Sequence[int], *items: str) -> dict[int, dict[str, Any]]:
        """Items by UID, without messages that have vanished. Any BODY[...] is named BODY."""
        with self._explained():
            found = self._client.fetch(uids, list(items))
        return {
            uid: {name.partition(b"[")[0].decode("latin-1"): value for name, value in got.items()}
            for uid, got in found.items()
        }

    def wait_for_news(self, alive: Callable[[], bool]) -> None:
        """Return when the server says anything, or when it is time to search regardless."""
        with self._explained():
            # A server tells of a message once. If it did so during a command, IDLE will not.
            if "EXISTS" not in self._imap.untagged_responses:
                self._idle(alive)
            # A search covers only the messages that the session knows of; this makes it look.
            self._imap.noop()

    def _idle(self, alive: Callable[[], bool]) -> None:
        if not self._client.has_capability("IDLE"):
            self._listen(min(_POLL_WITHOUT_IDLE_S, self._settings.search_every_s), alive)
            return
        if self._begin_idle():
            self._listen(self._settings.search_every_s, alive)
        # This is also what finds out a connection that has dropped or hung.
        self._client.idle_done()

    def _begin_idle(self) -> bool:
        """False if news came ahead of the server's go-ahead, at which imapclient raises."""
        try:
            self._client.idle()
        except IMAPClientError as error:
            if "Unexpected IDLE response" not in str(error):
                raise
            while not self._imap.tagged_commands[self._client._idle_tag]:
                if self._imap._get_response() is None:
                    return False
            raise IMAPClientError(self._imap.tagged_commands[self._client._idle_tag]) from None
        return True

    def _listen(self, seconds: float, alive: Callable[[], bool]) -> None:
        """In place of idle_check, which spins on a closed connection and misses buffered lines."""
        deadline = time.monotonic() + seconds
        with selectors.DefaultSelector() as selector:
            selector.register(self._client.socket(), selectors.EVENT_READ)
            while alive() and not self._has_input() and (left := deadline - time.monotonic()) > 0:
                selector.select(min(left, 1))

    def _has_input(self) -> bool:
        """Whether a read would return at once, with data or with the end of the stream."""
        self._client.socket().setblocking(False)
        try:
            self._imap.file.peek(1)
        except (ssl.SSLWantReadError, ssl.SSLWantWriteError):
            return False
        finally:
            self._client.socket().settimeout(self._settings.timeout_s)
        return True

    def interrupt(self) -> None:
        """Make whatever is waiting on this connection fail now. Any thread may call this."""
        with contextlib.suppress(OSError):
            # Not SSLSocket's own method, which discards TLS state that a reader is using.
            socket.socket.shutdown(self._client.socket(), socket.SHUT_RDWR)

    def close(self) -> None:
        """Without LOGOUT, which could hang. A read-only session has nothing to save."""
        with contextlib.suppress(OSError):
            self._client.shutdown()
