"""Tracks one message or bell while it plays."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import numpy as np

from intercom.audio.speaker import RATE, Playback, Samples
from intercom.panel.captions import Captions
from intercom.service.alerts.state import Alert
from intercom.speech.synthesis import Chunk
from intercom.store.entry import Entry

_BETWEEN_REPEATS = np.zeros(RATE, np.float32)


@dataclass(eq=False)
class Performance:
    """What other threads watch, and may stop."""

    entry: Entry | None  # None for a bell or an alert
    playback: Playback
    outputs: tuple[str, ...]
    rooms: frozenset[str]  # the outputs that it must have to itself, which a folder is not
    sender: str = ""  # fit for the screen
    captions: Captions = field(default_factory=Captions)
    stopped_because: str = ""
    alert: Alert | None = None

    @property
    def urgent(self) -> bool:
        return bool(self.alert or (self.entry and self.entry.urgent))

    @property
    def heard_in(self) -> frozenset[str]:
        """Its rooms, but for those that are muted or in an exam."""
        return self.rooms.difference(self.playback.left_out)

    def stop(self, reason: str) -> None:
        self.stopped_because = self.stopped_because or reason
        self.playback.stop()

    def blocks(self, tone: Samples, speech: Iterable[Chunk]) -> Iterator[Samples]:
        """The tone, then the speech as often as was asked, noting the captions on the way."""
        times = int(str(self.entry.options.get("repeat", 1))) if self.entry else 1
        made: list[Chunk] = []
        yield self._wordless(tone)
        for chunk in speech:
            made.append(chunk)
            yield self._captioned(chunk)
        for _ in range(times - 1):
            yield self._wordless(_BETWEEN_REPEATS)
            yield from map(self._captioned, made)

    def _wordless(self, samples: Samples) -> Samples:
        self.captions.add(len(samples) / RATE)
        return samples

    def _captioned(self, chunk: Chunk) -> Samples:
        self.captions.add(len(chunk.samples) / RATE, chunk.sentence.shown, chunk.progress)
        return chunk.samples
