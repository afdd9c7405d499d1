"""[enrol], through the real daemon and a real child process."""

import pytest

from intercom.errors import IntercomError
from intercom.speech.voice import Voice
from intercom.voice.enrolment import by_email
from intercom.voice.profiles.profile import load_profile
from tests.rigs.messages import TEACHER, email
from tests.rigs.readers import convert, flite
from tests.rigs.school import OFFICE, School
from tests.rigs.smtp import SmtpServer


def enrolment(data, **options):
    return email("", subject="[enrol]", attachments=[("memo.m4a", "audio/mp4", data)], **options)


def test_a_teacher_enrols_by_email_while_announcements_go_on(tmp_path):
    memo = convert(flite(), tmp_path / "memo.m4a").read_bytes()
    folder = tmp_path / "school"
    science, office = folder / "voices/science.yaml", folder / "voices/office.yaml"
    with SmtpServer(tmp_path) as server, School(folder, receipts=server.settings()) as school:
        untouched = office.read_bytes()
        school.start()
        school.drop(
            enrolment(b"not a sound", sender=OFFICE),
            enrolment(memo, sender="pupil@school.example"),
            enrolment(memo),
            email("Lunch is early.", sender=OFFICE),
        )
        school.wait_for(lambda: len(server.messages) == 3, "the receipts")
        broken, stranger, enrolled, lunch = school.entries()
        assert (broken.state, stranger.state, lunch.state) == ("refused", "refused", "spoken")
        assert lunch.finished_at < enrolled.finished_at
        assert len(school.heard) == 1
        receipts = {
            each["Subject"].split()[-1]: each.get_body().get_content() for each in server.messages
        }
        assert "your own voice" in receipts["enrolled"]
        assert "no sound" in receipts["refused"] and "Last Thursday" in receipts["refused"]

        profile = load_profile(science)
        assert (profile.emails, profile.consent_by) == ((TEACHER,), f"email from {TEACHER}")
        assert profile.voice.pitch_hz == pytest.approx(100, rel=0.1)
        assert office.read_bytes() == untouched
        assert not any(
            memo[2_000:2_100] in each.read_bytes() for each in folder.rglob("*") if each.is_file()
        )
        assert school.command("voice", "restore", "science").returncode == 0
        assert load_profile(science).voice == Voice()


def test_the_child_is_ended_when_its_time_is_up_or_the_daemon_stops(monkeypatch):
    assert by_email.voice_in(b"", keep_going=lambda: False) is None
    monkeypatch.setattr(by_email, "LONGEST_S", -1)
    with pytest.raises(IntercomError, match="too long"):
        by_email.voice_in(b"")
