import subprocess
import sys

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.errors import IntercomError
from intercom.language.arabic_script import clean, urdu_letters
from intercom.language.code_page import decode_in_language
from intercom.language.reader import Reader
from intercom.language.table import Table
from intercom.speech.foreign.table import phone_table

READER = Reader()
ARABIC, URDU = "يبدأ الدرس في المكتبة", "کل اسکول بند رہے گا"


def languages(text, asked=None):
    return [sentence.language for sentence in READER.sentences(text, asked)]


def phones(text):
    return [word.phones for word in READER.read(text).words]


def test_each_sentence_has_its_own_language():
    assert languages(f"Good morning. {ARABIC}. {URDU}۔ Thank you.") == ["en", "ar", "ur", "en"]


@pytest.mark.parametrize(
    ("text", "code"),
    [
        ("شكرا", "ar"),
        ("شکریہ", "ur"),
        ("صباح الخير", "ar"),
        ("صبح بخیر", "ur"),
        (urdu_letters(ARABIC), "ar"),
        ("كل اسكول بند رهے گا", "ur"),
        ("١٢", "ar"),
        ("۱۲", "ur"),
        ("12", "en"),
    ],
)
def test_short_text_and_borrowed_keyboards_are_told_apart(text, code):
    assert languages(text) == [code]


@pytest.mark.parametrize(("rest", "code"), [(ARABIC, "ar"), (URDU, "ur")])
@pytest.mark.parametrize("opening", ["اعلان", "1"])
def test_a_line_that_could_be_either_follows_its_message(opening, rest, code):
    assert languages(f"{opening}\n{rest}") == [code, code]


def test_a_fixed_language_is_obeyed_but_latin_words_stay_english():
    words = READER.read(f"{ARABIC} Science", "ur").words
    assert [word.language for word in words] == ["ur"] * 4 + ["en"]
    assert languages(URDU, "ar") == languages("12", "ar") == languages(ARABIC, "en") == ["ar"]


def test_arabic_digits_after_an_english_word_are_arabic():
    assert READER.read("في غرفة Lab ٣ اليوم").spoken == "في غرفة lab ثلاثة اليوم"


def test_a_title_does_not_end_a_sentence():
    assert languages("وصل د. أحمد إلى المكتبة. شكرا لكم.") == ["ar", "ar"]


@pytest.mark.parametrize(
    "typed",
    ["الســـلام عليكم", "ﺍﻟﺴﻼﻡ ﻋﻠﻴﻜﻢ", "\u202bالسلام\u200f علي\u200dكم\u202c", "السلام\xa0عليكم"],
)
def test_the_way_of_typing_changes_nothing(typed):
    assert phones(typed) == phones("السلام عليكم")


@pytest.mark.parametrize(
    ("text", "word"),
    [
        ("اجلس يا {} الآن", "شرموطة"),
        ("اجلس يا {} الآن", "والشَّرْمُـــوطَة"),
        ("اجلس يا {} الآن", "ﺷﺮﻣﻮﻃﺔ"),
        ("اجلس يا {} الآن", "fucker"),
        ("تم {} یہاں بیٹھو", "حرامزادے"),
    ],
)
def test_profanity_is_neither_heard_nor_shown(text, word):
    (sentence,) = READER.sentences(text.format(word))
    assert [(each.text, each.phones) for each in sentence.words if each.censored] == [(word, ())]
    assert sentence.shown == text.format("*" * len(word))


def test_another_script_among_arabic_is_refused():
    with pytest.raises(IntercomError, match="Hebrew script"):
        READER.read(f"{ARABIC} שלום")


@pytest.mark.parametrize(
    ("text", "absent"),
    [
        ("Café at 9. F u c k.", "arabic urdu detection"),
        (ARABIC, "urdu onnx numba"),
        (URDU, "arabic."),
    ],
)
def test_a_language_is_not_imported_until_it_is_needed(text, absent):
    script = (
        "import sys; from intercom.language.reader import Reader; "
        "reader = Reader(); reader.refresh(); reader.read(sys.argv[1]); print(*sys.modules)"
    )
    run = subprocess.run([sys.executable, "-c", script, text], capture_output=True, check=True)
    assert [name for name in absent.split() if name.encode() in run.stdout] == []


