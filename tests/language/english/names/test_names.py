import unicodedata
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from benchmarks.names import agrees, heard, read_cases
from intercom.language.english import respelling
from intercom.language.english.dictionary import PHONES
from intercom.language.english.language import English
from intercom.language.english.names import rules
from intercom.language.english.names.listed import is_name, listed
from intercom.language.english.names.origin import shipped_origins
from intercom.language.english.names.plain import respelt
from intercom.language.reader import Reader
from training.english.names import sources, table

READER, ENGLISH = Reader(), English()
CASES = list(read_cases(Path(__file__).with_name("names.tsv")))


def sounds_like(found, wanted):
    return agrees(found, respelling.parse(wanted))


def word_in(text, word):
    return next(each for each, _, _ in ENGLISH.read(text) if each.text == word)


@pytest.mark.parametrize("case", CASES, ids=[case.name for case in CASES])
def test_a_pupil_is_called_by_the_right_name(case):
    found = heard(READER, case.name)
    assert any(agrees(found, wanted) for wanted in case.accepted), found


def test_the_measure_forgives_only_unstressed_vowels():
    wanted = ("K", "AH0", "M", "IY1", "L", "AH0")
    assert agrees(("K", "AA0", "M", "IY1", "L", "AA2"), wanted)
    assert not agrees(("K", "AH0", "M", "AY1", "L", "AH0"), wanted)
    assert not agrees(("K", "AE1", "M", "IY0", "L", "AH0"), wanted)
    assert not agrees(("S", "AH0", "M", "IY1", "L", "AH0"), wanted)


@pytest.mark.parametrize(
    ("name", "language", "said"),
    [
        ("Quijarro", "spanish", "kee-HAR-oh"),
        ("Villaescusa", "spanish", "vee-yah-es-KOO-suh"),
        ("Caoimhseach", "irish", "KEEV-shak"),
        ("Xiaoqing", "chinese", "SHOW-ching"),
        ("Nhượng", "vietnamese", "NWAWNG"),
        ("Szczepkowski", "polish", "shchep-KAWF-skee"),
        ("Oluwadurotimi", "west_african", "oh-loo-wah-doo-roh-TEE-mee"),
        ("Sukhjeet", "south_asian", "suuk-JEET"),
        ("Abdulhafeez", "arabic", "ab-dool-hah-FEEZ"),
        ("Brexleigh", "invented", "BREKS-lee"),
    ],
)
def test_an_unlisted_name_is_read_by_its_language(name, language, said):
    assert listed(name.lower()) is None
    assert shipped_origins().guess(name.lower())[0] == language
    assert sounds_like(heard(READER, name), said)
    assert not word_in(f"Ask {name}.", ENGLISH.tokens(name)[0].form.lower()).known


@pytest.mark.parametrize(
    ("name", "said"),
    [
        ("Drakelynn", "DRAYK-lin"),
        ("Zahmir", "zuh-MEER"),
        ("Kaylonte", "kay-LAHN-tay"),
        ("Dmarion", "duh-MAH-ree-un"),
        ("Evierose", "ee-vee-ROHZ"),
        ("Pedroluis", "pay-droh-loo-EES"),
        ("Jhoselito", "joh-seh-LEE-toh"),
        ("Baseer", "buh-SEER"),
        ("Mingyang", "MING-yahng"),
    ],
)
def test_an_unlisted_name_is_read_by_its_parts(name, said):
    assert not (listed(name.lower()) or table.Listed("")).phones
    assert sounds_like(heard(READER, name), said), respelt(heard(READER, name))


@pytest.mark.parametrize(
    ("written", "usual"),
    [("Olyvia", "Olivia"), ("Mykayla", "Mikayla"), ("Ja'Niyah", "Janiyah"), ("Yoosuf", "Yusuf")],
)
def test_another_spelling_of_a_listed_name_sounds_like_it(written, usual):
    assert heard(READER, written) == heard(READER, usual)


@pytest.mark.parametrize(
    "written", ["siobhan", "SIOBHAN", "Siobhan", unicodedata.normalize("NFD", "Siobhán")]
)
def test_case_and_accents_do_not_hide_a_name(written):
    assert sounds_like(heard(READER, written), "shih-VAWN")
    assert sounds_like(heard(READER, f"{written}’s"), "shih-VAWNZ")
    assert is_name(written)


@pytest.mark.parametrize(
    ("text", "word", "said"),
    [
        ("Well done to Mr He.", "he", "HUH"),
        ("He Wei is the winner.", "he", "HUH"),
        ("He is the winner.", "he", "HEE"),
        ("God is good and He loves you.", "he", "HEE"),
        ("Minh Do won.", "do", "DOH"),
        ("What To Do In A Fire", "do", "DOO"),
        ("Please Do your homework.", "do", "DOO"),
        ("Can Minh come?", "can", "KAN"),
        ("Look at the Sun in the film.", "sun", "SUN"),
        ("Jesus Ramirez is late.", "jesus", "hay-SOOS"),
        ("Jesus was born.", "jesus", "JEE-zus"),
        ("Ángel is late.", "angel", "AHN-hel"),
        ("Angel is late.", "angel", "AYN-jul"),
        ("The German club meets.", "german", "JER-mun"),
        ("The Madrigal Choir sings.", "madrigal", "MAD-rih-gul"),
        ("We fly to Los Angeles.", "angeles", "AN-juh-lus"),
    ],
)
def test_a_word_is_a_name_only_where_it_stands_as_one(text, word, said):
    assert sounds_like(word_in(text, word).phones, said)


def test_a_name_is_not_said_weakly_like_the_pronoun():
    assert word_in("Please send He to the office.", "he").tag == "NNP"


def test_a_neighbour_settles_a_name_of_doubtful_language():
    assert shipped_origins().guess("lanxi", {"chinese"}) > shipped_origins().guess("lanxi")


def test_the_shipped_list_is_compiled_from_todays_lists_and_rules():
    names = [each for each in sources.own_names() if each.language in ("irish", "polish")]
    compiled = [listed(each.name).phones == table.phones_of(each) for each in names]
    assert sum(compiled) > 0.97 * len(names)  # a few belong to another language first


@settings(derandomize=True, deadline=None)
@given(st.sampled_from(rules.languages()), st.text("aeiouyhcgnszjlw'áéñłễüç", max_size=12))
def test_any_spelling_gives_real_phones_with_one_main_stress(language, name):
    phones = rules.rules_of(language).pronounce(name)
    assert set(phones) <= set(PHONES)
    assert not phones or sum(phone.endswith("1") for phone in phones) == 1


def test_a_plain_respelling_reads_back_as_the_same_sounds():
    every = [table.phones_of(each) for each in list(sources.own_names())[::5]]
    same = [agrees(respelling.parse(respelt(phones)), phones) for phones in every]
    assert sum(same) > 0.99 * len(every)
    assert respelt(("SH", "IH0", "V", "AO1", "N")) == "shih-VAWN"


@pytest.mark.parametrize("word", ["Canva", "Remeber"])
def test_a_brand_or_a_slip_is_not_read_as_a_foreign_name(word):
    assert heard(READER, word) == ENGLISH.pronounce(word.lower())
