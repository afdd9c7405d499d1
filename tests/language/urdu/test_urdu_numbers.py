import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.language.urdu import numbers
from intercom.language.urdu.language import Urdu
from intercom.language.urdu.lexicon import number_words

URDU = Urdu()


@pytest.mark.parametrize(
    ("written", "spoken"),
    [
        ("0", "صفر"),
        ("8.00 تا 1.30", "آٹھ بجے تا ایک بج کر تیس منٹ"),
        ("1.50 سے 2.50 میٹر", "ایک اعشاریہ پانچ صفر سے دو اعشاریہ پانچ صفر میٹر"),
        ("۹۹", "ننانوے"),
        ("٤٥", "پینتالیس"),
        ("1990", "ایک ہزار نو سو نوے"),
        ("12,34,567", "بارہ لاکھ چونتیس ہزار پانچ سو سڑسٹھ"),
        ("30,000,000", "تین کروڑ"),
        ("۳٫۱۴", "تین اعشاریہ ایک چار"),
        ("1990ء", "انیس سو نوے"),
        ("سن 1947", "سن انیس سو سینتالیس"),
        ("1447ھ", "چودہ سو سینتالیس ہجری"),
        ("14 اگست 1947", "چودہ اگست انیس سو سینتالیس"),
        ("1 مئی", "یکم مئی"),
        ("۱۵-۱۱-۱۹۸۰", "پندرہ نومبر انیس سو اسی"),
        ("۹/۶/۸۰", "نو جون انیس سو اسی"),
        ("20/12/2002", "بیس دسمبر دو ہزار دو"),
        ("2027-03-23", "تئیس مارچ دو ہزار ستائیس"),
        ("۱:۰۵", "ایک بج کر پانچ منٹ"),
        ("14:00 بجے", "دو بجے"),
        ("8:30 بجے", "ساڑھے آٹھ بجے"),
        ("1.30 بجے", "ڈیڑھ بجے"),
        ("12:45 بجے", "پونے ایک بجے"),
        ("9:15 بجے", "سوا نو بجے"),
        ("5.50 روپے", "پانچ روپے پچاس پیسے"),
        ("₨ 1,500/-", "ایک ہزار پانچ سو روپے"),
        ("$20", "بیس ڈالر"),
        ("۷۵٪", "پچھتر فیصد"),
        ("1-2", "ایک سے دو"),
        ("5-2=3", "پانچ نفی دو برابر تین"),
        ("2+2", "دو جمع دو"),
        ("-3°", "منفی تین ڈگری"),
        ("18/20", "اٹھارہ بٹا بیس"),
        ("8ویں جماعت", "آٹھویں جماعت"),
        ("9 ویں", "نویں"),
        ("6ویں", "چھٹی"),
        ("042-1234567", "صفر چار دو ایک دو تین چار پانچ چھ سات"),
        ("محمدﷺ", "محمد صلی اللہ علیہ وسلم"),
    ],
)
def test_figures_and_symbols_become_known_words(written, spoken):
    words = [placed.word for placed in URDU.read(written)]
    assert " ".join(word.text for word in words) == spoken
    assert all(word.known for word in words)


@pytest.mark.parametrize(
    ("written", "phones"),
    [("72", "b ə h ə t̪ t̪ ə r"), ("80", "ə s s iː"), ("6ویں", "tʃʰ ə ʈ iː")],
)
def test_a_number_is_not_said_as_the_word_that_is_spelled_like_it(written, phones):
    assert URDU.read(written)[0].word.phones == tuple(phones.split())


@settings(derandomize=True, deadline=None)
@given(st.integers(0, 10**13 - 1))
def test_a_numbers_words_add_up_to_it(number):
    sizes = {"سو": 2, "ہزار": 3, "لاکھ": 5, "کروڑ": 7, "ارب": 9, "کھرب": 11}
    terms = []
    for word in numbers.cardinal(number):
        terms.append(
            terms.pop() * 10 ** sizes[word] if word in sizes else number_words().index(word)
        )
    assert sum(terms) == number
