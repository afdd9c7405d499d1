"""Which listed words one written word may be."""

import re
from collections.abc import Callable
from functools import cached_property, lru_cache
from itertools import chain
from typing import NamedTuple

from intercom.language.english.names.listed import is_everyday, is_name
from intercom.language.profanity import affixes, disguises
from intercom.language.profanity.compounds import Compounds, any_of
from intercom.language.profanity.consonants import OtherConsonants
from intercom.language.profanity.folding import is_arabic_script, key_of
from intercom.language.profanity.lists import Lists
from intercom.language.profanity.respelling import Respelling
from intercom.language.profanity.tokens import EDGE_PUNCTUATION
from intercom.language.profanity.vowels import DroppedVowels

COMPOUND = "<compound>"  # stands for any offensive compound that is not itself listed
_REMEMBERED_WORDS = 4096
_LONGEST_REMEMBERED = 48
_MOST_READINGS = 12
_SHORTEST_PHRASE, _SHORTEST_COMPOUND = 7, 10
_NUMBER = re.compile(
    r"[#@$£€+(<]?\d+(?:s|st|(?<=2)nd|rd|th|k|m|p|g|[%+*])?|[\d+*<(|!%]+|[a-z]{1,2}\$\d\d+|[a-f]\++"
    r"|[a-z]\d\d?(?:[&+]\d\d?)+"  # periods 4 and 5, as "P4&5"
)
_BLANKED = re.compile(r"([a-z]+)([^a-z]+)([a-z]*)")
_DOUBLED = re.compile(r"(.)\1")
_MASKING_X = re.compile(r"(?<=[^aeiouxyt])x(?=[^aeiouxy])")  # not "txting"
_SWAPS = (("v", "u"), ("l", "i"), ("z", "s"))
_COMMONEST_ENDINGS = ("", "s", "ed", "ing")
_NOT_LETTERS = re.compile(r"[\W\d]+")
_NONE: frozenset[str] = frozenset()


class Readings(NamedTuple):
    """Listed words, and words of listed phrases."""

    plain: frozenset[str] = _NONE
    disguised: frozenset[str] = _NONE  # hidden on purpose, so no context excuses them
    affixed: frozenset[str] = _NONE  # true only if the word is Arabic rather than Urdu
    loose: frozenset[str] = _NONE  # those of the plain that it only resembles, as a name may
    inflected: frozenset[str] = _NONE  # those of the plain that it has with an ending

    @property
    def every(self) -> frozenset[str]:
        return self.plain | self.disguised | self.affixed


NOTHING = Readings()


