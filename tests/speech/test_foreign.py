"""The sounds of Arabic and Urdu, measured in the samples against what phonetics says of them."""

from itertools import combinations

import numpy as np
import pytest
from scipy import linalg, signal

from intercom.language.utterance import Pause, Sentence, Word
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.foreign.table import is_syllabic, phone_table
from intercom.speech.performer import Performer
from intercom.speech.prosody.score import prosody_of
from intercom.speech.synthesis import scores
from intercom.speech.voice import Voice
from tests.rigs.acoustics import RATE, READER, band_db, levels_db, pitches_hz, say

MAN = instrument_for(Voice("male"))


def spoken(language, phones):
    """The samples of each phone of one word, and of the pauses around it."""
    word = Word("", "NN", tuple(phones.split()), Pause.SENTENCE, language=language, stress=1)
    ((_, score),) = scores([Sentence((word,), "", language=language)], MAN)
    samples = Performer(MAN, 0).play(score)
    starts = np.cumsum([0, *score.durations_s])[:-1] * RATE
    cuts = [int(at) for at, label in zip(starts, score.labels, strict=True) if label[-1] != "+"]
    lead_in, *rest = np.split(samples, cuts[1:])
    return [lead_in, *rest[score.labels[1] == "ʔ" :]]  # less the catch before an Urdu vowel


def between_vowels(language, phones):
    """The vowel before, the sound itself, and the vowel after."""
    return spoken(language, f"aː {phones} aː")[1:4]


def formants_hz(samples):
    """By linear prediction below 4 kHz."""
    low = np.diff(signal.resample_poly(samples, 1, 2))
    low *= np.hamming(len(low))
    lags = np.correlate(low, low, "full")[len(low) - 1 :][:9]
    poles = np.roots([1, *-linalg.solve_toeplitz(lags[:-1], lags[1:])])
    return np.sort(np.angle(poles[poles.imag > 0])) * RATE / 4 / np.pi


@pytest.mark.parametrize("language", ["ar", "ur"])
def test_every_phone_has_a_sound_of_its_own(language):
    sounds = {
        phone: np.concatenate(spoken(language, f"aː m {phone} aː"))
        for phone in phone_table(language)
    }
    assert all(
        np.isfinite(sound).all() and 0.05 < abs(sound).max() < 1 for sound in sounds.values()
    )
    for (one, a), (other, b) in combinations(sounds.items(), 2):
        assert len(a) != len(b) or (a - b).std() > 0.02 * a.std(), (one, other)


def test_arabic_has_its_28_consonants():
    letters = "ʔ b t θ dʒ ħ x d ð r z s ʃ sˤ dˤ tˤ ðˤ ʕ ɣ f q k l m n h w j".split()  # noqa: SIM905
    assert len(letters) == 28
    assert not any(is_syllabic(phone_table("ar")[letter]) for letter in letters)


@pytest.mark.parametrize(("plain", "back"), [("t", "tˤ"), ("s", "sˤ"), ("d", "dˤ"), ("k", "q")])
def test_an_emphatic_or_uvular_lowers_the_second_formant_after_it(plain, back):
    plain_hz, back_hz = (formants_hz(between_vowels("ar", c)[2][:480])[1] for c in (plain, back))
    assert back_hz < 0.9 * plain_hz


def test_a_pharyngeal_raises_the_first_formant_of_a_close_vowel():
    glottal, pharyngeal = (formants_hz(spoken("ar", f"aː {c} iː")[3][:400])[0] for c in "hʕ")
    assert pharyngeal > 1.2 * glottal


def test_a_glottal_stop_is_a_silence_between_vowels():
    before, stop, _ = between_vowels("ar", "ʔ")
    assert levels_db(stop).min() < levels_db(before).max() - 20


def test_a_doubled_consonant_is_held_about_twice_as_long():
    single, double = (len(between_vowels("ar", phones)[1]) for phones in ("s", "s s"))
    assert 1.7 < double / single < 2.6


def test_a_doubled_r_is_a_trill_of_several_beats():
    def beats(phones):
        before, trill, after = between_vowels("ar", phones)
        sound = np.concatenate([before[-320:], trill, after[:320]])
        power = np.convolve(sound**2, np.hanning(300), "valid")
        return len(signal.find_peaks(-10 * np.log10(power), prominence=4)[0])

    assert (beats("r"), beats("r r")) == (1, 3)


@pytest.mark.parametrize("stops", ["p pʰ b bʱ", "t̪ t̪ʰ d̪ d̪ʱ", "ʈ ʈʰ ɖ ɖʱ", "k kʰ ɡ ɡʱ"])
def test_urdu_stops_contrast_in_voicing_and_in_breath(stops):
    plain, aspirated, voiced, breathy = (between_vowels("ur", stop)[1] for stop in stops.split())
    hum = [band_db(stop[480:800], 50, 400) for stop in (plain, aspirated, voiced, breathy)]
    assert min(hum[2:]) > max(hum[:2]) + 6
    assert len(aspirated) > len(plain) + 0.025 * RATE
    assert len(breathy) > len(voiced) + 0.025 * RATE


def test_a_retroflex_lowers_the_third_formant_before_it():
    dental, retroflex = (formants_hz(between_vowels("ur", c)[0][-400:])[2] for c in ("d̪", "ɖ"))
    assert retroflex < 0.92 * dental


def test_a_nasal_vowel_has_a_weaker_first_formant():
    def prominence(vowel):
        sound = spoken("ur", f"d̪ {vowel}")[2]
        return band_db(sound, 550, 900) - band_db(sound, 100, 400)

    assert prominence("a\u0303ː") < prominence("aː") - 4


def test_a_long_vowel_is_pure_unlike_the_english_one():
    vowel = spoken("ur", "aː d̪ oː d̪ aː")[3]
    early, late = (formants_hz(part)[0] for part in np.array_split(vowel, 5)[1::2])
    assert late == pytest.approx(early, rel=0.1)


def test_an_urdu_word_rises_to_its_end_and_the_sentence_falls():
    made = prosody_of(READER.read("والدین میدان میں جائیں گے۔").sentences[0], MAN)
    vowels = [at for at, label in enumerate(made.labels) if label[0] in "aeiouəɪʊɛɔ"]
    first, _, third, *_, last = made.semitones[vowels, 3]
    assert first + 1 < third > last + 3


@pytest.mark.parametrize("text", ["صباح الخير يا طلاب", "کل Science کا سبق ہوگا۔"])
def test_another_language_keeps_the_voice_and_its_loudness(text):
    voice = Voice("male", pitch_hz=140)
    foreign, english = say(text, voice), say("Good morning to all our pupils.", voice)
    assert np.median(pitches_hz(foreign)) == pytest.approx(140, rel=0.12)
    loud = [np.quantile(levels_db(sound), 0.8) for sound in (foreign, english)]
    assert loud[0] == pytest.approx(loud[1], abs=4)
