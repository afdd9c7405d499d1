"""The real msal against a stand-in for Microsoft, and its tokens against Dovecot and aiosmtpd."""

import errno
import json
import logging
import os
import socket
import subprocess
import sys

import pytest
import requests
from click.testing import CliRunner
from pydantic import ValidationError

from intercom.cli.main import main
from intercom.mail.credentials.oauth import Tokens
from intercom.mail.errors import MailError
from intercom.mail.receipts.sending import ReceiptSender
from intercom.mail.settings import MailboxSettings, ReceiptSettings
from tests.rigs import microsoft as rig
from tests.rigs.messages import TEACHER, email
from tests.rigs.relay import THROTTLED
from tests.rigs.smtp import SmtpServer


@pytest.fixture(autouse=True)
def no_secret_is_logged(microsoft, caplog):
    caplog.set_level(logging.DEBUG)
    caplog.set_level(logging.WARNING, "mail.log")  # aiosmtpd's own
    caplog.handler.setLevel(logging.DEBUG)
    yield
    logged = "".join(map(logging.Formatter().format, caplog.get_records("call")))
    assert not [secret for secret in microsoft.secrets if secret[:20] in logged]


@pytest.fixture
def login(outlook, microsoft, tmp_path):
    def run(status=0, **changes):
        config = tmp_path / "intercom.yaml"
        config.write_text(json.dumps({"mailbox": outlook | changes}))
        result = CliRunner().invoke(main, ["login", "--config", str(config)])
        assert result.exit_code == status, result.output
        assert not [secret for secret in microsoft.secrets if secret[:20] in result.output]
        return result.output

    return run


@pytest.fixture
def tokens(outlook, tmp_path):
    return lambda **changes: Tokens(MailboxSettings(**outlook | changes), tmp_path / "state")


@pytest.fixture
def saved(tmp_path):
    return tmp_path / "state" / "tokens.json"


@pytest.fixture
def app_only(tmp_path):
    (tmp_path / "secret").write_text(f"{rig.CLIENT_SECRET} \r\n", "utf-16")
    return {"client_secret_file": str(tmp_path / "secret")}


@pytest.fixture
def endless_waits(monkeypatch):
    monkeypatch.setattr(
        "intercom.mail.imap.mailbox.backoff_s", lambda _, asked_s: 1000 if asked_s else 0
    )


def test_after_a_login_mail_is_read(login, microsoft, server, outlook, watch, saved):
    waits = [
        rig.error("authorization_pending", 70016),
        rig.response("", 503, **{"Retry-After": "0"}),
    ]
    microsoft.interfere = lambda endpoint, _: (
        waits.pop(0) if endpoint == "token" and waits else None
    )
    assert rig.USER_CODE in login()
    assert microsoft.requests[1]["tenant"] == "school.example"
    scopes = {rig.IMAP, "offline_access", "openid", "profile"}
    assert set(microsoft.requests[1]["scope"].split()) == scopes
    assert saved.stat().st_mode & 0o777 == 0o600
    assert list(saved.parent.iterdir()) == [saved]
    watching = watch(outlook).ready()
    server.deliver(email("Lunch is early."))
    assert watching.next().body == "Lunch is early."


def test_a_personal_account_signs_in_as_a_consumer(login, microsoft):
    login(provider="outlook.com")
    assert {request["tenant"] for request in microsoft.requests} == {"consumers"}


@pytest.mark.skipif(os.geteuid() != 0, reason="only root can give a file away")
def test_what_root_saves_belongs_to_the_service(login, tokens, saved, tmp_path):
    os.chown(tmp_path, 4321, 4321)
    login()
    assert saved.stat().st_uid == saved.parent.stat().st_uid == 4321
    tokens().for_imap(fresh=True)
    assert (saved.stat().st_uid, saved.stat().st_mode & 0o777) == (4321, 0o600)


def test_the_wrong_account_does_not_displace_a_good_sign_in(login, microsoft, saved):
    login()
    before = saved.read_bytes()
    microsoft.user = "head@school.example"
    assert "signed in as head@school.example" in login(status=2)
    assert saved.read_bytes() == before


def test_a_login_is_proved_by_opening_the_mailbox(login, relay, saved):
    refusal = b"BAD User is authenticated but not connected."
    relay.answer = lambda sent: b"EXAMINE" in sent and refusal
    assert "IMAP is on" in login(status=2, port=relay.settings["port"])
    assert saved.exists()


def test_a_state_folder_that_cannot_be_written_is_found_first(login, microsoft, saved):
    saved.parent.touch()
    assert "cannot be written" in login(status=2)
    assert not microsoft.requests