class WordReader:
    """Sees through the inflections and disguises of one word at a time."""

    def __init__(self, lists: Lists, is_word: Callable[[str], bool]) -> None:
        self._lists = lists
        self._is_word = is_word
        terms = lists.blocked.terms
        self._run_together = {term.replace(" ", ""): term for term in terms if " " in term}
        self.vocabulary = disguises.Vocabulary(chain(" ".join(terms).split(), self._run_together))
        self.notorious = lists.groups["notorious"] & terms
        self._fixed = lists.romanised.union(lists.rules) - lists.groups["verbs"]
        self._closed = re.compile(any_of(lists.groups["arabic-closed"]))
        self._remembered = lru_cache(_REMEMBERED_WORDS)(self._read)

    # Text made of dictionary words needs none of these, so none is built at start-up.
    @cached_property
    def _compounds(self) -> Compounds:
        return Compounds(self._lists, self._is_word)

    @cached_property
    def _distinctive(self) -> frozenset[str]:
        """Something merely like one of these is more likely to be it than to be a name."""
        terms, rules = self._lists.blocked.terms, self._lists.rules
        return self.notorious.union(
            term for term in terms if len(term) >= 5 and " " not in term and term not in rules
        )

    @cached_property
    def _deriving(self) -> frozenset[str]:
        return self._distinctive.difference(self._lists.rules, self._lists.romanised)

    @cached_property
    def _respelling(self) -> Respelling:
        terms = self._lists.blocked.terms
        misspelt = self._lists.groups["often-misspelt"] & terms
        return Respelling(self._deriving, misspelt, self._lists.romanised & terms)

    @cached_property
    def _dropped_vowels(self) -> DroppedVowels:
        groups = self._lists.groups
        familiar = self.notorious | (groups["often-misspelt"] & self._lists.blocked.terms)
        compounds = frozenset(filter(self._compounds.has_two_parts, self._deriving))
        familiar -= groups["innocent-without-vowels"]
        return DroppedVowels(self._deriving, familiar, compounds)

    @cached_property
    def _other_consonants(self) -> OtherConsonants:
        groups = self._lists.groups
        return OtherConsonants(groups["worst"] & self._lists.blocked.terms, groups["worst-verbs"])

    def _is_sure(self, term: str) -> bool:
        """Listed, and offensive in any context."""
        return term in self._lists.blocked.terms and term not in self._lists.rules

    def read(self, text: str) -> Readings:
        return self._remembered(text) if len(text) <= _LONGEST_REMEMBERED else self._read(text)

    def is_ordinary(self, key: str) -> bool:
        """A word in its own right. Dictionaries hold too many two-letter scraps to be asked."""
        return self._is_word(key) if len(key) > 2 else key in self._lists.groups["short-words"]

    def is_everyday_form(self, key: str) -> bool:
        """An innocent word with an ending, which the dictionary lacks: "arcing", "wonky"."""
        stems = (*affixes.singulars(key), *affixes.derived_stems(key))
        terms = self._lists.blocked.terms
        return any(len(stem) > 2 and stem not in terms and is_everyday(stem) for stem in stems)

    def _is_allowed_form(self, word: str) -> bool:
        stems = (*affixes.singulars(word), *affixes.verb_stems(word))
        return not self._lists.allowed.isdisjoint(stems)

    def with_phrases(self, words: set[str]) -> frozenset[str]:
        """These words, and the phrases that they are when run together."""
        return frozenset(words).union(filter(None, map(self._run_together.get, words)))

    def _read(self, text: str) -> Readings:
        bare = text.strip(EDGE_PUNCTUATION)
        key = key_of(bare)
        if key in self._lists.allowed:
            return Readings(frozenset([key]))
        if "'" in bare and (whole := disguises.unclipped(bare.lower())):
            bare = text = key = whole
        word = key.rpartition("'")[0] if "'" in key else key
        if text == bare and key.isascii() and key.isalpha() and not disguises.STRETCH.search(key):
            return self._read_letters(key)  # nearly every word of English
        if is_arabic_script(word) and word.isalpha():
            return self._read_arabic(word)
        letters = self._read_letters(word)
        plain = set(letters.plain) | ({key} & self.vocabulary.words)
        hidden = set()
        if not word.isalpha():
            hidden = self._behind_symbols(word)
            plain |= self._between_symbols(bare) | self.with_phrases(plain)
        elif disguises.STRETCH.search(word) and (len(set(word)) == 1 or not self._is_word(word)):
            hidden = self._unmasked(word)
        if text != bare:
            hidden |= self._with_edges(text.lower(), word)
        if not plain and not hidden:
            return NOTHING
        if len(hidden) > _MOST_READINGS:  # "s***" is many words, and one that is listed will do
            hidden = hidden & self.notorious or hidden
        return letters._replace(plain=frozenset(plain), disguised=self.with_phrases(hidden - plain))

    def _read_arabic(self, word: str) -> Readings:
        known = self.vocabulary.words
        stretched = disguises.STRETCH.search(word) is not None
        spellings = {word, *disguises.guesses(word)} if stretched else {word}
        stems = {stem for spelling in spellings for stem in affixes.arabic_stems(spelling)} & known
        plain = {word} & known
        if self._lists.blocked.roots and self._compounds.is_offensive(word):
            plain.add(COMPOUND)
        hidden = self._walked(word) - plain if stretched else set()
        if not (plain or stems or hidden):
            return NOTHING
        affixed = frozenset(
            stem
            for stem in stems - plain - hidden
            if stem not in self._run_together and not self._closed.search(stem)
        )
        return Readings(self.with_phrases(plain), self.with_phrases(hidden), affixed)

    def _plain(self, word: str) -> frozenset[str]:
        return self._read_letters(word).plain

    def _read_letters(self, word: str) -> Readings:
        """A word in the dictionary is only ever itself, or a regular form of a listed word."""
        known, rules = self.vocabulary.words, self._lists.rules
        if word in self._lists.allowed:
            return NOTHING
        if not word.endswith(("s", "ed", "ing")) and word not in known and self._is_word(word):
            return NOTHING
        found = {word, *affixes.singulars(word)} & known
        if word not in rules:
            found.update(s for s in affixes.verb_stems(word) if s in known and s not in self._fixed)
        inflected = frozenset(found - {word})
        loose = _NONE
        if word not in rules and word.isalpha() and not self._is_word(word):
            if found.isdisjoint(self._lists.blocked.terms) and not self._is_allowed_form(word):
                if self._compounds.is_offensive(word):
                    found.add(COMPOUND)
                elif (alike := self._resembled(word) - found) and not self.is_everyday_form(word):
                    loose = self.with_phrases(alike)
            found = set(self.with_phrases(found))
        if not found and not loose:
            return NOTHING
        # An English ending on a word of Urdu is only a likeness: "Laurales".
        foreign = self.with_phrases(set(inflected)) & self._lists.romanised
        return Readings(loose.union(found), loose=loose - found | foreign, inflected=inflected)

    def _resembled(self, word: str) -> set[str]:
        """The listed words that a word outside the dictionary is derived from, or is like."""
        stems = affixes.derived_stems(word)
        found = set(self._deriving.intersection(stems))
        found |= self._lists.groups["short-slurs"].intersection(affixes.pet_stems(word))
        for form in (*stems, *affixes.doers(word)):
            terms = (form, self._run_together.get(form, form))
            is_compound = len(form) >= (
                _SHORTEST_PHRASE if terms[1] != form else _SHORTEST_COMPOUND
            )
            if is_compound and any(map(self._is_sure, terms)):
                found.add(form)
        if self._compounds.may_be_offensive(word) or self._other_consonants.spell_one(word):
            found.add(COMPOUND)
        if self._has_a_long_term(word):
            found.add(COMPOUND)
        return found | self._misspelt(word) | self._dropped_vowels.short_for(word)

    def _has_a_long_term(self, word: str) -> bool:
        """Before or after another word: "poofterbasher", but not "sclerotica"."""
        return any(
            len(term) >= _SHORTEST_PHRASE and term in self._deriving and self.is_ordinary(rest)
            for cut in range(3, min(len(word), _LONGEST_REMEMBERED) - 2)
            for term, rest in ((word[:cut], word[cut:]), (word[cut:], word[:cut]))
        )

    def _misspelt(self, word: str) -> set[str]:
        """As in "fuuck", "shlt", "bvtthole" and Roman Urdu's many spellings."""
        found = {word.replace(odd, meant) for odd, meant in _SWAPS if odd in word} & self.notorious
        if len(word) > 4:  # "bicth"
            found |= self.notorious.intersection(disguises.transposed(word))
        if word.endswith("in") and len(word) > 5:  # "wankin"
            found |= self._lists.groups["verbs"].intersection(affixes.verb_stems(word + "g"))
        if word.endswith(("d", "r")) and len(word) > 4:  # "wankd"
            found |= {word[:-1]} & self.notorious
        if word.endswith("z") and len(word) > 4:  # "dykez"
            found |= {word[:-1]} & self._lists.blocked.terms
        if word[-2:] == word[-1] * 2 and len(word) > 4 and self._is_sure(word[:-1]):  # "stfuu"
            found.add(word[:-1])
        if "v" in word and self._compounds.is_offensive(disguises.with_u_for_v(word)):
            found.add(COMPOUND)
        if len(word) > 3 and _MASKING_X.search(word):  # "wxnker"
            found.update(*(self._plain(_MASKING_X.sub(vowel, word)) for vowel in "aeiou"))
        if _DOUBLED.search(word):
            for listed, taken in self.vocabulary.walk(word):
                if word[taken:] in _COMMONEST_ENDINGS and listed in self._distinctive:
                    found.add(listed)
        return found | self._respelling.spelt_like(word)

    def _behind_symbols(self, word: str) -> set[str]:
        if _NUMBER.fullmatch(word):
            return set()
        found = self._unmasked(word) | self._blanked(word)
        if (drawn := disguises.without_drawn_letters(word)) != word:
            found |= self._unmasked(drawn)
        if len(letters := _NOT_LETTERS.sub("", word)) >= 3 and word[0].isalpha():
            found |= self._plain(letters)  # "f*u*c*k"
        return found

    def _between_symbols(self, bare: str) -> set[str]:
        """The words in "shit4brains". Three capitals beside a number are a course code."""
        parts = (p for p in _NOT_LETTERS.split(bare) if len(p) > (3 if p.isupper() else 2))
        return {word for part in parts for word in self._plain(key_of(part))}

    def _with_edges(self, text: str, word: str) -> set[str]:
        """Punctuation at the edge as letters: "f***", "(unt". Emphasis and footnotes are not."""
        text = text.strip("'")
        while len(text) > 2 and text[0] == text[-1] == "*":
            text = text[1:-1]
        forms = {text, text.rstrip("!"), text.lstrip("(<").rstrip("!")} - {word}
        if not word:
            return self._walked(text) & self.notorious if "$" in text else set()
        is_cut_short = len(word) > 3 and text.endswith("**") and not is_everyday(word)  # "jacka**"
        if len(word) > 1 and self.is_ordinary(word) and not (is_cut_short and not is_name(word)):
            masked = (form for form in forms if form.startswith(word) and form.endswith("*"))
            return {listed for form in masked for listed in self._walked(form)} & self.notorious
        spelt = (form for form in forms if not form.startswith(("#", "**")))
        return {
            listed
            for form in spelt
            if not _NUMBER.fullmatch(form)
            for listed in self._walked(form) | self._blanked(form.rstrip("!"))
        }

    def _unmasked(self, word: str) -> set[str]:
        found = self._walked(word)
        for guess in disguises.guesses(word):
            found |= self._plain(guess)
            if guess != word and not is_everyday(guess):  # "k0ck"
                found |= self.notorious.intersection(disguises.with_ck(guess))
                if self._other_consonants.spell_one(guess) or guess in self._lists.groups["twins"]:
                    found.add(COMPOUND)
        return found

    def _walked(self, word: str) -> set[str]:
        """The listed words that this spells in disguise, with or without an ending."""
        found = set()
        for listed, taken in self.vocabulary.walk(word):
            if len(word) - taken > _LONGEST_REMEMBERED:
                continue
            ending = disguises.squeezed(disguises.likeliest(word[taken:]))
            if ending in ("", "s") or (ending in affixes.ENDINGS and listed in self.notorious):
                found.add(listed)
        return found

    def _blanked(self, word: str) -> set[str]:
        """Any symbol can blank out the middle of a notorious word: "f@ck", "f&%king"."""
        match = _BLANKED.fullmatch(word)
        if not match or (not match[3] and (len(match[2]) < 3 or match[2].isdigit())):
            return set()
        return disguises.blanked(match[1], len(match[2]), match[3], self.notorious)
