import itertools

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pocketsphinx import Decoder

from intercom.language.utterance import Mood, Pause, Sentence, Word
from intercom.speech.clarity import Compressor
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.klatt import parameters as p
from intercom.speech.synthesis import DEFAULT_CLARITY, RATE, scores, speak
from intercom.speech.units import UNITS, is_phone
from intercom.speech.voice import Voice
from tests.rigs.acoustics import READER, band_db, levels_db, pitches_hz, say

TEXT = "Please bring your books to the main office before the end of the day."


@pytest.mark.parametrize("base", ["female", "male"])
def test_a_recogniser_understands_each_stock_voice(base):
    decoder = Decoder(samprate=RATE, loglevel="FATAL")
    samples = np.pad(say(TEXT, Voice(base), DEFAULT_CLARITY), RATE // 4)
    samples += np.random.default_rng(0).normal(0, 2e-4, len(samples))
    decoder.start_utt()
    decoder.process_raw((samples * 32_767).astype("<i2").tobytes(), full_utt=True)
    decoder.end_utt()
    said = TEXT.lower().strip(".").split()
    assert sum(word in decoder.hyp().hypstr.split() for word in said) >= len(said) - 2


def test_sound_begins_before_the_rest_of_the_text_is_read():
    sentence = READER.read(TEXT).sentences[0]
    chunks = list(itertools.islice(speak(itertools.repeat(sentence), Voice()), 12))
    assert max(len(chunk.samples) for chunk in chunks) <= RATE
    assert chunks[0].progress == 0 < chunks[1].progress < 1


def test_speech_starts_and_ends_in_silence():
    samples = say("Oh no", clarity=DEFAULT_CLARITY)
    assert max(np.abs(samples[:80]).max(), np.abs(samples[-80:]).max()) < 1e-3


def active_db(samples):
    levels = levels_db(samples, 320)
    return 10 * np.log10(np.mean(10 ** (levels[levels > levels.max() - 30] / 10)))


def test_every_voice_is_as_loud_as_every_other_at_any_clarity():
    voices = [Voice(), Voice("male"), Voice("male", pitch_hz=75), Voice(breathiness_db=10)]
    levels = [active_db(say(TEXT, voice, clarity)) for voice in voices for clarity in (0, 1)]
    # Plain RMS: the brighter sound of clarity 1 needs up to 3 dB less of it to be as loud.
    assert np.ptp(levels[::2]) < 2
    assert np.ptp(levels[1::2]) < 2
    assert np.ptp(levels) < 4


def test_a_profile_can_ask_to_be_quieter():
    change = active_db(say(TEXT, Voice(volume_db=-6))) - active_db(say(TEXT))
    assert change == pytest.approx(-6, abs=0.2)


def test_the_voice_has_the_pitch_that_it_asks_for():
    assert np.median(pitches_hz(say(TEXT, Voice(pitch_hz=210)))) == pytest.approx(210, rel=0.05)


def test_clarity_brightens_and_evens_the_sound():
    plain, clear = say(TEXT), say(TEXT, clarity=1)

    def brightness(samples):
        return band_db(samples, 1_500, 3_500) - band_db(samples, 100, 400)

    def unevenness(samples):
        return np.subtract(*np.quantile(levels_db(samples), [0.9, 0.3]))

    assert brightness(clear) > brightness(plain) + 8
    assert unevenness(clear) < 0.7 * unevenness(plain)


def test_clarity_streams():
    samples = np.random.default_rng(0).normal(size=50 * p.FRAME).astype(np.float32)
    streaming = Compressor(0.8)
    blocks = [streaming.process(block) for block in np.split(samples.copy(), 10)]
    assert np.array_equal(np.concatenate(blocks), Compressor(0.8).process(samples))


def test_a_censored_word_leaves_a_silence_or_a_bleep():
    silent, bleeped = (say("no more shit now", bleep=bleep) for bleep in (False, True))
    gap = np.nonzero(silent != bleeped)[0]
    assert 0.2 < (gap[-1] - gap[0]) / RATE < 0.4
    assert np.abs(silent[gap[0] + RATE // 10 : gap[-1]]).max() < 1e-3
    tone = bleeped[gap[0] : gap[-1]]
    assert band_db(tone, 980, 1_020) > band_db(tone, 1_200, 4_000) + 30


def test_a_vowel_between_nasals_is_nasalised():
    def first_bandwidth(word):
        ((_, score),) = scores(READER.sentences(f"a {word} day"), instrument_for(Voice()))
        return np.exp(score.knots[score.labels.index("AE1"), 2:, p.B1].mean())

    assert first_bandwidth("man") > 1.15 * first_bandwidth("bad")


PHONES = [unit for unit in UNITS[1:] if is_phone(unit)]
WORDS = st.builds(
    Word,
    text=st.sampled_from(["the", "what", "hall"]),
    tag=st.sampled_from(["DT", "NN", "VBZ", "IN", ""]),
    phones=st.lists(st.sampled_from(PHONES), max_size=6).map(tuple),
    pause=st.sampled_from(Pause),
    censored=st.booleans(),
)
VOICES = [
    Voice(),
    Voice("male", pitch_hz=60, pitch_range=2.5, pace=2, volume_db=6, breathiness_db=20),
    Voice(pitch_hz=400, pitch_range=0, pace=0.5, breathiness_db=-20),
]


@given(st.lists(WORDS, min_size=1, max_size=8), st.sampled_from(Mood), st.sampled_from(VOICES))
def test_any_words_in_any_voice_stay_within_full_scale(words, mood, voice):
    chunks = speak([Sentence(tuple(words), "", mood)], voice, 1, bleep=True)
    assert np.abs(np.concatenate([chunk.samples for chunk in chunks])).max() <= 1
