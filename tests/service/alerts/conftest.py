import numpy as np
import pytest

from intercom.audio.tones import alert_tone
from tests.rigs.simulation import Simulation

HEAD = "head@school.example"


class Alerted(Simulation):
    """A school whose head may start alerts."""

    def __init__(self, folder, **settings):
        (folder / "voices").mkdir()
        (folder / "voices/head.yaml").write_text(f"emails: [{HEAD}]\nalerts: yes\n")
        super().__init__(folder, **settings)

    def restart(self):
        super().restart()
        self.daemon.announcer.warm.set()

    def command(self, name, drill=False):
        return self.daemon.answer({"do": "alert", "name": name, "drill": drill})

    def from_the_head(self, subject, body=""):
        return self.post(subject, body, sender=HEAD)

    def sound(self, after_s=0):
        self.clock.advance(after_s)
        self.daemon.sounder.step()
        return self.play()

    def rounds(self, output=None):
        tone, speaker = alert_tone(), self.speakers.get(output, self.speaker)
        return sum(np.array_equal(it.samples[: len(tone)], tone) for it in speaker.played)

    @property
    def alert(self):
        return self.daemon.monitor.health().alert


@pytest.fixture
def school_with(tmp_path):
    made = []
    yield lambda **settings: made.append(Alerted(tmp_path, **settings)) or made[-1]
    for school in made:
        school.close()


@pytest.fixture
def school(school_with):
    return school_with()
