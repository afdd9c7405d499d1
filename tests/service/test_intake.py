"""No one message stops those behind it from being stored."""

import pytest

from intercom.mail.parse import read_message
from intercom.service import admission


def test_a_message_that_raises_is_refused_and_blocks_nothing(simulate, monkeypatch):
    school = simulate()
    with monkeypatch.context() as patch:
        patch.setattr(admission, "permitted_zones", lambda *_: 1 / 0)
        assert "ZeroDivisionError" in school.post("Odd").reason
    assert school.post("Fine").state == "queued"


@pytest.mark.parametrize("charset", ["utf-7", "unicode_escape", "utf-16"])
def test_text_that_is_not_unicode_can_be_stored(simulate, charset):
    school, half = simulate(), "+2AA- \\ud800"
    head = f"From: science@school.example\nSubject: =?{charset}?q?{half.replace(' ', '_')}?="
    raw = f"{head}\nContent-Type: text/plain; charset={charset}\n\nLunch {half}".encode()
    school.daemon.intake.receive(read_message(raw, school.config.mailbox, school.clock.now()), "at")
    assert len(school.history) == 1
