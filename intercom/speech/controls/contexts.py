"""Describes each unit of an utterance by its surroundings. The tables are indexed by these."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from intercom.compiled import Ints, compiled
from intercom.speech import units
from intercom.speech.units import MANNERS, PLACES, UNIT_INDEX, UNITS

# Each feature, with the number of its values.
FEATURES = {
    "unit": len(UNITS),
    "manner": len(MANNERS),
    "edge": 4,  # inside its word, first, last, or alone
    "stress": 5,  # its syllable's 0, 1 or 2; or in a coda, after an unstressed or a stressed vowel
    "content": 2,  # in a function word or a content word
    "syllables": 4,  # in its word: 1, 2, 3, more
    "syllables_left": 3,  # after its own in the word: 0, 1, more
    "phrase": 5,  # see _INSIDE and the rest
    "left": len(UNITS),
    "right": len(UNITS),
    "left_place": len(PLACES),
    "right_place": len(PLACES),
    "left_manner": len(MANNERS),
    "right_manner": len(MANNERS),
    "far_left_place": len(PLACES),
    "far_right_place": len(PLACES),
    "far_right_manner": len(MANNERS),
    "speaker": 3,  # of the corpus
}
UNIT, MANNER, EDGE, STRESS, CONTENT, _SYLLABLES, SYLLABLES_LEFT, PHRASE = range(8)
LEFT, RIGHT, _LEFT_PLACE, RIGHT_PLACE, LEFT_MANNER, RIGHT_MANNER = range(8, 14)
_FAR_LEFT_PLACE, _FAR_RIGHT_PLACE, _FAR_RIGHT_MANNER, SPEAKER = range(14, 18)
# Two more columns say where a unit came from: its word, and its phone, counted from the start.
WORD, PHONE = len(FEATURES), len(FEATURES) + 1

_INSIDE, _FIRST_WORD, _LAST_WORD, _LAST_ONSET, LAST_RHYME = range(5)
_CODA = 3
_STRESSED, _UNSTRESSED = MANNERS.index("stressed"), MANNERS.index("unstressed")
_FIRST_RELEASE = UNIT_INDEX["P+"]
_MANNER = np.array([MANNERS.index(units.MANNER_OF[unit]) for unit in UNITS])
_STARTS_AT = np.array([PLACES.index(units.place_at_start(unit)) for unit in UNITS])
_ENDS_AT = np.array([PLACES.index(units.place_at_end(unit)) for unit in UNITS])

Spelt = tuple[tuple[str, ...], bool]
"""A word's phones, and whether it is a content word."""
SILENCE: Spelt = ((units.PAUSE,), False)


def describe(words: Sequence[Spelt], speaker: int) -> Ints:
    """One row of features for each unit. A pause is the word SILENCE."""
    contexts = np.concatenate([_within_word(word) for word in words])
    contexts[:, SPEAKER] = speaker
    _across_words(contexts)
    return contexts


def put_after(contexts: Ints, rows: np.ndarray, phone: str) -> None:
    """Describe these rows as if they followed the phone."""
    unit = UNIT_INDEX[phone]
    contexts[rows, LEFT : LEFT_MANNER + 1 : 2] = unit, _ENDS_AT[unit], _MANNER[unit]


def put_before(contexts: Ints, rows: np.ndarray, phone: str) -> None:
    """Describe these rows as if the phone followed them."""
    unit = UNIT_INDEX[phone]
    contexts[rows, RIGHT : RIGHT_MANNER + 1 : 2] = unit, _STARTS_AT[unit], _MANNER[unit]


@lru_cache(maxsize=4_096)
def _within_word(word: Spelt) -> Ints:
    phones, content = word
    stresses = [int(phone[-1]) for phone in phones if units.is_vowel(phone)] or [0]
    rows, passed, last = [], 0, len(phones) - 1
    for at, phone in enumerate(phones):
        vowel = units.is_vowel(phone)
        # Before an unstressed vowel, only the nearest consonant opens the syllable.
        coda = (
            passed > 0
            and not vowel
            and (
                passed == len(stresses) or not (stresses[passed] or units.is_vowel(phones[at + 1]))
            )
        )
        stress = _CODA + (stresses[passed - 1] > 0) if coda else stresses[passed]
        left = len(stresses) - 1 - passed + coda
        shared = (
            (at == 0) + 2 * (at == last),
            stress,
            content,
            min(len(stresses), 4) - 1,
            min(left, 2),
        )
        rows.append((UNIT_INDEX[units.unit_of(phone)], 0, *shared))
        if phone in units.STOPS:
            rows.append((UNIT_INDEX[phone + "+"], 0, *shared))
        passed += vowel
    contexts = np.zeros((len(rows), PHONE + 1), np.int32)
    contexts[:, :PHRASE] = rows
    return contexts


@compiled
def _across_words(contexts: Ints) -> None:
    phones = np.zeros(len(contexts) + 4, np.int32)  # with two pauses on either side
    word, phone = -1, -1
    for row in contexts:
        if row[UNIT] < _FIRST_RELEASE:
            phone += 1
            word += row[EDGE] & 1
            phones[phone + 2] = row[UNIT]
        row[WORD], row[PHONE], row[MANNER] = word, phone, _MANNER[row[UNIT]]
    silent = np.ones(word + 3, np.bool_)
    for row in contexts:
        silent[row[WORD] + 1] = row[UNIT] == 0
    for row in contexts:
        far_left, left, _, right, far_right = phones[row[PHONE] : row[PHONE] + 5]
        row[LEFT], row[_LEFT_PLACE], row[LEFT_MANNER] = left, _ENDS_AT[left], _MANNER[left]
        row[RIGHT], row[RIGHT_PLACE], row[RIGHT_MANNER] = right, _STARTS_AT[right], _MANNER[right]
        row[_FAR_LEFT_PLACE] = _ENDS_AT[far_left] if left else 0
        row[_FAR_RIGHT_PLACE] = _STARTS_AT[far_right] if right else 0
        row[_FAR_RIGHT_MANNER] = _MANNER[far_right] if right else 0
        if not silent[row[WORD] + 2]:
            row[PHRASE] = _FIRST_WORD if silent[row[WORD]] else _INSIDE
        elif row[SYLLABLES_LEFT]:
            row[PHRASE] = _LAST_WORD
        elif row[STRESS] >= _CODA or row[MANNER] in (_STRESSED, _UNSTRESSED):
            row[PHRASE] = LAST_RHYME
        else:
            row[PHRASE] = _LAST_ONSET
