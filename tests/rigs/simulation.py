"""The whole daemon in this process, stepped by hand on a simulated clock."""

import itertools
import resource
import threading
from contextlib import ExitStack, contextmanager
from datetime import UTC, datetime

import numpy as np

from intercom.audio.simulated import SimulatedSpeaker
from intercom.audio.tones import bell_tone, chime, urgent_tone
from intercom.clock import SimulatedClock
from intercom.mail.announcement import Announcement
from intercom.mail.parse import read_message
from intercom.panel.simulated import SimulatedBoard
from intercom.service.config import load_config
from intercom.service.daemon import open_daemon
from tests.rigs.messages import TEACHER, email
from tests.rigs.school import TIMEOUT_S, furnish
from tests.rigs.sound import wait_for

MONDAY = datetime(2027, 1, 11, 9, 0, tzinfo=UTC)
TONES = {"chime": chime(), "urgent": urgent_tone(), "bell": bell_tone()}


def rooms(*names):
    """Settings for zones that each have one output, of the same name."""
    outputs = {name: {"device": name} for name in names}
    return {"outputs": outputs, "zones": {name: [name] for name in names}}


def fill_disk(full):
    """While it is full, the kernel refuses this process's every write to a file."""
    _, most = resource.getrlimit(resource.RLIMIT_FSIZE)
    resource.setrlimit(resource.RLIMIT_FSIZE, (0 if full else most, most))


@contextmanager
def full_disk():
    fill_disk(True)
    try:
        yield
    finally:
        fill_disk(False)


def tone_of(samples):
    return next(
        (name for name, tone in TONES.items() if np.array_equal(samples[: len(tone)], tone)), None
    )


class Simulation:
    def __init__(self, folder, start=MONDAY, **settings):
        usual = {"speaker": {"output": "alsa"}, "time_zone": "UTC"}
        self.folder = folder
        self.config_file = furnish(folder, **usual | settings)
        self.config = load_config(self.config_file)
        self.clock = SimulatedClock(start)
        self.speakers = {name: SimulatedSpeaker() for name in self.config.outputs_of(["all"])}
        self.speaker = next(iter(self.speakers.values()))
        self.board = SimulatedBoard(self.config.panel)
        self._keys = itertools.count()
        self._stack = ExitStack()
        self.restart()

    def close(self):
        self._stack.close()

    def restart(self):
        self.close()
        parts = {"clock": self.clock, "speakers": self.speakers, "board": self.board}
        self.daemon = self._stack.enter_context(open_daemon(self.config, self.config_file, **parts))

    def mail(self, body="Lunch.", **fields):
        usual = {"key": str(next(self._keys)), "arrived": self.clock.now(), "sender": TEACHER}
        return Announcement(text=body, body=body, **usual | fields)

    def send(self, body="Lunch.", **fields):
        self.daemon.intake.receive(self.mail(body, **fields), "position")

    def post(self, subject, body="Lunch.", **options):
        """Deliver a real email, and return its entry."""
        raw = email(body, subject=subject, **options)
        mail = read_message(raw, self.config.mailbox, self.clock.now())
        self.daemon.intake.receive(mail, "position")
        return next(self.daemon.queue.history(last=1))

    def play(self):
        while self.daemon.announcer.step() == 0:
            pass
        return self.history

    def say(self, body="Lunch.", **fields):
        self.send(body, **fields)
        return self.play()[-1]

    def at(self, clock_time):
        """Let time pass until "10:30" today or "2027-01-12 10:30", and play what is due."""
        now = self.clock.now().astimezone(self.config.zone)
        text = clock_time if "-" in clock_time else f"{now:%F} {clock_time}"
        later = datetime.fromisoformat(text).replace(tzinfo=now.tzinfo)
        self.clock.advance(later.timestamp() - now.timestamp())
        self.play()
        return self.states

    @contextmanager
    def mid_sound(self, *outputs):
        """Hold the next sound after its first block. Afterwards, let it go on or be stopped."""
        held = [self.speakers[name] for name in outputs or self.speakers]
        for speaker in held:
            speaker.flowing.clear()
        step = threading.Thread(target=self.daemon.announcer.step, daemon=True)
        step.start()
        try:
            wait_for(held[0].sounding.is_set, "the tone", timeout_s=TIMEOUT_S)
            yield self.daemon.announcer.playing.playback
        finally:
            for speaker in self.speakers.values():
                speaker.flowing.set()
            step.join(TIMEOUT_S)

    @contextmanager
    def stuck_speaking(self):
        """Run the real threads, with a message held in its chime."""
        self.speaker.flowing.clear()
        self.send()
        with self.daemon.running():
            wait_for(self.speaker.sounding.is_set, "the chime", timeout_s=TIMEOUT_S)
            yield self

    @property
    def history(self):
        return list(self.daemon.queue.history())

    @property
    def states(self):
        return [entry.state for entry in self.history]

    @property
    def sounds(self):
        return [played.samples for played in self.speaker.played]

    @property
    def tones(self):
        """How each sound began, and whether it finished."""
        return [(tone_of(played.samples), played.finished) for played in self.speaker.played]

    @property
    def view(self):
        self.daemon.display.step()
        return self.daemon.context.panel.view

    @property
    def failures(self):
        return {it.check: it.detail for it in self.daemon.monitor.health().failures}
