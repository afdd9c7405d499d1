"""Finds listed roots inside words that are not in the dictionary."""

import re
from collections.abc import Callable, Iterable
from itertools import product

from intercom.language.english.names.listed import is_everyday
from intercom.language.profanity.affixes import ENDINGS, derived_stems, doers, singulars, verb_stems
from intercom.language.profanity.consonants import outline
from intercom.language.profanity.lists import Lists

_LONGEST = 40
_MOST_PARTS = 3
_SHORTEST_THIN = 6  # letters
_DOUBLED = re.compile(r"([^aeiou])\1")
_LOVE = re.compile(r"([a-z]{3,})phil(?:ia|iac|e)s?")


def any_of(words: Iterable[str]) -> str:
    """A pattern for the longest of these words that fits. With no words, it matches nothing."""
    return "|".join(map(re.escape, sorted(words, key=lambda word: (-len(word), word)))) or "(?!)"


def _thinned(word: str) -> set[str]:
    """The word with any of its vowels left out, but for a first letter."""
    choices = ((letter, "") if letter in "aeiou" else (letter,) for letter in word[1:])
    return {word[0] + "".join(rest) for rest in product(*choices)}


def _single(word: str) -> str:
    """With no consonant doubled."""
    return _DOUBLED.sub(r"\1", word)


