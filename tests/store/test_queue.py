import sqlite3
from contextlib import closing
from dataclasses import replace
from datetime import UTC, datetime, timedelta

import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.clock import SimulatedClock
from intercom.errors import IntercomError
from intercom.store import database
from intercom.store.entry import Entry, Kind, State, Told
from intercom.store.queue import FILE_NAME, Queue

MORNING = datetime(2027, 1, 11, 9, 0, tzinfo=UTC)
HALF_HOUR = timedelta(minutes=30)


@pytest.fixture
def clock():
    return SimulatedClock(MORNING)


@pytest.fixture
def queue(tmp_path, clock):
    with closing(Queue(tmp_path, clock)) as opened:
        yield opened


def message(text, **fields):
    plain = Entry(sender="a@school.example", subject="", text=text, received_at=MORNING)
    return replace(plain, **fields)


def add(queue, text, **fields):
    return queue.add(message(text, **fields), key=text)


def take_next(queue):
    return queue.move(queue.get(queue.queued()[0].id), State.SPEAKING)


def texts(entries):
    return [entry.text for entry in entries]


def test_every_field_survives_a_restart(tmp_path, queue):
    stored = add(
        queue,
        "'); DROP TABLE messages; --\r\n\0 مرحبا ",
        due_at=MORNING + HALF_HOUR,
        play_at=MORNING,
        kind=Kind.ENROL,
        attachment={"locator": "1:2/3"},
        answerable=True,
        told=Told.WAITING,
        priority=3,
        zones=("library", "gym"),
        options={"repeat": 2},
        outputs={"gym": "played"},
        censored=("darn",),
    )
    with closing(Queue(tmp_path)) as reopened:
        assert list(reopened.history()) == [stored]


def test_any_text_is_stored_unchanged(queue):
    @given(st.text())
    def check(text):
        queue.add(message(text), key=str(len(list(queue.history()))))
        assert texts(queue.history(last=1)) == [text]

    check()


def test_half_a_character_does_not_lose_the_message(queue):
    add(queue, "Lunch \ud83d")
    assert texts(queue.history()) == ["Lunch \ufffd"]


def test_announcements_play_by_priority_then_in_order(queue):
    add(queue, "held", state=State.HELD, priority=9)
    add(queue, "preview", kind=Kind.PREVIEW)
    add(queue, "first")
    add(queue, "second")
    add(queue, "urgent", priority=1)
    assert texts(take_next(queue) for _ in queue.queued()) == ["urgent", "first", "second"]


def test_a_key_is_stored_once_even_after_its_message_has_left_the_history(queue):
    add(queue, "old", state=State.SPOKEN)
    add(queue, "new", state=State.SPOKEN)
    queue.prune(keep=1, keep_bytes=10_000)
    assert add(queue, "old") is None
    assert texts(queue.history()) == ["new"]


def test_a_message_and_the_position_are_stored_together_or_not_at_all(queue):
    with pytest.raises(RuntimeError), queue.together():
        add(queue, "Lunch")
        queue.set_note("position", "1")
        raise RuntimeError
    assert (list(queue.history()), queue.note("position")) == ([], None)
    assert add(queue, "Lunch")


def test_a_message_cut_off_is_replayed_once_then_fails_and_blocks_nothing(queue):
    add(queue, "poison")
    add(queue, "next")
    for outcome in (State.QUEUED, State.FAILED):
        assert take_next(queue).text == "poison"
        assert [entry.state for entry in queue.recover()] == [outcome]
    assert take_next(queue).text == "next"


def test_a_message_that_another_process_cancelled_stays_cancelled(tmp_path, queue):
    add(queue, "Lunch")
    speaking = take_next(queue)
    with closing(Queue(tmp_path)) as other:
        other.move(speaking, State.CANCELLED)
    assert queue.move(speaking, State.SPOKEN) is None
    assert [entry.state for entry in queue.history()] == [State.CANCELLED]


def test_only_a_held_message_can_be_released(queue):
    assert queue.release(add(queue, "forged", state=State.REFUSED)) is None


def test_a_flood_of_junk_evicts_neither_what_was_spoken_nor_what_waits(queue):
    add(queue, "spoken", state=State.SPOKEN)
    for n in range(3):
        add(queue, f"waiting {n}")
    for n in range(5):
        add(queue, f"junk {n}", state=State.REFUSED)
    queue.prune(keep=2, keep_bytes=10_000)
    waiting = ["waiting 0", "waiting 1", "waiting 2"]
    assert texts(queue.history()) == ["spoken", *waiting, "junk 3", "junk 4"]


def test_the_history_is_bounded_in_bytes_too(queue):
    for letter in "abc":
        add(queue, letter * 4000, state=State.REFUSED)
    queue.prune(keep=100, keep_bytes=10_000)
    assert [text[0] for text in texts(queue.history())] == ["b", "c"]


def test_a_long_history_is_read_whole_and_in_order(queue):
    with queue.together():
        added = [add(queue, str(n)) for n in range(120)]
    assert list(queue.history()) == added
    assert list(queue.history(last=70)) == added[-70:]
    assert list(queue.history(last=500)) == added


def test_a_later_schema_upgrades_in_place_and_an_older_release_then_refuses(tmp_path, monkeypatch):
    with closing(Queue(tmp_path)) as queue:
        add(queue, "kept")
    with monkeypatch.context() as later:
        later.setattr(database, "MIGRATIONS", (*database.MIGRATIONS, ("CREATE TABLE more (x)",)))
        with closing(Queue(tmp_path)) as queue:
            assert texts(queue.history()) == ["kept"]
    with closing(sqlite3.connect(tmp_path / FILE_NAME)) as connection:
        assert connection.execute("SELECT * FROM more").fetchall() == []
    with pytest.raises(IntercomError, match="a newer release wrote this"):
        Queue(tmp_path)


def test_a_damaged_file_is_reported_and_left_as_it_is(tmp_path):
    damaged = b"not a database" * 100
    (tmp_path / FILE_NAME).write_bytes(damaged)
    with pytest.raises(IntercomError, match="set it aside"):
        Queue(tmp_path)
    assert (tmp_path / FILE_NAME).read_bytes() == damaged
