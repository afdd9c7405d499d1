"""What the daemon leaves out, learns and holds, and how it says so."""

import pytest

from intercom.service.inspection import queue_warnings
from intercom.store.entry import Hold
from tests.rigs.messages import TEACHER
from tests.rigs.school import OFFICE
from tests.rigs.smtp import SmtpServer
from tests.service.test_receipts import send_all, text

UNCLEAR = "Send Milo to the office. He forgot his seizure medication."


@pytest.fixture
def server(tmp_path):
    with SmtpServer(tmp_path) as running:
        yield running


def test_an_unclear_message_waits_for_an_administrator_and_its_sender_is_told(simulate, server):
    school = simulate(receipts=server.settings())
    entry = school.post("Milo", UNCLEAR)
    send_all(school), school.restart()
    assert (school.at("15:00"), entry.hold, school.sounds) == (["held"], Hold.PRIVATE, [])
    assert "may hold private text" in text(server.messages[0])
    assert any(entry.reason in each.detail for each in queue_warnings(school.config.state_dir))
    school.daemon.queue.release(entry)
    assert school.at("15:01") == ["spoken"]


def test_only_a_message_that_is_truly_urgent_is_never_held(simulate):
    school = simulate()
    assert school.post("[urgent] Milo", UNCLEAR, sender=OFFICE).state == "queued"
    assert school.post("Milo", f"Urgent: {UNCLEAR}").state in ("held", "refused")


def test_a_preview_warns_of_the_hold(simulate, server):
    school = simulate(receipts=server.settings())
    school.post("[preview] Milo", UNCLEAR)
    send_all(school)
    assert "would be held" in text(server.messages[0])


def test_a_receipt_lists_what_was_left_out_but_not_the_signature(simulate, server):
    school = simulate(receipts=server.settings() | {"send": "problems"})
    sender = f"Jo Park <{TEACHER}>"
    school.post("Chess", "Hi Karen,\nChess is on.\n\nJo Park", sender=sender)
    school.post("Choir", "Choir is off.\n\nJo Park\n\nP.S. Karen, I need the key.", sender=sender)
    send_all(school)
    (receipt,) = map(text, server.messages)
    assert "Left out (note to one person): P.S. Karen, I need the key." in receipt
    assert "Jo Park" not in receipt


def test_a_signature_is_learned_across_restarts_and_only_from_accepted_mail(simulate):
    school = simulate()
    notices = ["Chess is on today.", "The bus is late.", "Bring a coat.", "Choir is off."]
    for notice in notices:
        school.post("News", f"{notice}\n\nThe Lab Crew\nStay curious!", sender="x@y.example")
    scripts = []
    for notice in notices:
        scripts.append(school.post("News", f"{notice}\n\nThe Lab Crew\nStay curious!").script)
        school.restart()
    assert scripts == [f"{each}\nThe Lab Crew\nStay curious!" for each in notices[:2]] + notices[2:]
    assert [each.reason for each in school.history[-1].omitted] == ["signature"]


def test_the_profiles_name_marks_a_signature(simulate, tmp_path):
    school = simulate()
    (tmp_path / "voices" / "art.yaml").write_text("name: Dana Whitlock\nemails: [a@school.example]")
    entry = school.post("Art", "Art is off.\n\nDana\n555-010-2233", sender="a@school.example")
    assert entry.script == "Art is off."
