"""Waiting for new mail with IDLE (RFC 2177), spoken on the socket between two library commands.

imapclient's own IDLE raises if news comes before the go-ahead, misses news that comes with it, and
spins on a closed connection. Mending that would mean reaching into imaplib, whose buffering differs
between Python versions.
"""

import re
import socket
import time
from collections.abc import Callable

_TAG = b"idle"
_LONGEST_LINE = 1 << 16


class Idle:
    """One IDLE command. `count` is how many messages the folder was last known to hold."""

    def __init__(self, link: socket.socket, count: int, timeout_s: float) -> None:
        self._link = link
        self._count = count
        self._timeout_s = timeout_s
        self._line = bytearray()
        self._news = False

    def wait(self, seconds: float, alive: Callable[[], bool]) -> bool:
        """Until there is news or the time is up. False if the server refuses. Raises OSError."""
        self._link.sendall(_TAG + b" IDLE\r\n")
        if not self._answer().startswith(b"+"):
            return False
        deadline = time.monotonic() + seconds
        while not self._news and alive() and (left := deadline - time.monotonic()) > 0:
            if (self._read(min(left, 1)) or b"").startswith(_TAG):
                return False  # The server has ended it.
        self._link.sendall(b"DONE\r\n")
        # This is also what finds out a connection that has hung.
        self._answer()
        return True

    def _answer(self) -> bytes:
        """The next line that is not an untagged one."""
        deadline = time.monotonic() + self._timeout_s
        while (left := deadline - time.monotonic()) > 0:
            if (line := self._read(left)) and not line.startswith(b"*"):
                return line
        raise TimeoutError

    def _read(self, seconds: float) -> bytes | None:
        """A byte at a time, so that nothing meant for the library is taken. None if time is up."""
        self._link.settimeout(seconds)
        try:
            while not self._line.endswith(b"\n"):
                if not (byte := self._link.recv(1)) or len(self._line) > _LONGEST_LINE:
                    raise ConnectionError("the server ended the session")
                self._line += byte
        except TimeoutError:
            return None
        finally:
            self._link.settimeout(self._timeout_s)
        line, self._line = bytes(self._line), bytearray()
        self._note(line)
        return line

    def _note(self, line: bytes) -> None:
        if line.upper().startswith(b"* BYE"):
            raise ConnectionError(line[2:].decode("ascii", "replace").strip())
        if found := re.match(rb"\* +(\d{1,10}) (EXISTS|EXPUNGE)", line.upper()):
            self._news |= found[2] == b"EXPUNGE" or int(found[1]) != self._count
