"""Gives a foreign name the rhythm and vowels with which an English speaker says it."""

from itertools import groupby

from intercom.language.english.dictionary import Phones

PLAIN_E = "EE"  # the e of Spanish, for which English has two vowels
_BEFORE_R = {"IY": "IH", "EY": "EH", "OW": "AO", "UW": "UH"}


def in_english_accent(phones: Phones) -> Phones:
    """The phones come with one main stress."""
    for rule in (_single_consonants, _english_e, with_second_stress, _weak_a, _lax_before_r):
        phones = rule(phones)
    return phones


def _single_consonants(phones: Phones) -> Phones:
    """Hassan has one s."""
    return tuple(phone for phone, _ in groupby(phones))


def _english_e(phones: Phones) -> Phones:
    """Felipe: "eh" when it is unstressed before a consonant, and otherwise "ay"."""
    return tuple(
        phone.replace(PLAIN_E, "EH" if phone[-1] == "0" and _is_consonant(after) else "EY")
        for phone, after in zip(phones, (*phones[1:], ""), strict=False)
    )


def with_second_stress(phones: Phones) -> Phones:
    """Alejandro: the first syllable has a beat when a weak one follows it."""
    vowels = [at for at, phone in enumerate(phones) if _is_vowel(phone)]
    if len(vowels) < 3 or any(not phones[at].endswith("0") for at in vowels[:2]):
        return phones
    first = vowels[0]
    return (*phones[:first], phones[first][:2] + "2", *phones[first + 1 :])


def _weak_a(phones: Phones) -> Phones:
    """Camila: an unstressed a is "uh", but not before a vowel or in Francesca's first syllable."""
    weakened = list(phones)
    for at, phone in enumerate(phones):
        after, beyond = (*phones[at + 1 : at + 3], "", "")[:2]
        is_closed = _is_consonant(beyond) and any(map(_is_vowel, phones[at + 1 :]))
        is_full = _is_vowel(after) or is_closed or (after in ("R", "NG") and not _is_vowel(beyond))
        if phone == "AA0" and not is_full:
            weakened[at] = "AH0"
    return tuple(weakened)


def _lax_before_r(phones: Phones) -> Phones:
    """Amir rhymes with "near", and Flores begins as "floor" does."""
    return tuple(
        _BEFORE_R.get(phone[:2], phone[:2]) + phone[2:] if after == "R" else phone
        for phone, after in zip(phones, (*phones[1:], ""), strict=False)
    )


def _is_vowel(phone: str) -> bool:
    return phone[-1:].isdigit()


def _is_consonant(phone: str) -> bool:
    return phone.isalpha()
