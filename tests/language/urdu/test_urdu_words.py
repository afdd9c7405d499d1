import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.language.reader import Reader
from intercom.language.urdu import graphemes, letter_to_sound, morphology
from intercom.language.urdu.language import Urdu
from intercom.language.urdu.lexicon import number_words, shipped_words, verb_stems
from intercom.language.urdu.phones import INVENTORY, from_roman, is_vowel
from intercom.language.urdu.spelling import LETTERS, MARKS, fold
from intercom.language.utterance import Pause
from training.letters.ngrams import is_held_out
from training.urdu.letters import fit, from_wikipron, own_entries

URDU = Urdu()


def words(text):
    return [placed.word for placed in URDU.read(text)]


def said(text):
    return " ".join("".join(word.phones) for word in words(text))


@pytest.mark.parametrize(
    ("word", "phonemes"),
    [
        ("رَنگ", "r ə n ɡ"),
        ("بِچھانا", "b ɪ tʃʰ aː n aː"),
        ("سُکُون", "s ʊ k uː n"),
        ("والْدَین", "v aː l d̪ ɛː n"),
        ("آم", "aː m"),
        ("بَتّی", "b ə t̪ t̪ iː"),
        ("تَقرِیباً", "t̪ ə q r iː b ə n"),
        ("زَکوٰت", "z ə k aː t̪"),
        ("کو", "k oː"),
        ("بَیل", "b ɛː l"),
        ("بیل", "b eː l"),
        ("ماں", "m a\u0303ː"),
    ],
)
def test_letters_and_marks_give_the_papers_phonemes(word, phonemes):
    assert graphemes.to_phonemes(graphemes.letters_of(word)) == tuple(phonemes.split())


@pytest.mark.parametrize(
    ("written", "sound"),
    [
        ("اس", "ɪs"),
        ("اُس", "ʊs"),
        ("کُل", "kʊl"),
        ("مَلِک", "məlɪk"),
        ("عالِم", "aːlɪm"),
        ("مُحبّت", "mʊhəbbət̪"),
        ("اللّٰہ", "əllaː"),
        ("براہِ کرم", "bəraːheː kərəm"),
        ("فوراً", "fɔːrən"),
        ("اعلیٰ", "aːlaː"),
        ("وزیرِ اعظم", "vəziːreː aːzəm"),
    ],
)
def test_the_writers_marks_are_kept_and_the_rest_restored(written, sound):
    assert said(written) == sound


@pytest.mark.parametrize(
    ("word", "sound"),
    [
        ("پھسلے", "phisle"),
        ("مسکراتی", "muskuraatii"),
        ("بجھائیں", "bujhaa'e~"),
        ("سیکھیںگے", "siikhe~ge"),
        ("پڑھوانا", "paRhvaanaa"),
        ("پنسلیں", "pinsile~"),
        ("کرسیاں", "kursiyaa~"),
        ("بستوں", "basto~"),
        ("دوائیں", "davaa'e~"),
        ("بارہویں", "baaraavii~"),
        ("غیرمحفوظ", "GairmEhfuuz"),
        ("مارکرز", "maarkarz"),
    ],
)
def test_an_unlisted_word_is_built_from_its_stem(word, sound):
    assert not URDU.is_word(word)
    assert [(each.phones, each.known) for each in words(word)] == [(from_roman(sound), True)]


def test_a_stem_keeps_its_schwa_after_two_consonants():
    assert morphology.drop_schwa(from_roman("daftar")) == from_roman("daftar")


@pytest.mark.parametrize(
    "typed",
    [
        "بچے اپني كتابيں گهر سے لائيں",  # an Arabic keyboard
        "بچے اپنی کتابیں گھر سے لائیں".replace("ی", "ي").encode("cp1256").decode("cp1256"),
        "بچےاپنی کتابیںگھرسے لائیں",
        "بچے ا پنی کتا بیں  گھر سے لاءیں",
        "\u200fبچے اپنـــی ﮐﺘﺎﺑﯿﮟ گھر\u200c سے لائیں",
    ],
)
def test_text_is_read_the_same_however_it_was_typed(typed):
    assert said(typed) == said("بچے اپنی کتابیں گھر سے لائیں")