@pytest.mark.parametrize("encoding", ["cp1256", "utf-8", "utf-16"])
def test_a_file_said_to_be_arabic_may_be_in_its_code_page(encoding):
    assert decode_in_language(f"{ARABIC}\r\n".encode(encoding), "a.txt", "ar") == f"{ARABIC}\n"


@pytest.mark.parametrize("text", [ARABIC, "شكرا", "كل اسكول بند رہے گا", "Room 5: صباح الخير"])
def test_the_code_page_is_recognised_by_its_words(text):
    assert decode_in_language(text.encode("cp1256"), "a.txt", None) == text


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("УРОК НАЧНЕТСЯ В БИБЛИОТЕКЕ", "cp1251"),
        ("Завтра школа закрыта", "koi8_r"),
        ("Καλημέρα σε όλους", "cp1253"),
        ("明天学校放假", "gbk"),
    ],
)
def test_another_code_page_is_not_taken_for_it(text, encoding):
    with pytest.raises(IntercomError, match="Save the file as UTF-8"):
        decode_in_language(text.encode(encoding), "a.txt", None)


def test_windows_1252_is_not_taken_for_it():
    assert decode_in_language("Zoë’s café".encode("cp1252"), "a.txt", None) == "Zoë’s café"


def test_damaged_unicode_is_not_taken_for_it():
    with pytest.raises(IntercomError, match="not UTF-8"):
        decode_in_language(ARABIC.encode()[:-1], "a.txt", "ar")


@pytest.mark.parametrize(
    ("text", "spoken"),
    [
        ("فیس Rs. 2500 ہے", "فیس دو ہزار پانچ سو روپے ہے"),
        ("چھٹی 1:30 p.m. پر ہوگی", "چھٹی دوپہر ڈیڑھ بجے ہوگی"),
        ("صبح ۹ am بجے آئیں", "صبح نو بجے آئیں"),
        ("الرسوم 50 SAR فقط", "الرسوم خمسون ريالا فقط"),
        ("الموعد 4:30 PM", "الموعد الرابعة والنصف مساء"),
        ("الحرارة 40°C", "الحرارة أربعون درجة مئوية"),
        ("کل 3rd period ہے", "کل third period ہے"),
        ("کل meeting at 10 AM ہے", "کل meeting at ten a m ہے"),
    ],
)
def test_a_number_and_its_latin_abbreviation_stay_in_one_language(text, spoken):
    assert READER.read(text).spoken == spoken


def test_urdu_goes_on_after_an_english_word():
    assert phones("بچے lab میں جائیں")[2] == phones("بچے کمرے میں جائیں")[2] != phones("میں ہوں")[0]


def test_an_unwritten_izafat_is_said():
    assert phones("یوم آزادی") == phones("یومِ آزادی")


def test_a_pashto_letter_is_read_as_its_nearest():
    assert phones("ښاد یہاں ہے") == phones("شاد یہاں ہے")


MIXED = [*"1۲٣ .:°/-", "Rs", "AM", "pm", "kg", "C", "rd", "ہے", "في", "عبدال", "\u200f"]


@settings(derandomize=True, deadline=None, max_examples=200)
@given(st.lists(st.sampled_from(MIXED), max_size=10).map("".join), st.sampled_from(["ar", "ur"]))
def test_any_mixture_gives_phones_of_each_words_language(text, asked):
    for word in READER.read(text, asked).words:
        assert word.language == "en" or set(word.phones) <= set(phone_table(word.language))


@settings(derandomize=True, deadline=None)
@given(st.text(st.characters(min_codepoint=0x600, max_codepoint=0x6FF) | st.sampled_from("ﻻﷺ a")))
def test_every_cleaned_character_leads_back_to_the_written_text(written):
    cleaned = clean(written)
    assert "ـ" not in cleaned.text
    for at in range(len(cleaned.text)):
        start, end = cleaned.span(at, at + 1)
        assert cleaned.text[at] in clean(written[start:end]).text


@settings(derandomize=True, deadline=None)
@given(st.dictionaries(st.text("اب ", max_size=3), st.text("xy", min_size=1)), st.text("اب "))
def test_a_table_answers_as_a_dictionary_would(entries, other):
    table = Table(b"".join(sorted(f"{key}\t{value}\n".encode() for key, value in entries.items())))
    for key in [*entries, other]:
        assert table.get(key) == entries.get(key, "")