@pytest.mark.parametrize(
    ("endpoint", "answer", "said"),
    [
        ("token", rig.error("invalid_grant", 530035), "Use app-only"),
        ("token", rig.error("invalid_grant", 53003), "Conditional Access"),
        ("token", rig.error("invalid_grant", 65001), "grant consent"),
        ("token", rig.error("invalid_client", 7000218), "Allow public client flows"),
        ("token", rig.error("expired_token", 70019), "not entered in time"),
        ("token", rig.error("novelty", 1234567), "AADSTS1234567"),
        ("devicecode", rig.error("unauthorized_client", 700016), "supported account types"),
        ("openid-configuration", rig.error("invalid_tenant", 90002), "mailbox.tenant"),
        ("openid-configuration", rig.response("<html>Blocked</html>"), "web filter"),
    ],
)
def test_a_failed_login_is_put_in_plain_words(login, microsoft, saved, endpoint, answer, said):
    microsoft.interfere = lambda asked, _: answer if asked == endpoint else None
    assert said in login(status=2)
    assert not saved.exists()


def test_each_replacement_refresh_token_is_saved(login, microsoft, tokens):
    microsoft.lifetime_s = 1
    login()
    assert len({tokens().for_imap() for _ in range(3)}) == 3


def test_a_good_token_is_used_again_without_asking(login, microsoft, tokens):
    login()
    source = tokens()
    first, asked = source.for_imap(), len(microsoft.requests)
    assert (source.for_imap(), len(microsoft.requests)) == (first, asked)


