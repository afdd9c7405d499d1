import pytest

from intercom.language.english import dictionary
from intercom.language.english.language import English
from intercom.language.english.letter_to_sound import LetterToSound
from intercom.language.english.morphology import derived
from training.letters import ngrams

ENGLISH = English()


def sound(text, word):
    return next(" ".join(each.phones) for each, _, _ in ENGLISH.read(text) if each.text == word)


def test_every_variant_is_kept():
    assert dictionary.pronunciations("Either") == (("IY1", "DH", "ER0"), ("AY1", "DH", "ER0"))


def test_words_all_through_the_file_are_found():
    words = list(dictionary.words())
    assert len(words) > 120_000
    assert all(map(dictionary.contains, words[:130] + words[::97] + words[-130:]))


@pytest.mark.parametrize("word", ["", "!", "zzzzzzzz", "scho0l", "the the", "é"])
def test_an_unlisted_word_has_no_pronunciations(word):
    assert dictionary.pronunciations(word) == ()


@pytest.mark.parametrize(
    ("british", "american"),
    [("neighbourhood", "neighborhood"), ("litres", "liters"), ("apologise", "apologize")],
)
def test_british_spellings_sound_like_american_ones(british, american):
    assert dictionary.pronunciations(british)[0] == dictionary.pronunciations(american)[0]


@pytest.mark.parametrize(
    ("text", "word", "phones"),
    [
        ("You must read the sign.", "read", "R IY1 D"),
        ("They have read the sign.", "read", "R EH1 D"),
        ("They live in a flat.", "live", "L IH1 V"),
        ("It is a live show.", "live", "L AY1 V"),
        ("We will record a song.", "record", "R AH0 K AO1 R D"),
        ("It is a world record.", "record", "R EH1 K ER0 D"),
        ("She presents the cup.", "presents", "P R IY0 Z EH1 N T S"),
        ("Open the presents.", "presents", "P R EH1 Z AH0 N T S"),
        ("Eat the apple.", "the", "DH IY0"),
        ("Eat the pear.", "the", "DH AH0"),
        ("Lessons resume. ", "resume", "R IH0 Z UW1 M"),
        ("Lessons résumé.", "resume", "R EH1 Z AH0 M EY2"),
        ("Oakfield Drama presents Matilda.", "presents", "P R IY0 Z EH1 N T S"),
        ("Hand in typed resumes.", "resumes", "R EH1 Z AH0 M EY2 Z"),
        ("Rowing resumes in May.", "resumes", "R IH0 Z UW1 M Z"),
        ("Have both poems read by Monday.", "read", "R EH1 D"),
        ("Kit orders close on Sunday.", "close", "K L OW1 Z"),
        ("Lunch is bologna on rye.", "bologna", "B AH0 L OW1 N IY0"),
    ],
)
def test_context_chooses_the_sound(text, word, phones):
    assert sound(text, word) == phones


@pytest.mark.parametrize(
    ("word", "start"),
    [
        ("vegan", "V IY1 G"),
        ("rainforest", "R EY1 N"),
        ("costume", "K AA1 S"),
        ("mowing", "M OW1"),
        ("tiebreaker", "T AY1"),
        ("keychain", "K IY1 CH"),
        ("proceeds", "P R OW1"),
        ("nominate", "N AA1 M AH0 N EY2 T"),
        ("Penne", "P EH1 N EY"),
    ],
)
def test_words_that_cmudict_lacks_or_has_wrong_are_put_right(word, start):
    assert sound(f"The word is {word}.", word.lower()).startswith(start)


@pytest.mark.parametrize(
    ("word", "phones"),
    [
        ("hopping", "HH AA1 P IH0 NG"),
        ("hoped", "HH OW1 P T"),
        ("carried", "K AE1 R IY0 D"),
        ("benches", "B EH1 N CH IH0 Z"),
        ("unhopeful", "AH0 N HH OW1 P F AH0 L"),
        ("benchhope", "B EH1 N CH HH OW2 P"),
        ("hoxed", ""),
    ],
)
def test_a_word_is_built_from_listed_parts(word, phones):
    listed = {"hop": "HH AA1 P", "hope": "HH OW1 P", "carry": "K AE1 R IY0", "bench": "B EH1 N CH"}
    built = derived(word, lambda part: tuple(listed.get(part, "").split()), listed.__contains__)
    assert " ".join(built) == phones


@pytest.mark.parametrize(
    ("word", "phones"),
    [("blick", "B L IH1 K"), ("snape", "S N EY1 P"), ("fendle", "F EH1 N D AH0 L")],
)
def test_an_invented_word_is_read_as_english(word, phones):
    assert " ".join(ENGLISH.pronounce(word)).replace("2", "0") == phones


def test_an_ending_usually_draws_the_stress():
    stems = [
        "florp",
        "blimp",
        "grend",
        "tovel",
        "snark",
        "prindal",
        "melt",
        "crad",
        "vorn",
        "plast",
    ]
    stressed = [ENGLISH.pronounce(stem + "ation")[-4] == "EY1" for stem in stems]
    assert sum(stressed) >= 8


def test_a_guess_is_marked_as_one():
    assert [word.known for word in ENGLISH.words(["hello", "zandiwe"])] == [True, False]


def test_training_learns_a_letter_that_depends_on_its_neighbour():
    vowels = {"a": "AE1", "o": "AA1", "e": "EH1", "i": "IH1"}
    entries = {
        first + vowel + last: [
            (first.upper() if first != "c" else "S" if vowel in "ei" else "K", phone, last.upper())
        ]
        for first in "bcdfm"
        for vowel, phone in vowels.items()
        for last in "bdgnpt"
    }
    del entries["cet"], entries["cot"]
    model = LetterToSound(ngrams.fit(entries, order=3, rarest_pair=4))
    assert model.pronounce("cet") == ("S", "EH1", "T")
    assert model.pronounce("cot") == ("K", "AA1", "T")
