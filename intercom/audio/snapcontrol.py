"""A connection to snapserver's control port, which speaks JSON-RPC a line at a time.

Nothing here imports numpy, since a room box uses it too.
"""

import json
import queue
import socket
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from typing import Any

Request = tuple[str, dict[str, Any]]
"""A method and its parameters."""

FAILURES = (OSError, ValueError, LookupError, TypeError, AttributeError)
"""What a call, or reading its result, raises if the server is gone or is no snapserver."""

_LONGEST_LINE = 4 << 20


class Control:
    """Any thread may call. After a failure, close it and open another.

    `on_news` is given each notification, on the connection's own thread, and must not call back.
    The server tells of every change but those that were asked for on this same connection.
    """

    def __init__(
        self,
        host: str,
        port: int,
        patience_s: float,
        on_news: Callable[[str, Any], None] = lambda *_: None,
    ) -> None:
        self.ended = threading.Event()
        self._socket = socket.create_connection((host, port), patience_s)
        self._socket.settimeout(None)
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        self._patience_s = patience_s
        self._on_news = on_news
        self._answers: queue.SimpleQueue[list[Any] | Exception] = queue.SimpleQueue()
        self._calling = threading.Lock()
        threading.Thread(target=self._read, name="Snapcast control", daemon=True).start()

    def call(self, method: str, **params: Any) -> Any:
        return self.call_all([(method, params)])[0]

    def call_all(self, requests: Sequence[Request]) -> list[Any]:
        """As one batch, of which the server tells each other listener in one line."""
        batch = [
            {"id": number, "jsonrpc": "2.0", "method": method, "params": params}
            for number, (method, params) in enumerate(requests)
        ]
        with self._calling:
            self._socket.sendall(json.dumps(batch).encode() + b"\r\n")
            try:
                answers = self._answers.get(timeout=self._patience_s)
            except queue.Empty:
                self.close()  # or the late answer would be taken for the next call's
                raise TimeoutError("timed out") from None
        if isinstance(answers, Exception):
            raise answers
        return [answer["result"] for answer in answers]

    def close(self) -> None:
        with suppress(OSError):
            self._socket.shutdown(socket.SHUT_RDWR)  # which ends the wait for a line
        self._socket.close()

    def _read(self) -> None:
        try:
            with self._socket.makefile("rb") as lines:
                while True:
                    said = json.loads(lines.readline(_LONGEST_LINE))
                    messages = said if isinstance(said, list) else [said]
                    if "id" in messages[0]:
                        self._answers.put(messages)
                    else:
                        for news in messages:
                            self._on_news(news["method"], news["params"])
        except FAILURES as error:
            self.ended.set()
            self._answers.put(error)
