import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.language.english.dictionary import PHONES
from intercom.language.english.language import English
from intercom.language.english.normalisation import numbers
from intercom.language.reader import Reader
from intercom.language.settings import LanguageSettings

AMERICAN = Reader(LanguageSettings(locale="en_US"))
BRITISH = Reader(LanguageSettings(locale="en_GB"))
ENGLISH = English()


def cases(text):
    return [tuple(line.strip().split(" ~ ")) for line in text.strip().splitlines()]


@pytest.mark.parametrize(
    ("written", "spoken"),
    cases("""
    Room 12B at 10:30 ~ room twelve b at ten thirty
    8am, 7.45 p.m., 12:00, 9:05 ~ eight a m seven forty five p m twelve o'clock nine oh five
    14:30 or 14h00 ~ two thirty p m or two p m
    from 9 to 10.30 ~ from nine to ten thirty
    Mon 15th - Fri 19 May ~ monday the fifteenth to friday the nineteenth of may
    2x pencils, 1 x ruler, 2x faster ~ two pencils one ruler two times faster
    R1 500,00 ~ one thousand five hundred rand
    Mrs Ng's class ~ missus ng's class
    Vol. II ~ volume two
    from 8.30 to 10.15 ~ from eight thirty to ten fifteen
    She jumped 4.35m ~ she jumped four point three five meters
    3:30-5pm ~ three thirty to five p m
    between 2-3pm ~ between two and three p m
    Period 1 - 9:00 ~ period one nine o'clock
    Bus 12 - 20 minutes late ~ bus twelve twenty minutes late
    in 2:05.3 ~ in two minutes and five point three seconds
    John 3:16, a ratio of 1:10 ~ john three sixteen a ratio of one to ten
    Mon-Fri ~ monday to friday
    Tues. & Thurs., Sept. 4-6 ~ tuesday and thursday september fourth to sixth
    Friday 21st May ~ friday the twenty first of may
    Year 7 may leave ~ year seven may leave
    In May 20 pupils left ~ in may twenty pupils left
    He sat in the sun on Sat ~ he sat in the sun on saturday
    the 1990s, 1905 ~ the nineteen nineties nineteen oh five
    2026-27 ~ twenty twenty six to twenty seven
    1250 pupils ~ one thousand two hundred fifty pupils
    $5.50, £1 ~ five dollars and fifty cents one pound
    €3m, R20, 50p ~ three million euros twenty rand fifty pence
    a $5 fee of $2/child ~ a five dollar fee of two dollars per child
    $5-$10 ~ five to ten dollars
    The 3 R's ~ the three r's
    -5 °C and 60 km/h ~ minus five degrees celsius and sixty kilometers per hour
    10-15% off ~ ten to fifteen percent off
    the 4x100m relay ~ the four by one hundred meter relay
    Class 7C, 8m ~ class seven c eight m
    1½ kg, 1/2 cup, ¾ ~ one and a half kilograms half a cup three quarters
    She scored 18/20 ~ she scored eighteen out of twenty
    Year 5/6 ~ year five and six
    We won 3-0 ~ we won three to nothing
    Grades 7-9 ~ grades seven to nine
    rooms 204 and 310 ~ rooms two oh four and three ten
    the U13s ~ the under thirteens
    Call 555-0142 or dial 911 ~ call five five five zero one four two or dial nine one one
    3 x 4 = 12 ~ three times four equals twelve
    Henry VIII, World War II, Act I ~ henry the eighth world war two act one
    Sam and I MIX size XL ~ sam and i mix size x l
    Dr. Lee of St. Mary's, Oak Dr. ~ doctor lee of saint mary's oak drive
    12 N. Main St. ~ twelve north main street
    No. 5 has no 5 ~ number five has no five
    pens, e.g. red, etc. ~ pens for example red et cetera
    The PTA has DVDs in the IT lab ~ the p t a has d v d's in the i t lab
    THE BUS IS LATE, IT IS NOT HERE ~ the bus is late it is not here
    Please do NOT run to NASA ~ please do not run to nasa
    We did IT ~ we did it
    parents/guardians and student(s) ~ parents or guardians and students
    www.school.org/trips ~ school dot org slash trips
    https://docs.google.com/d/1aB3xZ9?x=1 ~ a link to docs dot google dot com
    j.smith@school.org ~ j dot smith at school dot org
    #GoTigers ~ hashtag go tigers
    Key a8f3k2j9d8s7f6g5h4j3k2l1 ~ key a long code
    Great 🎉🎉 :D I ❤️ books ~ great i love books
    “Zoë’s” café — sooooo good ~ zoe's cafe so good
    𝐁𝐨𝐥𝐝 hellо wor\u200bld ~ bold hello world
    **Note** ===== dont ~ note don't
    """),
)
def test_it_is_said_as_a_person_would(written, spoken):
    assert AMERICAN.read(written).spoken == spoken


