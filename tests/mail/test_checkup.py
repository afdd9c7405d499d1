from intercom.mail.checkup import check_mailbox
from intercom.mail.settings import MailboxSettings
from tests.rigs.messages import AUTHSERV_ID, TEACHER, email


def check(settings, state_dir=None, staff=(), **changes):
    findings = check_mailbox(MailboxSettings(**settings | changes), state_dir, staff)
    assert all(it.verdict == "ok" or ". " in it.detail for it in findings)  # cause, then remedy
    return [finding.verdict for finding in findings], findings[-1]


def test_the_newest_message_from_a_person_is_judged_and_left_unread(server):
    away = email(
        sender="jo@away.example", vouched=False, headers={"Auto-Submitted": "auto-replied"}
    )
    server.deliver(email(vouched=False), email(), away)
    results, last = check(server.settings())
    assert results == ["ok", "ok", "ok"]
    assert TEACHER in last.detail
    with server.client() as client:
        assert client.folder_status("INBOX", ["UNSEEN"]) == {b"UNSEEN": 3}


def test_a_sender_who_is_not_vouched_for_fails(server):
    server.deliver(email(), email(vouched=False))
    results, last = check(server.settings())
    assert results == ["ok", "ok", "failed"]
    assert "DMARC" in last.detail


def test_the_name_of_the_server_to_trust_is_offered(server):
    server.deliver(email())
    assert AUTHSERV_ID in check(server.settings(), authserv_id=None)[1].detail


def test_a_strangers_mail_neither_passes_nor_fails_the_school(server):
    server.deliver(email(sender="welcome@shop.example"))
    results, last = check(server.settings(), staff={TEACHER})
    assert results[-1] == "warning" and "_dmarc.school.example" in last.detail
    server.deliver(email(), email(sender="offers@shop.example", vouched=False))
    assert check(server.settings(), staff={TEACHER})[0] == ["ok"] * 3


def test_an_alias_that_is_not_listed_is_named(server):
    server.deliver(email(headers={"To": "tannoy@school.example"}))
    detail = check(server.settings())[1].detail
    assert "tannoy@school.example" in detail and "mailbox.aliases" in detail


def test_a_sign_in_name_that_is_no_address_is_warned_of(server):
    assert check(server.settings(), user="account7", aliases=None)[1].check == "address"


def test_an_empty_mailbox_proves_nothing_about_senders(server):
    assert check(server.settings())[0] == ["ok", "ok", "warning"]


def test_a_failure_is_put_down_to_its_stage(server, outlook, tmp_path):
    results, last = check(outlook, tmp_path)
    assert (results, last.check, "intercom login" in last.detail) == (["failed"], "sign-in", True)
    results, last = check(server.settings(), imap_folder="Missing")
    assert (results, last.check) == (["ok", "failed"], "mailbox")


def test_a_folder_is_checked_without_being_made(tmp_path):
    settings = {"inbox_dir": tmp_path / "inbox"}
    assert check(settings)[0] == ["warning"]
    (tmp_path / "inbox").mkdir(0o700)
    assert check(settings)[0] == ["ok"]
    (tmp_path / "inbox").chmod(0o777)
    assert check(settings)[0] == ["failed"]
