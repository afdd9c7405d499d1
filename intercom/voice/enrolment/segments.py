"""Turns aligned words into the tables' units, each with its run of frames."""

import numpy as np

from intercom.compiled import Floats, Ints
from intercom.speech.controls import contexts as ctx
from intercom.speech.prosody.function_words import FUNCTION_WORDS
from intercom.speech.units import STOPS, with_flaps
from intercom.voice.enrolment.alignment import AlignedWord
from intercom.voice.enrolment.analysis import HOP_S, POINTS_HZ

_SHORTEST_PAUSE_S = 0.07


def segment(words: list[AlignedWord], log_power: Floats, speaker: int) -> tuple[Ints, np.ndarray]:
    """Each unit's context, and how many frames it lasts. Together they cover every frame."""
    spelt, starts_s = _with_pauses(words)
    phones = [phone for phones, _ in spelt for phone in phones]
    starts = [min(round(start / HOP_S), len(log_power)) for start in starts_s]
    edges = _split_stops(phones, [*starts, len(log_power)], log_power)
    return ctx.describe(spelt, speaker), np.diff(edges)


def _with_pauses(words: list[AlignedWord]) -> tuple[list[ctx.Spelt], list[float]]:
    """The words between silences, and when each phone starts. A short gap is a closure."""
    spelt, starts_s, end_s = [ctx.SILENCE], [0.0], words[0].edges_s[0]
    for word in words:
        if word.edges_s[0] - end_s >= _SHORTEST_PAUSE_S + 0.04 * (word.phones[0] in STOPS):
            spelt.append(ctx.SILENCE)
            starts_s.append(end_s)
            end_s = word.edges_s[0]
        spelt.append((with_flaps(word.phones), word.text not in FUNCTION_WORDS))
        starts_s += [end_s, *word.edges_s[1:-1]]
        end_s = word.edges_s[-1]
    return [*spelt, ctx.SILENCE], [*starts_s, end_s]


def _split_stops(phones: list[str], edges: list[int], log_power: Floats) -> list[int]:
    """Add an edge in each stop, where the power above 1 kHz rises fastest."""
    loudness = np.pad(log_power[:, POINTS_HZ > 1_000].mean(axis=1), 2, "edge")
    rise = loudness[2:-2] + loudness[3:-1] - loudness[1:-3] - loudness[:-4]
    split = [0]
    for phone, start, end in zip(phones, edges, edges[1:], strict=False):
        if phone in STOPS:
            split.append(
                start + 2 + int(rise[start + 2 : end].argmax()) if end > start + 2 else end
            )
        split.append(end)
    return split
