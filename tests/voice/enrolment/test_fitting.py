import numpy as np
import pytest

from intercom.speech.controls import anchors
from intercom.speech.controls.colouring import VOWEL_SHARES
from intercom.speech.controls.instrument import stock_offsets
from intercom.speech.controls.stock import STOCK
from intercom.speech.voice import Voice
from intercom.voice.enrolment.enrol import first_voice
from intercom.voice.enrolment.reading import Listener
from tests.rigs.acoustics import READER, say

TEXT = "Many students miss the morning bus, so lessons must start ten minutes later on Mondays."


def test_a_short_throats_formants_are_each_found_at_their_own_peak():
    scale, sentence = 1.2, next(READER.sentences(TEXT))
    slow = say(TEXT, Voice(pitch_hz=200, pace=1 / scale))
    # Played faster, every frequency rises alike.
    size = round(len(slow) / scale / 2)
    small = np.fft.irfft(np.fft.rfft(slow)[: size + 1]).astype(np.float32)
    found = first_voice([Listener().take(sentence, small)]).timbre.formants_hz
    usual = np.exp(anchors.throat_of(STOCK["female"].speaker, stock_offsets("female"))[0])
    assert (VOWEL_SHARES @ (found / usual))[:4] == pytest.approx(scale, abs=0.07)
