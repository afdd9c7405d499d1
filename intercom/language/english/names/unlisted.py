"""Reads a name that no list has: from its parts, as a listed one, or by the network's vote."""

import re
from collections import defaultdict
from collections.abc import Iterable
from functools import lru_cache

from intercom.language.english import dictionary
from intercom.language.english.dictionary import Phones
from intercom.language.english.letter_to_sound import shipped_letter_to_sound
from intercom.language.english.names.accent import with_second_stress
from intercom.language.english.names.listed import listed, spelt_otherwise
from intercom.language.english.names.network import shipped_network
from intercom.language.english.names.origin import ENGLISH, shipped_origins
from intercom.language.english.names.rules import rules_of
from intercom.language.english.normalisation.cleaning import fold
from intercom.language.english.normalisation.scan import table

INVENTED = "invented"

_LIKELY = 0.5  # below this, the word may as well be a brand or a slip of the keys
_HARDLY = 0.1
# The network's readings have one vote between them. English counts most for brands and slips.
_RULES_VOTE, _ENGLISH_VOTE = 0.1, 0.3
_LONGEST = 30  # letters; nothing longer is a name, and the network's time grows with them
_SHORTEST_ACROSS_LANGUAGES = 6  # letters; a shorter name is like an English one by chance
_DOUBLE = re.compile(
    "(.{3,}?)(angel|antonio|carlos?|david|jose|luis|manuel|miguel|pablo|paul|pierre|luc"
    "|belle|claire|elena|grace|jane|jo|kate|lucia|mae|may|maria|marie|rose|sofia|sophia)"
)
_PREFIXES = table(
    """mc=M AH0 K, a'=AH0, d' da' de'=D AH0, j' ja' je'=JH AH0, k' ka'=K AH0, ke'=K IY0,
    l' la' le'=L AH0, ma'=M AH0, na'=N AH0, ra'=R AH0, sha'=SH AH0, t' ta'=T AH0, ty'=T AY0,
    za'=Z AH0, zy'=Z AY0"""
)
_AFTER_A_PREFIX = frozenset([INVENTED])
_UNSAYABLE = re.compile("(?:[BDGKPT]|JH) [MN] ")  # no English word starts so: Dmarion
_VOWEL = re.compile("[aeiouy]")
_PREFIX = re.compile(f"({'|'.join(_PREFIXES)})([a-z]{{3,}})")


def language_of(name: str, beside: frozenset[str] = frozenset()) -> str:
    """From the list, or else a guess. `beside` holds the languages of its neighbours."""
    entry = listed(name)
    if entry and entry.language:
        return entry.language
    language, chance = shipped_origins().guess(name, beside)
    is_foreign = chance > _LIKELY or is_hardly_english(name)
    return language if is_foreign or not name.isascii() else ENGLISH


def is_hardly_english(name: str) -> bool:
    """Then any language's rules read it better, though it seems to have English parts."""
    return shipped_origins().chance_of(ENGLISH, name) < _HARDLY


@lru_cache(maxsize=256)
def guess(name: str, beside: frozenset[str] = frozenset()) -> Phones:
    """A lower-case name with its accents. Empty when English letter-to-sound should read it."""
    language, entry = language_of(name, beside), listed(name)
    if phones := _from_listed_names(name, language):
        return phones
    if len(name) > _LONGEST or not _VOWEL.search(fold(name)):
        return () if language == ENGLISH else rules_of(language).pronounce(name)
    if language == ENGLISH:
        rival = shipped_letter_to_sound().pronounce(fold(name)), _ENGLISH_VOTE
    else:
        rival = rules_of(language).pronounce(name), _RULES_VOTE
    origins = (
        {language: 1.0} if entry and entry.language else shipped_origins().chances(name, beside)
    )
    readings = shipped_network().readings(name, origins)
    readings = [each for each in readings if not _UNSAYABLE.match(" ".join(each[0]))]
    return with_second_stress(_likeliest([*readings, rival] if rival[0] else readings))


def _likeliest(readings: Iterable[tuple[Phones, float]]) -> Phones:
    """Readings that differ only in their weak vowels are one to a listener, and vote together."""
    alike: dict[Phones, dict[Phones, float]] = defaultdict(lambda: defaultdict(float))
    for phones, chance in readings:
        apart = " ".join(phones).replace("ER0 R", "ER0").replace("ER0", "AH0 R").split()
        alike[tuple("" if phone[-1] in "02" else phone for phone in apart)][phones] += chance
    winners = max(alike.values(), key=lambda chances: sum(chances.values()), default=None)
    return max(winners, key=winners.__getitem__) if winners else ()


def _from_listed_names(name: str, language: str) -> Phones:
    if phones := _prefixed(name) or _joined(name):
        return phones
    phones = _like_a_listed_name(name, INVENTED if language == ENGLISH else language)
    if not phones and name.isascii() and len(name) >= _SHORTEST_ACROSS_LANGUAGES:
        phones = _like_a_listed_name(name, INVENTED)
    return phones


def has_prefix(name: str) -> bool:
    """Ja'Niyah, D'Marcus and McKynzie."""
    return _PREFIX.fullmatch(name) is not None


def _like_a_listed_name(name: str, language: str) -> Phones:
    """Olyvia is Olivia, and Yousif is Yusuf."""
    twin = spelt_otherwise(language, rules_of(language).outline(name))
    return twin.phones if twin else ()


def _joined(name: str) -> Phones:
    """A double name, whose second half has the main stress: Jeancarlos, Lilymae."""
    found = _DOUBLE.fullmatch(name)
    first = listed(found[1]) if found else None
    if not (found and first and first.phones):
        return ()
    accented = found[2].replace("angel", "ángel") if first.language == "spanish" else found[2]
    second = listed(accented)
    if not (second and second.phones):
        return ()
    return (*(phone.replace("1", "2") for phone in first.phones), *second.phones)


def _prefixed(name: str) -> Phones:
    """The prefix is weak, and the rest is a name of its own."""
    if not (found := _PREFIX.fullmatch(name)):
        return ()
    if (whole := listed(name.replace("'", ""))) and whole.phones:
        return whole.phones
    prefix, rest = found.groups()
    entry = listed(rest)
    stem = entry.phones if entry else ()
    stem = stem or next(iter(dictionary.pronunciations(rest)), ()) or guess(rest, _AFTER_A_PREFIX)
    start = _PREFIXES[prefix].split()
    return (*start, *stem[start[-1] == stem[0] :]) if stem else ()
