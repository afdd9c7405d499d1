"""What counts as heard, and what happens while an output is dead."""

from tests.rigs.school import OFFICE
from tests.rigs.simulation import rooms, tone_of

WITH_ARCHIVE = {"outputs": {"archive": {"output": "wav"}}, "zones": {"a": ["speaker", "archive"]}}


def test_a_message_that_reached_only_a_folder_waits_for_the_room_and_is_filed_once(simulate):
    school = simulate(**WITH_ARCHIVE)
    school.speaker.connected = False
    school.send()
    assert school.at("09:00") == school.at("09:01") == ["queued"]
    assert "unplugged" in school.history[0].reason
    school.speaker.connected = True
    assert school.at("09:02") == ["spoken"]
    assert school.history[0].outputs == {"speaker": "played", "archive": "played"}
    assert [len(each.played) for each in school.speakers.values()] == [1, 1]


def test_a_message_that_only_ever_reached_a_folder_expires(simulate):
    school = simulate(**WITH_ARCHIVE)
    school.speaker.connected = False
    school.say()
    assert school.at("09:31") == ["expired"]


def test_an_output_that_comes_back_plays_the_urgent_message_first(simulate):
    school = simulate(**rooms("gym", "library"))
    school.speaker.connected = False
    school.post("[urgent] [to gym]", sender=OFFICE), school.play()
    school.speaker.connected = True
    school.post("Lunch"), school.play()
    assert [tone_of(sound) for sound in school.sounds] == ["urgent", "chime"]
