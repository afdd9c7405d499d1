"""Pitch, on O'Shaughnessy's two levels: the phrase's tune, then the syllables and consonants on it.

Heights are in semitones from the voice's median pitch.
"""

from bisect import bisect_left
from collections.abc import Sequence
from dataclasses import dataclass
from enum import Enum
from itertools import pairwise

import numpy as np

from intercom.compiled import Floats, Ints, compiled
from intercom.language.utterance import Mood, Pause, Sentence, Word
from intercom.speech.controls import contexts as ctx
from intercom.speech.klatt.parameters import KNOTS
from intercom.speech.prosody.phrasing import ACCENTED, Phrase, rank, syllables
from intercom.speech.units import MANNERS
from intercom.speech.voice import Intonation

_WH_WORDS = frozenset({"what", "when", "where", "which", "who", "whom", "whose", "why", "how"})
_STRESSED = MANNERS.index("stressed")
_VOICELESS = np.array(["voiceless" in manner or manner == "aspirate" for manner in MANNERS])
_OBSTRUCTED = np.array([manner.startswith("voiced") or manner == "flap" for manner in MANNERS])

# The declination line's middle, and how far each semitone of accent lowers it to keep the median.
_MIDDLE, _UNDER_ACCENTS = 0.1, 0.4
_RESET = 0.5  # how much lower each later phrase starts
_FIRST_ACCENT, _INNER_ACCENT, _LAST_ACCENT = 1.35, 0.8, 1.1
_VERB_ACCENT, _BEFORE_A_RISE, _EXCLAIMED = 0.7, 0.35, 1.3
_AFTER_VOICELESS, _VOICED_DIP = 1.0, -0.9
_RISE_S, _DROP_S, _FALL_S = 0.11, 0.14, 0.28


class Tune(Enum):
    FALLING = "statements and wh-questions"
    RISING = "yes/no questions"
    CONTINUING = "a phrase that is not the last"


_RISES = {Tune.RISING: 7.5, Tune.CONTINUING: 1.8}


@dataclass(frozen=True, slots=True)
class Accent:
    word: int  # counted in its phrase
    height: float  # 1 for a one-syllable noun


def tune_of(sentence: Sentence, phrase: Phrase) -> Tune:
    if phrase.pause < Pause.SENTENCE:
        return Tune.FALLING if phrase.pause == Pause.CLAUSE else Tune.CONTINUING
    if sentence.mood != Mood.QUESTION:
        return Tune.FALLING
    words = sentence.words
    if sentence.language != "en":  # whose question words need not come first
        return Tune.FALLING if any(word.tag.startswith("W") for word in words) else Tune.RISING
    openers = [words[0], *(after for word, after in pairwise(words) if word.pause)]
    asks_wh = any(word.text.lower() in _WH_WORDS for word in (openers[-1], words[0]))
    # "When you have finished, will you come?" asks yes or no.
    inverted = openers[-1].tag in ("MD", "VBZ", "VBP", "VBD")
    return Tune.FALLING if asks_wh and not inverted else Tune.RISING


def accents(phrase: Phrase) -> list[Accent]:
    """A peak on each word of rank. The phrase's first and last stand out."""
    heights = {
        index: _height(word, ranked)
        for index, word in enumerate(phrase.words)
        if (ranked := rank(word)) >= ACCENTED and not word.censored
    } or {len(phrase.words) - 1: 1.0}
    weights = {max(heights): _LAST_ACCENT, min(heights): _FIRST_ACCENT}
    return [Accent(at, height * weights.get(at, _INNER_ACCENT)) for at, height in heights.items()]


def _height(word: Word, ranked: int) -> float:
    """Higher for a higher rank and for more syllables. Verbs are much the lowest."""
    share = min((ranked + min(syllables(word), 4) - 1) / 7, 1.4)
    return share * (_VERB_ACCENT if ranked == ACCENTED else 1)


