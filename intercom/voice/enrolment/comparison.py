"""How far a voice is from recordings of the person whom it stands for."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from intercom.errors import IntercomError
from intercom.speech.voice import Voice
from intercom.voice.enrolment.formants import ceiling_for
from intercom.voice.enrolment.measures import Measures, measure
from intercom.voice.enrolment.reading import Listener, Take
from intercom.voice.enrolment.recording import Recording
from intercom.voice.enrolment.screening import screen
from intercom.voice.enrolment.tuning import imitate

REQUIRED_PERCENT = 10
_LEAST_S = 2
_ENOUGH_TOKENS = 3


@dataclass(frozen=True)
class Comparison:
    pairs: list[tuple[Take, Take]]  # what was recorded, and the voice saying the same
    real: Measures
    made: Measures
    warnings: list[str]

    @property
    def vowels(self) -> dict[str, tuple[np.ndarray, np.ndarray]]:
        """Real and synthetic F1 to F3, of the vowels that were said often enough to tell."""
        real, made = self.real.vowels_hz, self.made.vowels_hz
        counts = {name: min(len(real[name]), len(made[name])) for name in real if name in made}
        enough = min(_ENOUGH_TOKENS, max(counts.values(), default=0))
        return {
            name: (np.median(real[name], axis=0), np.median(made[name], axis=0))
            for name, count in counts.items()
            if count >= enough
        }

    @property
    def differences_percent(self) -> dict[str, float]:
        real, made = self.real, self.made
        peaks = np.mean([abs(ours / theirs - 1) for theirs, ours in self.vowels.values()], axis=0)
        shared = real.levels_db.keys() & made.levels_db.keys()
        gaps_db = [abs(made.levels_db[name] - real.levels_db[name]) for name in shared] or [0]
        counts = [real.counts[name] for name in shared] or [1]
        shares = {
            **dict(zip(("F1", "F2", "F3"), peaks, strict=True)),
            "Pitch": abs(made.pitch_hz / real.pitch_hz - 1),
            "Pace": abs(made.phones_per_s / real.phones_per_s - 1),
            "Loudness": 2 ** (np.average(gaps_db, weights=counts) / 10) - 1,  # 10 dB doubles it
        }
        return {name: float(100 * share) for name, share in shares.items()}


def compare(voice: Voice, recordings: Iterable[Recording]) -> Comparison:
    """Have the voice say what the recordings say, at clarity 0, and measure both."""
    listener = Listener()
    speech = screen(recordings, listener, _LEAST_S)
    if pairs := imitate(voice, speech.takes, listener):
        real = measure([take for take, _ in pairs])
        made = measure([copy for _, copy in pairs], ceiling_for(real.pitch_hz))
        if (comparison := Comparison(pairs, real, made, speech.warnings)).vowels:
            return comparison
    raise IntercomError("No vowel could be measured in both. Give a longer recording.")
