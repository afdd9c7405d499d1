import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from intercom.language.english import respelling
from intercom.language.english.dictionary import PHONES
from intercom.language.english.names import unlisted
from intercom.language.english.names.listed import listed
from intercom.language.english.names.network import shipped_network


@pytest.mark.parametrize(
    ("language", "said"), [("spanish", "hoh-RAH-doh"), ("polish", "yoh-RAH-doh")]
)
def test_one_spelling_is_read_in_the_language_that_is_given(language, said):
    readings = shipped_network().readings("jorado", {language: 1.0})
    phones, _ = max(readings, key=lambda reading: reading[1])
    assert phones[0] == respelling.parse(said)[0]
    assert 0.5 < sum(chance for _, chance in readings) <= 1.001


def test_readings_that_differ_only_in_weak_vowels_vote_together():
    first, second, other = map(respelling.parse, ["kuh-MEE-luh", "kah-MEE-luh", "KAM-ih-luh"])
    assert unlisted._likeliest([(first, 0.3), (second, 0.25), (other, 0.45)]) == first


def test_an_english_surname_keeps_the_dictionarys_reading():
    assert listed("hinman") is None


@settings(derandomize=True, deadline=None, max_examples=40)
@given(st.text("aeiouyhcgnszjlwx'áéñłễüçß", min_size=1, max_size=40))
def test_any_spelling_gives_real_phones_with_one_main_stress(name):
    phones = unlisted.guess(name)
    assert set(phones) <= set(PHONES)
    assert not phones or sum(phone.endswith("1") for phone in phones) == 1