def contour(
    sentence: Sentence,
    phrases: Sequence[Phrase],
    contexts: Ints,
    durations_s: Floats,
    sizes: Intonation,
) -> Floats:
    """The pitch at each knot of each unit. Each phrase comes after a pause, and one ends it all."""
    times = knot_times(durations_s)
    pitch = np.zeros_like(times)
    emphasis = sizes.accent_st * (_EXCLAIMED if sentence.mood == Mood.EXCLAMATION else 1.0)
    first_top = _MIDDLE - _UNDER_ACCENTS * sizes.accent_st + sizes.declination_st / 2
    bottom = first_top - sizes.declination_st
    word_of_unit, words_passed, start = contexts[:, ctx.WORD].tolist(), 0, 1
    for number, phrase in enumerate(phrases):
        words_passed += len(phrase.words) + 1
        end, tune = bisect_left(word_of_unit, words_passed), tune_of(sentence, phrase)
        heights = np.zeros(len(phrase.words), np.float32)
        for accent in (found := accents(phrase)):
            heights[accent.word] = accent.height * emphasis
        if tune == Tune.RISING:  # it starts from a low last accent
            heights[found[-1].word] *= _BEFORE_A_RISE
        # Urdu's tune is low, high, low: each word climbs to its end, until the last one falls.
        late = np.array([word.language == "ur" for word in phrase.words])
        top = first_top - _RESET * min(number, 2)
        line, run = (top, top if tune == Tune.RISING else bottom), slice(start, end)
        ending = _RISES.get(tune, -float(sizes.final_fall_st))
        _draw_phrase(contexts[run], times[run], heights, late, line, ending, pitch[run])
        pitch[start - 1, KNOTS // 2 :], pitch[end] = pitch[start, 0], pitch[end - 1, -1]
        start = end + 1
    _add_consonants(contexts, times, _AFTER_VOICELESS, _VOICED_DIP, pitch)
    return pitch


def knot_times(durations_s: Floats) -> Floats:
    """When each knot of each unit falls."""
    return np.cumsum(durations_s)[:, None] - durations_s[:, None] * _BEFORE_END


_BEFORE_END = np.linspace(1, 0, KNOTS, dtype=np.float32)


@compiled
def _peak_times(contexts: Ints, times: Floats, late: np.ndarray) -> np.ndarray:
    """When each word of a phrase peaks, or 0 if it has no stressed vowel."""
    peaks = np.zeros(len(late))
    for unit, context in enumerate(contexts):
        word = context[ctx.WORD] - contexts[0, ctx.WORD]
        if context[ctx.MANNER] != _STRESSED:
            continue
        if late[word] and word < len(late) - 1:
            peaks[word] = times[unit, -1]
        elif context[ctx.STRESS] == 1 or not peaks[word]:
            # The peak comes early in a final syllable, which must also hold the ending.
            peaks[word] = times[unit, 1 if context[ctx.PHRASE] == ctx.LAST_RHYME else 3]
    return peaks


@compiled
def _draw_phrase(
    contexts: Ints,
    times: Floats,
    heights: Floats,
    late: np.ndarray,
    line: tuple[float, float],
    ending: float,
    pitch: Floats,
) -> None:
    """Declination, a rise and fall on each accent, and the fall or rise at the end."""
    peaks = _peak_times(contexts, times, late)
    accented = np.nonzero((peaks > 0) & (heights > 0))[0]
    begins, ends, voiced_until = times[0, 0], times[-1, -1], times[-1, -1]
    for unit, context in enumerate(contexts):
        if not _VOICELESS[context[ctx.MANNER]] and not _OBSTRUCTED[context[ctx.MANNER]]:
            voiced_until = times[unit, -1]
    # A fall follows the last accent at once; a rise waits for the last syllable.
    turn = peaks[accented[-1]] if len(accented) else begins
    if ending > 0:
        turn = max(turn, voiced_until - 0.05 * ending - 0.06)
    span = max(voiced_until - turn if ending > 0 else min(voiced_until - turn, _FALL_S), 0.08)
    for unit in range(len(contexts)):
        for knot in range(KNOTS):
            t, peak = times[unit, knot], 0.0
            for word in accented:
                width = _RISE_S if t < peaks[word] or word == accented[-1] else _DROP_S
                if abs(t - peaks[word]) < 3.5 * width:
                    peak = max(
                        peak, heights[word] * np.exp(-0.5 * ((t - peaks[word]) / width) ** 2)
                    )
            decline = (line[1] - line[0]) * (t - begins) / (ends - begins + 0.2)
            done = min(max((t - turn) / span, 0), 1)
            pitch[unit, knot] = line[0] + decline + peak + ending * done * done * (3 - 2 * done)


@compiled
def _add_consonants(
    contexts: Ints, times: Floats, after_voiceless: float, dip: float, pitch: Floats
) -> None:
    """Pitch falls into a vowel from a voiceless consonant, and dips in a voiced one."""
    for unit in range(len(contexts)):
        manner = contexts[unit, ctx.MANNER]
        for knot in range(KNOTS):
            if _VOICELESS[manner]:
                pitch[unit, knot] += after_voiceless * knot / (KNOTS - 1)
            elif _OBSTRUCTED[manner]:
                pitch[unit, knot] += dip
            elif _VOICELESS[contexts[unit, ctx.LEFT_MANNER]]:
                pitch[unit, knot] += after_voiceless * np.exp(
                    (times[unit, 0] - times[unit, knot]) / 0.025
                )
