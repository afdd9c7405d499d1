"""How the daemon is doing, for the screen, the status page, systemd and `intercom status`."""

from collections.abc import Iterator, Sequence
from contextlib import suppress

from intercom.clock import SET_THE_CLOCK
from intercom.errors import IntercomError
from intercom.health import Finding, Health
from intercom.service import inspection, room_health
from intercom.service.alerts.sounder import AlertSounder
from intercom.service.config import load_config
from intercom.service.context import Context
from intercom.service.inspection import ASK
from intercom.service.outputs import Outputs
from intercom.service.receipts import ReceiptWorker
from intercom.service.turns import Turns
from intercom.store.archive import Archive
from intercom.store.database import DamagedError, StorageError
from intercom.worker import Worker

_RELOAD = "Run: sudo systemctl reload intercom"


class Monitor:
    """Any thread may use it. It waits for neither a device nor the queue's lock."""

    def __init__(
        self, context: Context, workers: Sequence[Worker], outputs: Outputs, turns: Turns
    ) -> None:
        self.warnings: list[str] = []  # for the daemon's owner to add to
        self.damage = ""  # that `verify` found in the queue
        self._context = context
        self._workers = workers
        self._outputs = outputs
        self._turns = turns

    def verify(self) -> None:
        """Read the whole queue, which takes a while."""
        try:
            Archive(self._context.config.state_dir).verify()
        except DamagedError as error:
            self.damage = str(error)
        except StorageError:  # the workers report it
            pass

    def health(self) -> Health:
        findings = (*self._checks(), *self._warnings())
        rooms = tuple(room_health.states(self._context, self._turns))
        alert = self._context.alerts.in_force
        muted = self._context.mute.active
        return Health(findings, muted, self.note(), rooms, alert.title if alert else "")

    def worst(self) -> Finding | None:
        return next((finding for finding in self._checks() if finding.failed), None)

    def note(self) -> str:
        """What is holding messages now, in a few words."""
        context, now = self._context, self._context.clock.now()
        if alert := context.alerts.in_force:
            return f"{alert.title} since {context.timetable.say_when(alert.since, now)}"
        if until := context.mute.until:
            return f"Muted until {context.timetable.say_when(until, now)}"
        if quiet := context.timetable.wait_at(now, routine=False):
            return f"Quiet until {context.timetable.say_when(quiet.end, now)}"
        if lesson := context.timetable.wait_at(now):
            return f"Break at {context.timetable.say_when(lesson.end, now)}"
        return ""

    def _checks(self) -> Iterator[Finding]:
        """The likeliest root cause first."""
        context = self._context
        with suppress(OSError):
            disk = inspection.check_disk(context.config.state_dir)
            if disk.verdict == "warning":
                yield disk
            yield disk if disk.failed else Finding("Disk", "ok")
        yield inspection.check_queue(self.damage or context.queue.fault)
        status = context.mailbox.status
        trouble = str(status) if status.state == "trouble" else ""
        yield Finding.of("Mailbox", trouble, status.summary, status.remedy)
        yield inspection.check_speakers(context.voices)
        for name in context.rooms.speakers:
            fault = self._outputs.faults.get(name, "")
            yield Finding.of(
                f"Output {name}", fault, f"No sound: {name}.", f"Check its cable. {ASK}"
            )
        yield from room_health.checks(context)
        yield Finding.of("Service", self._workers_fault(), "The intercom has a fault.", ASK)
        doubt = context.clock_check.doubt
        yield Finding.of("Clock", doubt and f"{doubt} {SET_THE_CLOCK}", doubt, "Check the network.")
        if context.timetable.calendars:
            yield Finding.of(
                "Calendar", context.timetable.fault, "The calendar cannot be read.", ASK
            )

    def _workers_fault(self) -> str:
        """Each cause once, since one bad disk fails several workers."""
        faults = [worker.fault for worker in self._workers if worker.fault]
        if stalled := [worker.name for worker in self._workers if worker.stalled]:
            faults.append(f"No progress from: {', '.join(stalled)}. Restart the intercom.")
        return " ".join(dict.fromkeys(faults))

    def _warnings(self) -> Iterator[Finding]:
        context, config = self._context, self._context.config
        yield from (Finding("Service", "warning", it) for it in self.warnings)
        if (status := context.mailbox.status).state == "ready" and status.remedy:
            yield Finding("Mailbox", "warning", str(status))
        yield from context.panel.faults
        yield from room_health.warnings(context)
        for worker in self._workers:
            if isinstance(worker, ReceiptWorker) and worker.trouble:
                yield Finding("Receipts", "warning", worker.trouble)
            if isinstance(worker, AlertSounder):
                yield from (Finding("Alerts", "warning", it) for it in worker.warnings())
        yield from inspection.queue_warnings(config.state_dir)
        for check, faults in (
            ("Voices", inspection.profile_faults(config, context.voices)),
            ("Lexicon", inspection.lexicon_faults(config.lexicon_dir)),
            ("Calendar", filter(None, [context.timetable.warning])),
            ("Tones", inspection.sound_faults(config)),
            ("Configuration", self._unapplied_edits()),
        ):
            yield from (Finding(check, "warning", fault) for fault in faults)

    def _unapplied_edits(self) -> Iterator[str]:
        if not (path := self._context.config_file):
            return
        try:
            if load_config(path) != self._context.config:
                yield f"{path} has been edited, and the old settings are still in use. {_RELOAD}"
        except IntercomError as error:
            mistakes = " ".join(str(error).splitlines())
            yield f"Until this is mended the intercom cannot reload or start again. {mistakes}"
