"""Turns each [enrol] message into its sender's voice, while announcements go on."""

import logging
from typing import Any

from intercom.errors import IntercomError
from intercom.mail.announcement import Attachment
from intercom.mail.errors import MailError
from intercom.service.admission import profile_of
from intercom.service.context import Context
from intercom.service.logs import report, report_faults
from intercom.store.entry import Entry, Kind, State
from intercom.voice.enrolment import by_email
from intercom.voice.profiles import storage
from intercom.voice.profiles.writing import Consent
from intercom.worker import Worker

log = logging.getLogger(__name__)

_DONE = (
    "Your announcements now use your own voice. Send one with [preview] to hear it. "
    "The administrator can bring back the earlier voice, or erase this one."
)


class Enroller(Worker):
    """A message stays queued until it is done, so one cut short by a restart is begun again."""

    def __init__(self, context: Context) -> None:
        patience_s = 60 + 12 * context.config.mailbox.timeout_s
        super().__init__("Enrolment", context.clock, patience_s=patience_s)
        self._context = context

    def step(self) -> float:
        queue = self._context.queue
        for entry in queue.queued(Kind.ENROL)[:1]:
            try:
                outputs = self._enrol(entry)
            except MailError as trouble:
                if self._clock.now() - entry.received_at < self._context.config.limits.max_age:
                    raise  # the mailbox may come back
                report(queue.move(entry, State.REFUSED, f"{trouble} Then send it again."))
            except IntercomError as objection:
                report(queue.move(entry, State.REFUSED, str(objection)))
            except Exception as error:  # or it would hold up every enrolment behind it
                log.exception("Message %d could not be enrolled", entry.id)
                report(queue.move(entry, State.FAILED, f"Internal error: {error!r}"))
            else:
                if outputs:
                    report(
                        queue.move(entry, State.CANCELLED, _DONE, enrolled=True, outputs=outputs)
                    )
            return 0
        return 5

    def _enrol(self, entry: Entry) -> dict[str, str]:
        """What was changed. Nothing, if the daemon is stopping or the message was withdrawn."""
        context = self._context

        def wanted() -> bool:
            self._beat()
            return not self._stopping.is_set() and context.queue.state_of(entry) is State.QUEUED

        place: dict[str, Any] = dict(entry.attachment)
        recording = context.mailbox.fetch(Attachment(**place), by_email.MOST_BYTES)
        voice = by_email.voice_in(recording, wanted)
        if voice is None or not wanted():
            return {}
        # Looked up only now, since the administrator may have unlisted the sender meanwhile.
        report_faults(context.voices.refresh())
        profile = profile_of(entry.sender, context.voices)
        assert profile.path
        day = context.timetable.date_of(entry.received_at)
        storage.save(profile.path, voice, Consent(day, f"email from {entry.sender}"))
        report_faults(context.voices.refresh())
        return {profile.path.name: "enrolled"}
