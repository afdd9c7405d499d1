"""Stores each message from the mailbox in the queue, accepted or refused."""

import logging
from collections.abc import Callable, Iterator
from dataclasses import replace

from intercom.errors import IntercomError
from intercom.mail.announcement import Announcement, Refusal
from intercom.mail.body.reading import reread
from intercom.mail.mailbox import Position, Step
from intercom.service import admission, cancelling
from intercom.service.alerts import by_email
from intercom.service.alerts.state import BY_MAIL
from intercom.service.context import Context
from intercom.service.logs import report, report_faults
from intercom.store.database import StorageError
from intercom.store.entry import Entry, Hold, Kind, State, Told
from intercom.worker import Worker

log = logging.getLogger(__name__)

_POSITION = "mailbox_position"
_HELD = "Unless it is released, its sender should send the announcement alone."


class Intake(Worker):
    """Stores every message, accepted or refused, together with the position after it."""

    def __init__(self, context: Context, on_stored: Callable[[Entry], None]) -> None:
        super().__init__(
            "Mail", context.clock, patience_s=60 + 4 * context.config.mailbox.timeout_s
        )
        self._context = context
        self._mailbox = context.mailbox
        self._queue = context.queue
        self._on_stored = on_stored
        self._steps: Iterator[Step] | None = None
        self._unstored: Step | None = None

    @property
    def heartbeat(self) -> float:
        return max(super().heartbeat, self._mailbox.heartbeat)  # a step waits inside the mailbox

    def stop(self) -> None:
        super().stop()
        self._mailbox.stop()

    def step(self) -> float:
        """Wait for one message and store it. One that cannot be stored is kept for next time."""
        self._unstored = self._unstored or self._fetch()
        if self._unstored is None:
            return 1
        self.receive(*self._unstored)
        self._unstored = None
        return 0

    def receive(self, mail: Announcement | Refusal | None, position: Position) -> None:
        """Store one step of the mailbox. A simulation calls this in place of `step`."""
        report_faults(self._context.voices.refresh())

        def store() -> list[Entry]:
            with self._queue.together():
                changed = self._store(mail) if mail else []
                self._queue.set_note(_POSITION, position)
                return changed

        # On a full disk too, since an urgent message may be behind this one.
        if changed := self._queue.even_if_full(store):
            self._on_stored(changed[0])
            report(*changed)
        elif mail:
            log.info("Ignored another copy of a message from %s.", mail.sender)

    def _fetch(self) -> Step | None:
        # A watch that has ended or raised is spent, so only one that yields is kept.
        steps, self._steps = self._steps, None
        steps = steps or self._mailbox.watch(self._queue.note(_POSITION))
        if step := next(steps, None):
            self._steps = steps
        return step

    def _store(self, mail: Announcement | Refusal) -> list[Entry]:
        """The new entry, then any others that changed. Nothing for a second copy."""
        entry, withdrawn = self._judge(mail)
        if self._queue.predates_restore(mail.arrived):  # the old card may have answered it
            to_come = entry.kind is Kind.ANNOUNCEMENT and entry.state is not State.REFUSED
            entry = replace(entry, answerable=entry.answerable and to_come, told=Told.WAITING)
        if not (stored := self._queue.add(entry, _key(mail))):
            return []
        if isinstance(mail, Announcement):
            self._context.clock_check.saw_mail(mail.arrived)
        if stored.kind is Kind.ALERT and stored.state is State.QUEUED:
            # Before the commit, so that the sound waits for no disk and a crash loses nothing.
            name, drill = str(stored.options["alert"]), bool(stored.options["drill"])
            self._context.alerts.declare(name, drill, mail.arrived, BY_MAIL)
        cancelled = withdrawn and self._queue.move(
            withdrawn, State.CANCELLED, "Its sender cancelled it."
        )
        # In the same transaction, so that a message that must wait is never seen as queued.
        reviewed = self._context.planner.review(self._clock.now())
        return list({each.id: each for each in (stored, cancelled, *reviewed) if each}.values())

    def _judge(self, mail: Announcement | Refusal) -> tuple[Entry, Entry | None]:
        """The message's entry, and the one that it cancels."""
        entry = Entry(
            sender=mail.sender,
            subject=mail.subject,
            text=mail.text,
            message_id=mail.message_id,
            received_at=mail.arrived,
            answerable=self._is_answerable(mail),
        )
        if isinstance(mail, Refusal):
            return replace(entry, state=State.REFUSED, reason=mail.reason), None
        entry = replace(entry, kind=admission.kind_of(mail), options=mail.options.as_json())
        try:
            entry = self._admit(entry, mail)
            if entry.kind is not Kind.CANCEL:
                return entry, None
            withdrawn = cancelling.meant_by(mail, self._queue)
        except StorageError:
            raise
        except IntercomError as objection:
            return replace(entry, state=State.REFUSED, reason=str(objection)), None
        except Exception as error:  # or it would hold up every message behind it
            log.exception("A message from %s could not be judged", mail.sender)
            reason = f"It could not be read ({type(error).__name__}). Send it in a new message."
            return replace(entry, state=State.REFUSED, reason=reason), None
        # The cancelled message's own receipt is the answer.
        reason = f"It cancelled message {withdrawn.id}."
        return replace(entry, state=State.CANCELLED, reason=reason, answerable=False), withdrawn

    def _admit(self, entry: Entry, mail: Announcement) -> Entry:
        """Its body is read again, now that its sender's profile and earlier mail can help."""
        names = [profile.name for profile in self._context.voices.claimants(mail.sender)]
        mail = reread(mail, names, self._queue.endings.recall(mail.sender))
        if alert := by_email.admit(entry, mail, self._context):
            return alert
        entry = admission.admit(entry, mail, self._context)
        if entry.kind is Kind.ANNOUNCEMENT and mail.ending:
            self._queue.endings.add(mail.ending)
        if entry.urgent or not mail.doubt or entry.kind in (Kind.CANCEL, Kind.ENROL):
            return entry
        if entry.kind is Kind.PREVIEW:
            return replace(entry, reason=f"It would be held for an administrator. {mail.doubt}")
        return replace(entry, state=State.HELD, hold=Hold.PRIVATE, reason=f"{mail.doubt} {_HELD}")

    def _is_answerable(self, mail: Announcement | Refusal) -> bool:
        config = self._context.config
        if not config.receipts or (isinstance(mail, Refusal) and not mail.answerable):
            return False
        # Capped, so that a robot which answers receipts and does not say so runs out of them.
        answered = self._queue.answered_for(mail.sender, since=mail.arrived - admission.HOUR)
        within_cap = answered < 2 * config.limits.messages_per_sender_per_hour
        return within_cap and self._context.voices.for_address(mail.sender) is not None


def _key(mail: Announcement | Refusal) -> str:
    """Neither a forgery nor another sender can use up a real message's Message-ID."""
    standing = "refused" if isinstance(mail, Refusal) else "vouched"
    return f"{standing}\0{mail.sender}\0{mail.key}"