@pytest.mark.parametrize(
    ("written", "american", "british"),
    cases("""
    on 3/4 ~ on march fourth ~ on the third of april
    3/4/2027 ~ march fourth twenty twenty seven ~ the third of april twenty twenty seven
    25/12/30 ~ december twenty fifth twenty thirty ~ the twenty fifth of december twenty thirty
    105 ~ one hundred five ~ one hundred and five
    won 2-0 ~ won two to nothing ~ won two nil
    """),
)
def test_the_locale_decides(written, american, british):
    assert (AMERICAN.read(written).spoken, BRITISH.read(written).spoken) == (american, british)


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("Mr. Lee and Dr. J. K. Patel met at 9 a.m. on Main St. today.", 1),
        ("Come at 9 a.m. Please be early.", 2),
        ("Come at 5 p.m. Friday to help.", 1),
        ("Bring pens, etc. Then go.", 2),
        ("Go to Block B. Wait there.", 2),
        ("She lives on Oak Dr. She is in.", 2),
        ("See No. 5 on p. 12.", 1),
        ("Hello everyone.Today is sports day.", 2),
        ("1. Bring a hat", 1),
    ],
)
def test_sentence_ends_survive_abbreviations(text, count):
    assert len(AMERICAN.read(text).sentences) == count


def test_the_letter_a_is_not_the_article():
    words = AMERICAN.read("A bus waits at Block A.").words
    assert (words[0].phones, words[-1].phones) == (("AH0",), ("EY1",))


@settings(derandomize=True, deadline=None)
@given(st.integers(0, 10**15 - 1))
def test_number_words_add_up_to_the_number(number):
    values = {numbers.cardinal(n): n for n in (*range(20), *range(20, 100, 10))}
    scales = {"thousand": 10**3, "million": 10**6, "billion": 10**9, "trillion": 10**12}
    total = group = 0
    for word in numbers.cardinal(number).split():
        if word in scales:
            total, group = total + group * scales[word], 0
        else:
            group = group * 100 if word == "hundred" else group + values[word]
    assert total + group == number


WORDS = "0 1 7 12 00 30 2027 1,000 99999999999 May Fri St Dr No a A I IV R m s st pm x km é ß"
WORDS += " 3/4 0/0 7-2 0:00 24:00 0.00 000 0800 won cents in Th ; ⁄"
PIECES = st.sampled_from([*WORDS.split(), *" " * 12, *"$£%°./:-–'\"()+@#&=,?½²🎉"])


@settings(derandomize=True, deadline=None, max_examples=500)
@given(st.text(max_size=60) | st.lists(PIECES, max_size=12).map("".join))
def test_any_text_becomes_plain_words_with_real_phones(text):
    for word, start, end in ENGLISH.read(text):
        assert re.fullmatch(r"[a-z][a-z'-]*", word.text)
        assert word.phones
        assert set(word.phones) <= set(PHONES)
        assert 0 <= start < end <= len(text)
