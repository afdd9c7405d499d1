"""Each message is spoken once, whatever happens to the real process."""

import signal

import pytest

from tests.rigs.dovecot import Dovecot
from tests.rigs.messages import email
from tests.rigs.school import TIMEOUT_S, School

KILLED_SPEAKING_POISON = """
import os, signal
from intercom.speech import synthesis
speak = synthesis.speak
def speak_until_poison(*arguments, **options):
    for chunk in speak(*arguments, **options):
        yield chunk
        if "poison" in chunk.sentence.shown:
            os.kill(os.getpid(), signal.SIGKILL)
synthesis.speak = speak_until_poison
"""

KILLED_STORING_MAIL = """
import os, signal
from intercom.store.queue import Queue
add = Queue.add
def add_and_die(*arguments):
    add(*arguments)
    os.kill(os.getpid(), signal.SIGKILL)
Queue.add = add_and_die
"""


@pytest.fixture
def school(tmp_path):
    with School(tmp_path) as opened:
        yield opened


def outcomes(school):
    return [(entry.text.strip(), entry.state) for entry in school.entries()]


def dies(school):
    return school.process.wait(TIMEOUT_S) == -signal.SIGKILL


def test_a_crash_is_replayed_once_and_a_second_crash_fails_and_blocks_nothing(school):
    school.start(KILLED_SPEAKING_POISON)
    school.drop(email("poison once"))
    assert dies(school)
    assert outcomes(school) == [("poison once", "speaking")]
    school.start()
    school.wait_until_finished(1)
    assert school.stop() == 0

    school.drop(email("poison twice"), email("after"))
    for _ in range(2):
        school.launch(KILLED_SPEAKING_POISON)
        assert dies(school)
    school.start(KILLED_SPEAKING_POISON)
    school.wait_until_finished(3)
    assert outcomes(school) == [
        ("poison once", "spoken"),
        ("poison twice", "failed"),
        ("after", "spoken"),
    ]
    assert len(school.heard) == 2


def test_a_crash_while_a_message_is_being_stored_loses_nothing(school):
    school.start(KILLED_STORING_MAIL)
    school.drop(email("Lunch"))
    assert dies(school)
    school.start()
    school.wait_until_finished(1)
    assert (outcomes(school), len(school.heard)) == ([("Lunch", "spoken")], 1)


def test_backlog_repeated_ids_and_a_renumbered_inbox_are_not_spoken(tmp_path):
    same_id = {"Message-ID": "<one@school.example>"}
    with Dovecot() as server, School(tmp_path, mailbox=server.settings()) as school:
        server.deliver(email("backlog"))
        school.start()
        server.deliver(email("first", headers=same_id), email("first", headers=same_id))
        server.deliver(email("no id", headers={"Message-ID": None}))
        school.wait_until_finished(2)
        assert school.stop() == 0

        server.deliver(email("while stopped"), email("first, changed", headers=same_id))
        server.change_uidvalidity()
        school.start()
        server.deliver(email("last"))
        school.wait_for(lambda: ("last", "spoken") in outcomes(school), "the last message")
        spoken = [text for text, state in outcomes(school) if state == "spoken"]
    assert spoken == ["first", "no id", "while stopped", "last"]
    assert len(school.heard) == 4
