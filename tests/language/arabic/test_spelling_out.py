import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.language.arabic.language import Arabic
from intercom.language.arabic.phonemes import CONSONANTS
from intercom.speech.foreign.table import phone_table

PHONES = set(phone_table("ar"))
ARABIC = Arabic()


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0", "صفر"),
        ("12", "اثنا عشر"),
        ("٢٥", "خمسة وعشرون"),
        ("بعد 25 دقيقة", "بعد خمس وعشرين دقيقة"),
        ("3 كتب", "ثلاثة كتب"),
        ("3 حافلات", "ثلاث حافلات"),
        ("3 اختبارات", "ثلاثة اختبارات"),
        ("11 طالبة", "إحدى عشرة طالبة"),
        ("200 طالب", "مئتا طالب"),
        ("1,250,000", "مليون ومئتان وخمسون ألفا"),
        ("3٫5", "ثلاثة فاصلة خمسة"),
        ("50٪", "خمسون بالمئة"),
        ("الصف 5 ب", "الصف الخامس باء"),
        ("الحصة 1", "الحصة الأولى"),
        ("الساعة 1", "الساعة الواحدة"),
        ("10:30 ص", "العاشرة والنصف صباحا"),
        ("14:05", "الثانية وخمس دقائق مساء"),
        ("12:45", "الواحدة إلا ربعا"),
        ("من 8:00-9:15", "من الثامنة إلى التاسعة والربع"),
        ("من 8-10 صباحا", "من الثامنة إلى العاشرة صباحا"),
        ("8 ص - 2 م", "الثامنة صباحا إلى الثانية مساء"),
        ("3/4/2027", "الثالث من أبريل عام ألفين وسبعة وعشرين"),
        ("2027-04-03", "الثالث من أبريل عام ألفين وسبعة وعشرين"),
        ("1/9/1448هـ", "الأول من رمضان عام ألف وأربعمئة وثمانية وأربعين هجرية"),
        ("في 21 مارس", "في الحادي والعشرين من مارس"),
        ("5 ر.س", "خمسة ريالات"),
        ("$2.50", "دولاران وخمسون سنتا"),
        ("1.250 د.ك", "دينار واحد ومئتان وخمسون فلسا"),
        ("بـ20 درهم", "ب عشرين درهما"),
        ("سباق 100 م", "سباق مئة متر"),
        ("0501234", "صفر خمسة صفر واحد اثنان ثلاثة أربعة"),
        ("18/20", "ثمانية عشر من عشرين"),
        ("د. أحمد", "الدكتور أحمد"),
        ("أ. 5 كتب", "ألف خمسة كتب"),
    ],
)
def test_figures_are_said_in_words(text, expected):
    assert " ".join(each.word.text for each in ARABIC.read(text)) == expected


PIECES = [*"اأإآلبتةريىوهمصءًٌَُِّْٰـ0129٣۴ :/.,-%$+،؟\u200f", "ال", "الله", "ﻻ", "ﷺ", "الساعة ", "ر.س"]


@settings(max_examples=300, derandomize=True, deadline=None)
@given(st.lists(st.sampled_from(PIECES), max_size=14).map("".join))
def test_any_text_gives_whole_words_of_known_phones(text):
    for word, start, end in ARABIC.read(text):
        assert 0 <= start < end <= len(text)
        assert word.phones
        assert set(word.phones) <= PHONES
        assert sum(word.syllables) == len(word.phones)
        assert word.stress is None or 0 <= word.stress < len(word.syllables)


@pytest.mark.parametrize("letter", CONSONANTS)
def test_every_letter_has_a_sound_beside_every_vowel(letter):
    for vowel in ("َ", "ُ", "ِ", "َا", "ُو", "ِي"):
        assert set(ARABIC.pronounce(f"{letter}{vowel}رَ صَ{letter}{vowel}مْ")) <= PHONES


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("في الدورة الـ12", "في الدورة الثانية عشرة"),
        ("في الصف 21", "في الصف الحادي والعشرين"),
        ("حضر الطلاب الـ20", "حضر الطلاب العشرون"),
        ("كان العدد 40", "كان العدد أربعين"),
        ("سيكون هناك 20 طالبا", "سيكون هناك عشرون طالبا"),
        ("العدد 40", "العدد أربعون"),
        ("3/4/98", "الثالث من أبريل عام ألف وتسعمئة وثمانية وتسعين"),
    ],
)
def test_a_number_takes_its_article_and_case_from_the_sentence(text, expected):
    assert " ".join(each.word.text for each in ARABIC.read(text)) == expected
