"""Compiles the list of names. Run it after a change to the lists, the rules or the model."""

import re
from collections.abc import Iterator
from pathlib import Path

from intercom.language.english import dictionary, morphology, respelling
from intercom.language.english.dictionary import Phones
from intercom.language.english.names import listed
from intercom.language.english.names.accent import with_second_stress
from intercom.language.english.names.listed import Listed, Where
from intercom.language.english.names.network import shipped_network
from intercom.language.english.names.origin import ENGLISH, shipped_origins
from intercom.language.english.names.rules import rules_of
from intercom.language.english.names.unlisted import INVENTED
from intercom.language.english.normalisation.cleaning import fold
from intercom.language.english.normalisation.scan import word_set
from intercom.language.table import store
from training.english.names import sources
from training.english.names.sources import Written
from training.english.options import data_folder

# CMUdict gives the names of these languages as English spelling would have them.
_MISREAD = word_set(
    """spanish polish chinese vietnamese korean japanese south_asian arabic west_african
    bantu turkish polynesian"""
)
_SURE, _LIKELY = 0.96, 0.5
# A spelling that is in several lists is read as the earliest of these has it.
_FIRST = (ENGLISH, INVENTED, "spanish", "arabic", "south_asian", "chinese", "irish", "vietnamese")


def phones_of(written: Written) -> Phones:
    """As it is respelt, as the dictionary has it, or by its language's rules."""
    if written.respelling:
        return with_second_stress(respelling.parse(written.respelling))
    if written.language == ENGLISH or "*" in written.marks:
        if not (variants := dictionary.pronunciations(fold(written.name))):
            raise ValueError(f"{written.name!r} is not in the dictionary; give its respelling")
        return variants[0]
    return rules_of(written.language).pronounce(written.name)


def own_entries(everyday: frozenset[str]) -> dict[str, Listed]:
    """Each without its accents, and with them too where that makes another name."""
    entries: dict[str, Listed] = {}
    for written in sorted(sources.own_names(), key=_precedence):
        plain, marks = fold(written.name), written.marks
        entry = Listed(written.language, Where.ANYWHERE, "?" in marks, phones_of(written))
        where = Where.ANYWHERE
        if plain in everyday and written.language in (ENGLISH, INVENTED):
            where = Where.WITH_A_CAPITAL
        elif plain in everyday:
            where = Where.INSIDE_A_SENTENCE if plain == written.name else Where.BESIDE_A_NAME
        where = next((each for each in Where if each in marks), where)
        first = entries.setdefault(plain, entry._replace(where=where))
        if (first.where, first.phones) != (entry.where, entry.phones):
            entries.setdefault(written.name, entry)
    return entries


def outlines(entries: dict[str, Listed]) -> dict[str, str]:
    """For each outline, the name that other spellings of it sound like."""
    found: dict[str, str] = {}
    for name, entry in entries.items():
        language = INVENTED if entry.language == ENGLISH else entry.language
        if len(outline := rules_of(language).outline(name)) > 3:
            found.setdefault(listed.outline_key(language, outline), name)
    return found


def misread(established: frozenset[str]) -> Iterator[tuple[str, Listed]]:
    """CMUdict's rarer names that are surely of a language which its rules read better."""
    attested = {(fold(each.name), each.language) for each in sources.faker_names()}

    def lookup(part: str) -> Phones:
        return dictionary.pronunciations(part)[0] if is_built_on(part) else ()

    def is_built_on(part: str) -> bool:
        return part in established and dictionary.contains(part)

    for word in dictionary.words():
        if word.isalpha() and len(word) > 3 and established.isdisjoint([word, _american(word)]):
            language, chance = shipped_origins().guess(word)
            is_sure = chance > (
                _LIKELY if _breaks_spanish(word, language) else _SURE
            ) and not morphology.derived(word, lookup, is_built_on)
            is_foreign = (word, language) in attested and (word, ENGLISH) not in attested
            if language in _MISREAD and (is_sure or is_foreign) and _network_agrees(word, language):
                yield word, Listed(language, Where.WITH_A_CAPITAL)


def _network_agrees(word: str, language: str) -> bool:
    """The regression alone is too sure that "Hinman" is South Asian."""
    chance = shipped_network().chance_of(language, word, {language: 1.0, ENGLISH: 1.0})
    return chance > _LIKELY or _breaks_spanish(word, language)


def _breaks_spanish(word: str, language: str) -> bool:
    """The "gwee" of Murguia and the L of Llanes show that English rules made the entry."""
    said = " ".join(dictionary.pronunciations(word)[0])
    return language == "spanish" and any(
        re.search(letters, word) and re.search(phones, said)
        for letters, phones in (("[gq]u[ei]", "[GK] W"), ("^ll", "^L"))
    )


def country_entries(data: Path, established: frozenset[str]) -> Iterator[tuple[str, Listed]]:
    """A name has no language if it is common in several, or if the dictionary should read it."""
    languages: dict[str, set[str]] = {}
    for written in sources.names_by_country(data):
        languages.setdefault(fold(written.name), set()).add(written.language)
    for name, found in languages.items():
        is_settled = name in established or (dictionary.contains(name) and not found <= _MISREAD)
        yield name, Listed("" if is_settled or len(found) > 1 else min(found))


def _american(word: str) -> str:
    return word.replace("our", "or").replace("ise", "ize")


def _precedence(written: Written) -> tuple[bool, bool, int]:
    rank = _FIRST.index(written.language) if written.language in _FIRST else len(_FIRST)
    return not written.name.isascii(), not (written.marks or rank == 0 or written.respelling), rank


def main() -> None:
    everyday, proper = sources.spelling_list()
    own = own_entries(everyday)
    corrected = dict(misread(everyday | proper))
    entries = corrected | dict(country_entries(data_folder(__doc__), everyday | proper)) | own
    store(listed.FILE, entries | outlines(own))
    store(listed.EVERYDAY, dict.fromkeys(filter(dictionary.contains, everyday), 1))
    print(f"{len(entries)} names: {len(own)} ours, {len(corrected.keys() - own)} from CMUdict")


if __name__ == "__main__":
    main()
