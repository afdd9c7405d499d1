import numpy as np
import pytest

from intercom.language.reader import Reader
from intercom.language.utterance import Sentence, Word
from intercom.speech.foreign.table import phone_table
from intercom.speech.klatt.parameters import PITCH
from intercom.speech.multivox.encoder import encode, read_arabic
from intercom.speech.multivox.frame import NOISE
from intercom.speech.multivox.inventory import load_inventory
from intercom.speech.multivox.synthesizer import controls, play

READER, INVENTORY = Reader(), load_inventory()
NOTICE = "سَتَصِلُ الْحَافِلَةُ بَعْدَ الظُّهْرِ، فَانْتَظِرُوا عِنْدَ الْبَابِ."


def encoded(text, **options):
    return encode(read_arabic(READER, text, "ar"), INVENTORY, **options)


def sounds(encoding):
    return " ".join(join.pair[1] for join in encoding.joins).strip("_ ")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("كِتَاب", "k i t a a b"),
        ("مُعَلِّم", "m u ʕ a l l i m"),
        ("مُدَرِّس", "m u d a r r i s"),
        ("طِفْل", "tˤ iˤ f l"),
        ("مَقَال", "m ɑ q aˤ aˤ l"),
        ("فِي الشَّمْس", "f i ʃ ʃ a m s"),
    ],
)
def test_words_become_the_papers_sounds(text, expected):
    assert sounds(encoded(text)) == expected


def test_every_phone_of_our_arabic_has_a_sound():
    phones = [phone for phone in phone_table("ar") if "\u0303" not in phone]
    words = [Word("", "NN", ("b", "a", "d", phone), language="ar", stress=0) for phone in phones]
    for word in words:
        said = sounds(encode([Sentence((word,), "", language="ar")], INVENTORY)).split()
        assert len(said) == 4 + word.phones[-1].endswith("ː")


def test_each_frame_is_its_unit_but_for_the_pitch():
    encoding = encoded(NOTICE)
    for number, frame in zip(encoding.units, encoding.speech.frames, strict=True):
        assert frame._replace(pitch=NOISE * (frame.pitch == NOISE)) == INVENTORY.units[number]


def test_a_notice_takes_under_2500_bits_a_second_at_a_speaking_level():
    speech = encoded(NOTICE).speech
    samples = np.concatenate(list(play(speech)))
    assert 40 * len(speech.frames) / (len(samples) / 16_000) < 2_500
    assert 0.03 < samples.std() < 0.15


def test_a_question_rises_and_a_statement_falls_however_long_the_text():
    def last_pitch_hz(text):
        return np.concatenate(list(controls(encoded(text).speech)))[-80, PITCH]

    statement = last_pitch_hz("وَصَلَ الْمُعَلِّمُونَ.")
    assert last_pitch_hz("وَصَلَ الْمُعَلِّمُونَ؟") > 1.3 * statement
    assert last_pitch_hz("وَصَلَ الْمُعَلِّمُونَ. " * 30) == pytest.approx(statement, abs=3)
