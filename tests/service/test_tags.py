"""What each subject tag does."""

import numpy as np
import pytest

from intercom.audio.speaker import RATE
from tests.rigs.messages import TEACHER
from tests.rigs.school import OFFICE
from tests.rigs.simulation import TONES, rooms

THREE_ROOMS = rooms("library", "gym", "hall")


def allow(school, keys):
    (school.folder / "voices" / "science.yaml").write_text(f"emails: {TEACHER}\n{keys}\n")


def heard_in(school):
    return {name for name, speaker in school.speakers.items() if speaker.played}


def test_urgent_interrupts_with_its_own_tone_and_the_other_plays_whole_afterwards(simulate):
    school = simulate()
    school.post("Lunch"), school.post("Next")
    with school.mid_sound() as playback:
        school.post("[URGENT] Fire", "Leave the building.", sender=OFFICE)
        assert playback.stopped
    assert [entry.state for entry in school.play()] == ["spoken"] * 3
    assert school.tones == [("chime", False), ("urgent", True), ("chime", True), ("chime", True)]
    assert school.history[0].cut_offs == 0
    assert school.history[2].spoken.lower() == "leave the building"


def test_urgent_without_permission_is_refused_and_interrupts_nothing(simulate):
    school = simulate()
    school.post("Lunch")
    with school.mid_sound() as playback:
        entry = school.post("[urgent] Lost coat")
        assert not playback.stopped
    assert entry.state == "refused" and "without the tag" in entry.reason


def test_urgent_passes_mute_quiet_hours_the_hourly_limit_and_a_profanity_hold(simulate):
    school = simulate(
        timetable={"quiet_hours": "08:00-12:00"},
        limits={"messages_per_sender_per_hour": 1},
        profanity={"action": "hold"},
    )
    school.daemon.mute(10)
    school.post("Routine", sender=OFFICE)
    school.post("[urgent]", "Shit, get out.", sender=OFFICE)
    routine, urgent = school.play()
    assert (routine.state, urgent.state, urgent.spoken) == ("held", "spoken", "get out")


@pytest.mark.parametrize(
    ("subject", "body"),
    [("[emergency]", "Go."), ("(urgent)", "Go."), ("عاجل: حريق", "Go."), ("Fire", "[urgent] Go.")],
)
def test_an_emergency_in_other_words_passes_a_mute_or_is_routine_without_permission(
    simulate, subject, body
):
    school = simulate()
    school.daemon.mute(60)
    school.post(subject, body), school.post(subject, body, sender=OFFICE)
    assert [(it.state, it.spoken.lower()) for it in school.play()] == [
        ("held", ""),
        ("spoken", "go"),
    ]
    assert school.tones == [("urgent", True)]


def test_a_zone_in_a_bracket_is_obeyed_and_not_read_out(simulate):
    school = simulate(**THREE_ROOMS)
    school.post("[Library] Closed", ""), school.post("Notice", "[library] Closed")
    assert [entry.spoken.lower() for entry in school.play()] == ["closed"] * 2
    assert heard_in(school) == {"library"}


def test_an_urgent_message_is_stopped_by_neither_another_nor_the_button(simulate):
    school = simulate()
    school.post("[urgent] One", sender=OFFICE)
    with school.mid_sound() as playback:
        school.post("[urgent] Two", sender=OFFICE)
        school.daemon.press()
        assert not playback.stopped


def test_a_timed_urgent_message_interrupts_only_when_its_time_comes(simulate):
    school = simulate()
    school.post("Lunch")
    with school.mid_sound() as playback:
        school.post("[urgent] [at 9:01] Drill", sender=OFFICE)
        assert not playback.stopped
        school.clock.advance(60)
        school.daemon.timekeeper.step()
        assert playback.stopped


def test_at_waits_past_the_age_limit_and_a_restart_and_plays_on_time(simulate):
    school = simulate(time_zone="Asia/Karachi")  # where it is 14:00
    assert "16:30" in school.post("[at 4:30pm] Chess").reason
    school.restart()
    assert school.at("16:29:59") == ["held"]
    assert school.at("16:30") == ["spoken"]


def test_a_timed_message_that_the_intercom_slept_through_expires(simulate):
    school = simulate()
    school.post("[at 10:00] Chess")
    assert (school.at("10:31"), school.sounds) == (["expired"], [])


@pytest.mark.parametrize(("tag", "times"), [("[repeat 2]", 2), ("[Repeat 99]", 5)])
def test_repeat_says_the_words_again_up_to_a_cap(simulate, tag, times):
    school = simulate()
    school.post("Plain"), school.post(tag)
    school.play()
    once, repeated = (sound[len(TONES["chime"]) :] for sound in school.sounds)
    assert len(repeated) == times * len(once) + (times - 1) * RATE
    assert np.array_equal(repeated[-len(once) :], once)


@pytest.mark.parametrize(
    ("keys", "subject", "zones"),
    [
        ("", "Notice", {"library", "gym"}),
        ("", "[to Hall]", {"hall"}),
        ("", "[to all]", {"library", "gym", "hall"}),
        ("zones: gym, hall", "Notice", {"gym"}),
        ("zones: [Hall, nowhere]", "Notice", {"hall"}),
    ],
)
def test_a_message_plays_in_its_zones_and_no_others(simulate, keys, subject, zones):
    school = simulate(**THREE_ROOMS, default_zones="library, gym")
    allow(school, keys)
    school.post(subject)
    assert school.play()[0].outputs == dict.fromkeys(zones, "played")
    assert heard_in(school) == zones


