"""Reads through digits and symbols for letters, masking and stretching."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache

MASKS = "*#%•"
_PAIRS = "0o 1il 2z 3e 4a 5s 6gb 7t 8b 9g @a $s !il |il +t (c <c €e £el ¢c ¥y §s †t ¡i"
_STANDS_FOR = {pair[0]: pair[1:] for pair in _PAIRS.split()}
_LIKELIEST = str.maketrans({symbol: letters[0] for symbol, letters in _STANDS_FOR.items()})
_OTHERWISE = str.maketrans({symbol: letters[-1] for symbol, letters in _STANDS_FOR.items()})
_DRAWN = {"l3": "b", "i3": "b", "13": "b", "|3": "b", "|<": "k", "1<": "k", "ph": "f", "vv": "w"}
_DRAWN_LETTER = re.compile("|".join(map(re.escape, _DRAWN)))
_REPEAT = re.compile(r"(.)\1+")
STRETCH = re.compile(r"(.)\1\1+")
_MASK = re.compile(f"[{MASKS}]")
_CLIPPED = re.compile(r"(m[ou]th(?:er|a)|m|)(?:f|eff)'(e?d|ing?|n|ers?)|([a-z]{4,})'n")
_V_FOR_U = re.compile("(?<=[^aeiou])v(?=[^aeiou])")
_K_SOUND = re.compile("[ckq]+")
_START = frozenset([""])
_REMEMBERED_STEPS = 256


class Vocabulary:
    """A sorted word list that is walked like a trie, since building a real one is slow."""

    def __init__(self, words: Iterable[str]) -> None:
        self.words = frozenset(words)
        self._longer: dict[str, set[str]] = {}  # at most one for each prefix
        self._advance = lru_cache(_REMEMBERED_STEPS)(self._step)

    @cached_property
    def _sorted(self) -> list[str]:
        return sorted(self.words)

    def begins_a_word(self, prefix: str) -> bool:
        index = bisect_left(self._sorted, prefix)
        return index < len(self._sorted) and self._sorted[index].startswith(prefix)

    def walk(self, characters: Iterable[str]) -> Iterator[tuple[str, int]]:
        """Each word that the first characters may spell, with how many it takes."""
        prefixes = _START
        for taken, character in enumerate(characters, 1):
            prefixes, words = self._advance(prefixes, character)
            if not prefixes:
                return
            for word in words:
                yield word, taken

    def _step(
        self, prefixes: frozenset[str], character: str
    ) -> tuple[frozenset[str], frozenset[str]]:
        """The prefixes that one more character leaves, and those that are whole words."""
        after: set[str] = set()
        if character in MASKS:
            after.update(*map(self._one_longer, prefixes))
        else:
            for letter in character + _STANDS_FOR.get(character, ""):
                after.update(prefix for prefix in prefixes if prefix.endswith(letter))
                after.update(filter(self.begins_a_word, (prefix + letter for prefix in prefixes)))
        return frozenset(after), self.words & after

    def _one_longer(self, prefix: str) -> set[str]:
        if prefix not in self._longer:
            start, end = (bisect_right(self._sorted, prefix + last) for last in ("", "\uffff"))
            self._longer[prefix] = {word[: len(prefix) + 1] for word in self._sorted[start:end]}
        return self._longer[prefix]


def likeliest(disguised: str) -> str:
    """Each digit and symbol as the letter that it most often stands for."""
    return disguised.translate(_LIKELIEST)


def without_drawn_letters(disguised: str) -> str:
    """Letters drawn with two characters, as the "b" in "l3itch"."""
    return _DRAWN_LETTER.sub(lambda match: _DRAWN[match[0]], disguised)


def unclipped(word: str) -> str:
    """What an apostrophe stands for in "f'ed" and "bitch'n". Nothing for any other word."""
    match = _CLIPPED.fullmatch(word)
    if not match:
        return ""
    return match[3] + "in" if match[3] else "fuck" + {"d": "ed", "n": "in"}.get(match[2], match[2])


def with_u_for_v(word: str) -> str:
    return _V_FOR_U.sub("u", word)


def with_ck(word: str) -> set[str]:
    """With its k sounds spelt as English spells them, and as a singular: "koks" is "cock"."""
    spelt = _K_SOUND.sub(lambda k: "ck" if k.start() else "c", word.replace("x", "ks"))
    return {spelt, spelt.rstrip("sz")} if "c" in spelt else set()


def squeezed(word: str) -> str:
    return _REPEAT.sub(r"\1", word)


def transposed(word: str) -> Iterator[str]:
    """The word with each pair of neighbouring letters exchanged, but for the first letter."""
    return (word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(1, len(word) - 1))


def guesses(disguised: str) -> set[str]:
    """A few plain spellings, in which to look for compounds that no list holds."""
    spellings = {likeliest(disguised), disguised.translate(_OTHERWISE)}
    if len(_MASK.findall(disguised)) == 1:
        spellings = {_MASK.sub(vowel, spelling) for spelling in spellings for vowel in "aiou"}
    return {
        STRETCH.sub(kept, spelling)
        for spelling in spellings
        for kept in (r"\1", r"\1\1")
        if spelling.isalpha()
    }


def blanked(head: str, blanks: int, tail: str, words: Iterable[str]) -> set[str]:
    """The words that "f", two blanks and "k" may be. Writers miscount a run of blanks."""
    slack = 0 if blanks == 1 else 2
    return {
        word
        for word in words
        if word.startswith(head)
        and word.endswith(tail)
        and (missing := len(word) - len(head) - len(tail)) > 0
        and abs(missing - blanks) <= slack
    }
