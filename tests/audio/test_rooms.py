import gc
import threading
import weakref
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pytest
import soundfile

from intercom.audio.rooms import Rooms
from intercom.audio.settings import RoomSettings, UnknownZoneError
from intercom.audio.simulated import SimulatedSpeaker
from intercom.audio.speaker import Playback
from tests.rigs.sound import wait_for

BLOCKS = [np.full(16_000, level, np.float32) for level in (0.1, 0.2, 0.3)]
ZONES = {"library": ["desk", "corridor"], "hall": ["stage", "corridor"], "office": ["speaker"]}


class Stuck(SimulatedSpeaker):
    """Heeds not even a stop, like a write to a lost disk."""

    def __init__(self):
        super().__init__()
        self.freed, self.calls = threading.Event(), 0

    def play(self, blocks, playback=None):
        self.calls += 1
        self.freed.wait(120)
        return super().play(blocks, playback)


def school(patience_s=60, **speakers):
    outputs = {name: {"output": "wav"} for name in ("desk", "corridor", "stage")}
    simulated = {name: SimulatedSpeaker() for name in (*outputs, "speaker")}
    return Rooms(RoomSettings(outputs=outputs, zones=ZONES), simulated | speakers, patience_s)


def said(outcomes):
    return {name: str(outcome) for name, outcome in outcomes.items()}


def test_with_nothing_configured_there_is_one_output(tmp_path):
    rooms = Rooms(RoomSettings(speaker={"output": "wav", "wav_dir": tmp_path}))
    assert said(rooms.play(BLOCKS, playback=(playback := Playback()))) == {"speaker": "played"}
    assert list(tmp_path.iterdir()) == [playback.file]


def test_the_sound_is_made_once_and_a_shared_output_plays_it_once():
    rooms, playback = school(), Playback((events := []).append)
    outcomes = rooms.play(iter(BLOCKS), ["Library", "hall"], playback)
    assert said(outcomes) == dict.fromkeys(("desk", "corridor", "stage"), "played")
    for name in outcomes:
        (played,) = rooms.speakers[name].played
        assert np.array_equal(played.samples, np.concatenate(BLOCKS))
    assert rooms.speakers["speaker"].played == []
    assert (playback.played_s, events[0], events[-1]) == (3, True, False)


def test_every_output_has_its_own_volume_under_the_speakers_ceiling(tmp_path):
    outputs = {
        "loud": {"output": "wav", "volume_db": 12},
        "quiet": {"output": "wav", "volume_db": -20},
        "yard": {"output": "wav", "volume_db": 12, "max_volume_db": -6},
    }
    speaker = {"wav_dir": tmp_path, "max_volume_db": -20}
    Rooms(RoomSettings(speaker=speaker, outputs=outputs, zones={"a": list(outputs)})).play(BLOCKS)
    peaks = {file.parent.name: soundfile.read(file)[0].max() for file in tmp_path.glob("*/*.wav")}
    assert peaks == pytest.approx({"loud": 0.1, "quiet": 0.03, "yard": 0.5}, abs=0.002)


def test_a_dead_output_is_reported_until_it_plays_again():
    rooms = school()
    rooms.speakers["desk"].connected = False
    outcomes = rooms.play(BLOCKS, ["library"])
    assert outcomes["corridor"].played
    assert "unplugged" in str(outcomes["desk"])
    rooms.speakers["desk"].connected = True
    assert rooms.play(BLOCKS, ["library"])["desk"].played


def test_a_bug_in_one_output_silences_no_other():
    rooms = school()
    rooms.speakers["desk"].play = lambda *_: 1 / 0
    outcomes = rooms.play(BLOCKS, ["library"])
    assert outcomes["corridor"].played
    assert "ZeroDivisionError" in outcomes["desk"].fault


def test_a_hung_output_holds_up_neither_the_others_nor_a_stop_nor_the_next_sound():
    rooms, playback = school(600, desk=(stuck := Stuck())), Playback()
    with ThreadPoolExecutor() as pool:
        result = pool.submit(rooms.play, BLOCKS, ["library"], playback)
        wait_for(lambda: rooms.speakers["corridor"].played, "the corridor to hear it all")
        playback.stop()
        assert str(result.result(60)["desk"]) == "stopped"
    assert rooms.play(BLOCKS, ["hall"])["corridor"].played
    stuck.freed.set()
    assert rooms.play(BLOCKS, ["library"])["desk"].played
    assert [played.finished for played in stuck.played] == [False, True]


def test_a_hung_output_is_given_up_on_and_not_waited_for_again_until_it_lets_go():
    rooms = school(1, desk=(stuck := Stuck()))
    for _ in range(3):
        outcomes = rooms.play(BLOCKS, ["library"])
        assert "stopped taking sound" in outcomes["desk"].fault
        assert outcomes["corridor"].played
    assert stuck.calls == 1
    stuck.freed.set()
    wait_for(lambda: rooms.play(BLOCKS, ["library"])["desk"].played, "it to be used again")


def test_blocks_are_made_only_as_needed_and_a_stop_reaches_every_output():
    rooms, playback, source = school(), Playback(), iter(BLOCKS)
    speakers = rooms.speakers.values()
    for speaker in speakers:
        speaker.flowing.clear()
    with ThreadPoolExecutor() as pool:
        result = pool.submit(rooms.play, source, (), playback)
        wait_for(lambda: all(it.sounding.is_set() for it in speakers), "every room to sound")
        wait_for(lambda: playback.played_s == 1, "the position to be reported")
        assert playback.sounding
        playback.stop()
    assert set(said(result.result()).values()) == {"stopped"}
    assert (len(list(source)), playback.sounding) == (2, False)
    wait_for(lambda: all(it.played for it in speakers), "every room to stop")


def test_an_error_in_the_source_passes_through_and_no_output_counts_the_part_as_whole():
    rooms = school()
    with pytest.raises(ZeroDivisionError):
        rooms.play((BLOCKS[0] * (1 / n) for n in (1, 0)), ["office"])
    wait_for(lambda: rooms.speakers["speaker"].played, "the output to stop")
    assert not rooms.speakers["speaker"].played[0].finished


def test_a_mistyped_zone_plays_nowhere():
    with pytest.raises(UnknownZoneError, match="did you mean 'library'"):
        (rooms := school()).play(BLOCKS, ["hall", "libary"])
    assert not any(speaker.played for speaker in rooms.speakers.values())


def test_a_finished_sound_is_freed_without_waiting_for_the_garbage_collector(tmp_path):
    rooms = Rooms(RoomSettings(speaker={"output": "wav", "wav_dir": tmp_path}))
    blocks = [np.zeros(1600, np.float32)]
    first = weakref.ref(blocks[0])
    gc.disable()
    try:
        rooms.play(blocks)
        blocks.clear()
        rooms.play([np.zeros(1600, np.float32)])
        assert first() is None
    finally:
        gc.enable()
