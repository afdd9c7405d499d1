"""Decides how long and how high each unit of a sentence is spoken."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from intercom.compiled import Floats, Ints
from intercom.language.utterance import Pause, Sentence, Word
from intercom.speech.controls import contexts as ctx
from intercom.speech.controls.instrument import Instrument
from intercom.speech.controls.tables import tables
from intercom.speech.foreign.surroundings import adapt
from intercom.speech.foreign.table import PhonePart, parts_of, stand_in
from intercom.speech.prosody.intonation import contour
from intercom.speech.prosody.phrasing import Phrase, is_content, phrases
from intercom.speech.units import CENSORED, PAUSE, UNITS, with_flaps

LEAD_IN_S, TAIL_S = 0.02, 0.1
PAUSE_S = {
    Pause.SLIGHT: 0.07,
    Pause.COMMA: 0.2,
    Pause.CLAUSE: 0.3,
    Pause.SENTENCE: 0.5,
    Pause.PARAGRAPH: 0.7,
}
CENSORED_S = 0.3
_FOREIGN_FINAL = 1.35  # lengthens the last rhyme of a phrase
GAP: ctx.Spelt = ((PAUSE,), True)


@dataclass(frozen=True)
class Prosody:
    """Units with their timing and pitch: what a `.pho` file stores."""

    words: list[ctx.Spelt]
    contexts: Ints
    durations_s: Floats
    semitones: Floats  # from the voice's median pitch, at each knot
    parts: Sequence[PhonePart | None] = ()  # for each unit, if any is not English

    @property
    def labels(self) -> list[str]:
        units = self.contexts[:, ctx.UNIT].tolist(), self.contexts[:, ctx.CONTENT].tolist()
        labels = [
            CENSORED if content and not unit else UNITS[unit]
            for unit, content in zip(*units, strict=True)
        ]
        for index, part in enumerate(self.parts):
            if part:
                before = self.parts[index - 1]
                labels[index] = part.phone + "+" * bool(before and before.phone == part.phone)
        return labels


def prosody_of(sentence: Sentence, instrument: Instrument, lead_in_s: float = LEAD_IN_S) -> Prosody:
    """The sentence after a silence. The pause that follows it is the next one's lead-in."""
    grouped = phrases(sentence.words)
    words, pauses_s = [ctx.SILENCE], [lead_in_s]
    for phrase in grouped:
        words += [*map(_spelt, phrase.words), ctx.SILENCE]
        pauses_s += [CENSORED_S for word in phrase.words if word.censored or not word.phones]
        pauses_s.append(PAUSE_S[phrase.pause] / instrument.pace)
    pauses_s[-1] = TAIL_S
    contexts = ctx.describe(words, instrument.speaker)
    durations_s = natural_durations_s(contexts, instrument)
    durations_s[contexts[:, ctx.UNIT] == 0] = pauses_s
    parts = _foreign_parts(grouped, contexts)
    for unit, part in enumerate(parts):
        if part:
            final = _FOREIGN_FINAL if contexts[unit, ctx.PHRASE] == ctx.LAST_RHYME else 1
            durations_s[unit] = part.ms / 1_000 * final / instrument.pace
    if parts:
        adapt(contexts, parts)
    semitones = contour(sentence, grouped, contexts, durations_s, instrument.intonation)
    return Prosody(
        words, contexts, durations_s, semitones * np.float32(instrument.pitch_range), parts
    )


def with_lead_ins(sentences: Iterable[Sentence], pace: float) -> Iterator[tuple[Sentence, float]]:
    """Each sentence, and the seconds of silence before it."""
    lead_in_s = LEAD_IN_S
    for sentence in sentences:
        yield sentence, lead_in_s
        lead_in_s = PAUSE_S[max(sentence.words[-1].pause, Pause.COMMA)] / pace - TAIL_S / 2


def natural_durations_s(contexts: Ints, instrument: Instrument) -> Floats:
    """By stress, neighbours and place in the word and phrase, at the voice's pace."""
    log_s = tables().durations.values(contexts)[:, 0]
    return np.asarray(np.exp(log_s) * instrument.stretch[contexts[:, ctx.UNIT]])


def _spelt(word: Word) -> ctx.Spelt:
    if word.censored or not word.phones:
        return GAP
    if word.language != "en":
        return stand_in(word), True
    return with_flaps(word.phones), is_content(word)


def _foreign_parts(grouped: list[Phrase], contexts: Ints) -> list[PhonePart | None]:
    """Each unit's part, or nothing at all when the sentence is English throughout."""
    words = [None, *(word for phrase in grouped for word in (*phrase.words, None))]
    parts: list[PhonePart | None] = []
    for index, word in enumerate(words):
        if word and word.language != "en" and _spelt(word) != GAP:
            parts = parts or [None] * len(contexts)
            start = np.searchsorted(contexts[:, ctx.WORD], index)
            parts[start : start + len(parts_of(word))] = parts_of(word)
    return parts
