"""Everyday words that CMUdict lacks or has wrong, where misaki's lexicon and eSpeak NG agree.

Each of the three has slips ("vegan" as VEG-an in CMUdict), but two seldom share one. The phones
are misaki's. eSpeak NG only votes.
"""

import json
import re
import subprocess
from collections.abc import Iterator, Mapping, Sequence
from importlib.metadata import distribution
from pathlib import Path

import wordfreq

from intercom.language.english import dictionary
from intercom.language.english.dictionary import Phones
from intercom.language.english.names.listed import is_everyday, is_name
from intercom.language.english.normalisation.scan import table
from intercom.language.english.normalisation.vocabulary import FUNCTION_WORDS

_COMMONEST = 80_000  # words of wordfreq's list
_SHORTEST = 4  # letters, and a new word needs one more: shorter ones are often initials
_ARPABET = table(
    """I=AY, W=AW, A=EY, O=OW, Y=OY, ɜɹ əɹ ɜ ɚ=ER, æ a=AE, ɑ=AA, ɔ o=AO,
    ə ʌ ᵊ ɐ=AH, ɛ e=EH, ɪ ᵻ=IH, i=IY, u=UW, ʊ=UH, ɹ=R, dʒ ʤ=JH, tʃ ʧ=CH, ʃ=SH, ʒ=ZH, ɡ=G, j=Y,
    h=HH, ŋ=NG, θ=TH, ð=DH, ɾ ʔ=T, x=K"""
)
_GLIDES = table("aɪ=I, aʊ=W, eɪ=A, oʊ=O, ɔɪ=Y")  # misaki has one letter for each
_SOUND = re.compile("|".join([*sorted(_ARPABET, key=len, reverse=True), "[ˈˌa-z]"]))
_BEFORE_R = {"AE": "EH", "IY": "IH", "UW": "UH"}  # accents differ on these


def agreed_entries(listed: Mapping[str, Sequence[Phones]]) -> Iterator[tuple[str, Phones]]:
    """Names are left to their own list, and words with several senses to the homographs."""
    gold, silver = _misaki("gold"), _misaki("silver")
    words = [
        word
        for word in wordfreq.top_n_list("en", _COMMONEST)
        if re.fullmatch("[a-z]+", word)
        and (
            len(word) >= _SHORTEST and is_everyday(word)
            if word in listed
            else len(word) > _SHORTEST
        )
        and not (word in FUNCTION_WORDS or is_name(word))
    ]
    agreed = dict(_voted({word: gold[word] for word in words if word in gold}, listed))
    yield from agreed.items()
    # The silver list is a machine's work, so it only carries a correction on to the word's forms.
    forms = {
        stem + ending for stem in agreed if stem in listed for ending in ("s", "d", "ed", "ing")
    }
    yield from _voted(
        {word: silver[word] for word in words if word in forms and word in silver}, listed
    )


def _voted(
    proposed: Mapping[str, Phones], listed: Mapping[str, Sequence[Phones]]
) -> Iterator[tuple[str, Phones]]:
    """Where CMUdict has the winner as a later variant, its own phones are kept."""
    words = [w for w in proposed if w not in listed or not alike(listed[w][0], proposed[w])]
    for word, vote in zip(words, _espeak(words), strict=True):
        phones, variants = proposed[word], listed.get(word, ())
        if alike(vote, phones) and not (variants and alike(vote, variants[0])):
            yield word, next((each for each in variants if alike(each, phones)), phones)


def alike(one: Phones, other: Phones) -> bool:
    """Whether each has a full vowel like the other's main one, in the same syllable."""
    first, second = _vowels(one), _vowels(other)
    return _has_main_vowel(first, second) and _has_main_vowel(second, first)


def _vowels(phones: Phones) -> list[str]:
    return [
        (_BEFORE_R if following == "R" else {}).get(phone[:2], phone[:2]).replace("AO", "AA")
        + phone[2]
        for phone, following in zip(phones, (*phones[1:], ""), strict=True)
        if phone[-1].isdigit()
    ]


def _has_main_vowel(vowels: list[str], other: list[str]) -> bool:
    """Syllables are counted from either end, since a weak one may be dropped."""
    at = next((at for at, vowel in enumerate(vowels) if vowel[2] == "1"), 0)
    places = {at, at + len(other) - len(vowels)} & set(range(len(other)))
    return any(other[i][:2] == vowels[at][:2] and other[i][2] != "0" for i in places if vowels)


def from_ipa(ipa: str) -> Phones:
    """Both sources put a stress mark just before its vowel."""
    phones, stress = [], "0"
    for sound in _SOUND.findall(ipa.replace("ː", "")):
        if sound in "ˈˌ":
            stress = "1" if sound == "ˈ" else "2"
        elif (phone := _ARPABET.get(sound, sound.upper())) in dictionary.VOWELS:
            phones.append(phone + stress)
            stress = "0"
        else:
            phones.append(phone)
    return tuple(phones)


def _misaki(grade: str) -> dict[str, Phones]:
    path = distribution("misaki").locate_file(f"misaki/data/us_{grade}.json")
    entries = json.loads(Path(str(path)).read_bytes()).items()
    return {word: from_ipa(ipa) for word, ipa in entries if isinstance(ipa, str) and "ˈ" in ipa}


def _espeak(words: list[str]) -> list[Phones]:
    lines = "".join(f"{word}\n" for word in words)
    command = ["espeak-ng", "-q", "--ipa", "-v", "en-us"]
    said = subprocess.run(command, input=lines, capture_output=True, encoding="utf-8", check=True)
    ipa = re.sub("|".join(_GLIDES), lambda glide: _GLIDES[glide[0]], said.stdout)
    return [from_ipa(line) for line in ipa.splitlines()]
