"""Matches one version of the lists against text."""

import re
from bisect import bisect_right
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import accumulate, chain, repeat

from intercom.language.profanity.affixes import singulars, verb_stems
from intercom.language.profanity.compounds import any_of
from intercom.language.profanity.context import Context
from intercom.language.profanity.folding import fold
from intercom.language.profanity.glance import Glance
from intercom.language.profanity.lists import Lists
from intercom.language.profanity.phrases import Phrases
from intercom.language.profanity.readings import COMPOUND, NOTHING, Readings, WordReader
from intercom.language.profanity.sounds import Phones, Sounds
from intercom.language.profanity.spacing import Run, Spacing
from intercom.language.profanity.tokens import Token, tokenise
from intercom.language.utterance import Pause, Word

_TOO_LONG_FOR_CHANCE = 9  # letters
_SPOKEN_TITLES = {"mr": "mister", "mrs": "missus", "ms": "miz", "dr": "doctor", "st": "saint"}


class Matcher:
    def __init__(
        self, lists: Lists, is_word: Callable[[str], bool], pronounce: Callable[[str], Phones]
    ) -> None:
        self._lists = lists
        self._reader = WordReader(lists, is_word)
        self._pronounce = pronounce
        self._blocked = Phrases(lists.blocked.terms)
        self._glance = Glance(self._reader, self._blocked)

    # Text that passes at a glance needs none of these four, so none is built at start-up.
    @cached_property
    def _spacing(self) -> Spacing:
        return Spacing(self._lists, self._reader)

    @cached_property
    def _allowed(self) -> Phrases:
        return Phrases(self._lists.allowed.union(map(_as_spoken, self._lists.allowed)))

    @cached_property
    def _symbols(self) -> re.Pattern[str]:
        return re.compile(any_of(self._lists.blocked.symbols))

    @cached_property
    def _sounds(self) -> Sounds:
        lists = self._lists
        # Roman Urdu is left out, since English rules would mispronounce it.
        twins = lists.groups["homophones"] | lists.romanised
        notorious = self._reader.notorious - twins
        words = lists.blocked.terms.difference(lists.rules, twins)
        return Sounds(words, notorious, notorious & lists.groups["unmistakable"], self._pronounce)

    def written(self, folded: str) -> list[tuple[int, int]]:
        """Offsets into folded text, unordered and perhaps overlapping."""
        if self._glance.clears(folded.split()):
            return []
        tokens = tokenise(folded)
        context = Context(tokens, self._lists)
        readings = [self._reader.read(token.text) for token in tokens]
        runs = [
            (first, last)
            for term, first, last in self._blocked.find(tokens, _choices(readings))
            if self._is_meant(term, first, last, readings, context)
        ]
        runs += self._spacing.find(tokens, context)
        spans = [
            _extent(tokens[first], tokens[last]) for first, last in self._unexcused(runs, tokens)
        ]
        if not folded.isascii():
            spans += (match.span() for match in self._symbols.finditer(folded))
        return spans

    def _is_meant(
        self, term: str, first: int, last: int, readings: Sequence[Readings], context: Context
    ) -> bool:
        rule = self._lists.rules.get(term)
        if first == last and self._is_a_name(term, first, readings[first], context):
            return False
        if first < last and self._is_another_phrase(term, readings[first : last + 1]):
            return False
        if first < last and context.ends_a_name(first):
            return False
        if first == last and term not in readings[first].plain:
            if term in readings[first].affixed:
                if len(term) <= 4 and context.is_urdu(first):
                    return False
            elif context.is_code(first):
                return False
            elif rule and (not rule.needs_cue or term in self._lists.groups["telling-disguise"]):
                return True
        return rule is None or context.condemns(rule, first, last)

    def _is_a_name(self, term: str, index: int, reading: Readings, context: Context) -> bool:
        """The less exact the match, the less it takes to show that the word is a name."""
        if term not in reading.loose:
            return context.is_a_name(index) and context.is_a_listed_name(index)
        if context.is_a_listed_name(index):
            return True
        if term in self._reader.notorious:
            return False
        if term != COMPOUND and len(term) >= _TOO_LONG_FOR_CHANCE:
            return term in self._lists.romanised and context.is_among_names(index)
        return context.is_a_name(index) or context.may_be_a_shouted_name(index)

    def _is_another_phrase(self, term: str, readings: Sequence[Readings]) -> bool:
        """Only a verb takes an ending inside a phrase: "jerks off", but not "loves eggs"."""
        words, groups = term.split(), self._lists.groups
        return any(
            word in reading.inflected
            and word not in groups["verbs"]
            and following not in groups["after-a-verb"]
            for word, following, reading in zip(words, words[1:], readings, strict=False)
        )

    def _unexcused(self, runs: list[Run], tokens: Sequence[Token]) -> list[Run]:
        """The runs that do not lie within an allowed word or phrase."""
        if not runs:
            return runs
        words = [frozenset([token.key, token.key.partition("'")[0]]) for token in tokens]
        reach: dict[int, int] = {}
        for _, first, last in self._allowed.find(tokens, words):
            for index in range(first, last + 1):
                reach[index] = max(last, reach.get(index, last))
        return [(first, last) for first, last in runs if reach.get(first, -1) < last]

    def spoken(self, words: Sequence[Word], written: Sequence[str]) -> set[int]:
        """The indices of the words that are listed, or sound as if they were.

        Ambiguous words are judged only in writing, since speech loses their capitals and cues.
        """
        if self._glance.clears([w.text if w.known else "" for w in words], may_be_pieces=False):
            return set()
        tokens, owners = _spoken_tokens(words, written)
        context = Context(tokens, self._lists)
        readings = [self._reader.read(token.text) for token in tokens]
        runs = [
            (first, last)
            for term, first, last in self._blocked.find(tokens, _choices(readings))
            if term not in self._lists.rules
            and not (term in readings[first].loose and term in self._lists.romanised)
            and self._is_meant(term, first, last, readings, context)
        ]
        for index, owner in enumerate(owners):
            word = words[owner]
            if word.known or word.language != "en" or self._is_ambiguous(tokens[index].key):
                continue
            alike = self._sounding_alike(index, owners, words)
            if alike and not self._reader.is_everyday_form(tokens[index].key):
                runs += (run for run in alike if not self._is_chance(run, owners, words, context))
        return {
            owners[index]
            for first, last in self._unexcused(runs, tokens)
            for index in range(first, last + 1)
        }

    def _is_ambiguous(self, key: str) -> bool:
        forms = (key.partition("'")[0], *singulars(key), *verb_stems(key))
        return any(form in self._lists.rules for form in forms)

    def _sounding_alike(self, index: int, owners: list[int], words: Sequence[Word]) -> list[Run]:
        """An unknown word alone ("phuk"), or else with a neighbour ("fuh king")."""
        if self._sounds.is_listed(words[owners[index]].phones):
            return [(index, index)]
        return [
            (first, first + 1)
            for first in range(max(index - 1, 0), min(index + 1, len(owners) - 1))
            if (head := words[owners[first]]).pause == Pause.NONE
            and self._sounds.is_notorious(head.phones + words[owners[first + 1]].phones)
        ]

    def _is_chance(
        self, run: Run, owners: list[int], words: Sequence[Word], context: Context
    ) -> bool:
        """Whether these sound like a listed word only because a name does: "Pervez"."""
        indices = range(run[0], run[1] + 1)
        unknown = [index for index in indices if not words[owners[index]].known]
        phones = tuple(phone for index in indices for phone in words[owners[index]].phones)
        return not self._sounds.is_unmistakable(phones) and all(
            context.is_a_name(index) or context.is_a_listed_name(index) for index in unknown
        )


def _choices(readings: Sequence[Readings]) -> list[frozenset[str]]:
    return [reading.plain if reading is NOTHING else reading.every for reading in readings]


def _as_spoken(term: str) -> str:
    title, space, name = term.partition(" ")
    return _SPOKEN_TITLES.get(title, title) + space + name if name else term


def _extent(first: Token, last: Token) -> tuple[int, int]:
    """Brackets, quotes and exclamation marks stay outside, so that the sentence keeps its shape."""
    start = first.start + first.text.index(first.text.lstrip("('<") or first.text)
    return start, last.start + len(last.text.rstrip("!'") or last.text)


def _spoken_tokens(words: Sequence[Word], written: Sequence[str]) -> tuple[list[Token], list[int]]:
    """The words as tokens, and for each token the index of its word.

    A word that is spoken as written gets its capitals back. A respelling has none to shield it.
    """
    texts = []
    for word, source in zip(words, chain(map(fold, written), repeat("")), strict=False):
        text = fold(word.text)
        text = source if source.lower() == text else text
        texts.append(text + (", " if word.pause > Pause.SLIGHT else " "))
    ends = list(accumulate(map(len, texts)))
    tokens = tokenise("".join(texts))
    return tokens, [bisect_right(ends, token.start) for token in tokens]
