"""The ways in which people mark an emergency, and the look-alikes that are none."""

from datetime import UTC, datetime

import pytest

from intercom.mail.parse import read_message
from intercom.mail.settings import MailboxSettings
from tests.rigs.messages import email

WORDS = "urgent|EMERGENCY|Very urgent|عاجل|عَاجِـل|طارئ|طوارئ|هام وعاجل|فوری|فوري|ہنگامی|ایمرجنسی"
SHAPES = "[{}] X|({}) X|{}: X|{} - X|{}!! X|**{}** X|🚨 {}: X|\u200f{}： X|[ {}! ]X|[Year 7] {}: X"


def read(subject, body="Leave the building."):
    return read_message(email(body, subject=subject), MailboxSettings(), datetime.now(UTC))


@pytest.mark.parametrize("shape", SHAPES.split("|"))
def test_each_word_in_each_shape_is_urgent_in_the_subject_or_opening_the_body(shape):
    for marked in map(shape.format, WORDS.split("|")):
        assert read(marked).options.urgent, marked
        assert read("Fire", marked).options.urgent, marked


@pytest.mark.parametrize(
    "subject",
    [
        "Fire (urgent)",
        "Fire - URGENT",
        "Emergency",
        "URGENT leave now",
        "Urgent message: fire",
        "[URGENT: fire in the lab]",
        "[Emergency - fire]",
        "<urgent> Fire",
    ],
)
def test_other_places_in_the_subject(subject):
    assert read(subject).options.urgent


@pytest.mark.parametrize(
    "text",
    [
        *("Emergency contact forms are due", "EMERGENCY CONTACT FORMS", "Not urgent: coats"),
        *("Coats (not urgent)", "Coats - not urgent", "Non-urgent: coats", "[Emergency contacts]"),
        *("Urgently needed: boxes", "Emergency-exit signs", "What to do in an emergency: a talk"),
        *("مخارج الطوارئ: جولة", "فوری طور پر فیس جمع کروائیں", "Insurgent: a film"),
    ],
)
def test_a_mention_is_not_an_emergency(text):
    assert not read(text).options.urgent
    assert not read("Notice", f"{text}. Thank you all.").options.urgent


@pytest.mark.parametrize(
    "subject", ["RE: URGENT: Fire", "FW: [emergency] Fire", "RE: Fire (urgent)", "رد: عاجل: حريق"]
)
def test_a_reply_to_an_emergency_is_routine(subject):
    assert not read(subject).options.urgent
    assert read(f"URGENT: {subject}").options.urgent


@pytest.mark.parametrize("mark", ["[urgent]", "URGENT:"])
def test_a_greeting_may_come_first(mark):
    mail = read("Fire", f"Dear all,\n\n{mark} Leave now.")
    assert mail.options.urgent and "[" not in mail.script and mail.script.startswith("Dear all,")


def test_a_forwarded_messages_opening_is_not_the_senders_own():
    forwarded = "---------- Forwarded message ---------\nFrom: A <a@b.example>\n\nURGENT: sale."
    assert not read("Fwd: Sale", forwarded).options.urgent
    assert read("Fwd: Sale", f"[urgent]\n\n{forwarded}").options.urgent


def test_brackets_are_silent_and_prose_is_spoken():
    assert read("Fire", "[urgent]\n\nLeave now.").script == "Leave now."
    assert read("Fire", "(Urgent) Leave now.").script == "Leave now."
    assert read("Leave now", "[urgent]").script == "Leave now"
    assert read("[عاجل] Leave now (emergency)", "").script == "Leave now"
    assert read("Fire", "Emergency! Leave now.").script == "Emergency! Leave now."
