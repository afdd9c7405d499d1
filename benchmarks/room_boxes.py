"""A school of 50 room boxes: what the hub costs, how the rooms keep step, and an alert's delay.

The hub is the real daemon, and each room has a real snapclient and a connection to the control
port. Two more rooms run `intercom room` whole, on a simulated board.
"""

import os
import selectors
import socket
import sys
import tempfile
import threading
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.processes import children, cpu_s, memory_mb, rig, spread
from intercom.audio.speaker import RATE
from intercom.audio.tones import alert_tone
from intercom.service import control

boxes, messages, schools = map(rig, ("boxes", "messages", "school"))

_NOTICE = (
    "The bus on route 12 is running 15 minutes late. Please wait in the library. "
    "Would the owner of locker 40 come to the office before lunch? Thank you. "
)
_WHOLE_BOXES = 2
_AUDIBLE = 1000  # of 32768
_TRIALS = 5
_MARK = 80  # samples that find one place in a sound


class Ear:
    """What one client plays into a pipe, with the time at which each piece came."""

    def __init__(self, pipe: Path) -> None:
        os.mkfifo(pipe)
        self.descriptor = os.open(pipe, os.O_RDWR | os.O_NONBLOCK)  # so that it never ends
        self.pieces: list[tuple[float, bytes]] = []

    def samples(self) -> Any:
        return np.frombuffer(b"".join(pcm for _, pcm in self.pieces[:]), "<i2").astype(int)

    def time_of(self, sample: int) -> float:
        """A piece can only come late, so the earliest of the next second's sets the clock."""
        pieces = self.pieces[:]
        sizes = np.array([len(pcm) // 2 for _, pcm in pieces])
        starts = np.cumsum(sizes) - sizes
        began_s = np.array([at_s for at_s, _ in pieces]) - starts / RATE
        return float(began_s[(starts >= sample) & (starts < sample + RATE)].min() + sample / RATE)

    def differences(self, mark: Any, first: int = 0, last: int | None = None) -> Any:
        """How unlike the mark the sound is, at each sample of a stretch."""
        windows = np.lib.stride_tricks.sliding_window_view(self.samples()[first:last], len(mark))
        return np.abs(windows - mark).mean(axis=1)


class School:
    def __init__(self, folder: Path, count: int, stack: ExitStack) -> None:
        self.server = stack.enter_context(boxes.Server(folder / "server"))
        names = [f"Room {number}" for number in range(count)]
        self.boxes, self.ears = list[Any](), list[Ear]()
        self._sources = stack.enter_context(selectors.DefaultSelector())
        for number, name in enumerate(names):
            kind = boxes.Box if number < _WHOLE_BOXES else boxes.Client
            box = kind(folder / name, name, self.server)
            self.ears.append(ear := Ear(box.file))
            self._sources.register(ear.descriptor, selectors.EVENT_READ, ear)
            self.boxes.append(stack.enter_context(box))
            if kind is boxes.Client:
                line = socket.create_connection((boxes.HOST, self.server.control_port))
                self._sources.register(stack.enter_context(line), selectors.EVENT_READ)
        self._listening = True
        (listener := threading.Thread(target=self._listen)).start()
        stack.callback(listener.join)
        stack.callback(setattr, self, "_listening", False)
        settings = {"rooms": names, "zones": {"school": names}, "snapserver": self.server.settings}
        self.hub = stack.enter_context(schools.School(folder / "hub", trust_clock=True, **settings))
        self.hub.start()
        self.wait_until_all("ready")

    def ask(self, **request: object) -> Any:
        return control.ask(self.hub.folder / "state", request)

    def wait_until_all(self, state: str) -> None:
        while {room["state"] for room in self.ask(do="status")["rooms"]} != {state}:
            time.sleep(0.5)

    def say(self, text: str) -> None:
        self.hub.drop(messages.email(text, sender=schools.OFFICE))
        self.wait_until_all("playing")

    def forget(self) -> None:
        for ear in self.ears:
            ear.pieces = []

    def _listen(self) -> None:
        while self._listening:
            for source, _ in self._sources.select(0.1):
                data = os.read(source.fd, 1 << 16)
                if source.data:
                    source.data.pieces.append((time.monotonic(), data))


@contextmanager
def _costs(label: str, school: School) -> Iterator[None]:
    server = school.server.process.pid
    parts = {"hub": [school.hub.process.pid], "snapserver": [server, *children(server)]}

    def totals() -> Any:
        return np.array([*(sum(map(cpu_s, pids)) for pids in parts.values()), time.monotonic()])

    before = totals()
    yield
    hub, snapserver, seconds = totals() - before
    print(
        f"{label}, over {seconds:.0f} s, of one core: the daemon {hub / seconds:.1%}, "
        f"snapserver {snapserver / seconds:.1%}, together {(hub + snapserver) / seconds:.1%}"
    )


def _apart_s(ears: list[Ear], after_s: float) -> float:
    """Between the first and the last room to play the loudest moment of one second."""
    first = ears[0].samples()
    start = int(np.flatnonzero(np.abs(first) > _AUDIBLE)[0] + after_s * RATE)
    place = start + int(np.argmax(np.abs(first[start : start + RATE])))
    mark, times_s = first[place : place + _MARK], []
    for ear in ears:
        low = max(0, place - RATE)
        times_s.append(ear.time_of(low + int(np.argmin(ear.differences(mark, low, place + RATE)))))
    return float(np.ptp(times_s))


def speaking(school: School) -> None:
    with _costs("Idle", school):
        time.sleep(10)
    apart_s = []
    for _ in range(3):
        school.forget()
        with _costs("Speaking to every room, with the making of the speech", school):
            school.say(_NOTICE * 2)
            school.wait_until_all("ready")
        apart_s += [_apart_s(school.ears, after_s) for after_s in (1, 5, 10, 15)]
        outcomes = list(school.hub.entries(1)[0].outputs.values())
        print(f"Played in {outcomes.count('played')} rooms of {len(outcomes)}")
    print(f"From the first room to the last: {spread(apart_s)}")
    box = school.boxes[0].process.pid
    print(f"A room box: {memory_mb(box, 'VmHWM'):.0f} MB at its peak, ", end="")
    print(f"and its snapclient {memory_mb(children(box)[0], 'VmHWM'):.0f} MB")


def _alert_s(school: School, midway: bool, by_command: bool) -> float:
    """Until the last room plays the first samples of the tone."""
    tone = alert_tone() * 32767
    mark = tone[np.argmax(np.abs(tone) > _AUDIBLE) :][:_MARK]
    if midway:
        school.say("Please wait in the library until the bus comes.")
        time.sleep(2)
    school.forget()
    asked_s = time.monotonic()
    if by_command:
        school.hub.command("alert", "lockdown")
    else:
        school.ask(do="alert", name="lockdown")
    time.sleep(2.5)
    onsets_s = [
        ear.time_of(int(np.flatnonzero(ear.differences(mark) < _AUDIBLE / 10)[0]))
        for ear in school.ears
    ]
    school.ask(do="alert", name="all clear", drill=False)
    while school.ask(do="status")["rooms"][0]["state"] != "ready" or _has_work(school):
        time.sleep(1)
    time.sleep(1)
    return max(onsets_s) - asked_s


def _has_work(school: School) -> bool:
    return not all(entry.finished_at for entry in school.hub.entries())


def alerts(school: School) -> None:
    for label, midway, by_command in (
        ("reaching the daemon in a quiet school", False, False),
        ("reaching it in the middle of a message", True, False),
        ("being typed as a command", False, True),
    ):
        delays_s = [_alert_s(school, midway, by_command) for _ in range(_TRIALS)]
        print(f"From an alert's {label} to sound in the last room: {spread(delays_s)}")


def main(count: int = 50) -> None:
    with tempfile.TemporaryDirectory() as folder, ExitStack() as stack:
        school = School(Path(folder), count, stack)
        print(f"{count} room boxes, at a load average of {os.getloadavg()[0]:.1f}")
        speaking(school)
        alerts(school)


if __name__ == "__main__":
    main(*map(int, sys.argv[1:]))
