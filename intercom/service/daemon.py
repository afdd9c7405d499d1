"""Builds the daemon: opens the queue, mailbox and devices, and wires its workers together."""

import logging
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import ExitStack, closing, contextmanager, suppress
from dataclasses import asdict
from pathlib import Path

from intercom.audio.names import ALL
from intercom.audio.rooms import Rooms
from intercom.audio.settings import SPEAKER
from intercom.audio.speaker import Speaker
from intercom.clock import Clock, SystemClock
from intercom.errors import IntercomError
from intercom.mail.mailbox import Mailbox
from intercom.mail.sources import open_mailbox
from intercom.panel.board import Board
from intercom.panel.panel import Panel
from intercom.schedule.mute import Mute, mutes_in_words
from intercom.schedule.planner import Planner
from intercom.service import control, inspection
from intercom.service.alerts.sounder import AlertSounder
from intercom.service.alerts.state import BY_COMMAND, AlertState
from intercom.service.announcer import Announcer
from intercom.service.config import Config
from intercom.service.context import Context
from intercom.service.display import Display
from intercom.service.enrolling import Enroller
from intercom.service.health import Monitor
from intercom.service.housekeeping import Housekeeper
from intercom.service.intake import Intake
from intercom.service.lock import only_daemon
from intercom.service.logs import report, report_faults
from intercom.service.narrator import Narrator
from intercom.service.outputs import Outputs
from intercom.service.preparer import Preparer
from intercom.service.receipts import ReceiptWorker
from intercom.service.room_panels import RoomPanels
from intercom.service.subscriber import Subscriber
from intercom.service.timekeeper import Timekeeper
from intercom.service.turns import Turns
from intercom.store.database import StorageError
from intercom.store.entry import Entry
from intercom.store.salvage import open_or_replace
from intercom.voice.profiles.library import VoiceLibrary
from intercom.web.server import serving
from intercom.web.source import Source
from intercom.worker import Worker, stop_all

log = logging.getLogger(__name__)

_STOP_WITHIN_S = 10.0


class Daemon:
    """The workers around one queue. They are idle until `running`, or until stepped by hand."""

    def __init__(self, context: Context) -> None:
        config = context.config
        self.context = context
        self.queue = context.queue
        self.mailbox = context.mailbox
        self.workers: list[Worker] = []
        self.outputs = Outputs(context)
        self.intake = Intake(context, self._on_stored)
        self.turns = Turns(context, self.outputs, self._on_sound_changed)
        self.monitor = Monitor(context, self.workers, self.outputs, self.turns)
        self.announcer = Announcer(context, self.outputs, self.turns)
        # With the first, there is one for each message and one for a bell.
        spares = min(len(config.rooms_of((ALL,))) - 1, config.messages_at_once)
        self.spares = [Announcer(context, self.outputs, self.turns, True) for _ in range(spares)]
        self.sounder = AlertSounder(context, self.outputs, self.turns, self.announcer.warm)
        self.preparer = Preparer(context, self.turns, self.announcer.warm)
        context.alerts.on_change = self._on_alert
        self.timekeeper = Timekeeper(context, self.turns)
        self.housekeeper = Housekeeper(context)
        self.display = Display(context, self.turns, self.monitor)
        self.receipts = ReceiptWorker(context, config.receipts) if config.receipts else None
        self.enroller = Enroller(context)
        self.workers += [
            self.intake,
            self.announcer,
            self.timekeeper,
            self.housekeeper,
            self.outputs,
        ]
        self.workers += [self.enroller, self.sounder, self.preparer, *self.spares]
        subscribed = [it for it in context.timetable.calendars if it.subscribed]
        self.workers += [Subscriber(context, calendar) for calendar in subscribed]
        if config.panel.screen or config.panel.png_file or config.web.port:
            self.workers.append(self.display)
        if self.receipts:
            self.workers.append(self.receipts)
        self._watchers: list[Worker] = [self.display, self.announcer, self.sounder, *self.spares]
        if boxes := context.rooms.boxes:
            boxes.muted, boxes.on_button = lambda: context.mute.outputs, self._on_room_button
            self._watchers.append(RoomPanels(context, boxes, self.turns, self.display))
            self.workers += [boxes, self._watchers[-1]]

    @property
    def ready(self) -> bool:
        """Whether a message sent now would be spoken at once."""
        return self.announcer.warm.is_set() and self.mailbox.status.state == "ready"

    @property
    def busy(self) -> bool:
        """Whether stopping now would cut something short."""
        return self.turns.busy

    def stalled(self) -> list[str]:
        """The names of the workers that have made no progress for too long."""
        return [worker.name for worker in self.workers if worker.stalled]

    def mute(self, minutes: float, outputs: Collection[str] = ()) -> None:
        """Silence these outputs, or else the school, for this long. Zero ends it."""
        self.context.mute.set(minutes, outputs)
        self._look_again()
        if outputs:
            log.info("%s: %s.", "Muted" if minutes else "No longer muted", ", ".join(outputs))
        else:
            log.info("%s.", self.monitor.note() if minutes else "No longer muted")

    def press(self) -> None:
        """What the button does. Where each room has a button, the hub's is for its own room."""
        config, mute = self.context.config, self.context.mute
        if mute.active or not (config.rooms and SPEAKER in self.context.rooms.speakers):
            self.mute(0 if mute.active else config.mute_minutes)
        else:
            self.mute(0 if SPEAKER in mute.outputs else config.mute_minutes, [SPEAKER])

    def answer(self, request: control.Message) -> control.Message:
        """Serve a command. Whatever it asks, the answer is the status."""
        if request["do"] == "mute":
            self.mute(float(request["minutes"]), self._to_mute(request))
            with suppress(StorageError):  # it is in force, and the timekeeper goes on trying
                self.context.mute.sync()
        elif request["do"] == "alert":
            name, drill = self.context.config.alerts.find(request["name"])
            drill = drill or bool(request.get("drill"))
            self.context.alerts.declare(name, drill, self.context.clock.now(), BY_COMMAND)
        elif request["do"] == "verify":
            self.monitor.verify()
        elif request["do"] == "look":
            self.queue.catch_up()  # or what the command has written would go unseen
            self._look_again()
        speaking = [it.entry.id for it in self.turns.playing if it.entry]
        context, health = self.context, self.monitor.health()
        return health.as_json() | {
            "findings": [asdict(it) for it in health.findings],
            "mail": self.mailbox.status.summary,
            "muted_outputs": mutes_in_words(context.mute, context.timetable, context.clock.now()),
            "speaking": speaking[0] if speaking else None,
        }

    @contextmanager
    def running(self) -> Iterator[None]:
        """Give each worker a thread and answer commands, until the way out."""
        with self.serving(), ExitStack() as stack:
            for worker in self.workers:
                worker.start()
            stack.callback(self._stop)
            yield

    @contextmanager
    def serving(self) -> Iterator[None]:
        """Answer commands and the status page, until the way out."""
        with ExitStack() as stack:
            self._try_to_serve(stack)
            yield

    def _try_to_serve(self, stack: ExitStack) -> None:
        """Announcements matter more than either of these, so a failure is only a warning."""
        context, config = self.context, self.context.config
        source = Source(
            health=self.monitor.health,
            screen_png=context.panel.png,
            sample_wav=context.narrator.sample,
            voices=context.voices,
            state_dir=config.state_dir,
            clock=context.clock,
            time_zone=context.timetable.zone,
            timetable=context.timetable,
        )
        try:
            stack.enter_context(serving(config.web, source))
        except IntercomError as error:
            self.monitor.warnings.append(str(error))
        try:
            stack.enter_context(control.answering(config.state_dir, self.answer))
        except OSError as error:
            self.monitor.warnings.append(
                f"Commands cannot reach the daemon through {config.state_dir} ({error.strerror}). "
                "Check that it is on a local disk with free space, then reload."
            )
        report_faults(self.monitor.warnings)

    def _to_mute(self, request: control.Message) -> list[str]:
        config, zones = self.context.config, request.get("zones")
        return config.that_count(config.outputs_of(zones)) if zones else []

    def _stop(self) -> None:
        stop_all(self.workers, _STOP_WITHIN_S)
        with suppress(StorageError):
            self.context.mute.sync()

    def _on_room_button(self, room: str, muted: bool) -> None:
        if muted or room in self.context.mute.outputs:
            self.mute(self.context.config.mute_minutes if muted else 0, [room])

    def _on_alert(self) -> None:
        """The sound first, and then the disk."""
        self.turns.make_way_for_alert()
        self._on_sound_changed()
        self.context.alerts.sync()

    def _on_stored(self, entry: Entry) -> None:
        self.display.tell_of(entry)
        self._look_again()

    def _on_sound_changed(self) -> None:
        for worker in self._watchers:
            worker.wake()
        if self.receipts:
            self.receipts.wake()

    def _look_again(self) -> None:
        with suppress(StorageError):  # the workers report it
            self.turns.reconsider()
        for worker in self.workers:
            worker.wake()


