"""Messages for different rooms at the same time, and a mute in one room."""

import random
from contextlib import contextmanager

import pytest

from intercom.audio.simulated import SimulatedSpeaker
from intercom.panel.view import Mode
from tests.rigs.messages import TEACHER
from tests.rigs.school import OFFICE, TIMEOUT_S
from tests.rigs.simulation import tone_of
from tests.rigs.sound import wait_for

ROOMS = ["Room 12", "Room 13", "Hall"]
SCHOOL = {"rooms": ROOMS, "zones": {"upstairs": ["room-12", "ROOM 13"]}}


def heard(school):
    return {
        room: [tone_of(it.samples) for it in speaker.played if it.finished]
        for room, speaker in school.speakers.items()
    }


def play_beside(school):
    while school.daemon.spares[0].step() == 0:
        pass


@contextmanager
def held_in(school, subject, *rooms):
    school.post(subject, sender=OFFICE)
    with school.mid_sound(*rooms) as playback:
        yield playback


@pytest.mark.parametrize(
    ("tag", "zones", "rooms"),
    [
        ("[to room 12]", ("Room 12",), ["Room 12"]),
        ("[Room 13]", ("Room 13",), ["Room 13"]),
        ("[to upstairs, room 12]", ("upstairs",), ROOMS[:2]),
        ("", ("upstairs", "Hall"), ROOMS),
    ],
)
def test_a_room_is_known_by_its_name_and_a_zone_is_a_list_of_rooms(simulate, tag, zones, rooms):
    school = simulate(**SCHOOL)
    school.post(f"{tag} Lunch")
    (entry,) = school.play()
    assert (entry.zones, entry.outputs) == (zones, dict.fromkeys(rooms, "played"))


def test_a_profile_that_may_speak_in_a_zone_may_speak_in_each_of_its_rooms(simulate):
    school = simulate(**SCHOOL)
    (school.folder / "voices" / "science.yaml").write_text(f"emails: {TEACHER}\nzones: upstairs\n")
    school.post("[to room 13]"), school.post("[to hall]"), school.post("Lunch")
    found = [(it.state, list(it.outputs)) for it in school.play()]
    assert found == [("spoken", ["Room 13"]), ("refused", []), ("spoken", ROOMS[:2])]


def test_a_message_plays_beside_one_that_shares_no_room_with_it(simulate):
    school = simulate(**SCHOOL)
    with held_in(school, "[to room 12]", "Room 12") as playback:
        school.post("[to upstairs]"), school.post("[urgent] [to hall]", sender=OFFICE)
        play_beside(school)
        assert (school.states, playback.stopped) == (["speaking", "queued", "spoken"], False)


def test_a_message_that_waits_for_one_room_is_not_overtaken_in_its_others(simulate):
    school = simulate(**SCHOOL)
    with held_in(school, "[to room 12]", "Room 12"):
        school.post("[to upstairs]"), school.post("[to room 13]"), school.post("[to hall]")
        play_beside(school)
        assert school.states == ["speaking", "queued", "queued", "spoken"]


def test_an_urgent_message_interrupts_another_room_only_when_no_more_may_play(simulate):
    school = simulate(**SCHOOL, messages_at_once=1)
    with held_in(school, "[to room 12]", "Room 12") as playback:
        school.post("[to hall]"), play_beside(school)
        assert (school.states, playback.stopped) == (["speaking", "queued"], False)
        school.post("[urgent] [to hall]", sender=OFFICE)
        assert playback.stopped


def test_a_bell_rings_wherever_no_urgent_message_is_playing(simulate):
    school = simulate(**SCHOOL, timetable={"bells": "09:30"})
    school.at("09:29:59")
    with held_in(school, "[urgent] [to hall]", "Hall"):
        school.clock.advance(1)
        play_beside(school)
    assert heard(school) == {"Room 12": ["bell"], "Room 13": ["bell"], "Hall": ["urgent"]}


def test_a_muted_room_misses_what_others_hear_and_its_own_messages_wait(simulate):
    school = simulate(**SCHOOL, timetable={"bells": "09:30"})
    school.daemon.mute(45, ["Hall"])
    school.daemon.timekeeper.step()
    school.restart()
    school.post("Lunch"), school.post("[to hall]"), school.post("[urgent]", sender=OFFICE)
    assert school.at("09:00") == school.at("09:30") == ["spoken", "held", "spoken"]
    everyone, own, _ = school.history
    assert everyone.outputs == {"Room 12": "played", "Room 13": "played", "Hall": "muted"}
    assert everyone.reason == "It was not heard in: Hall (muted)."
    assert own.reason == "Its rooms are muted until 09:45."
    assert school.at("09:45") == ["spoken"] * 3
    assert heard(school)["Hall"] == ["urgent", "chime"]
    assert heard(school)["Room 12"] == ["urgent", "chime", "bell"]


