"""Takes messages from the queue and plays them."""

import logging
import threading
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from functools import partial

from intercom.audio.own_tones import own_chime
from intercom.audio.rooms import PLAYED, STOPPED, Outcome
from intercom.audio.speaker import RATE, Samples
from intercom.audio.tones import urgent_tone
from intercom.errors import IntercomError
from intercom.language.utterance import Utterance
from intercom.service import memory
from intercom.service.admission import permitted_zones, profile_of
from intercom.service.bells import sound_of
from intercom.service.context import Context
from intercom.service.logs import report_faults
from intercom.service.outputs import Outputs
from intercom.service.performance import Performance
from intercom.service.turns import Turns, Write
from intercom.speech import synthesis
from intercom.store.entry import Entry, Hold, State
from intercom.worker import Worker

log = logging.getLogger(__name__)

_SPARE_REST_S = 10


class Announcer(Worker):
    """Plays one message or bell at a time. A `spare` one plays only beside another's sound."""

    def __init__(
        self, context: Context, outputs: Outputs, turns: Turns, spare: bool = False
    ) -> None:
        super().__init__("Speaker", context.clock)
        self.warm = threading.Event()
        self.playing: Performance | None = None
        self._context = context
        self._queue = context.queue
        self._outputs = outputs
        self._turns = turns
        self._spare = spare
        self._chime = own_chime(context.config.timetable.chime_sound)
        self._urgent_tone = urgent_tone()

    def stop(self) -> None:
        super().stop()
        self._turns.close()

    def step(self) -> float:
        """Play the next bell or message that is due, if there is one."""
        if not self._spare:
            self._warm_up()
        elif not self._turns.playing:
            return _SPARE_REST_S
        self._queue.catch_up()
        if due := self._turns.take_bell():
            bell, self.playing = due
            try:
                self._ring(bell, self.playing)
            finally:
                self._end(self.playing)
            return 0
        report_faults(self._context.narrator.refresh() + self._context.voices.refresh())
        self.playing = playing = self._turns.take_message()
        if not (playing and (entry := playing.entry)):
            self._turns.switch_amplifier()
            return 1 - self._clock.now().timestamp() % 1  # to wake as a bell falls due
        try:
            write = self._announce(entry, playing)
        except Exception as error:
            log.exception("Message %d could not be spoken", entry.id)
            write = partial(self._queue.cut_off, entry, f"Internal error: {error!r}")
        try:
            self._turns.record(write)
        finally:
            self._end(playing)
        return 0

    def _warm_up(self) -> None:
        if not self.warm.is_set():
            memory.compile_elsewhere(self._still_wanted)
            if self._still_wanted():
                # In two steps, so that the compiler and the lexicons never peak together.
                for warm_up in (synthesis.warm_up, self._context.narrator.warm_up):
                    warm_up()
                    memory.release()
                self.warm.set()

    def _still_wanted(self) -> bool:
        self._beat()
        return not self._stopping.is_set()

    def _end(self, playing: Performance) -> None:
        self.playing = None
        self._turns.end(playing)

    def _ring(self, bell: datetime, playing: Performance) -> None:
        sound = sound_of(bell, self._context.timetable)
        heard = self._was_heard(self._play(playing, [sound], playing.outputs))
        when = self._context.timetable.say_when(bell, bell)
        log.info("The %s bell %s.", when, "rang" if heard else "did not ring in full")

    def _was_heard(self, outcomes: dict[str, Outcome]) -> bool:
        return any(outcomes[name].played for name in self._context.config.that_count(outcomes))

    def _announce(self, entry: Entry, playing: Performance) -> Write:
        context, move = self._context, partial(self._queue.move, entry)
        try:
            # Asked again, since a permission can be withdrawn while a message waits.
            profile = profile_of(entry.sender, context.voices)
            zones = permitted_zones(entry, profile, context.config)
            utterance = context.narrator.read(entry, profile)
        except IntercomError as objection:
            return partial(move, State.REFUSED, str(objection))
        if context.config.outputs_of(zones) != playing.outputs:  # the school has zones now
            return partial(move, State.QUEUED, zones=zones)
        censored = tuple(utterance.censored)
        if self._must_hold(entry, utterance):
            reason = "It contains profanity, so it waits for an administrator."
            return partial(
                move, State.HELD, reason, hold=Hold.PROFANITY, censored=censored, due_at=None
            )
        playing.sender = context.narrator.mask(profile.name)
        tone = self._urgent_tone if entry.urgent else self._chime.samples
        blocks = playing.blocks(tone, context.narrator.speak(utterance, profile))
        outcomes = self._play_message(playing, blocks)
        outputs = {name: str(outcome) for name, outcome in outcomes.items()}
        stopped = playing.stopped_because and STOPPED in outputs.values()
        if stopped or not (playing.heard_in or self._was_heard(outcomes)):
            now = self._clock.now()  # its age counts afresh, since it gave way on purpose
            return partial(move, State.QUEUED, playing.stopped_because, due_at=now, outputs={})
        if not self._was_heard(outcomes):
            return self._after_every_output_failed(entry, outcomes, len(tone) / RATE)
        missed = ", ".join(
            f"{name} ({it.left_out})" if it.left_out else name
            for name, it in outcomes.items()
            if not it.played
        )
        reason = f"It was not heard in: {missed}." if missed else ""
        heard = {"spoken": utterance.spoken, "censored": censored, "outputs": outputs}
        return partial(move, State.SPOKEN, reason, **heard)

    def _must_hold(self, entry: Entry, utterance: Utterance) -> bool:
        if self._context.config.profanity.action != "hold" or entry.approved or entry.urgent:
            return False
        return (
            bool(utterance.censored) or self._context.narrator.mask(entry.subject) != entry.subject
        )

    def _play_message(self, playing: Performance, blocks: Iterable[Samples]) -> dict[str, Outcome]:
        """A folder that took it while the rooms were dead does not take it at each new try."""
        before = playing.entry.outputs if playing.entry else {}
        names = [it for it in playing.outputs if it in playing.rooms or before.get(it) != PLAYED]
        outcomes = self._play(playing, blocks, names)
        return {name: outcomes.get(name, Outcome(played=True)) for name in playing.outputs}

    def _play(
        self, playing: Performance, blocks: Iterable[Samples], names: Sequence[str]
    ) -> dict[str, Outcome]:
        self._turns.reconsider()
        self._turns.switch_amplifier()
        outcomes = self._outputs.play(self._watched(blocks), names, playing.playback)
        if gaps := playing.playback.underruns:
            log.warning("The sound had %d gaps: the computer is busy.", gaps)
        return outcomes

    def _watched(self, blocks: Iterable[Samples]) -> Iterator[Samples]:
        for block in blocks:
            self._beat()
            yield block

    def _after_every_output_failed(
        self, entry: Entry, outcomes: dict[str, Outcome], tone_s: float
    ) -> Write:
        """It waits for one, unless a room would hear its beginning over and over."""
        faults = {name: str(outcome) for name, outcome in outcomes.items()}
        config = self._context.config
        cause = max((outcomes[name].fault for name in config.that_count(faults)), key=bool)
        in_rooms = [it for name, it in outcomes.items() if not config.is_folder(name)]
        if any(outcome.played_s > tone_s for outcome in in_rooms):  # a file is whole or absent
            return partial(self._queue.cut_off, entry, cause, outputs=faults)
        return partial(self._queue.move, entry, State.QUEUED, cause, outputs=faults)
