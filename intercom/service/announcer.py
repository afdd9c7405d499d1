"""From the queue to the loudspeakers."""

import logging
import threading
from collections.abc import Callable, Iterable, Iterator
from datetime import datetime
from functools import partial

from intercom.audio.rooms import PLAYED, Outcome
from intercom.audio.speaker import RATE, Playback, Samples
from intercom.audio.tones import bell_tone, chime, urgent_tone
from intercom.errors import IntercomError
from intercom.language.utterance import Utterance
from intercom.service import memory
from intercom.service.admission import permitted_zones, profile_of
from intercom.service.bells import Bells
from intercom.service.context import Context
from intercom.service.logs import report, report_faults
from intercom.service.outputs import Outputs
from intercom.service.performance import Performance
from intercom.speech import synthesis
from intercom.store.entry import Entry, Hold, State
from intercom.worker import Worker

log = logging.getLogger(__name__)

_Write = Callable[[], Entry | None]
"""The write that records what became of a message."""


class Announcer(Worker):
    """Plays one message or bell at a time. `on_change` is called as each begins and ends.

    Only a bell in other rooms may sound beside a message.

    A message is marked as speaking before its text is even analysed, so one that crashes the
    process at any stage uses up its replay.
    """

    def __init__(self, context: Context, outputs: Outputs, on_change: Callable[[], None]) -> None:
        super().__init__("Speaker", context.clock)
        self.warm = threading.Event()
        self.playing: Performance | None = None
        self._context = context
        self._queue = context.queue
        self._outputs = outputs
        self._on_change = on_change
        self._bells = Bells(context)
        self._chime, self._urgent_tone = chime(), urgent_tone()
        self._unrecorded: _Write | None = None
        self._beside: tuple[Performance, threading.Thread] | None = None  # a bell
        self._starting_bell = threading.Lock()
        self._tried: set[int] = set()  # urgent messages, since the last rest or routine one

    @property
    def busy(self) -> bool:
        """Whether stopping now would cut a message off, or forget that it had been heard."""
        return bool(self.playing or self._unrecorded or self._queue.fault)

    def stop(self) -> None:
        super().stop()
        self.reconsider()

    def reconsider(self) -> None:
        """Silence what should no longer be playing, and ring beside it. Any thread may call."""
        beside = self._beside
        for playing in filter(None, (self.playing, beside and beside[0])):
            if reason := self._reason_to_stop(playing):
                playing.stop(reason)
        self._ring_beside()

    def step(self) -> float:
        """Play the next bell or message that is due, if there is one."""
        self._warm_up()
        self._queue.catch_up()
        if self._bells.due() and not self._urgent_waits() and (bell := self._bells.take()):
            try:
                self._ring(bell, self._begin(None))
            finally:
                self._end()
            return 0
        self._record()
        report_faults(self._context.narrator.refresh() + self._context.voices.refresh())
        if self._stopping.is_set() or not (entry := self._queue.even_if_full(self._take_next)):
            self._context.panel.set_amplifier(False)
            return 1 - self._clock.now().timestamp() % 1  # to wake as a bell falls due
        try:
            self._unrecorded = self._announce(entry, self._begin(entry))
        except Exception as error:
            log.exception("Message %d could not be spoken", entry.id)
            self._unrecorded = partial(self._queue.cut_off, entry, f"Internal error: {error!r}")
        try:
            self._record()
        finally:
            self._end()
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

    def _reason_to_stop(self, playing: Performance) -> str:
        """The checks that need no disk come first."""
        if self._stopping.is_set():
            return "The intercom was stopped while it was speaking."
        if not playing.urgent:
            if self._context.mute.active:
                return "It was muted."
            if playing.entry and self._context.planner.silence(playing.entry, self._clock.now()):
                return "Quiet hours or an exam began."
            if playing.entry and self._shares_the_bells_outputs(playing) and self._bells.due():
                return "The bell interrupted it."
            if self._urgent_waits():
                return "An urgent message interrupted it."
        if playing.entry and self._queue.state_of(playing.entry) is not State.SPEAKING:
            return "It was cancelled."
        return ""

    def _urgent_waits(self) -> bool:
        """One whose outputs have all failed does not go on interrupting the other rooms."""
        if self._unrecorded:  # it could not be started
            return False
        return any(entry.urgent and not entry.outputs for entry in self._queue.queued())

    def _take_next(self) -> Entry | None:
        context, taken = self._context, None
        with self._queue.together():
            reviewed = context.planner.review(self._clock.now())
            if entry := self._choose(self._queue.queued()):
                taken = self._queue.move(entry, State.SPEAKING)
        report(*reviewed)
        self._tried = self._tried | {taken.id} if taken and taken.urgent else set()
        return taken

    def _choose(self, queued: list[Entry]) -> Entry | None:
        """An urgent message whose outputs failed is tried again before each routine one."""
        if first := next(filter(self._may_start, queued), None):
            untried = (it for it in queued if it.urgent and it.id not in self._tried)
            return first if first.urgent else next(untried, first)
        return None

    def _may_start(self, entry: Entry) -> bool:
        context = self._context
        if entry.urgent:
            return not entry.outputs or self._outputs.worth_trying(entry.zones)
        held_up = (
            context.mute.active
            or context.clock_check.about_to_be_set
            or context.planner.silence(entry, self._clock.now())
            or self._queue.fault  # a restart would forget that it had played
        )
        return not held_up and self._outputs.worth_trying(entry.zones)

    def _record(self) -> None:
        """While an outcome cannot be stored at all, it is kept and nothing more is spoken."""
        if self._unrecorded:
            entry = self._queue.even_if_full(self._unrecorded)
            self._unrecorded = None
            if entry and not (entry.state is State.QUEUED and entry.outputs):  # not at every retry
                report(entry)

    def _begin(self, entry: Entry | None) -> Performance:
        """Published before it is checked, so that a reason to stop is seen here or finds it."""
        self.playing = playing = Performance(entry, Playback(self._context.panel.set_led))
        self._on_change()
        return playing

    def _end(self) -> None:
        with self._starting_bell:
            self.playing = None
        self._on_change()
        if self._beside:  # the next sound may need its outputs
            self._beside[1].join()
            self._beside = None

    def _shares_the_bells_outputs(self, playing: Performance) -> bool:
        return not set(playing.outputs).isdisjoint(self._outputs.that_count(self._bells.outputs))

    def _ring_beside(self) -> None:
        with self._starting_bell:
            playing = self.playing
            if not (playing and playing.entry and playing.outputs and self._bells.due()):
                return
            ringing = self._beside and self._beside[1].is_alive()
            if ringing or self._shares_the_bells_outputs(playing) or self._urgent_waits():
                return
            if bell := self._bells.take():
                beside = Performance(None, Playback())
                thread = threading.Thread(
                    target=self._ring, args=(bell, beside, playing.outputs), daemon=True
                )
                self._beside = (beside, thread)
                thread.start()

    def _ring(self, bell: datetime, playing: Performance, in_use: tuple[str, ...] = ()) -> None:
        playing.outputs = tuple(name for name in self._bells.outputs if name not in in_use)
        heard = self._was_heard(self._play(playing, [bell_tone()]))
        when = self._context.timetable.say_when(bell, bell)
        log.info("The %s bell %s.", when, "rang" if heard else "did not ring in full")

    def _was_heard(self, outcomes: dict[str, Outcome]) -> bool:
        return any(outcomes[name].played for name in self._outputs.that_count(outcomes))

    def _announce(self, entry: Entry, playing: Performance) -> _Write:
        context, move = self._context, partial(self._queue.move, entry)
        try:
            # Asked again, since a permission can be withdrawn while a message waits.
            profile = profile_of(entry.sender, context.voices)
            zones = permitted_zones(entry, profile, context.config)
            utterance = context.narrator.read(entry, profile)
        except IntercomError as objection:
            return partial(move, State.REFUSED, str(objection))
        censored = tuple(utterance.censored)
        if self._must_hold(entry, utterance):
            reason = "It contains profanity, so it waits for an administrator."
            return partial(
                move, State.HELD, reason, hold=Hold.PROFANITY, censored=censored, due_at=None
            )
        playing.sender = context.narrator.mask(profile.name)
        tone = self._urgent_tone if entry.urgent else self._chime
        blocks = playing.blocks(tone, context.narrator.speak(utterance, profile))
        outcomes = self._play_message(playing, blocks, context.config.outputs_of(zones))
        outputs = {name: str(outcome) for name, outcome in outcomes.items()}
        if playing.stopped_because and not all(it.played or it.fault for it in outcomes.values()):
            now = self._clock.now()  # its age counts afresh, since it gave way on purpose
            return partial(move, State.QUEUED, playing.stopped_because, due_at=now, outputs={})
        if not self._was_heard(outcomes):
            return self._after_every_output_failed(entry, outcomes, len(tone) / RATE)
        missed = ", ".join(name for name, outcome in outcomes.items() if not outcome.played)
        reason = f"It was not heard on these outputs: {missed}." if missed else ""
        heard = {"spoken": utterance.spoken, "censored": censored, "outputs": outputs}
        return partial(move, State.SPOKEN, reason, **heard)

    def _must_hold(self, entry: Entry, utterance: Utterance) -> bool:
        if self._context.config.profanity.action != "hold" or entry.approved or entry.urgent:
            return False
        return (
            bool(utterance.censored) or self._context.narrator.mask(entry.subject) != entry.subject
        )

    def _play_message(
        self, playing: Performance, blocks: Iterable[Samples], names: tuple[str, ...]
    ) -> dict[str, Outcome]:
        """A folder that took it while the rooms were dead does not take it at each new try."""
        before = playing.entry.outputs if playing.entry else {}
        rooms = self._outputs.that_count(names)
        playing.outputs = tuple(it for it in names if it in rooms or before.get(it) != PLAYED)
        outcomes = self._play(playing, blocks)
        return {name: outcomes.get(name, Outcome(played=True)) for name in names}

    def _play(self, playing: Performance, blocks: Iterable[Samples]) -> dict[str, Outcome]:
        self.reconsider()
        self._context.panel.set_amplifier(True)
        outcomes = self._outputs.play(self._watched(blocks), playing.outputs, playing.playback)
        if gaps := playing.playback.underruns:
            log.warning("The sound had %d gaps: the computer is busy.", gaps)
        return outcomes

    def _watched(self, blocks: Iterable[Samples]) -> Iterator[Samples]:
        for block in blocks:
            self._beat()
            yield block

    def _after_every_output_failed(
        self, entry: Entry, outcomes: dict[str, Outcome], tone_s: float
    ) -> _Write:
        """It waits for one, unless a room would hear its beginning over and over."""
        faults = {name: str(outcome) for name, outcome in outcomes.items()}
        cause = faults[self._outputs.that_count(faults)[0]]
        in_rooms = [it for name, it in outcomes.items() if not self._outputs.is_folder(name)]
        if any(outcome.played_s > tone_s for outcome in in_rooms):  # a file is whole or absent
            return partial(self._queue.cut_off, entry, cause, outputs=faults)
        return partial(self._queue.move, entry, State.QUEUED, cause, outputs=faults)
