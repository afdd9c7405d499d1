"""A real IMAP server on loopback, with TLS.

with Dovecot() as server:
    settings = MailboxSettings(**server.settings())
    server.deliver(email("Good morning."))
"""

import contextlib
import errno
import grp
import os
import pwd
import shutil
import signal
import socket
import ssl
import subprocess
import tempfile
import time
import uuid
from pathlib import Path

import pytest
from imapclient import IMAPClient

from tests.rigs.messages import AUTHSERV_ID, INTERCOM

PASSWORD = "correct-horse-battery"

_CONFIG = """\
base_dir = {folder}/run
state_dir = {folder}/state
log_path = {folder}/log
protocols = imap
listen = 127.0.0.1
ssl_cert = <{folder}/cert.pem
ssl_key = <{folder}/key.pem
mail_location = maildir:{folder}/mail/%n
mail_fsync = never
mail_max_userip_connections = 100
first_valid_uid = 1
auth_mechanisms = plain
auth_failure_delay = 0
default_internal_user = {user}
default_internal_group = {group}
default_login_user = {user}
passdb {{
  driver = static
  mechanisms = plain
  args = password={password}
}}
userdb {{
  driver = static
  args = uid={user} gid={group}
}}
service anvil {{
  chroot =
  unix_listener anvil-auth-penalty {{
    mode = 0
  }}
}}
service imap-login {{
  chroot =
  inet_listener imap {{
    port = 0
  }}
  inet_listener imaps {{
    port = {port}
  }}
}}
{extra}
"""


def free_port():
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        return probe.getsockname()[1]


def make_certificate(folder, hosts="IP:127.0.0.1"):
    """cert.pem and key.pem."""
    request = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes"
    names = f"-days 2 -subj /CN={uuid.uuid4().hex} -addext subjectAltName={hosts}"
    command = f"{request} {names} -keyout key.pem -out cert.pem".split()
    subprocess.run(command, cwd=folder, check=True, capture_output=True)


def _program():
    found = shutil.which("dovecot", path=f"{os.environ.get('PATH', '')}:/usr/sbin:/usr/local/sbin")
    if not found:
        give_up = pytest.fail if os.environ.get("CI") else pytest.skip
        give_up("Dovecot is not installed: apt install dovecot-imapd")
    return found


class Dovecot:
    """Any user name signs in with PASSWORD and has its own mailbox; `user` is the one in use."""

    def __init__(self, extra_config=""):
        self._program = _program()
        self._process = None
        self.user = "intercom@school.example"
        self.port = free_port()
        # Not pytest's tmp_path: Dovecot's user cannot enter it, and socket paths must be short.
        self.folder = Path(tempfile.mkdtemp(prefix="dovecot-"))
        self.folder.chmod(0o755)
        self.ca_file = self.folder / "cert.pem"
        self.password_file = self.folder / "password"
        self.password_file.write_text(PASSWORD + "\n")
        make_certificate(self.folder)
        self._configure(extra_config)

    def _configure(self, extra):
        account = pwd.getpwuid(os.getuid()) if os.getuid() else pwd.getpwnam("nobody")
        (self.folder / "mail").mkdir()
        os.chown(self.folder / "mail", account.pw_uid, account.pw_gid)
        config = _CONFIG.format(
            folder=self.folder,
            user=account.pw_name,
            group=grp.getgrgid(account.pw_gid).gr_name,
            password=PASSWORD,
            port=self.port,
            extra=extra,
        )
        (self.folder / "dovecot.conf").write_text(config)

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()
        shutil.rmtree(self.folder, ignore_errors=True)

    def start(self):
        """Start, or start again on the same port with the same mail."""
        command = [self._program, "-F", "-c", self.folder / "dovecot.conf"]
        self._process = subprocess.Popen(command, start_new_session=True)
        deadline = time.monotonic() + 60
        while self._process.poll() is None and time.monotonic() < deadline:
            with contextlib.suppress(OSError), self.client():
                return
            time.sleep(0.05)
        self.stop()
        log = self.folder / "log"
        pytest.fail(f"Dovecot did not start.\n{log.read_text() if log.exists() else ''}")

    def stop(self):
        """End the server and every open session, without a goodbye."""
        if self._process:
            # Sessions outlive the master process, so its whole group is ended.
            with contextlib.suppress(ProcessLookupError):
                os.killpg(self._process.pid, signal.SIGKILL)
            self._process.wait()
            self._process = None
            (self.folder / "run" / "master.pid").unlink(missing_ok=True)
            self._await_closed_port()

    def _await_closed_port(self):
        """The master's children hold its listening socket, and may die a moment after it."""
        deadline = time.monotonic() + 60
        while time.monotonic() < deadline:
            with socket.socket() as probe:
                probe.settimeout(1)
                if probe.connect_ex(("127.0.0.1", self.port)) == errno.ECONNREFUSED:
                    return
            time.sleep(0.02)

    @contextlib.contextmanager
    def frozen(self):
        """While inside, connections stay open and nothing answers."""
        os.killpg(self._process.pid, signal.SIGSTOP)
        try:
            yield
        finally:
            os.killpg(self._process.pid, signal.SIGCONT)

    def settings(self):
        """The `mailbox` section that reaches this server, ready for YAML."""
        return {
            "provider": "imap",
            "host": "127.0.0.1",
            "port": self.port,
            "user": self.user,
            "aliases": INTERCOM,
            "password_file": str(self.password_file),
            "ca_file": str(self.ca_file),
            "authserv_id": AUTHSERV_ID,
        }

    @contextlib.contextmanager
    def client(self):
        """A signed-in connection of the test's own."""
        context = ssl.create_default_context(cafile=self.ca_file)
        with IMAPClient("127.0.0.1", self.port, ssl_context=context, timeout=60) as client:
            client.login(self.user, PASSWORD)
            yield client

    def deliver(self, *messages, arrived=None, folder="INBOX"):
        with self.client() as client:
            for message in messages:
                client.append(folder, message, msg_time=arrived)

    def change_uidvalidity(self):
        """Renumber the inbox, as a restore from backup does. Restarts the server."""
        with self.client() as client:
            old = client.folder_status("INBOX", ["UIDVALIDITY"])[b"UIDVALIDITY"]
        self.stop()
        maildir = self.folder / "mail" / self.user.partition("@")[0]
        for index in maildir.glob("dovecot*index*"):
            index.unlink()
        (maildir / "dovecot-uidlist").write_text(f"3 V{old + 1} N1\n")
        self.start()
