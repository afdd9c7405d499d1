"""English letter-to-sound, with one main stress in each word."""

from functools import cache

from intercom.language.english.dictionary import FOLDER, Phones
from intercom.language.letter_to_sound import Search, Trie

FILE = FOLDER / "letters.npz"

# Before these endings a stem gives up its own stress, so there a second one costs nothing.
_DRAWS_THE_STRESS = ("tion", "tions", "tional", "sion", "sions", "ology", "ography", "ician")


class LetterToSound(Search):
    """Guesses phones, with stress, from spelling."""

    def pronounce(self, word: str) -> Phones:
        """The likeliest phones for a lower-case word, with exactly one main stress."""
        return with_one_stress(self.best(word, word.endswith(_DRAWS_THE_STRESS)))


def with_one_stress(phones: Phones) -> Phones:
    """Keep the last main stress, or give one to the first full vowel."""
    vowels = [at for at, phone in enumerate(phones) if phone[-1].isdigit()]
    main = [at for at in vowels if phones[at][-1] == "1"][-1:]
    main = main or [at for at in vowels if phones[at][-1] == "2"][:1] or vowels[:1]
    return tuple(
        phone[:-1] + "1" if at in main else phone.replace("1", "2")
        for at, phone in enumerate(phones)
    )


@cache
def shipped_letter_to_sound() -> LetterToSound:
    """The model fitted to CMUdict."""
    return LetterToSound(Trie.load(FILE))
