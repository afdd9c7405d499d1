"""The first qualification test of Ramedies (2022): one man's vowels, typed into a profile."""

import tempfile
from pathlib import Path

import numpy as np
import parselmouth

from intercom.language.utterance import Sentence, Word
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.klatt.parameters import RATE
from intercom.speech.performer import Performer
from intercom.speech.synthesis import scores
from intercom.voice.profiles.profile import load_profile

# The report's Table 13.
_PROFILE = """
base: male
pitch_hz: 119
vowels:
  AA: [618, 1010, 2583]
  AE: [705, 1825, 2602]
  AH: [681, 1271, 2562]
  AO: [475, 709, 2710]
  AW: [682, 1107, 2430]
  AY: [599, 1383, 2461]
  EH: [469, 2323, 2830]
  ER: [451, 1511, 2654]
  EY: [475, 2135, 2835]
  IH: [370, 2165, 2750]
  IY: [300, 2045, 2960]
  OW: [555, 1275, 2663]
  OY: [473, 1400, 2513]
  UH: [413, 1025, 2200]
  UW: [365, 1475, 3185]
"""


def errors_percent() -> np.ndarray:
    """The mean error of F1 to F3, by Praat, in the middle of each vowel between h and d."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "table.yaml").write_text(_PROFILE)
        voice = load_profile(Path(folder, "table.yaml")).voice
    instrument, errors = instrument_for(voice), []
    for vowel, hertz in voice.vowels:
        word = Word("word", "NN", ("HH", f"{vowel}1", "D"))
        ((_, score),) = scores([Sentence((word,), "word")], instrument)
        sound = parselmouth.Sound(Performer(instrument, 0).play(score).astype(float), RATE)
        unit = score.labels.index(f"{vowel}1")
        middle_s = score.durations_s[:unit].sum() + score.durations_s[unit] / 2
        tracks = sound.to_formant_burg(0.01, 5, 5_000)
        errors.append(
            np.array([tracks.get_value_at_time(n, middle_s) for n in (1, 2, 3)]) / hertz - 1
        )
    return np.asarray(100 * np.abs(errors).mean(axis=0))
