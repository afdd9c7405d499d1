"""The `Speaker` interface that every output implements, and a sound's `Playback`."""

import logging
import threading
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Protocol

import numpy as np
from numpy.typing import NDArray

from intercom.errors import IntercomError

RATE = 16_000
"""Samples a second in everything that a speaker is given."""

Samples = NDArray[np.float32]

log = logging.getLogger(__name__)


class SpeakerUnavailableError(IntercomError):
    """The output is missing, busy, hung or full. The message is not at fault: try it again."""


class Playback:
    """One playing of one sound, for other threads to watch and to stop.

    It is made before the sound starts, so a stop cannot be lost by coming a moment too early.
    `on_sound` is told True when sound begins and False when it ends, however it ends. It may be
    called from any thread but the audio callback's, and should return quickly. A playback that is
    `part_of` another stops when that one does.
    """

    def __init__(
        self, on_sound: Callable[[bool], None] | None = None, part_of: "Playback | None" = None
    ) -> None:
        self.played_s = 0.0  # how much of the given sound has come out so far
        self.underruns = 0  # gaps, because samples were not ready in time
        self.file: Path | None = None  # where it went, if to a file
        self.sounding = False
        self.left_out: dict[str, str] = {}  # outputs, and why; replaced, never changed
        self.parts: dict[str, Playback] = {}  # by output, while it plays on several
        self._stopped = False
        self._whole = part_of
        self._on_sound = on_sound
        self._lock = threading.Lock()

    @property
    def stopped(self) -> bool:
        return self._stopped or bool(self._whole and self._whole.stopped)

    def stop(self) -> None:
        """Silence it within 100 ms, or keep it from starting. Returns at once."""
        self._stopped = True

    def on(self, output: str) -> "Playback":
        """How it is getting on there. Outputs of different kinds are not in step."""
        return self.parts.get(output, self)

    def leave_out(self, outputs: Mapping[str, str]) -> None:
        """Silence it on these outputs alone, each for a reason such as "muted"."""
        with self._lock:
            self.left_out = {**outputs, **self.left_out}

    def set_sounding(self, sounding: bool) -> None:
        """For speakers: report whether sound is coming out."""
        with self._lock:
            changed, self.sounding = sounding != self.sounding, sounding
            if changed and self._on_sound:
                try:
                    self._on_sound(sounding)
                except Exception:  # a broken lamp must not silence the room
                    log.exception("The sound indicator failed")


class Speaker(Protocol):
    """Plays one sound at a time. It may keep its device open for some seconds after each."""

    def play(self, blocks: Iterable[Samples], playback: Playback | None = None) -> bool:
        """Play mono blocks at RATE, within -1..1, drawing them only as they are needed.

        Returns True once the last sample has been heard, or False if `playback` was stopped.
        Raises SpeakerUnavailableError if the output fails; an error from `blocks` passes through.
        """
        ...

    def close(self) -> None:
        """Let go at once of whatever is kept open between sounds. It can still play again."""
        return
