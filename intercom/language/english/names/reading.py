"""Finds the names in a sentence, and gives their phones before the dictionary is asked."""

from typing import NamedTuple

from intercom.language.english import morphology
from intercom.language.english.dictionary import Phones
from intercom.language.english.names import unlisted
from intercom.language.english.names.context import Context
from intercom.language.english.names.listed import listed
from intercom.language.english.names.origin import ENGLISH
from intercom.language.english.pronouncer import Pronouncer
from intercom.language.english.tagger import shipped_tagger

# English keeps these on the words that it borrows: café, naïve, Pokémon.
_LOAN_ACCENTS = str.maketrans("àâçèéêëîïôöûü", "aaceeeeiioouu")


class Said(NamedTuple):
    phones: Phones
    known: bool  # False for a guess


def names_in(sentence: Context, pronouncer: Pronouncer) -> dict[int, Said]:
    """By the place of each word. A name that English reads rightly by itself is left out."""
    possible = sentence.possible_names()
    if not (possible or pronouncer.whole_names):
        return {}
    found = _school_names(sentence, pronouncer) if pronouncer.whole_names else {}
    for at in possible:
        stem = sentence.stem(at)
        is_open = stem and at not in found and not pronouncer.is_local(stem)
        if is_open and (said := _name(sentence, at, stem, pronouncer)):
            found[at] = said
    return {
        at: said._replace(phones=morphology.with_s(said.phones)) if sentence.has_s(at) else said
        for at, said in found.items()
    }


def _school_names(sentence: Context, pronouncer: Pronouncer) -> dict[int, Said]:
    """The longest of the school's whole names wins."""
    stems = sentence.stems()
    names, found = pronouncer.whole_names, dict[int, Said]()
    for size in sorted(set(map(len, names))):
        for at in range(len(stems) - size + 1):
            sounds = names.get(tuple(stems[at : at + size]), ())
            if sounds and (
                sentence.is_one_phrase(at, at + size) if size > 1 else sentence.stands_out(at)
            ):
                found |= {place: Said(phones, True) for place, phones in enumerate(sounds, at)}
    return found


def _name(sentence: Context, at: int, stem: str, pronouncer: Pronouncer) -> Said | None:
    spelling = sentence.spelling(at)
    entry = listed(spelling)
    if entry and entry.phones:
        is_read_otherwise = entry.language != ENGLISH or entry.phones != pronouncer.listed(stem)
        if is_read_otherwise and sentence.is_the_name(at, entry):
            return Said(entry.phones, True)
        return None
    if entry and entry.language:
        if not sentence.is_the_name(at, entry):
            return None
    elif (
        not sentence.has_capital(at)
        or sentence.is_in_capitals(at)
        or _is_english(spelling, stem, pronouncer)
    ):
        return None
    phones = unlisted.guess(spelling, sentence.languages_beside(at))
    return Said(phones, pronouncer.is_word(stem)) if phones else None


def _is_english(spelling: str, stem: str, pronouncer: Pronouncer) -> bool:
    """A dictionary word, or one built of common words. Foreign accents overrule it: Šimon."""
    is_common = shipped_tagger().knows
    if pronouncer.is_word(stem):
        return spelling.translate(_LOAN_ACCENTS) == stem

    def common(part: str) -> Phones:
        return pronouncer.listed(part) if is_common(part) else ()

    if morphology.with_clitic(stem, pronouncer.listed):
        return True
    return bool(morphology.derived(stem, common, is_common)) and not unlisted.is_hardly_english(
        stem
    )
