"""Signing in and sending from behind a web filter, over real TLS on loopback."""

import os
import socket
import ssl

import pytest

from intercom.mail.credentials.oauth import Tokens
from intercom.mail.errors import MailError
from intercom.mail.https import session
from intercom.mail.receipts.sending import ReceiptSender
from intercom.mail.settings import MailboxSettings, ReceiptSettings
from tests.rigs.messages import TEACHER, email
from tests.rigs.microsoft import CLIENT_SECRET
from tests.rigs.web_filter import WebFilter


@pytest.fixture
def web_filter(microsoft, monkeypatch, tmp_path):
    with WebFilter(microsoft, tmp_path / "filter") as running:
        monkeypatch.setattr(socket, "getaddrinfo", running.resolve)
        for name in [name for name in os.environ if name.lower().endswith("_proxy")]:
            monkeypatch.delenv(name)
        monkeypatch.setattr("intercom.mail.https.session", session)
        yield running
        running.shutdown()


@pytest.fixture
def mailbox(outlook, web_filter, tmp_path):
    (tmp_path / "secret").write_text(CLIENT_SECRET)
    return outlook | {"client_secret_file": tmp_path / "secret", "ca_file": web_filter.ca_file}


def sign_in(mailbox, **changes):
    return Tokens(MailboxSettings(**mailbox | changes), None).for_imap()


def test_the_filters_certificate_is_trusted_from_ca_file(mailbox, microsoft):
    assert sign_in(mailbox) in microsoft.access
    sender = ReceiptSender(ReceiptSettings(via="graph"), MailboxSettings(**mailbox))
    sender.send(TEACHER, email(sender=mailbox["user"]))
    assert len(microsoft.sent) == 1


def test_it_is_trusted_from_the_systems_store(mailbox, microsoft, web_filter, monkeypatch):
    monkeypatch.setenv("SSL_CERT_FILE", str(web_filter.ca_file))
    assert sign_in(mailbox, ca_file=None) in microsoft.access


def test_an_unknown_filter_is_told_no_secret_and_the_remedy_is_named(mailbox, microsoft):
    with pytest.raises(MailError, match=r"web filter, set mailbox\.ca_file"):
        sign_in(mailbox, ca_file=None)
    assert not microsoft.requests


def test_ca_file_adds_to_the_systems_store_except_for_a_schools_own_server(
    mailbox, server, watch, monkeypatch
):
    monkeypatch.setenv("SSL_CERT_FILE", str(server.ca_file))
    watch(mailbox).ready()
    assert "not trusted" in watch(server.settings(), ca_file=mailbox["ca_file"]).trouble()


@pytest.mark.parametrize(
    "saved",
    [
        ssl.PEM_cert_to_DER_cert,
        lambda pem: pem.replace("\n", " \r\n").encode("utf-8-sig"),
        lambda pem: f"École filter\n{pem}".encode("utf-16"),
    ],
    ids=["binary .cer", "Notepad", "UTF-16 with a title"],
)
def test_a_certificate_is_read_as_windows_saves_it(mailbox, microsoft, tmp_path, saved):
    (tmp_path / "filter.cer").write_bytes(saved(mailbox["ca_file"].read_text()))
    assert sign_in(mailbox, ca_file=tmp_path / "filter.cer") in microsoft.access


@pytest.mark.parametrize("content", [b"", b"<html>Not found</html>"])
def test_a_file_with_no_certificate_is_named(mailbox, tmp_path, content):
    (tmp_path / "filter.cer").write_bytes(content)
    with pytest.raises(MailError, match="holds no certificate"):
        sign_in(mailbox, ca_file=tmp_path / "filter.cer")
