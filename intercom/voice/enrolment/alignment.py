"""Finds when each phone of a known text was spoken, with PocketSphinx."""

import os
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from pocketsphinx import Decoder

from intercom.compiled import Floats

FRAME_S = 0.01
# A frame's 25.6 ms window starts at its index, so the edge between two frames lies this much later.
_EDGE_S = 0.0078

Pronunciations = Callable[[str], Sequence[tuple[str, ...]]]


@dataclass(frozen=True)
class AlignedWord:
    """A word as it was spoken. A gap between two words is a silence."""

    text: str
    phones: tuple[str, ...]
    edges_s: tuple[float, ...]  # one more than there are phones


class Aligner:
    """Aligns 16 kHz speech, choosing for each word the pronunciation that fits best."""

    def __init__(self, pronunciations: Pronunciations, **settings: float) -> None:
        """`settings` are PocketSphinx's own."""
        self._pronunciations = pronunciations
        self._entries: dict[str, tuple[str, ...]] = {}
        self._decoder = Decoder(
            samprate=16_000, loglevel="FATAL", bestpath=False, lm=None, dict=os.devnull, **settings
        )

    def align(self, samples: Floats, words: Sequence[str]) -> list[AlignedWord]:
        """The words with their times, or nothing when no path leads through the recording."""
        for word in words:
            self._learn(word)
        try:
            self._decoder.set_align_text(" ".join(words))
            self._decode(samples)
            self._decoder.set_alignment()
            self._decode(samples)
        except RuntimeError:
            return []
        aligned = []
        for entry in self._decoder.get_alignment():
            if entry.name in self._entries:
                frames = [phone.start for phone in entry] + [entry.start + entry.duration]
                edges_s = tuple(frame * FRAME_S + _EDGE_S for frame in frames)
                text = entry.name.partition("(")[0]
                aligned.append(AlignedWord(text, self._entries[entry.name], edges_s))
        return aligned if len(aligned) == len(words) else []

    def _learn(self, word: str) -> None:
        if word in self._entries:
            return
        variants: dict[str, tuple[str, ...]] = {}
        for phones in self._pronunciations(word):
            variants.setdefault(" ".join(phone.rstrip("012") for phone in phones), phones)
        for number, (unstressed, phones) in enumerate(variants.items(), 1):
            name = word if number == 1 else f"{word}({number})"
            self._entries[name] = phones
            self._decoder.add_word(name, unstressed, False)

    def _decode(self, samples: Floats) -> None:
        pcm = (samples.clip(-1, 1) * 32_767).astype("<i2").tobytes()
        self._decoder.start_utt()
        self._decoder.process_raw(pcm, full_utt=True)
        self._decoder.end_utt()
