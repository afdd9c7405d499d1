"""The base of the outputs that run by a clock: it resamples, limits and watches the line."""

import time
from collections.abc import Callable, Iterable, Iterator

import numpy as np
import soxr

from intercom.audio.limiter import in_range, limit, to_pcm
from intercom.audio.line import OutputLine, Progress
from intercom.audio.settings import SpeakerSettings
from intercom.audio.speaker import RATE, Playback, Samples, Speaker, SpeakerUnavailableError

_POLL_S = 0.01
_TO_OPEN = 2  # times the usual patience


class StreamingSpeaker(Speaker):
    """Plays on a line. `hung` is the cause and remedy for one that stands still too long."""

    def __init__(
        self, settings: SpeakerSettings, line: OutputLine, patience_s: float, hung: str
    ) -> None:
        self._settings = settings
        self._line = line
        self._patience_s = patience_s
        self._hung = hung

    def play(self, blocks: Iterable[Samples], playback: Playback | None = None) -> bool:
        playback = playback or Playback()
        try:
            if not (sound := self._begin(playback)):
                return False
            rate, channels = sound.progress.rate, sound.progress.channels
            # Limited after resampling, which raises peaks that lay between the samples.
            for block in limit(_resample(blocks, rate), self._settings, rate):
                if not sound.write(to_pcm(block, channels)):
                    return False
            return sound.drain()
        finally:
            self._line.end()
            playback.set_sounding(False)

    def close(self) -> None:
        self._line.close()

    def _begin(self, playback: Playback) -> "_Sound | None":
        """Wait for the output to be open. None if the sound is stopped first."""
        if playback.stopped:
            return None
        self._line.begin()
        sound = _Sound(self._line, playback, self._patience_s, self._hung)
        return sound if sound.wait_until(lambda: sound.progress.rate > 0) else None


def _resample(blocks: Iterable[Samples], rate: int) -> Iterator[Samples]:
    if rate == RATE:
        yield from blocks
        return
    resampler = soxr.ResampleStream(RATE, rate, 1, dtype="float32")
    for block in blocks:
        yield resampler.resample_chunk(in_range(block))
    yield resampler.resample_chunk(np.zeros(0, np.float32), last=True)


class _Sound:
    """One sound on its way down a line. Each method returns False if it is stopped first."""

    def __init__(self, line: OutputLine, playback: Playback, patience_s: float, hung: str) -> None:
        self.progress = Progress()
        self._line = line
        self._playback = playback
        self._patience_s = patience_s
        self._hung = hung
        self._unsent = b""
        self._last = False

    def write(self, pcm: bytes) -> bool:
        self._unsent = pcm
        return self.wait_until(lambda: not self._unsent)

    def drain(self) -> bool:
        self._last = True
        return self.wait_until(lambda: self.progress.heard)

    def wait_until(self, condition: Callable[[], bool]) -> bool:
        polls = 0
        while not self._playback.stopped:
            pulse = self.progress.pulse
            self._exchange()
            if condition():
                return True
            # Polls are counted, not seconds, so that a stall of ours is not blamed on the output.
            polls = polls + 1 if pulse == self.progress.pulse else 0
            if polls * _POLL_S > self._patience_s * (1 if self.progress.rate else _TO_OPEN):
                raise self._failure(self._hung)
            time.sleep(_POLL_S)
        return False

    def _exchange(self) -> None:
        # All or nothing where it can be, so that a long block is not copied at every poll.
        space = self.progress.space
        count = space if space >= min(len(self._unsent), 2 * self.progress.rate) else 0
        pcm, self._unsent = self._unsent[:count], self._unsent[count:]
        self.progress = progress = self._line.write(pcm, self._last)
        if progress.fault:
            raise self._failure(progress.fault)
        playback = self._playback
        playback.played_s = max(playback.played_s, progress.played_s)
        playback.underruns = max(playback.underruns, progress.underruns)
        playback.set_sounding(playback.played_s > 0 and not progress.heard)

    def _failure(self, fault: str) -> SpeakerUnavailableError:
        self._line.close()
        return SpeakerUnavailableError(fault)
