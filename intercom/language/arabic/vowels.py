"""Restores the vowel marks that a writer left out, and keeps those that were given."""

import re
from collections.abc import Sequence
from functools import cached_property, partial

from intercom.errors import IntercomError
from intercom.language.arabic import counts
from intercom.language.arabic.candidates import candidates
from intercom.language.arabic.morphology import CASE, in_harmony
from intercom.language.arabic.network import Choices, Network
from intercom.language.arabic.spelling import (
    DAMMA,
    KASRA,
    SHORT_VOWELS,
    SUKUN,
    ArabicLetter,
    skeleton,
)

_HAMZA_AS_WRITTEN, _IMPOSSIBLE = 4.0, -25.0  # logarithms of odds
_ARTICLE_AND_HAMZA = re.compile("[وف]?[بك]?ال(?=[أإآ]..)")
_LONG = "اويىآ"


class Restorer:
    """The network weighs each word's known vowellings against its own. Without it, counts do."""

    def __init__(self, use_network: bool = True) -> None:
        self.faults: list[str] = []
        self._use_network = use_network

    def restore(
        self, words: Sequence[list[ArabicLetter]], fixed: Sequence[bool]
    ) -> list[list[ArabicLetter]]:
        """A sentence's words. Those that are `fixed` only serve as context."""
        needy = [not (done or is_vowelled(word)) for word, done in zip(words, fixed, strict=True)]
        if not any(needy):
            return list(words)
        if self._network is None:
            return [_by_counts(w) if needs else w for w, needs in zip(words, needy, strict=True)]
        text = " ".join(map(skeleton, words))
        choices, at, restored = self._network.choices(text), 0, []
        careful = any(hamza in text for hamza in "أإآ")
        for word, needs in zip(words, needy, strict=True):
            own = choices[at : at + len(word)]
            restored.append(_by_network(word, own, careful) if needs else word)
            at += len(word) + 1
        return restored

    @cached_property
    def _network(self) -> Network | None:
        try:
            return Network() if self._use_network else None
        except IntercomError as error:
            self.faults.append(str(error))
            return None


def is_vowelled(word: list[ArabicLetter]) -> bool:
    """Even a full vowelling leaves long vowels, the article and perhaps the ending bare."""
    return any(letter.vowel for letter in word) and not any(
        _is_open(word, at) for at in range(len(word) - 1)
    )


def _is_open(word: list[ArabicLetter], at: int) -> bool:
    letter, following = word[at], word[at + 1]
    if letter.vowel or letter.dagger or letter.base in "اآإ" or following.base in "اىة":
        return False
    if letter.base in _LONG:
        return at == 0 or letter.doubled or not word[at - 1].has_vowel
    return not (letter.base == "ل" and 0 < at < 4 and word[at - 1].base in "ال")


def _by_network(
    word: list[ArabicLetter], choices: list[Choices], careful: bool
) -> list[ArabicLetter]:
    """`careful` says that this writer does type hamzas."""

    def score(at: int, letter: ArabicLetter) -> float:
        odds = choices[at].get(letter, _IMPOSSIBLE)
        if letter.vowel in ("", SUKUN) or letter.base == "ا":  # spellings of one sound
            same = (letter._replace(vowel=vowel) for vowel in ("", SUKUN))
            odds = max(odds, *(choices[at].get(each, _IMPOSSIBLE) for each in same))
        return odds - _HAMZA_AS_WRITTEN * (careful and letter.base != word[at].base)

    def best(at: int) -> ArabicLetter:
        allowed = [each for each in choices[at] if _fits(word, at, each)]
        ranked = ((score(at, each), choices[at][each], each) for each in allowed)
        return max(ranked, default=(0, 0, word[at]))[2]

    def completed(form: list[ArabicLetter]) -> list[ArabicLetter]:
        """The case ending depends on the sentence, so it is the network's."""
        form = list(form)
        for at, letter in enumerate(form):
            if letter.vowel == CASE:
                cases = [word[at].vowel] if word[at].vowel else SHORT_VOWELS
                endings = (letter._replace(vowel=vowel) for vowel in cases)
                form[at] = max(endings, key=partial(score, at))
                form[at + 1] = in_harmony(form[at], form[at + 1])
        if not form[-1].vowel and form[-1].base not in "اى" and len(form) > 2:
            # A doubled letter cannot be bare, as the network's long ي is.
            vowel = own[-1].vowel or KASRA * form[-1].doubled
            form[-1] = form[-1]._replace(vowel=vowel)
        return form

    own = [best(at) for at in range(len(word))]
    offered = ((bonus, completed(form)) for bonus, form in candidates(skeleton(word)))
    fitting = [(0.0, own), *(each for each in offered if _all_fit(word, each[1]))]
    _, chosen = max(fitting, key=lambda each: each[0] + sum(map(score, range(len(own)), each[1])))
    return _merged(word, chosen)


def _by_counts(word: list[ArabicLetter]) -> list[ArabicLetter]:
    plain = skeleton(word)
    offered = (
        [each._replace(vowel=each.vowel.replace(CASE, DAMMA)) for each in form]
        for _, form in candidates(plain)
    )
    forms = (form for form in offered if _all_fit(word, form))
    guess = counts.guessed(plain)
    *stem, last = next(forms, guess)
    return _merged(word, [*stem, last._replace(vowel=last.vowel or guess[-1].vowel)])


def _all_fit(word: list[ArabicLetter], form: list[ArabicLetter]) -> bool:
    return all(_fits(word, at, letter) for at, letter in enumerate(form))


def _fits(word: list[ArabicLetter], at: int, letter: ArabicLetter) -> bool:
    """Whether a marking agrees with what the writer typed."""
    given = word[at]
    # The network sees no hamzas, and would read الإلقاء as it does الامتحان.
    article = _ARTICLE_AND_HAMZA.match(skeleton(word[:7])) if at < 4 else None
    if article and 0 < article.end() - at <= 2 and letter.has_vowel:
        return letter.vowel == given.vowel
    hamza_restored = given.base == "ا" and letter.base in "أإآ"
    return (
        (letter.base == given.base or hamza_restored)
        and given.vowel in ("", letter.vowel)
        and letter.doubled >= given.doubled
    )


def _merged(word: list[ArabicLetter], form: list[ArabicLetter]) -> list[ArabicLetter]:
    return [
        ArabicLetter(new.base, old.vowel or new.vowel, old.doubled or new.doubled, old.dagger)
        for old, new in zip(word, form, strict=True)
    ]
