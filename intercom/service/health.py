"""How the daemon is doing, for the screen, the status page, systemd and `intercom status`."""

import shutil
from collections.abc import Iterator, Sequence
from contextlib import suppress

from intercom.health import Finding, Health
from intercom.service.context import Context
from intercom.service.outputs import Outputs
from intercom.service.receipts import ReceiptWorker
from intercom.store.salvage import set_aside_copies
from intercom.worker import Worker

_LEAST_FREE_BYTES = 10_000_000
_ASK = "Run: intercom status"
_SET_THE_CLOCK = (
    "Bells and timed messages wait for it. Let the board reach a time server; "
    "or, if it has a battery clock, run 'timedatectl set-ntp false' and set it."
)


class Monitor:
    """Any thread may use it. It waits for neither a device nor the queue."""

    def __init__(self, context: Context, workers: Sequence[Worker], outputs: Outputs) -> None:
        self.warnings: list[str] = []  # for the daemon's owner to add to
        self._context = context
        self._workers = workers
        self._outputs = outputs

    def health(self) -> Health:
        findings = (*self._checks(), *self._warnings())
        return Health(findings, self._context.mute.active, self.note())

    def worst(self) -> Finding | None:
        return next((finding for finding in self._checks() if finding.failed), None)

    def note(self) -> str:
        """What is holding messages now, in a few words."""
        context, now = self._context, self._context.clock.now()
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
        yield _finding("Disk", self._disk_fault(), "The disk is full.", "Free some space on it.")
        yield _finding("Queue", context.queue.fault, "Messages cannot be saved.", _ASK)
        status = context.mailbox.status
        trouble = str(status) if status.state == "trouble" else ""
        yield _finding("Mailbox", trouble, status.summary, status.remedy)
        for name in context.rooms.speakers:
            fault = self._outputs.faults.get(name, "")
            yield _finding(
                f"Output {name}", fault, f"No sound: {name}.", f"Check its cable. {_ASK}"
            )
        yield _finding("Service", self._workers_fault(), "The intercom has a fault.", _ASK)
        doubt = context.clock_check.doubt
        yield _finding("Clock", doubt and f"{doubt} {_SET_THE_CLOCK}", doubt, "Check the network.")
        if context.config.timetable.calendar_file:
            yield _finding(
                "Calendar", context.timetable.fault, "The calendar cannot be read.", _ASK
            )

    def _workers_fault(self) -> str:
        """Each cause once, since one bad disk fails several workers."""
        faults = [worker.fault for worker in self._workers if worker.fault]
        if stalled := [worker.name for worker in self._workers if worker.stalled]:
            faults.append(f"No progress from: {', '.join(stalled)}. Restart the intercom.")
        return " ".join(dict.fromkeys(faults))

    def _disk_fault(self) -> str:
        folder = self._context.config.state_dir
        with suppress(OSError):
            if shutil.disk_usage(folder).free < _LEAST_FREE_BYTES:
                return f"The disk that holds {folder} is full. Free some space on it."
        return ""

    def _warnings(self) -> Iterator[Finding]:
        context = self._context
        yield from (Finding("Service", "warning", it) for it in self.warnings)
        if (status := context.mailbox.status).state == "ready" and status.remedy:
            yield Finding("Mailbox", "warning", str(status))
        yield from context.panel.faults
        for worker in self._workers:
            if isinstance(worker, ReceiptWorker) and worker.trouble:
                yield Finding("Receipts", "warning", worker.trouble)
        for folder in set_aside_copies(context.config.state_dir):
            detail = (
                f"A damaged queue was set aside in {folder}. Check the card, then move it away."
            )
            yield Finding("Queue", "warning", detail)
        yield from (Finding("Voices", "warning", it) for it in context.voices.faults)


def _finding(name: str, fault: str, headline: str, advice: str) -> Finding:
    return Finding(name, "failed", fault, headline, advice) if fault else Finding(name, "ok")
