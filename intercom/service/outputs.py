"""Which outputs are failing, and when to try each again."""

import logging
import threading
from collections.abc import Iterable, Sequence
from contextlib import closing, suppress
from pathlib import Path

from intercom.audio.boxes import MISSING
from intercom.audio.outputs import open_speaker
from intercom.audio.rooms import Outcome
from intercom.audio.settings import SpeakerSettings
from intercom.audio.speaker import Playback, Samples, SpeakerUnavailableError
from intercom.service.context import Context
from intercom.worker import Worker

log = logging.getLogger(__name__)

_FIRST_REST_S, _LONGEST_REST_S = 1.0, 10.0
_INSPECT_EVERY_S = 60
_LET_GO_S = 15  # a sound card is kept open for a while after each sound
_SOUND_CARDS = Path("/proc/asound/cards")


class Outputs(Worker):
    """Plays on the rooms and remembers how each output did.

    Its own step looks at the outputs that can be asked, so that a dead one is known before it is
    needed. A sound card may pop when opened, so it is asked only if it has failed or if a card
    has come or gone.
    """

    def __init__(self, context: Context) -> None:
        super().__init__("Outputs", context.clock, patience_s=120)
        self.faults: dict[str, str] = {}  # replaced, never changed, so any thread may read it
        self._context = context
        self._rests: dict[str, tuple[float, float]] = {}  # until when, and for how long
        self._playing: set[Playback] = set()
        self._let_go_at = 0.0
        self._inspect_at = 0.0
        self._cards = ""
        self._lock = threading.Lock()

    def play(
        self, blocks: Iterable[Samples], names: Sequence[str], playback: Playback
    ) -> dict[str, Outcome]:
        self._playing.add(playback)
        try:
            outcomes = self._context.rooms.play_on(names, blocks, playback)
        finally:
            self._let_go_at = self._clock.monotonic() + _LET_GO_S
            self._playing.remove(playback)
        for name, outcome in outcomes.items():
            if outcome.fault or outcome.played:
                self._note(name, outcome.fault)
        return outcomes

    def worth_trying(self, names: Iterable[str]) -> bool:
        """False while every one of these is resting after a failure."""
        return any(self._has_rested(name) or self._has_returned(name) for name in names)

    def _has_rested(self, name: str) -> bool:
        return self._rests.get(name, (0, 0))[0] <= self._clock.monotonic()

    def _has_returned(self, room: str) -> bool:
        boxes = self._context.rooms.boxes
        return bool(boxes and room in boxes.present and self.faults.get(room) == MISSING)

    @property
    def _in_use(self) -> bool:
        return bool(self._playing) or self._clock.monotonic() < self._let_go_at

    def step(self) -> float:
        if self._clock.monotonic() >= self._inspect_at and not self._in_use:
            self._inspect_at = self._clock.monotonic() + _INSPECT_EVERY_S
            before = self._cards
            with suppress(OSError):
                self._cards = _SOUND_CARDS.read_text(errors="replace")
            for name, settings in self._context.config.every_output().items():
                suspect = name in self.faults or self._cards != before
                if settings.output == "snapcast" or (settings.output == "alsa" and suspect):
                    self._inspect(name, settings)
        return 5

    def _inspect(self, name: str, settings: SpeakerSettings) -> None:
        self._beat()
        if self._stopping.is_set() or self._in_use:
            return
        fault = ""
        with closing(open_speaker(settings)) as speaker:
            try:
                speaker.check()  # type: ignore[attr-defined]
            except SpeakerUnavailableError as error:
                fault = str(error)
        if not self._in_use:  # or a real sound knows better
            self._note(name, fault)

    def _note(self, name: str, fault: str) -> None:
        with self._lock:
            if fault != self.faults.get(name, ""):
                level = logging.ERROR if fault else logging.INFO
                log.log(level, "Output %s: %s", name, fault or "It works again.")
            others = {other: it for other, it in self.faults.items() if other != name}
            self.faults = others | {name: fault} if fault else others
            _, rested_s = self._rests.pop(name, (0, 0))
            if fault:
                rest_s = min(2 * rested_s, _LONGEST_REST_S) or _FIRST_REST_S
                self._rests[name] = (self._clock.monotonic() + rest_s, rest_s)
