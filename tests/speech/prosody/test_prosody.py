import numpy as np
import pytest

from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.instrument import instrument_for
from intercom.speech.prosody.intonation import accents
from intercom.speech.prosody.phrasing import phrases
from intercom.speech.prosody.score import prosody_of
from intercom.speech.units import with_flaps
from intercom.speech.voice import Voice
from tests.rigs.acoustics import READER, pitches_hz, say


def sentence(text):
    return READER.read(text).sentences[0]


def prosody(text):
    return prosody_of(sentence(text), instrument_for(Voice()))


def of_unit(text, label, values):
    made = prosody(text)
    return getattr(made, values)[[each == label for each in made.labels]]


def groups(text):
    return [" ".join(word.text for word in each.words) for each in phrases(sentence(text).words)]


def test_a_short_sentence_is_one_phrase():
    assert groups("The hall is closed today.") == ["the hall is closed today"]


def test_a_long_stretch_breaks_between_its_subject_and_its_verb():
    assert groups("All the members of the senior choir must gather in the music room.") == [
        "all the members of the senior choir",
        "must gather in the music room",
    ]


def test_a_long_stretch_breaks_before_a_new_clause():
    found = groups("We will practise in the gymnasium because the field is under water.")
    assert found[1].startswith("because")


def test_no_phrase_ends_on_an_article_or_a_preposition():
    text = "take the books from the shelf in the hall to the room at the end of the passage " * 3
    found = groups(text)
    assert len(found) > 3
    assert not {group.split()[-1] for group in found} & {"the", "from", "in", "to", "at", "of"}


@pytest.mark.parametrize(
    ("text", "rises"),
    [
        ("You are all alone.", False),
        ("Why are you all alone?", False),
        ("Are you all alone?", True),
        ("When you learn, are you all alone?", True),
    ],
)
def test_only_a_yes_or_no_question_ends_high(text, rises):
    pitch = pitches_hz(say(text))
    change = np.median(pitch[-5:]) / np.median(pitch)
    assert change > 1.12 if rises else change < 0.9


def test_pitch_rises_at_a_comma_and_falls_at_the_full_stop():
    first, last = of_unit("In the morning, in the morning.", "NG", "semitones")[:, -1]
    assert first > last + 3


def test_peaks_decline_through_a_phrase():
    peaks = of_unit("Nine nine nine nine nine nine.", "AY1", "semitones").max(axis=1)
    assert list(peaks[:-1]) == sorted(peaks[:-1], reverse=True)
    assert peaks[0] > peaks[-1] + 2


def test_accents_follow_rank_and_syllable_count():
    (phrase,) = phrases(sentence("Pupils never sell red banana cakes.").words)
    height = {phrase.words[accent.word].text: accent.height for accent in accents(phrase)}
    assert height["never"] > height["banana"] > height["red"] > height["sell"]


def test_function_words_carry_no_accent():
    (phrase,) = phrases(sentence("It is in the hall.").words)
    assert [phrase.words[accent.word].text for accent in accents(phrase)] == ["hall"]


def test_a_vowel_starts_higher_after_a_voiceless_consonant():
    voiceless, voiced = (of_unit(f"a {word} club", "AE1", "semitones") for word in ("fan", "van"))
    assert voiceless[0, 0] > voiced[0, 0] + 0.4


def test_the_last_syllable_of_a_phrase_is_lengthened():
    inside, final = of_unit("The bag is my bag.", "AE1", "durations_s")
    assert final > 1.2 * inside


def test_a_stressed_vowel_is_longer_than_an_unstressed_one():
    stressed, unstressed = (of_unit("an easy test", v, "durations_s") for v in ("IY1", "IY0"))
    assert stressed[0] > 1.2 * unstressed[0]


def test_a_vowel_is_longer_before_a_voiced_consonant():
    voiced, voiceless = (of_unit(f"my {word}", "AE1", "durations_s") for word in ("bag", "back"))
    assert voiced[0] > 1.1 * voiceless[0]


def test_voice_onset_is_late_in_pin_and_early_in_spin_and_bin():
    def onset_s(word, release):
        return of_unit(f"a {word} now", release, "durations_s")[0]

    assert onset_s("pin", "P+") > 0.045 > max(onset_s("spin", "P+"), onset_s("bin", "B+"))


@pytest.mark.parametrize(
    ("phones", "flapped"),
    [
        ("W AO1 T ER0", True),
        ("P AA1 R T IY0", True),
        ("AH0 T AE1 K", False),
        ("B AH1 T AH0 N", False),
    ],
)
def test_t_is_flapped_only_before_an_unstressed_vowel(phones, flapped):
    assert ("DX" in with_flaps(tuple(phones.split()))) == flapped


def test_a_unit_knows_its_neighbours_across_words():
    contexts = ctx.describe([ctx.SILENCE, (("S", "IY1"), True), (("M", "IY1"), False)], 0)
    assert contexts[2, ctx.RIGHT] == contexts[3, ctx.UNIT]
    assert contexts[3, ctx.LEFT] == contexts[2, ctx.UNIT]
    assert list(contexts[:, ctx.WORD]) == [0, 1, 1, 2, 2]
