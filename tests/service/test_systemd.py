"""The real process as systemd sees it: notifications, the watchdog, the journal and reloading."""

import logging
import os
import signal
import socket
import sys
import threading
import time
import urllib.request
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import pytest

from intercom.service.logs import log_as_a_service
from intercom.service.systemd import Notifier
from tests.rigs.dovecot import free_port
from tests.rigs.messages import email
from tests.rigs.school import School, furnish

HANGS_ON_REQUEST = """
import os, time
from intercom.service.housekeeping import Housekeeper
step = Housekeeper.step
def step_or_hang(self):
    self.patience_s = 0.1 if os.path.exists("hang") else 60
    while os.path.exists("hang"):
        time.sleep(0.02)
    return min(step(self), 0.05)
Housekeeper.step = step_or_hang
"""


class Systemd:
    def __init__(self):
        self.socket = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
        self.socket.bind("")  # a free name in the abstract namespace
        self.socket.setblocking(False)
        address = "@" + self.socket.getsockname()[1:].decode()
        self.variables = {"NOTIFY_SOCKET": address, "WATCHDOG_USEC": "300000"}
        self.lines, self._reading = [], threading.Lock()

    def listen(self, done):
        """All the time, as systemd does: a sender blocks once ten datagrams are unread."""
        while not done.wait(0.02):
            self.heard("")

    def heard(self, start):
        with self._reading, suppress(BlockingIOError):
            while True:
                self.lines += self.socket.recv(4096).decode().split("\n")
        return sum(line.startswith(start) for line in self.lines)


@pytest.fixture
def systemd():
    manager, done = Systemd(), threading.Event()
    with manager.socket, ThreadPoolExecutor(1) as pool:
        pool.submit(manager.listen, done)
        yield manager
        done.set()


def test_it_is_ready_with_no_network_and_feeds_the_watchdog_only_while_all_work(tmp_path, systemd):
    account = {"host": "127.0.0.1", "port": free_port(), "user": "a", "password_file": "password"}
    (tmp_path / "password").write_text("secret")
    env = os.environ | systemd.variables
    with School(tmp_path, env, mailbox={"provider": "imap"} | account) as school:
        school.launch(HANGS_ON_REQUEST)
        school.wait_for(lambda: systemd.heard("READY=1"), "readiness")
        school.wait_for(lambda: systemd.heard("STATUS=Mailbox: 127.0.0.1 refused"), "the status")

        (tmp_path / "hang").touch()
        school.wait_for(lambda: "from: Housekeeper" in school.log, "the stall")
        fed = systemd.heard("WATCHDOG=1")
        time.sleep(1)
        assert systemd.heard("WATCHDOG=1") == fed
        (tmp_path / "hang").unlink()
        school.wait_for(lambda: systemd.heard("WATCHDOG=1") > fed, "the watchdog to be fed")
        assert school.stop() == 0
    assert systemd.heard("STOPPING=1") == 1


def test_a_reload_takes_new_settings_and_a_bad_file_keeps_the_old(tmp_path, systemd):
    def reload(logged, times=1, **settings):
        furnish(tmp_path, **settings)
        school.process.send_signal(signal.SIGHUP)
        school.wait_for(lambda: school.log.count(logged) == times, logged)
        school.drop(email("One two three."))
        school.wait_until_finished(len(sent) + 1)
        sent.append(school.entries()[-1].state)

    sent, port = [], free_port()
    with School(tmp_path, os.environ | systemd.variables) as school:
        school.start()
        reload("Reloaded", limits={"words_per_announcement": 2}, web={"port": port})
        reload("'clarity' is too high", clarity=7)
        assert "was not reloaded" in school.command("status").stdout
        reload("Ready.", 3, state_dir="intercom.yaml/state")
        direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        with direct.open(f"http://127.0.0.1:{port}/health", timeout=60) as page:
            assert page.status == 200
        reload("Reloaded", 2)
        assert "was not reloaded" not in school.command("status").stdout
        assert (systemd.heard("RELOADING=1"), systemd.heard("READY=1")) == (4, 5)
    assert sent == ["refused", "refused", "refused", "spoken"]


def test_without_systemd_python_systemd_is_still_told(systemd, monkeypatch):
    monkeypatch.setitem(sys.modules, "systemd.daemon", None)
    monkeypatch.setenv("NOTIFY_SOCKET", systemd.variables["NOTIFY_SOCKET"])
    Notifier().status("Fine.\nREADY=1")
    assert (systemd.heard("STATUS=Fine."), systemd.heard("READY=1")) == (1, 0)


def test_under_systemd_lines_go_to_the_journal_with_a_priority_and_stay_text(monkeypatch):
    journal, sent, stream = pytest.importorskip("systemd.journal"), [], os.fstat(2)
    monkeypatch.setattr(journal, "sendv", lambda *fields: sent.extend(fields))
    monkeypatch.setenv("JOURNAL_STREAM", f"{stream.st_dev}:{stream.st_ino}")
    monkeypatch.setattr(logging.root, "handlers", [])
    log_as_a_service()
    logging.getLogger("intercom").warning("From %s.", "a\n\x1b[2J")
    assert {r"MESSAGE=From a\n\x1b[2J.", "PRIORITY=4", "SYSLOG_IDENTIFIER=intercom"} <= set(sent)
    assert not any("\x1b" in str(field) for field in sent)