def test_muting_a_room_midway_silences_only_it_until_it_is_the_last(simulate):
    school = simulate(**SCHOOL)
    with held_in(school, "[to upstairs]", "Room 12", "Room 13") as playback:
        school.daemon.mute(10, ["Room 12"])
        wait_for(lambda: school.speakers["Room 12"].played, "the room to fall silent")
        assert not playback.stopped
    assert school.history[0].outputs == {"Room 12": "muted", "Room 13": "played"}
    with held_in(school, "[to upstairs]", "Room 13") as playback:
        school.daemon.mute(5, ["Room 13"])
        assert playback.stopped
    assert school.at("09:04") == ["spoken", "held"]
    assert school.at("09:05") == ["spoken", "spoken"]


def test_a_rooms_mute_does_not_revive_a_message_that_is_too_old(simulate):
    school = simulate(**SCHOOL)
    school.post("[to hall]")
    school.clock.advance(3600)
    school.daemon.mute(10, ["Hall"])
    assert school.at("10:00") == ["expired"]


def test_the_hubs_button_mutes_only_its_own_room_once_there_are_others(simulate):
    school = simulate(rooms=["Hall"])
    school.daemon.press()
    assert school.say().outputs == {"speaker": "muted", "Hall": "played"}
    assert (school.view.mode, school.daemon.display.view_in("Hall", 0).mode) == (
        Mode.MUTED,
        Mode.IDLE,
    )
    rooms = [(it.name, it.state) for it in school.daemon.monitor.health().rooms]
    assert rooms == [("Hall", "ready"), ("speaker", "muted")]
    school.daemon.press()
    assert set(school.say().outputs.values()) == {"played"}


def test_an_exam_in_the_hall_leaves_the_other_rooms_alone(simulate, tmp_path):
    (tmp_path / "school.ics").write_text(
        "BEGIN:VCALENDAR\nBEGIN:VEVENT\nUID:1\nSUMMARY:Maths exam\nLOCATION:The Hall\n"
        "DTSTART:20270111T090100Z\nDTEND:20270111T110000Z\nEND:VEVENT\nEND:VCALENDAR\n"
    )
    school = simulate(**SCHOOL, timetable={"bells": "09:30", "calendar": "school.ics"})
    with held_in(school, "Lunch", *ROOMS) as playback:
        school.clock.advance(60)
        school.daemon.timekeeper.step()
        wait_for(lambda: school.speakers["Hall"].played, "the hall to fall silent")
        assert not playback.stopped
    school.post("[to hall]"), school.post("[urgent] [to hall]", sender=OFFICE)
    assert school.at("09:01") == school.at("09:30") == ["spoken", "held", "spoken"]
    assert school.history[0].outputs == {"Room 12": "played", "Room 13": "played", "Hall": "exam"}
    assert school.history[1].reason == "It waits for an exam to end, at 11:00."
    notes = [school.daemon.display.view_in(room, 0).note for room in ROOMS]
    assert notes == ["", "", "Quiet until 11:00"]
    assert school.at("11:00") == ["spoken"] * 3
    assert (heard(school)["Hall"], heard(school)["Room 12"]) == (
        ["urgent", "chime"],
        ["chime", "bell"],
    )


def test_with_real_threads_each_room_hears_its_messages_once_in_order_and_alone(simulate):
    school, chance, clashes = simulate(**SCHOOL), random.Random(15), []
    order = {room: [] for room in ROOMS}

    class Room(SimulatedSpeaker):
        def __init__(self, name):
            super().__init__()
            self.name = name

        def play(self, blocks, playback):
            here = [it for it in school.daemon.turns.playing if self.name in it.rooms]
            clashes.extend(here[1:])
            if finished := super().play(blocks, playback):
                order[self.name].append(here[0].entry.id)
            return finished

    school.speakers = {room: Room(room) for room in ROOMS}
    school.restart()
    sent = [chance.sample(ROOMS, chance.choice((1, 1, 2, 3))) for _ in range(25)]
    with school.daemon.running():
        for rooms in sent:
            school.post(f"[to {', '.join(rooms)}]", "Hi.")
        wait_for(lambda: set(school.states) == {"spoken"}, "all to play", timeout_s=TIMEOUT_S)
    assert not clashes
    assert order == {room: [n for n, it in enumerate(sent, 1) if room in it] for room in ROOMS}
