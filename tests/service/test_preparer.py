import shutil
from unittest.mock import patch

from intercom.speech import performer
from intercom.speech.controls import instrument
from intercom.voice.profiles.profile import load_profile
from tests.rigs.readers import ENROLLED_2


def settle(school):
    while school.daemon.preparer.step() < 1:
        pass


def voices_worked_out():
    return instrument.instrument_for.cache_info().misses, performer.gains.cache_info().misses


def test_no_teacher_of_a_large_staff_waits_for_a_voice_or_a_language(simulate):
    school = simulate()
    context = school.daemon.context
    for number in range(10):
        text = f"emails: t{number}@school.example\npitch_hz: {150.5 + number}\n"
        (context.voices.folder / f"t{number}.yaml").write_text(text)
    school.daemon.announcer.step()
    settle(school)
    shutil.copy(ENROLLED_2, context.voices.folder / "late.yaml")
    school.daemon.announcer.step()
    settle(school)
    before = voices_worked_out()
    with patch("intercom.language.languages.import_module", side_effect=AssertionError):
        for number, text in enumerate(["Lunch is early.", "صباح الخير.", "آج چھٹی ہے۔"]):
            assert school.say(text, sender=f"t{number}@school.example").state == "spoken"
    context.narrator.prepare(load_profile(ENROLLED_2))
    assert voices_worked_out() == before


def test_nothing_is_prepared_while_a_message_plays(simulate):
    school = simulate()
    school.daemon.announcer.step()
    school.send()
    assert school.daemon.turns.take_message()
    with patch("intercom.language.reader.Reader.read") as read:
        settle(school)
    read.assert_not_called()