@pytest.mark.parametrize(
    ("text", "at", "sound"),
    [
        ("میں گھر میں ہوں", 0, "mai~"),
        ("میں گھر میں ہوں", 2, "me~"),
        ("آپ کا نام کیا ہے", 3, "kyaa"),
        ("اس نے کام کیا ہے", 3, "kiyaa"),
        ("مطلع کیا جاتا ہے", 1, "kiyaa"),
        ("بچہ سو گیا", 1, "so"),
        ("دو سو روپے", 1, "sau"),
        ("چھٹی جماعت کی چھٹی", 0, "chhaTii"),
        ("چھٹی جماعت کی چھٹی", 3, "chhuTTii"),
        ("تیز ہوا", 1, "havaa"),
        ("امتحان ہوں گے", 1, "ho~"),
    ],
)
def test_neighbours_choose_between_words_spelled_alike(text, at, sound):
    assert words(text)[at].phones == from_roman(sound)


def test_function_words_and_question_words_are_tagged():
    assert [word.tag for word in words("آپ کی 2 کتابیں کہاں ہیں")] == (
        ["PRP", "IN", "CD", "NN", "WRB", "MD"]
    )


def test_the_reader_gives_urdu_its_pauses_syllables_and_stress():
    first, second = Reader().read("استاد، نومبر میں آئیں گے۔ شکریہ۔").sentences
    teacher, november, *_ = first.words
    assert (first.language, second.language, teacher.pause) == ("ur", "ur", Pause.COMMA)
    assert (november.syllables, november.stress) == ((2, 3, 3), 1)


def test_an_initial_does_not_end_a_sentence():
    assert not URDU.ends_sentence("آج پی.ٹی", "ماسٹر")
    assert URDU.ends_sentence("آج چھٹی ہے", "کل")


def test_an_unknown_word_is_guessed_and_marked_as_a_guess():
    (word,) = words("مقناطیس")
    assert (word.phones, word.known) == (from_roman("maqnaatiis"), False)


@pytest.mark.parametrize(
    ("guess", "eased"), [("qzaa", "qazaa"), ("taRp", "taRap"), ("plaasT", "plaasT")]
)
def test_a_guess_has_no_cluster_that_urdu_cannot_say(guess, eased):
    assert letter_to_sound.ease_clusters(from_roman(guess)) == from_roman(eased)


def test_the_model_says_most_unseen_words_rightly():
    entries = own_entries()
    unseen = {word: entries.pop(word) for word in list(entries) if is_held_out(word)}
    model = letter_to_sound.LetterToSound(fit(entries))
    right = [word for word, sounds in unseen.items() if model.pronounce(word) in sounds]
    assert len(right) > len(unseen) / 2


def test_wikipron_is_read_into_our_phonemes():
    assert from_wikipron("m ə ɾ ə mː ə t̪") == from_roman("marammat")
    assert from_wikipron("p ɑ̃ː t͡ʃ") == from_roman("paa~ch")


def test_every_shipped_entry_is_in_plain_spelling_and_has_a_vowel():
    assert len(number_words()) == 100
    for word, sound in (*shipped_words().items(), *verb_stems().items()):
        assert fold(word) == word
        assert any(map(is_vowel, from_roman(sound))), word


@settings(derandomize=True, deadline=None, max_examples=400)
@given(st.text(LETTERS + MARKS + "يكهة0123۴۵:/-.,%،  \u200cـﷺ", max_size=30) | st.text(max_size=9))
def test_any_text_gives_well_formed_words(text):
    for word, start, end in URDU.read(text):
        assert 0 <= start < end <= len(text)
        assert INVENTORY.issuperset(word.phones)
        assert sum(word.syllables) == len(word.phones)
        assert min(word.syllables) > 0
        assert word.stress in range(len(word.syllables))