class Compounds:
    """The weaker a root, the more is asked of its neighbours: "Harshit", "Cockburn"."""

    def __init__(self, lists: Lists, is_word: Callable[[str], bool]) -> None:
        self._is_word = is_word
        self._strong = lists.groups["strong-roots"] & lists.blocked.terms
        self._roots = self._strong | (lists.groups["weak-roots"] & lists.blocked.terms)
        self._roots |= lists.groups["mild-roots"] - lists.allowed
        self._open = lists.groups["open-roots"] & lists.blocked.terms
        self._roots |= self._open
        self._clipped = re.compile(
            f"[^aeiouy]{{1,2}}(?:{any_of(lists.groups['blunt-roots'] & lists.blocked.terms)})"
            f"[a-z]?(?:{any_of(ENDINGS)})"
        )
        self._partners = lists.groups["partners"] | self._roots
        self._joints = lists.groups["inside-compounds"] | self._partners
        self._harmless_loves = lists.groups["harmless-loves"]
        self._anywhere = re.compile(any_of(lists.blocked.roots))
        self._any_root = re.compile(any_of(self._roots))
        self._thin_roots = {form for root in self._roots for form in _thinned(root)}
        self._thin_partners = {form for part in self._partners for form in _thinned(part)}
        self._root_outlines = {
            spelt
            for root in self._roots
            if (spelt := outline(root)) == root or not is_everyday(spelt)
        }
        self._partner_outlines = {_single(outline(part)) for part in lists.groups["partners"]}
        self._heads = re.compile(f"([a-z]{{3,}}?)(?:{any_of(lists.groups['insult-heads'])})[sz]?")
        self._mock = re.compile(f"([a-z]{{3,}}?)[aeio]?(?:{any_of(lists.groups['mock-endings'])})")
        self._lists = lists
        self._ajar = lists.groups["ajar-roots"] & lists.blocked.terms

    def has_two_parts(self, term: str) -> bool:
        """Whether a listed word starts or ends with a root or a partner: "jackass", "blowjob"."""
        cuts = range(3, len(term) - 2)
        return any(term[:cut] in self._partners or term[cut:] in self._partners for cut in cuts)

    def is_offensive(self, word: str) -> bool:
        if self._anywhere.search(word):
            return True
        if len(word) > _LONGEST:
            return False
        return self._is_built_on_a_root(word, is_everyday)

    def may_be_offensive(self, word: str) -> bool:
        """As "dickfarmer", "gshit" and "mysophilia" are. A name may be made in the same way."""
        if len(word) > _LONGEST:
            return False
        if "phil" in word and (love := _LOVE.fullmatch(word)):
            return love[1] not in self._harmless_loves
        if self._clipped.fullmatch(word) or self._is_built_on_a_root(word, self._is_word):
            return True
        forms = (word, *singulars(word))
        if self._is_an_insult_with_a_head(word) or any(map(self._has_a_mock_ending, forms)):
            return True
        if any(map(self._lacks_vowels, forms)) or any(map(self._joins_a_word, forms)):
            return True
        if any(map(self._is_respelt, (*forms, *doers(word)))):
            return True
        return any(self._is_among_words(root, word) for root in self._open if root in word)

    def _is_an_insult_with_a_head(self, word: str) -> bool:
        """Any word that is censored alone, and what makes a name for someone: "wopface"."""
        if not (found := self._heads.fullmatch(word)):
            return False
        lists, first = self._lists, found[1]
        if first in lists.groups["insult-openings"]:
            return first not in lists.allowed
        rule = lists.rules.get(first)
        is_censored = first in lists.blocked.terms and not (rule and rule.needs_cue)
        return is_censored and first not in lists.romanised

    def _has_a_mock_ending(self, word: str) -> bool:
        """As in "cuntasaurus" and "fagatron"."""
        found = self._mock.fullmatch(word)
        return found is not None and not self._roots.isdisjoint((found[1], found[1] + "e"))

    def _joins_a_word(self, word: str) -> bool:
        """A root at either end of an everyday word: "assmagnet", "slowass"."""
        rests = [word.removeprefix(root) for root in self._ajar if word.startswith(root)]
        rests += [word.removesuffix(root) for root in self._ajar if word.endswith(root)]
        return any(len(rest) > 3 and is_everyday(rest) for rest in rests)

    def _is_respelt(self, word: str) -> bool:
        """A root and a partner in either order, with their consonants spelt otherwise."""
        spelt = outline(word) if len(word) > _SHORTEST_THIN else ""
        return any(
            root in self._root_outlines and _single(part) in self._partner_outlines
            for cut in range(3, len(spelt) - 2)
            for root, part in ((spelt[:cut], spelt[cut:]), (spelt[cut:], spelt[:cut]))
            if root != part and len(_single(part)) > 2
        )

    def _lacks_vowels(self, word: str) -> bool:
        """A root and a partner in either order, with vowels left out: "twtface", "asslckr"."""
        return len(word) >= _SHORTEST_THIN and any(
            root in self._thin_roots and part in self._thin_partners and len(part) > 2
            for cut in range(2, len(word) - 1)
            for root, part in ((word[:cut], word[cut:]), (word[cut:], word[:cut]))
            if root != part and (len(root) > 2 or (len(part) > 3 and root[0] != root[1]))
        )

    def _is_among_words(self, root: str, word: str) -> bool:
        before, _, after = word.partition(root)
        if before and not self._is_words(before):
            return False
        if after in ENDINGS:
            return bool(before)
        return self._is_words(after) or (after[0] in "sz" and self._is_words(after[1:]))

    def _is_words(self, text: str, most: int = _MOST_PARTS) -> bool:
        """Whether it is a few words run together, as in "outofluck"."""
        if any(map(self._is_part, (text, *singulars(text), *derived_stems(text)))):
            return True
        joints = self._joints
        return most > 1 and any(
            (text[:cut] in joints and self._is_words(text[cut:], most - 1))
            or (text[cut:] in joints and self._is_words(text[:cut], most - 1))
            for cut in range(1, len(text))
        )

    def _is_part(self, part: str) -> bool:
        return (len(part) >= 3 and part in self._joints) or (len(part) >= 4 and self._is_word(part))

    def _is_built_on_a_root(self, word: str, is_word: Callable[[str], bool]) -> bool:
        """The dictionary's rare words are mostly names, and so is what they make: "Wankhade"."""
        roots = self._roots if self._any_root.search(word) else ()
        return any(self._is_built_on(root, word, is_word) for root in roots if root in word)

    def _is_built_on(self, root: str, word: str, is_word: Callable[[str], bool]) -> bool:
        def joins(part: str) -> bool:
            if part in self._partners:
                return part != root  # "kumkum"
            return root in self._strong and len(part) >= 4 and is_word(part)

        before, _, after = word.partition(root)
        if before and not joins(before):
            return False
        if after and root[-1] + after in self._roots:  # one letter serves both: "cuntits"
            return True
        if after in ENDINGS or (after[:1] == root[-1] and after[1:] in ENDINGS):
            return bool(before)
        parts = (after, *singulars(after), *verb_stems(after), *doers(after))
        return len(after) > 2 and any(map(joins, parts))