@pytest.mark.parametrize(
    ("keys", "subject", "advice"),
    [
        ("", "[to libary]", "Did you mean [to library]"),
        ("", "[urgnet]", "Did you mean [urgent]"),
        ("zones: gym", "[to library]", "Use [to gym]"),
        ("zones: gym", "[to all]", "Use [to gym]"),
        ("zones: gymn", "Notice", "zones that do not exist"),
        ("", "[preview]", "set up receipts"),
        ("", "[enrol]", "Attach one sound file"),
    ],
)
def test_a_tag_that_cannot_be_obeyed_is_refused_with_advice(simulate, keys, subject, advice):
    school = simulate(**THREE_ROOMS)
    allow(school, keys)
    school.post(subject)
    (entry,) = school.play()
    assert (entry.state, heard_in(school)) == ("refused", set())
    assert advice in entry.reason


def test_a_zone_withdrawn_while_a_message_waits_is_not_spoken_in(simulate):
    school = simulate(**THREE_ROOMS)
    school.post("[to library] [at 10:00]")
    allow(school, "zones: gym")
    assert (school.at("10:00"), heard_in(school)) == (["refused"], set())


def test_a_dead_output_stops_neither_the_others_nor_the_messages_behind_it(simulate):
    school = simulate(**THREE_ROOMS)
    school.speakers["gym"].connected = False
    school.post("[urgent] [to gym]", sender=OFFICE), school.post("[to gym, library]")
    waiting, partly = school.play()
    assert (waiting.state, partly.state, partly.outputs["library"]) == (
        "queued",
        "spoken",
        "played",
    )
    assert "unplugged" in partly.outputs["gym"] and "gym" in partly.reason
    assert list(school.failures) == ["Output gym"]
    school.speakers["gym"].connected = True
    assert (school.at("09:00:10"), school.failures) == (["spoken", "spoken"], {})


def test_a_language_tag_outranks_the_profiles_language_and_that_outranks_detection(simulate):
    school, room_five = simulate(), "غرفة 5"
    allow(school, "language: ur")
    school.post("[AR]", room_five), school.post("Plain", room_five)
    school.post("Plain", room_five, sender=OFFICE), school.post("[ur]", room_five, sender=OFFICE)
    school.post("[en]", "5")
    in_urdu = ["پانچ" in entry.spoken for entry in school.play()]
    assert in_urdu == [False, True, False, True, False]
    assert school.states == ["spoken"] * 5 and school.history[4].spoken == "five"


@pytest.mark.parametrize("subject", ["[urgent]", "[at Fri 08:00]", "[ar]"])
def test_another_script_is_refused_at_once_and_interrupts_nothing(simulate, subject):
    school = simulate()
    school.send()
    with school.mid_sound() as playback:
        entry = school.post(subject, "Обед сегодня раньше.", sender=OFFICE)
        assert not playback.stopped
    assert entry.state == "refused" and "Cyrillic script" in entry.reason


@pytest.mark.parametrize(
    ("subject", "headers", "states"),
    [
        ("[cancel]", {}, ["held", "cancelled", "held", "cancelled"]),
        ("[cancel] chess", {}, ["cancelled", "held", "held", "cancelled"]),
        ("[cancel] RE: x", {"In-Reply-To": "<c@x>"}, ["cancelled", "held", "held", "cancelled"]),
        ("[cancel] Bus", {}, ["held", "held", "held", "refused"]),
        ("[cancel]", {"In-Reply-To": "<bus@x>"}, ["held", "held", "held", "refused"]),
    ],
)
def test_cancel_withdraws_only_the_senders_own_message(simulate, subject, headers, states):
    school = simulate()
    school.post("[at 10:00] Chess", headers={"Message-ID": "<c@x>"})
    school.post("[at 11:00] Choir")
    school.post("[at 12:00] Bus", sender=OFFICE, headers={"Message-ID": "<bus@x>"})
    school.post(subject, "", headers=headers)
    assert ([entry.state for entry in school.play()], school.sounds) == (states, [])


@pytest.mark.parametrize(
    ("subject", "body", "cancelled"),
    [
        ("[cancel] Chess club", "", False),
        ("[cancel] Fire safety talk", "", False),
        ("Chess club", "[cancel]", False),
        ("", "[cancel] Chess club", False),
        ("[cancel] fire  drill!", "", True),
        ("[cancel] Drill", "", True),
        ("", "[cancel] Fire drill", True),
    ],
)
def test_a_cancel_takes_the_only_waiting_message_only_if_it_names_it(
    simulate, subject, body, cancelled
):
    school = simulate()
    school.post("[at 10:00] Fire drill")
    answer = school.post(subject, body)
    assert school.states == (["cancelled"] * 2 if cancelled else ["held", "refused"])
    assert cancelled or "Fire drill" in answer.reason


def test_a_cancel_that_could_mean_two_messages_takes_neither(simulate):
    school = simulate()
    school.post("[at 10:00] Chess club"), school.post("[at 11:00] Art club")
    assert "not clear" in school.post("[cancel] club", "").reason
    school.post("[cancel]", "Chess club")
    assert school.states[:2] == ["cancelled", "held"]


def test_a_cancel_that_comes_too_late_or_twice_takes_no_other_message(simulate):
    school = simulate()
    school.post("Chess"), school.play()
    school.post("[at 11:00] Choir"), school.post("[at 12:00] Drama")
    assert "too late" in school.post("[cancel] Chess").reason
    for _ in range(2):
        school.post("[cancel]", headers={"Message-ID": "<once@x>"})
    assert school.states == ["spoken", "held", "cancelled", "refused", "cancelled"]


def test_cancel_stops_a_message_that_has_begun(simulate):
    school = simulate()
    school.post("Chess")
    with school.mid_sound():
        school.post("[cancel]")
    school.play()
    assert (school.states, school.tones) == (["cancelled"] * 2, [("chime", False)])
