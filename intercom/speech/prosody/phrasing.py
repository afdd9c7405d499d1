"""Groups a sentence's words into phrases, and ranks them for accent (after MITalk's parser)."""

from collections.abc import Sequence
from dataclasses import dataclass

from intercom.language.utterance import Pause, Word
from intercom.speech.prosody.function_words import FUNCTION_WORDS

ACCENTED = 6  # the lowest rank that carries an accent

_RANK_BY_TEXT = {
    word: rank
    for rank, words in {
        6: "this these those",
        8: "myself yourself yourselves himself herself itself ourselves themselves",
        9: "must might ought",
        10: "all every everyone everybody any anyone anybody each both many few several only",
        11: "what when where why how",
        12: "no not never nobody nothing none cannot don't doesn't didn't won't can't mustn't",
        14: "however therefore unfortunately fortunately instead otherwise",
    }.items()
    for word in words.split()
}
_RANK_BY_TAG = {"DT": 0, "CC": 1, "WD": 1, "WP": 1, "IN": 2, "TO": 2, "MD": 2, "PR": 3, "VB": 6}
_NOUN_RANK, _WEAK_RANK = 7, 3
_SUBORDINATORS = frozenset(
    {
        "because",
        "if",
        "unless",
        "while",
        "until",
        "although",
        "since",
        "before",
        "after",
        "so",
        "that",
    }
)
_LONGEST_SYLLABLES = 13
_LONGEST_FOREIGN_SYLLABLES = 22  # Arabic and Urdu have lighter syllables, and rougher tags
_SHORTEST_SYLLABLES = 4


@dataclass(frozen=True, slots=True)
class Phrase:
    """Words spoken in one breath, under one tune."""

    words: Sequence[Word]
    pause: Pause


def rank(word: Word) -> int:
    """How much a word informs, on MITalk's scale: 0 for an article to 14 for "however"."""
    text = word.text.lower()
    if text in _RANK_BY_TEXT:
        return _RANK_BY_TEXT[text]
    if text in FUNCTION_WORDS and not word.tag.startswith("NN"):
        return min(_RANK_BY_TAG.get(word.tag[:2], _WEAK_RANK), _WEAK_RANK)
    return _RANK_BY_TAG.get(word.tag[:2], _NOUN_RANK)


def is_content(word: Word) -> bool:
    """Whether it is pronounced in full. The letter A and the month of May are tagged as nouns."""
    return word.text.lower() not in FUNCTION_WORDS or word.tag.startswith("NN")


def syllables(word: Word) -> int:
    return len(word.syllables) or len([each for each in word.phones if each[-1] in "012"])


def phrases(words: Sequence[Word]) -> list[Phrase]:
    """Split at punctuation, then split what is still long between its phrase groups."""
    found, start = [], 0
    for end, word in enumerate(words, 1):
        if word.pause or end == len(words):
            found += _divide(words[start:end], word.pause or Pause.SENTENCE)
            start = end
    return found


def _divide(words: Sequence[Word], pause: Pause) -> list[Phrase]:
    sizes = [syllables(word) for word in words]
    total, before, best, best_score = sum(sizes), 0, 0, 0.0
    longest = _LONGEST_SYLLABLES if words[0].language == "en" else _LONGEST_FOREIGN_SYLLABLES
    if total <= longest:
        return [Phrase(words, pause)]
    for at in range(1, len(words)):
        before += sizes[at - 1]
        if min(before, total - before) >= _SHORTEST_SYLLABLES:
            strength = _boundary(words[at - 1], words[at]) + (total > 2 * longest)
            score = strength * (1 - abs(before / total - 0.5))
            if score > best_score:
                best, best_score = at, score
    if not best:
        return [Phrase(words, pause)]
    return _divide(words[:best], Pause.SLIGHT) + _divide(words[best:], pause)


def _boundary(before: Word, after: Word) -> float:
    """How strongly a clause, or a verb, prepositional or noun group, begins between two words."""
    if not is_content(before) or before.tag in ("DT", "IN", "TO", "CD", "POS"):
        return 0
    if after.text.lower() in _SUBORDINATORS or after.tag.startswith("W"):
        return 4
    if after.tag in ("MD", "VBZ", "VBP", "VBD") and before.tag.startswith(("NN", "RB", "VB")):
        return 3
    if after.tag == "CC":
        return 2.5
    if after.tag in ("IN", "TO") and after.text.lower() != "of":
        return 2
    return 1 if after.tag in ("DT", "PRP", "PRP$") and before.tag.startswith("NN") else 0
