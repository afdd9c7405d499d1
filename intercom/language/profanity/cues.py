"""Finds the cue that belongs to an ambiguous word, and not one that only stands near it."""

from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from intercom.language.profanity.affixes import singulars, verb_stems
from intercom.language.profanity.tokens import Token

REACH = 12  # words on each side
_LONGEST_PATTERN = 2
_LONGEST_ITEM = 4
_AND = frozenset(["and", "or"])
_QUOTES = frozenset('"“”')
_STOPS = frozenset(".?;")


class Cues:
    """The ways in which a cue may be joined to the term from token `first` to token `last`."""

    def __init__(self, tokens: Sequence[Token], groups: Mapping[str, frozenset[str]]) -> None:
        self._tokens = tokens
        self._groups = groups

    def near(self, cues: frozenset[str], first: int, last: int) -> bool:
        """Anywhere within reach. That is enough to condemn a word, but never to excuse one."""
        tokens = self._tokens
        around = (*tokens[max(first - REACH, 0) : first], *tokens[last + 1 : last + 1 + REACH])
        return any(not cues.isdisjoint(_forms(token)) for token in around)

    def in_sentence(self, cues: frozenset[str], first: int, last: int) -> bool:
        around = (*self._sentence(first, -1), *self._sentence(last, 1))
        return any(not cues.isdisjoint(_forms(token)) for token in around)

    def in_place(self, cues: frozenset[str], first: int, last: int) -> bool:
        """Where its pattern puts it, articles aside: "_ in wall" fits "a chink in the wall"."""
        for step, start in ((-1, first), (1, last)):
            words = [
                _forms(token)
                for token in self._clause(start, step, over_lists=False)
                if token.key not in self._groups["articles"]
            ]
            for length in range(1, _LONGEST_PATTERN + 1):
                patterns = (" ".join(("_", *each)[::step]) for each in product(*words[:length]))
                if not cues.isdisjoint(patterns):
                    return True
        return False

    def tied(self, cues: frozenset[str], first: int, last: int) -> bool:
        """In its clause, with one other word between them at most: "the bitch fed her pups"."""
        links = self._groups["links"]
        return any(
            sum(word not in links and word not in self._groups["articles"] for word in between) <= 1
            and self._groups["speakers"].isdisjoint(between)
            and self._groups["said-of-people"].isdisjoint(between)
            for step, start in ((-1, first), (1, last))
            for between in self._ways_to(cues, start, step)
        )

    def discussed(self, cues: frozenset[str], first: int, last: int) -> bool:
        """As a subject, in "a talk on porn" or "sexting is illegal", but not "porn in a lesson"."""
        groups = self._groups
        links = groups["links"] | groups["articles"]
        for step, start, joints in ((-1, first, groups["prepositions"]), (1, last, frozenset())):
            for between in self._ways_to(cues, start, step):
                is_joined = not between or not (joints | _AND).isdisjoint(between)
                if is_joined and links.issuperset(between):
                    return True
        following = next(self._clause(last, 1, over_lists=False), None)
        is_subject = (following is not None and following.key in groups["auxiliaries"]) or any(
            not groups["introducing"].isdisjoint(_forms(token))
            for token in self._sentence(first, -1)
        )
        return is_subject and self.near(cues, first, last)

    def _ways_to(self, cues: frozenset[str], start: int, step: int) -> Iterator[list[str]]:
        """For each cue on one side in the clause, the words between it and the term."""
        between: list[str] = []
        for token in self._clause(start, step, over_lists=True):
            if not cues.isdisjoint(_forms(token)):
                yield list(between)
            between.append(token.key)

    def _outwards(self, start: int, step: int) -> Iterator[tuple[Token, int]]:
        """Each token on one side, nearest first, and the token whose gap is crossed to reach it."""
        end = min(max(start + step * (REACH + 1), -1), len(self._tokens))
        for index in range(start + step, end, step):
            yield self._tokens[index], max(index, index - step)

    def _sentence(self, start: int, step: int) -> Iterator[Token]:
        for token, joint in self._outwards(start, step):
            later = self._tokens[joint]
            if not later.attached and (not later.gap.strip() or _STOPS.intersection(later.gap)):
                return
            yield token

    def _clause(self, start: int, step: int, over_lists: bool) -> Iterator[Token]:
        for token, joint in self._outwards(start, step):
            later = self._tokens[joint]
            is_joined = later.attached or later.gap.strip() in _QUOTES
            if not (is_joined or (over_lists and self._is_listing(joint))):
                return
            if token.key in self._groups["clause-openers"]:
                return
            yield token

    def _is_listing(self, index: int) -> bool:
        """Whether a colon, or a comma of "robins, tits and wrens", comes before this token."""
        mark = self._tokens[index].gap.strip()
        item = self._tokens[index : index + _LONGEST_ITEM]
        return mark == ":" or (mark == "," and any(token.key in _AND for token in item))


def _forms(token: Token) -> tuple[str, ...]:
    word = token.key.partition("'")[0]
    return (word, *singulars(word), *verb_stems(word))
