"""Finds words that are spaced out ("f u c k"), broken up ("sh it") or dashed out ("f--k")."""

import re
from collections.abc import Iterator, Sequence

from intercom.language.profanity import disguises
from intercom.language.profanity.context import Context
from intercom.language.profanity.lists import Lists
from intercom.language.profanity.readings import COMPOUND, WordReader
from intercom.language.profanity.tokens import Token

Run = tuple[int, int]  # the first and the last token
_WIDEST_GAP = 5
_OPENING = 4
_MOST_PIECES = 8
_MASK, _SHOWN = f"[{disguises.MASKS}]", f"[^{disguises.MASKS}]"
# Where a word may start: not at a mask, nor amid a run of one letter. Each mask multiplies the
# words to be tried, so two at most are read.
_CANDIDATE = re.compile(
    rf"(?=({_SHOWN}{{1,32}}(?:{_MASK}{_SHOWN}{{0,16}}){{0,2}}))(?!(.)(?<=\2\2)\2)"
)
_BLANKS = re.compile("[-_.?–—\u2600-\u27bf\U0001f300-\U0001faff]+")  # dashes, dots and emoji
_AMOUNT = re.compile(r"[$£€¥]?\d+[p¢%]?|\++")
_FIGURES = re.compile(r"[aAI]?[\d%+x]+[sgml]?")  # "a 2.2", "a 2 x 2", "a 3.5 %", "a 5 s"
_ONE_LETTER_WORDS = ("a", "i", "u")


class Spacing:
    def __init__(self, lists: Lists, reader: WordReader) -> None:
        self._reader = reader
        innocent_by_default = {term for term, rule in lists.rules.items() if rule.needs_cue}
        self._offensive = {COMPOUND, *lists.blocked.terms}
        self._offensive -= innocent_by_default
        self._openings = {word[:_OPENING] for word in reader.vocabulary.words}

    def find(self, tokens: Sequence[Token], context: Context) -> Iterator[Run]:
        first = 0
        while first < len(tokens) - 1:
            token, following = tokens[first], tokens[first + 1]
            last = _end_of_letters(tokens, first) if len(token.bare) == 1 else first
            if last - first >= 2:
                yield from self._spaced_out(tokens, first, last, context)
                first = last
            elif following.gap != " " and self._is_dashed_out(token, following):
                yield first, first + 1
            elif self._may_begin_profanity(token.key + following.key):
                yield from self._broken_up(tokens, first)
            first += 1

    def _may_begin_profanity(self, joined: str) -> bool:
        """A quick look that clears nearly every pair of words."""
        return joined[:_OPENING] in self._openings or len(joined) < _OPENING or not joined.isalpha()

    def _spells_profanity(self, text: str) -> bool:
        return not self._offensive.isdisjoint(self._reader.read(text).every)

    def _spaced_out(
        self, tokens: Sequence[Token], first: int, last: int, context: Context
    ) -> Iterator[Run]:
        letters = "".join(token.bare for token in tokens[first : last + 1])
        if _FIGURES.fullmatch(letters):
            return
        if len(letters) == 3 and _are_initials_or_labels(tokens, first, context):
            return
        if letters[0].lower() in _ONE_LETTER_WORDS and self._spells_profanity(letters[1:]):
            # "a f u c k" keeps its article, but "a s s h o l e" is one word.
            yield first + (letters.lower() not in self._reader.vocabulary.words), last
        elif self._spells_profanity(letters):
            yield first, last
        elif not self._reader.is_ordinary(letters.lower()):
            keys = "".join(token.key[0] for token in tokens[first : last + 1])
            yield from ((first + start, first + end - 1) for start, end in self._within(keys))

    def _within(self, letters: str) -> Iterator[tuple[int, int]]:
        """Profanity among other letters. Three letters count only beside "a", "I" or "u"."""
        for candidate in _CANDIDATE.finditer(letters):
            start = candidate.start()
            for word, taken in self._reader.vocabulary.walk(candidate[1]):
                end = start + taken
                alone = len(letters) == 4 and letters[:start] + letters[end:] in _ONE_LETTER_WORDS
                if (
                    (len(word) > 3 or alone)
                    and not self._offensive.isdisjoint(self._reader.with_phrases({word}))
                    and sum(map(str.isalpha, letters[start:end])) * 2 >= taken
                ):
                    yield start, end

    def _is_dashed_out(self, head: Token, tail: Token) -> bool:
        if not _BLANKS.fullmatch(tail.gap):
            return False
        if self._reader.is_ordinary(head.key) and self._reader.is_ordinary(tail.key):
            return False
        return bool(disguises.blanked(head.key, len(tail.gap), tail.key, self._reader.notorious))

    def _broken_up(self, tokens: Sequence[Token], first: int) -> Iterator[Run]:
        joined = tokens[first].key
        for last in range(first + 1, min(first + _MOST_PIECES, len(tokens))):
            token = tokens[last]
            if not token.attached or not joined.isascii():
                return
            if not self._reader.vocabulary.begins_a_word(
                disguises.likeliest(joined + token.key[0])
            ):
                return
            joined += token.key
            if len(joined) > 3 and self._are_pieces(tokens[first : last + 1], joined):
                yield first, last

    def _are_pieces(self, tokens: Sequence[Token], joined: str) -> bool:
        """Not so in "the pen is", "Year 5 hit", "Team S hit" or "Wan Ker", but so in "wet-back"."""
        hyphenated = tokens[-1].gap == "-" and (len(joined) > 6 or joined in self._reader.notorious)
        if not hyphenated and all(self._stands_alone(token) for token in tokens):
            return False
        if any(_AMOUNT.fullmatch(token.key) for token in tokens):
            return False
        if all(token.bare.istitle() for token in tokens) and tokens[1].gap.isspace():
            return False
        if any(self._spells_profanity(token.bare) for token in tokens):
            return False  # that word is judged alone, and its neighbour is spared
        reading = self._reader.read(joined)
        found = (reading.every - reading.loose) & self._offensive
        shortest = 8 if tokens[-1].gap.isspace() else 6  # or else it is chance: "don ger"
        return any(w in self._reader.notorious or len(w) >= shortest for w in found - {COMPOUND})

    def _stands_alone(self, token: Token) -> bool:
        return self._reader.is_ordinary(token.key) or (len(token.key) == 1 and token.bare.isupper())


def _end_of_letters(tokens: Sequence[Token], first: int) -> int:
    """The last of the single characters that begin at `first`."""
    last = first
    while (
        len(tokens[last].bare) == 1
        and last + 1 < len(tokens)
        and len(tokens[last + 1].bare) == 1
        and len(tokens[last + 1].gap) <= _WIDEST_GAP
    ):
        last += 1
    return last


def _are_initials_or_labels(tokens: Sequence[Token], first: int, context: Context) -> bool:
    """As in "A. S. S. Rao", "the notes F A G" and "sets A, S, S"."""
    letters, after = tokens[first : first + 3], tokens[first + 3 : first + 4]
    if any(token.bare.islower() for token in letters):
        return False
    return (
        "," in letters[1].gap
        or any(token.bare.isdigit() for token in letters[::2])
        or context.follows_a_label(first)
        or context.follows_a_title(first)
        or any(token.bare.istitle() for token in after)
    )