def test_a_full_disk_loses_neither_the_file_nor_the_sign_in(login, tokens, saved, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    login()
    before, source = saved.read_bytes(), tokens()
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        assert source.for_imap(fresh=True) != source.for_imap(fresh=True)
    assert [path.read_bytes() for path in saved.parent.iterdir()] == [before]
    source.for_imap()
    assert tokens().for_imap(fresh=True)


def test_a_refresh_does_not_overwrite_a_login_made_meanwhile(login, microsoft, tokens, saved):
    login()
    microsoft.interfere = lambda _, form: saved.write_text("newer") and None if form else None
    tokens().for_imap(fresh=True)
    assert saved.read_text() == "newer"


@pytest.mark.parametrize("content", [b"", b"\xff\0", b"[]", b'{"version": 2, "msal": {}}'])
def test_a_damaged_token_file_asks_for_a_login(tokens, saved, content):
    saved.parent.mkdir()
    saved.write_bytes(content)
    with pytest.raises(MailError, match="intercom login"):
        tokens().for_imap()


def test_a_token_that_expires_mid_session_is_replaced(
    login, microsoft, server, relay, outlook, watch
):
    login()
    watching = watch(outlook, port=relay.settings["port"]).until(lambda: relay.idles)
    microsoft.access.clear()
    goodbye = b"* BYE Session invalidated - AccessTokenExpired\r\n"
    relay.edit = lambda data: goodbye if relay.connections == 1 else data
    server.deliver(email("Still here."))
    assert watching.next().body == "Still here."
    assert (relay.connections, len(microsoft.access)) == (2, 1)


def test_a_dead_sign_in_shows_its_remedy_until_a_new_login(
    login, microsoft, outlook, watch, endless_waits
):
    login()
    microsoft.access.clear(), microsoft.refresh.clear()
    watching = watch(outlook)
    assert "revoked" in watching.trouble()
    assert "intercom login" in watching.mailbox.status.remedy
    login()
    watching.ready()


def test_a_daemon_started_before_any_login_waits_for_one(login, outlook, watch, endless_waits):
    watching = watch(outlook)
    assert "intercom login" in watching.trouble()
    login()
    watching.ready()


def test_microsoft_being_out_of_reach_at_boot_is_waited_out(login, microsoft, outlook, watch):
    def unreachable(*_):
        raise requests.ConnectionError(microsoft.secrets[-1])

    login()
    microsoft.interfere = unreachable
    watching = watch(outlook)
    assert "cannot be reached" in watching.trouble()
    microsoft.interfere = lambda *_: None
    watching.ready()


def test_a_sign_in_service_that_never_answers_is_given_up_on(login, tokens, monkeypatch):
    class ToLoopback(requests.Session):
        def request(self, method, _url, **details):
            self.trust_env = False
            return super().request(method, f"http://127.0.0.1:{silent.getsockname()[1]}", **details)

    login()
    monkeypatch.setattr("intercom.mail.https.session", lambda _: ToLoopback())
    with (
        socket.create_server(("127.0.0.1", 0)) as silent,
        pytest.raises(MailError, match="Timeout"),
    ):
        tokens(timeout_s=0.1).for_imap()


def test_a_throttled_sign_in_service_is_left_alone(login, microsoft, tokens):
    login()
    source = tokens()
    microsoft.interfere = lambda *_: rig.response({}, 429, **{"Retry-After": "900"})
    microsoft.requests.clear()
    for _ in range(2):
        with pytest.raises(MailError, match="pause") as trouble:
            source.for_imap(fresh=True)
        assert 800 < trouble.value.wait_s <= 900
    assert len(microsoft.requests) == 1


def test_throttling_at_sign_in_is_not_taken_for_a_bad_token(
    login, microsoft, relay, outlook, watch
):
    login()
    relay.answer = lambda sent: b"AUTHENTICATE" in sent and THROTTLED
    assert "pause of 200 s" in watch(outlook, port=relay.settings["port"]).trouble()
    assert len(microsoft.access) == 1


def test_a_token_that_the_server_echoes_is_not_shown(login, microsoft, relay, outlook, watch):
    login()
    (token,) = microsoft.access
    relay.answer = lambda sent: b"AUTHENTICATE" in sent and f"NO [UNAVAILABLE] {token}".encode()
    said = watch(outlook, port=relay.settings["port"]).trouble()
    assert "UNAVAILABLE" in said
    assert token[:20] not in said


def test_app_only_credentials_need_no_login(login, microsoft, outlook, app_only, watch, saved):
    watch(outlook, **app_only).ready()
    assert microsoft.requests[-1]["scope"] == rig.APP_ONLY
    assert "need no login" in login(**app_only)
    assert not saved.exists()
    microsoft.user = "another@school.example"
    assert "IMAP.AccessAsApp" in login(status=2, **app_only)


def test_a_new_client_secret_needs_no_restart(
    microsoft, outlook, app_only, watch, tmp_path, endless_waits
):
    microsoft.secrets.append("the-secret-of-two-years-ago")
    (tmp_path / "secret").write_text(microsoft.secrets[-1])
    watching = watch(outlook, **app_only)
    assert "client_secret_file" in watching.trouble()
    (tmp_path / "secret").write_text(rig.CLIENT_SECRET)
    watching.ready()


def test_receipts_use_the_same_sign_in_once_it_covers_sending(
    login, microsoft, outlook, app_only, tokens, tmp_path
):
    def sender(**changes):
        receipts = ReceiptSettings(**smtp.settings() | {"user": None, "password_file": None})
        return ReceiptSender(receipts, MailboxSettings(**outlook | changes), tmp_path / "state")

    with SmtpServer(tmp_path) as smtp:
        smtp.accepts_token = lambda user, token: microsoft.holder(token, rig.SMTP) == user
        login()
        with pytest.raises(MailError, match="intercom login"):
            sender().send(TEACHER, email())
        tokens().file.write(tokens().by_device_code(print, [rig.IMAP, rig.SMTP]).cache)
        microsoft.access.clear()
        sender().send(TEACHER, email())
        sender(**app_only).send(TEACHER, email())
    assert len(smtp.messages) == 2


def test_a_password_for_microsoft_points_to_oauth(server, watch, tmp_path):
    (tmp_path / "password").write_text("an app password")
    changes = {"provider": "microsoft365", "password_file": tmp_path / "password"}
    assert "mailbox.client_id" in watch(server.settings(), **changes).trouble()


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"client_id": None}, "add client_id"),
        ({"client_id": "School intercom"}, r"Application \(client\) ID"),
        ({"provider": "gmail"}, "for Microsoft"),
        ({"password_file": "p"}, "remove password_file"),
        ({"user": "intercom"}, "whole address"),
        ({"tenant": "https://a.example/b"}, "not a tenant"),
        ({"client_secret_file": "s", "tenant": "common"}, "own tenant"),
        ({"client_secret_file": "s", "provider": "outlook.com"}, "needs microsoft365"),
    ],
)
def test_oauth_settings_that_cannot_work_are_refused(outlook, changes, said):
    with pytest.raises(ValidationError, match=said):
        MailboxSettings(**outlook | changes)


def test_login_without_a_microsoft_mailbox_says_so():
    result = CliRunner().invoke(main, ["login"])
    assert (result.exit_code, "mailbox.client_id" in result.stderr) == (2, True)


def test_msal_is_not_loaded_until_it_is_needed():
    modules = "intercom.mail.imap.mailbox, intercom.mail.checkup"
    code = f"import sys, {modules}; print('msal' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "False\n"
