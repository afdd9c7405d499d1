"""The paper's 36 sounds, and where each falls in a sentence that our reader has pronounced."""

from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

import numpy as np

from intercom.language.utterance import Sentence
from intercom.speech.foreign.table import parts_of, phone_table
from intercom.speech.prosody.score import Prosody

SILENCE = "_"
BEFORE_Q = "ɑ"  # the paper's [ea]
# fmt: off
SOUNDS = (
    SILENCE, "tˤ", "aˤ", "u", "dˤ", "ðˤ", "i", "ʔ", "ʕ", "a", "b", "ð",
    "d", "t", "ɣ", "k", "ħ", "θ", "m", "n", "q", "j", "h", "w",
    "f", "z", "s", "sˤ", "dʒ", "ʃ", "x", "l", "r", "uˤ", "iˤ", BEFORE_Q,
)
"""In the order of Table 1's codes, 1 to 36."""
# fmt: on

# Our phones that the paper lacks. A dark l or r still differs, by the pairs with its dark vowels.
_NEAREST = {"lˤ": "l", "rˤ": "r", "e": "i", "o": "u", "p": "b", "v": "f", "ɡ": "k", "tʃ": "ʃ"}
_LONG = "ː"
_INTO_A_PAUSE_S = 0.02


class Placed(NamedTuple):
    """A sound, and the time of its middle, where one pair ends and the next begins."""

    sound: str
    middle_s: float


def place_sounds(sentence: Sentence, prosody: Prosody) -> list[Placed]:
    """A long vowel or doubled consonant is its sound twice. So is a pause: once at each end."""
    edges = np.concatenate([[0], np.cumsum(prosody.durations_s, dtype=float)])
    runs = (
        replace(word, phones=tuple(run))
        for word in sentence.words
        if not word.censored
        for _, run in groupby(word.phones)
    )
    placed, unit = list[Placed](), 0
    while unit < len(prosody.durations_s):
        if prosody.parts and prosody.parts[unit]:
            run = next(runs)
            count = len(parts_of(run))
            if run.phones[0] == "q" and _ends_in_short(placed, "aˤ"):
                placed[-1] = placed[-1]._replace(sound=BEFORE_Q)
            placed += _place_run(run.phones, edges[unit : unit + count + 1])
        else:
            count = 1
            inset = min(_INTO_A_PAUSE_S, prosody.durations_s[unit] / 2)
            placed += [
                Placed(SILENCE, edges[unit] + inset),
                Placed(SILENCE, edges[unit + 1] - inset),
            ]
        unit += count
    return placed


def _ends_in_short(placed: list[Placed], vowel: str) -> bool:
    return placed[-1].sound == vowel != placed[-2].sound


def _place_run(phones: tuple[str, ...], edges: np.ndarray) -> list[Placed]:
    """One phone, perhaps repeated, whose parts lie between these times."""
    short = phones[0].removesuffix(_LONG)
    sound = _NEAREST.get(short, short)
    # The middle is that of a stop's closure, or of a trill's first and last beats.
    trilled = any(part.beat for part in phone_table("ar")[phones[0]])
    start, end = (edges[1], edges[-2]) if trilled else edges[:2]
    if phones == (short,):
        return [Placed(sound, (start + end) / 2)]
    inset = (edges[2] - start) / 2 if trilled else (end - start) / 4
    return [Placed(sound, start + inset), Placed(sound, end - inset)]
