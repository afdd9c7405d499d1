"""Serves the status page with Waitress, on loopback, in a thread."""

import errno
import logging
import socket
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any
from wsgiref.types import WSGIApplication

from intercom.errors import IntercomError
from intercom.web.settings import WebSettings
from intercom.web.source import Source

log = logging.getLogger(__name__)

_LOOPBACK = "127.0.0.1"
_STOP_WITHIN_S = 5
_REMEDIES = {
    errno.EADDRINUSE: "Stop the program that has it (`ss -ltnp` names it), or change web.port.",
    errno.EACCES: "Set web.port to 1024 or above.",
}


@contextmanager
def serving(settings: WebSettings, source: Source) -> Iterator[str | None]:
    """Serve the page and give its address. With no port set, give None and load nothing.

    Raises IntercomError if the port cannot be had.
    """
    if settings.port is None:
        yield None
        return
    from intercom.web.app import App
    from intercom.web.exchange import guarded

    with _listen(settings.port) as listener, _waitress(guarded(App(source)), listener):
        address = f"http://{_LOOPBACK}:{listener.getsockname()[1]}/"
        log.info("The status page is at %s", address)
        yield address


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server((_LOOPBACK, port))
    except OSError as error:
        cause = "it is in use" if error.errno == errno.EADDRINUSE else error.strerror
        remedy = _REMEDIES.get(error.errno or 0, "Change web.port, or remove it.")
        raise IntercomError(
            f"The status page cannot listen on port {port}: {cause}. {remedy}"
        ) from error


@contextmanager
def _waitress(app: WSGIApplication, listener: socket.socket) -> Iterator[None]:
    from waitress import wasyncore
    from waitress.server import TcpWSGIServer, create_server

    # It warns whenever a request waits for a thread, which every page load makes one do.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    channels: dict[int, Any] = {}
    server = create_server(
        app,
        map=channels,
        sockets=[listener],
        threads=2,  # so that /health answers during a search
        max_request_header_size=64 * 1024,  # cookies of other pages on localhost come too
        max_request_body_size=4096,
        asyncore_use_poll=True,
        ident="intercom",
    )
    assert isinstance(server, TcpWSGIServer)
    stopping = threading.Event()

    def loop() -> None:
        while not stopping.is_set():
            wasyncore.loop(timeout=30, use_poll=True, map=channels, count=1)

    thread = threading.Thread(target=loop, name="Status page", daemon=True)
    thread.start()
    try:
        yield
    finally:
        stopping.set()
        server.pull_trigger()
        thread.join(_STOP_WITHIN_S)
        server.task_dispatcher.shutdown(timeout=_STOP_WITHIN_S)
        wasyncore.close_all(channels)