@contextmanager
def open_daemon(
    config: Config,
    config_file: Path | None = None,
    *,
    clock: Clock | None = None,
    mailbox: Mailbox | None = None,
    speakers: Mapping[str, Speaker] | None = None,
    board: Board | None = None,
) -> Iterator[Daemon]:
    """Lock the state folder and recover from any crash. Parts not given are the real ones."""
    clock = clock or SystemClock()
    on_press: list[Callable[[], None]] = []  # the panel exists before the daemon that it serves

    def press() -> None:
        for action in on_press:
            action()

    def move_switch(closed: bool) -> None:
        name, drill = config.alerts.find(config.panel.alert_switch or "")
        alerts.move_switch(closed, name, drill, clock.now())

    with ExitStack() as stack:
        stack.enter_context(only_daemon(config.state_dir))
        alerts = AlertState(config.state_dir)
        queue = stack.enter_context(closing(open_or_replace(config.state_dir, clock)))
        report(*queue.even_if_full(queue.recover))
        timetable, mute, check = config.open_timetable(), Mute(queue, clock), config.check_of(clock)
        context = Context(
            config=config,
            config_file=config_file,
            clock=clock,
            clock_check=check,
            mailbox=mailbox
            or open_mailbox(
                config.mailbox, config.state_dir, config.limits.max_age.total_seconds()
            ),
            queue=queue,
            timetable=timetable,
            mute=mute,
            alerts=alerts,
            planner=Planner(queue, timetable, mute, check, config.limits.max_age, config.rooms_of),
            voices=VoiceLibrary(config.voices_dir),
            narrator=Narrator(config),
            rooms=stack.enter_context(closing(Rooms(config, speakers))),
            panel=stack.enter_context(closing(Panel(config.panel, press, board, move_switch))),
        )
        daemon = Daemon(context)
        on_press.append(daemon.press)
        report_faults(context.voices.refresh())
        addresses = inspection.addresses(context.voices)
        log.info("Addresses that may speak, from %s: %d.", config.voices_dir, len(addresses))
        yield daemon
