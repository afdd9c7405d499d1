from datetime import timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.errors import IntercomError
from intercom.mail.automatic import RECEIPT_SUBJECT
from intercom.service.alerts.by_email import asked_for
from intercom.service.alerts.settings import AlertSettings
from tests.rigs.messages import TEACHER
from tests.rigs.school import OFFICE
from tests.rigs.simulation import MONDAY, full_disk
from tests.service.alerts.conftest import HEAD

SETTINGS = AlertSettings(wording={"Tornado": "Go down.", "إخلاء": "اخرجوا."})


@pytest.mark.parametrize(
    ("subject", "body", "asked"),
    [
        ("[LOCK DOWN!]", "", ("lockdown", False)),
        ("[Shelter-in-place now]", "", ("shelter", False)),
        ("[urgent] [evacuation] Gas", "", ("evacuate", False)),
        ("[tornado drill]", "", ("Tornado", True)),
        ("[اخلاء]", "", ("إخلاء", False)),
        ("[drill] [lockdown]", "", ("lockdown", True)),
        ("[lockdown]", "This is only a drill.", ("lockdown", True)),
        ("[lockdown] This is not a drill", "", ("lockdown", False)),
        ("[lockdown] Practice field, man with a knife", "", ("lockdown", False)),
        ("RE: [lockdown]", "[All-clear]", ("all clear", False)),
        ("[all clear] RE: [lockdown]", "", ("all clear", False)),
        ("RE: [lockdown]", "We are safe.", None),
        ("FW: Notice", "[lockdown] is the tag.", None),
        ("Lockdown drill on Friday", "Send [lockdown] to start it.", None),
        ("[evacuation map] [sheltered] [clear]", "", None),
    ],
)
def test_what_a_message_asks_for(subject, body, asked):
    assert asked_for(subject, body, SETTINGS) == asked


@given(st.lists(st.sampled_from([*"[]: \n", "lockdown", "drill", "RE", "all clear", "é"])))
def test_nothing_behind_a_reply_mark_asks_for_anything(pieces):
    assert asked_for(f"RE: {''.join(pieces)}", "Thanks.", SETTINGS) is None


@pytest.mark.parametrize(
    ("subject", "fault"), [("[lockdwon]", "mean .lockdown"), ("[lockdown][evacuate]", "disagree")]
)
def test_an_unclear_tag_is_refused(subject, fault):
    with pytest.raises(IntercomError, match=fault):
        asked_for(subject, "", SETTINGS)


def test_the_senders_words_follow_the_first_round_only(school):
    school.from_the_head("[lockdown]", "Keep away from the gym.")
    (entry,) = school.sound()
    school.sound(15)
    assert (entry.kind, entry.state) == ("alert", "spoken")
    assert entry.spoken.lower().rstrip(".").endswith("keep away from the gym")
    assert len(school.sounds[0]) > len(school.sounds[1])
    school.from_the_head(f"Re: {RECEIPT_SUBJECT} spoken", "[all clear]")
    assert school.sound()[-1].state == "spoken"
    assert not school.alert


@pytest.mark.parametrize("body", ["", "word " * 400, "请留在教室里。"])
def test_nothing_in_the_body_holds_it_back_nor_a_full_disk(school, body):
    with full_disk():
        school.from_the_head("[lockdown]", body)
        assert school.sound()[0].state == "spoken"
    assert school.rounds() == 1


@pytest.mark.parametrize(
    ("subject", "options"),
    [
        ("[lockdown]", {"sender": TEACHER}),
        ("[lockdown]", {"sender": OFFICE}),
        ("[lockdown]", {"sender": "stranger@school.example"}),
        ("[lockdown]", {"sender": HEAD, "vouched": False}),
        ("[lockdown] [preview]", {"sender": HEAD}),
        ("[lockdown drill] [at 14:00]", {"sender": HEAD}),
        ("[all clear]", {"sender": HEAD}),
    ],
)
def test_it_is_refused(school_with, subject, options):
    school = school_with(mailbox={"authserv_id": "mx.school.example"})
    assert school.post(subject, **options).state == "refused"
    school.sound()
    assert not school.sounds


def test_only_a_permitted_sender_can_end_it_and_others_can_still_be_urgent(school):
    school.command("lockdown")
    assert "may not use [all clear]" in school.post("[all clear]", sender=OFFICE).reason
    assert school.post("[urgent] [lockdown] Stay in", sender=OFFICE).kind == "announcement"
    assert school.alert == "Lockdown"


def test_mail_that_was_held_up_undoes_nothing(school):
    def late(subject, minutes):
        school.send(subject=subject, sender=HEAD, arrived=MONDAY - timedelta(minutes=minutes))
        return school.history[-1].state

    assert late("[lockdown]", 40) == "expired"
    school.command("lockdown")
    assert late("[all clear]", 5) == "expired"
    assert school.alert == "Lockdown"
    school.command("all clear")
    assert late("[lockdown]", 5) == "expired"
    assert not school.alert
