import queue
import threading
import time
import uuid

import pytest

from intercom.mail.settings import MailboxSettings
from intercom.mail.sources import open_mailbox
from tests.rigs.dovecot import Dovecot
from tests.rigs.microsoft import CLIENT_ID, Microsoft
from tests.rigs.relay import Relay

PATIENCE_S = 60


class Watching:
    """A mailbox on a thread, as the daemon runs it."""

    def __init__(self, settings, position, state_dir, patience_s):
        self.mailbox = open_mailbox(MailboxSettings(**settings), state_dir, patience_s)
        self.position = position
        self._mail = queue.Queue()
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def _run(self):
        for mail, position in self.mailbox.watch(self.position):
            self.position = position
            if mail:
                self._mail.put((mail, position))

    def next_step(self):
        return self._mail.get(timeout=PATIENCE_S)

    def next(self):
        return self.next_step()[0]

    def until(self, condition):
        deadline = time.monotonic() + PATIENCE_S
        while not condition():
            assert time.monotonic() < deadline, self.mailbox.status
            time.sleep(0.01)
        return self

    def ready(self):
        return self.until(lambda: self.mailbox.status.state == "ready")

    def trouble(self):
        self.until(lambda: self.mailbox.status.state == "trouble")
        return str(self.mailbox.status)

    def stop(self):
        self.mailbox.stop()
        self._thread.join(PATIENCE_S)
        assert not self._thread.is_alive()
        return self.position


@pytest.fixture
def watch(tmp_path):
    started = []

    def start(settings, position=None, patience_s=1800, **changes):
        started.append(Watching(settings | changes, position, tmp_path / "state", patience_s))
        return started[-1]

    yield start
    for each in started:
        each.stop()


@pytest.fixture(scope="session")
def shared_microsoft():
    with Microsoft() as microsoft:
        yield microsoft
        microsoft.shutdown()


@pytest.fixture(scope="session")
def shared_dovecot(shared_microsoft, tmp_path_factory):
    with Dovecot(shared_microsoft.dovecot_config(tmp_path_factory.mktemp("oauth"))) as server:
        yield server


@pytest.fixture
def server(shared_dovecot):
    """An empty mailbox on a running server."""
    shared_dovecot.user = f"{uuid.uuid4().hex}@school.example"
    return shared_dovecot


@pytest.fixture
def relay(server):
    relay = Relay(server)
    yield relay
    relay.close()


@pytest.fixture
def microsoft(shared_microsoft, server, monkeypatch):
    shared_microsoft.reset(server.user)
    monkeypatch.setattr("intercom.mail.https.session", shared_microsoft.session)
    return shared_microsoft


@pytest.fixture
def outlook(microsoft, server):
    """The `mailbox` section for a Microsoft 365 mailbox, which Dovecot plays."""
    settings = server.settings() | {"provider": "microsoft365", "client_id": CLIENT_ID}
    del settings["password_file"]
    return settings
