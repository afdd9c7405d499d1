"""How soon the button and an urgent message take effect, and whether a busy computer leaves gaps.

The whole daemon runs in this process, with a simulated button. It plays through PortAudio and ALSA
into PulseAudio, and each time is read from the room's recording. It needs no public data.
"""

import os
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from unittest import mock

import numpy as np

from benchmarks.processes import busy_cores, rig, spread
from intercom.audio.speaker import RATE, Samples
from intercom.audio.tones import chime, urgent_tone
from intercom.mail.parse import read_message
from intercom.panel.simulated import SimulatedBoard
from intercom.service.config import load_config
from intercom.service.daemon import Daemon, open_daemon
from intercom.service.performance import Performance
from intercom.speech import synthesis
from intercom.store.entry import State

messages, schools, sound = map(rig, ("messages", "school", "sound"))

_NOTICE = "The bus on route 12 is running 15 minutes late, so please wait in the library. "
_URGENT = {
    "English": "Everyone must leave the building by the north door.",
    "Arabic": "يجب على الجميع مغادرة المبنى الآن.",
}
_HUM_HZ = 200


class _School:
    def __init__(self, daemon: Daemon, board: SimulatedBoard, room: Any) -> None:
        self.daemon, self.board, self.room = daemon, board, room

    def post(self, body: str, **fields: str) -> float:
        """Hand the daemon a fetched email. Returns when, by the room's clock."""
        raw = messages.email(body, **fields)
        posted_s: float = self.room.now_s()
        mail = read_message(raw, self.daemon.context.config.mailbox, datetime.now(UTC))
        self.daemon.intake.receive(mail, "")
        return posted_s

    def speaking(self, for_s: float) -> Performance:
        """Start a long message, and wait until its words have run for this long."""
        self.post(_NOTICE * 12)
        announcer, until_s = self.daemon.announcer, len(chime()) / RATE + for_s
        sound.wait_for(
            lambda: (it := announcer.playing) and it.playback.played_s > until_s, "the words"
        )
        assert announcer.playing
        return announcer.playing

    def clear(self) -> None:
        """Cancel everything, and wait for quiet."""
        queue = self.daemon.queue
        with queue.together():
            for entry in (*queue.waiting(), *queue.in_state(State.SPEAKING)):
                queue.move(entry, State.CANCELLED)
        self.daemon.mute(0)
        sound.wait_for(lambda: not self.daemon.busy, "quiet")


@contextmanager
def _school() -> Iterator[_School]:
    with (
        tempfile.TemporaryDirectory() as folder,
        sound.Room() as room,
        mock.patch.dict(os.environ, room.env),
    ):
        panel = {"screen": "st7789", "led": True, "button": True}
        limits = {"messages_per_sender_per_hour": 9999}
        config = load_config(schools.furnish(Path(folder), speaker={}, panel=panel, limits=limits))
        board = SimulatedBoard(config.panel)
        with open_daemon(config, board=board) as daemon, daemon.running():
            sound.wait_for(lambda: daemon.ready, "the daemon", timeout_s=300)
            yield _School(daemon, board, room)


@contextmanager
def _humming() -> Iterator[None]:
    """Speech is made as usual and then replaced by a hum, whose end is not mistaken for a pause."""
    speak = synthesis.speak

    def hum(*arguments: Any, **options: Any) -> Iterator[synthesis.Chunk]:
        done = 0
        for chunk in speak(*arguments, **options):
            time_s = np.arange(done, done := done + len(chunk.samples)) / RATE
            samples = 0.5 * np.sin(2 * np.pi * _HUM_HZ * time_s)
            yield replace(chunk, samples=samples.astype(np.float32))

    with mock.patch.object(synthesis, "speak", hum):
        yield


def _hum_ends_s(heard: Samples) -> float:
    return float(sound.moments_of(heard, _HUM_HZ, RATE)[-1] + 0.01)


def _press(school: _School, after_s: float) -> float:
    school.speaking(after_s)
    pressed_s = school.room.now_s()
    school.board.button.ground(True)
    time.sleep(0.7)
    school.board.button.ground(False)
    ended_s = _hum_ends_s(school.room.recording(RATE, pressed_s))
    school.clear()
    return ended_s


def _interrupt(school: _School, text: str, after_s: float) -> tuple[float, float]:
    """Seconds to the end of the routine message, and to the start of the urgent tone."""
    school.speaking(after_s)
    posted_s = school.post(text, subject="[urgent]", sender=schools.OFFICE)
    announcer, tone = school.daemon.announcer, urgent_tone()
    sound.wait_for(
        lambda: (it := announcer.playing) and it.urgent and it.playback.played_s > len(tone) / RATE,
        "the urgent tone",
    )
    heard = school.room.recording(RATE, posted_s)
    school.clear()
    size = len(heard) + len(tone)
    likeness = np.fft.irfft(np.fft.rfft(heard, size) * np.fft.rfft(tone, size).conj(), size)
    start = int(np.argmax(likeness[: len(heard)]))
    return _hum_ends_s(heard[:start]), start / RATE


def _reactions(label: str, school: _School, count: int) -> None:
    moments_s = [0.2 + 0.007 * trial for trial in range(count)]  # out of step with every poll
    with _humming():
        print(f"{label}: button to silence: {spread([_press(school, it) for it in moments_s])}")
        for language, text in _URGENT.items():
            ends, starts = zip(*(_interrupt(school, text, it) for it in moments_s), strict=True)
            print(f"{label}: urgent in {language}, to silence: {spread(ends)}")
            print(f"{label}: urgent in {language}, to its tone: {spread(starts)}", flush=True)


def main(data: Path, count: int = 20) -> None:
    with _school() as school:
        _reactions("Idle", school, count)
        with busy_cores():
            _reactions("Every core busy", school, count)
            playback = school.speaking(0).playback
            sound.wait_for(lambda: not school.daemon.busy, "the end", timeout_s=300)
        print(f"Every core busy: {playback.underruns} underruns in {playback.played_s:.0f} s")
