"""Finds unknown words that are pronounced like listed ones."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterable
from functools import cached_property

Phones = tuple[str, ...]
_SHORTEST_DISTINCTIVE = 5  # phones; anything shorter has too many innocent twins
_WEAK_VOWELS = ("AH", "EH", "ER", "IH")
_ENDINGS = (("Z",), ("AH", "NG"))

# Pronouncing every entry would take a second, so entries are filed under the rough classes
# of their consonants, which spelling and sound agree on, and pronounced only when needed.
_SILENT_LETTERS = re.compile(r"gh(?=t|\b)|t(?=ch)|d(?=g)|\bk(?=n)|(?<=m)b\b|(?<=n)g")
_LETTER_CLASSES = str.maketrans("bfpvcgjkqsxzdtlmn", "ppppssssssssttlnn", "aeiouyhwr")
_PHONE_CLASSES = {
    **dict.fromkeys(["B", "F", "P", "V"], "p"),
    **dict.fromkeys(["CH", "G", "JH", "K", "S", "SH", "Z", "ZH"], "s"),
    **dict.fromkeys(["D", "DH", "T", "TH"], "t"),
    **dict.fromkeys(["M", "N", "NG"], "n"),
    "L": "l",
}
# Nor is one pronounced unless it has a letter that can spell each of the consonants heard.
_SPELT_WITH = {
    phone: frozenset(letters)
    for phones, letters in {
        "B": "b",
        "P": "bp",
        "F V": "fgpvw",
        "D T": "dt",
        "DH TH": "t",
        "G": "gx",
        "K": "cgkqx",
        "S Z": "csxz",
        "CH JH SH ZH": "cdgjstxz",
        "L": "lw",
        "M": "m",
        "N NG": "n",
        "R": "r",
    }.items()
    for phone in phones.split()
}
_OTHER_OPENINGS = frozenset("aeiouyhjw" + "flmnrsx")  # these last by their names: "ef"
_SILENT_OPENINGS = ("gn", "kn", "mn", "pn", "ps", "pt", "ts", "wr")
_REPEAT = re.compile(r"(\S)\1+")


class Sounds:
    def __init__(
        self,
        words: Iterable[str],
        notorious: frozenset[str],
        unmistakable: frozenset[str],
        pronounce: Callable[[str], Phones],
    ) -> None:
        self._words = words
        self._notorious = notorious
        self._unmistakable = unmistakable
        self._pronounce = pronounce
        self._pronounced: dict[str, Phones] = {}  # at most one for each listed word

    @cached_property
    def _by_outline(self) -> dict[str, list[str]]:
        words = [w for w in self._notorious.union(self._words) if w.isascii() and w.isalpha()]
        classes = _SILENT_LETTERS.sub("", "\n".join(words)).translate(_LETTER_CLASSES)
        filed = defaultdict(list)
        for word, outline in zip(words, _REPEAT.sub(r"\1", classes).split("\n"), strict=False):
            filed[outline].append(word)
        return dict(filed)

    def is_listed(self, phones: Phones) -> bool:
        sound = _blurred(phones)
        if self._twins(sound, None if len(sound) >= _SHORTEST_DISTINCTIVE else self._notorious):
            return True
        stems = [sound[: -len(ending)] for ending in _ENDINGS if sound[-len(ending) :] == ending]
        if sound[-2:] in (("K", "S"), ("T", "S")):
            stems.append(sound[:-1])
        return any(self._twins(stem, self._notorious) for stem in stems)

    def is_notorious(self, phones: Phones) -> bool:
        return bool(self._twins(_blurred(phones), self._notorious))

    def is_unmistakable(self, phones: Phones) -> bool:
        """Whether it sounds like a notorious word that no name shares, as "Koc" does "cock"."""
        return bool(self._twins(_blurred(phones), self._unmistakable))

    def _twins(self, sound: Phones, among: frozenset[str] | None = None) -> list[str]:
        classes = "".join(_PHONE_CLASSES.get(phone, "") for phone in _without_g_after_ng(sound))
        words = self._by_outline.get(_REPEAT.sub(r"\1", classes), [])
        spelt = (w for w in words if (among is None or w in among) and _could_spell(w, sound))
        return [word for word in spelt if self._sound(word) == sound]

    def _sound(self, word: str) -> Phones:
        if word not in self._pronounced:
            self._pronounced[word] = _blurred(self._pronounce(word))
        return self._pronounced[word]


def _could_spell(word: str, sound: Phones) -> bool:
    """Its first letter spells the first phone, unless it is silent, and no consonant lacks one."""
    opening = _SPELT_WITH.get(sound[0], _OTHER_OPENINGS) if sound else frozenset()
    if word[0] not in opening and not word.startswith(_SILENT_OPENINGS):
        return False
    return not any(_SPELT_WITH[phone].isdisjoint(word) for phone in sound if phone in _SPELT_WITH)


def _blurred(phones: Phones) -> Phones:
    """Without stress, doubled consonants, or the differences between weak vowels."""
    sound: list[str] = []
    after_a_vowel = False
    for phone, following in zip(phones, (*phones[1:], ""), strict=False):
        plain = phone.rstrip("012")
        if plain == "AO" and following != "R":  # "cot" and "caught" are alike to many
            plain = "AA"
        if after_a_vowel and plain in _WEAK_VOWELS:
            plain = "AH"
        after_a_vowel |= phone[-1:].isdigit()
        if sound[-1:] != [plain]:
            sound.append(plain)
    return tuple(sound)


def _without_g_after_ng(sound: Phones) -> list[str]:
    pairs = zip(sound, ("", *sound), strict=False)
    return [
        phone for phone, before in pairs if not (before in ("N", "NG") and phone in ("G", "JH"))
    ]
