"""A school's calendar, followed as it changes. A bad version leaves the last good one in use."""

import hashlib
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, tzinfo
from pathlib import Path

from intercom.errors import IntercomError
from intercom.files import read_bytes, stamp_of, write_atomically
from intercom.schedule import subscription
from intercom.schedule.ics import Event, Events, essentials
from intercom.schedule.meanings import EveryEvent, Meaning, RecognisedEvents
from intercom.schedule.settings import TimetableSettings


class Calendar:
    """`source` is a file or a web address. With `state_dir`, a good copy outlasts a restart."""

    def __init__(
        self,
        source: Path | str,
        zone: tzinfo,
        rule: EveryEvent | RecognisedEvents,
        state_dir: Path | None = None,
    ) -> None:
        # The rest of a subscribed address is often a secret.
        self.name = str(source) if isinstance(source, Path) else subscription.name_of(source)
        self.subscribed = isinstance(source, str)
        self.version = 0
        self._source = source
        self._zone = zone
        self._rule = rule
        # Named for its source, so that a new source never falls back on the old one's events.
        whole = str(source.absolute() if isinstance(source, Path) else source)
        digest = hashlib.sha256(whole.encode(errors="surrogatepass")).hexdigest()[:12]
        self._copy = state_dir and state_dir / f"calendar-{digest}.ics"
        self._stamp: object = "never read"
        self._text = self._kept = ""
        self._events: Events | None = None
        self._unread = self._unplaced = ""
        self.refresh()
        if self._copy and not self._events:
            with suppress(IntercomError):
                self._use(read_bytes(self._copy))

    @property
    def loaded(self) -> bool:
        return self._events is not None

    @property
    def fault(self) -> str:
        """Why its holidays and exams are not known, or will not be after a restart."""
        return self._unplaced or ("" if self.warning else self._unread)

    @property
    def warning(self) -> str:
        covered = self._unread and self._copy and self._events
        return f"{self._unread} The last good copy is in use." if covered else ""

    def refresh(self) -> None:
        """Read the file if it has changed."""
        if isinstance(self._source, Path) and (stamp := stamp_of(self._source)) != self._stamp:
            self._stamp = stamp
            try:
                self._use(read_bytes(self._source))
                self._unread = ""
            except IntercomError as error:
                self._unread = str(error)

    def fetch(self, ca_file: Path | None) -> bool:
        """Ask a subscribed address for its present version, which may take a minute."""
        try:
            data = subscription.download(str(self._source), ca_file)
            if subscription.has_events(self._text.encode()) and not subscription.has_events(data):
                raise IntercomError(
                    f"{self.name}: it has no events. Check that it is still shared."
                )
            self._use(data)
            self._unread = ""
        except IntercomError as error:
            self._unread = str(error)
        return not self._unread

    def keep_copy(self) -> None:
        """Only the daemon calls this. On a full disk it is tried again at the next call."""
        if self._copy and (text := self._text) is not self._kept:
            data = text.encode()
            with suppress(OSError):
                if not (self._copy.exists() and self._copy.read_bytes() == data):
                    write_atomically(self._copy, data, 0o640)
                self._kept = text
                for old in set(self._copy.parent.glob("calendar-*.ics")) - {self._copy}:
                    old.unlink()

    def between(self, start: datetime, end: datetime) -> list[tuple[Event, Meaning]]:
        """The events that count in a stretch of time."""
        events = self._place(self._events, start, end)
        if isinstance(self._rule, EveryEvent):  # its exams are the whole school's
            events = [replace(event, location="") for event in events]
        meanings = ((event, self._rule.meaning_of(event)) for event in events)
        return [
            (event, meaning)
            for event, meaning in meanings
            if meaning and max(start, event.start) < min(end, event.end)
        ]

    def ignored(self, start: datetime, end: datetime) -> list[Event]:
        """Those that change nothing. It reads the calendar again, since they are not kept."""
        if not self._text:
            return []
        events = Events(self._text, self.name, self._zone, strict=False)
        found = self._place(events, start, end)
        return [it for it in found if not (self._rule.meaning_of(it) and it.start < it.end)]

    def doubts(self) -> list[str]:
        """The events that count as something that they do not seem to be."""
        if not (self._events and isinstance(self._rule, EveryEvent)):
            return []
        return self._rule.doubts(self._events.as_written())

    def _use(self, data: bytes) -> None:
        if (text := essentials(data, self.name)) != self._text:
            self._events = Events(text, self.name, self._zone, self._rule.wants)
            self._text, self._unplaced = text, ""
            self.version += 1

    def _place(self, events: Events | None, start: datetime, end: datetime) -> list[Event]:
        try:
            return events.between(start, end) if events else []
        except IntercomError as error:
            self._unplaced = str(error)
            return []


def open_calendars(
    settings: TimetableSettings, zone: tzinfo, state_dir: Path | None
) -> list[Calendar]:
    opened = []
    if settings.calendar_file:
        opened.append(Calendar(settings.calendar_file, zone, EveryEvent(settings.calendar_words)))
    if (section := settings.calendar) and (source := section.file or section.url):
        opened.append(Calendar(source, zone, RecognisedEvents(section, settings.kinds), state_dir))
    return opened
