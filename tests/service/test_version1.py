"""What the first release wrote and read must work for ever. The files in version1/ never change."""

import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

from intercom.mail.imap.position import ImapPosition
from intercom.service.config import load_config
from tests.rigs.simulation import rooms

FILES = Path(__file__).with_name("version1")


def test_a_first_release_configuration_keeps_its_meaning():
    config = load_config(FILES / "intercom.yaml")
    assert config.mailbox.password_file == FILES / "password"
    assert (config.receipts.send, config.receipts.security) == ("problems", "tls")
    assert config.outputs_of() == ("speaker", "phones", "archive")
    assert config.every_output()["phones"].max_volume_db == -3
    assert [str(bell.start) for bell in config.timetable.bells] == ["8:50:00", "12:30:00"]
    assert (config.panel.pins.backlight, config.limits.max_age.seconds) == (15, 900)


def test_a_first_release_queue_is_taken_up_where_it_stopped(simulate, tmp_path):
    """Its daemon died at 09:00 in the middle of the fifth message, muted for half an hour."""
    (tmp_path / "state").mkdir()
    shutil.copyfile(FILES / "queue.sqlite3", tmp_path / "state" / "queue.sqlite3")
    school = simulate(**rooms("library", "hall"))
    position = ImapPosition.load(school.daemon.queue.note("mailbox_position"))
    assert (position.validity, position.uid) == (7, 5)
    assert school.at("09:29") == ["spoken", "refused", "held", "held", "held"]
    assert school.at("09:30") == ["spoken", "refused", "held", "held", "spoken"]
    school.post("Bus", "The bus is here.", headers={"Message-ID": "<bus@school.example>"})
    assert school.at("10:00") == ["spoken", "refused", "held", "spoken", "spoken"]
    lunch, _, bins, books, bus = school.history
    assert (lunch.spoken, bins.censored, bus.cut_offs) == ("lunch is early", ("shit",), 1)
    assert lunch.omitted == ()
    assert (books.outputs, books.options["repeat"]) == ({"library": "played"}, 2)
    assert b"lunch is early" in school.daemon.queue.outbox.next().content


def test_a_first_release_hold_and_enrolment_gain_their_causes(simulate, tmp_path):
    (tmp_path / "state").mkdir()
    path = shutil.copyfile(FILES / "queue.sqlite3", tmp_path / "state" / "queue.sqlite3")
    with closing(sqlite3.connect(path)) as file, file:  # as that release stored a success
        file.execute(
            """UPDATE messages SET kind = 'enrol', state = 'cancelled',
               outputs = '{"science.yaml": "enrolled"}' WHERE id = 1"""
        )
    school = simulate(**rooms("library", "hall"), profanity={"action": "hold"})
    enrolment, _, bins, *_ = school.history
    assert (enrolment.state, enrolment.outcome) == ("cancelled", "enrolled")
    school.daemon.queue.release(bins)
    assert school.at("09:30")[2] == "spoken"
