"""Decides what the screen shows, moment by moment."""

from contextlib import suppress
from dataclasses import replace
from datetime import datetime

from intercom.audio.settings import SPEAKER
from intercom.panel.view import Mode, View
from intercom.service.alerts.screen import alert_view
from intercom.service.context import Context
from intercom.service.health import Monitor
from intercom.service.performance import Performance
from intercom.service.turns import Turns
from intercom.store.archive import Archive
from intercom.store.database import StorageError
from intercom.store.entry import Entry, Kind
from intercom.worker import Worker

_NEW_MAIL_S = 5
_FOLLOW_SPEECH_S = 0.1
_MAIL_OK = {"ready": True, "trouble": False}


class Display(Worker):
    def __init__(self, context: Context, turns: Turns, monitor: Monitor) -> None:
        super().__init__("Display", context.clock)
        self._context = context
        self._turns = turns
        self._monitor = monitor
        self._news = ("", 0.0)  # whose message has just been held, and until when to say so
        self._waiting = 0
        self._counted_at: object = None

    def tell_of(self, entry: Entry) -> None:
        """A message has been stored. One that plays at once announces itself."""
        if entry.kind is Kind.ANNOUNCEMENT and entry.due_at and not entry.finished_at:
            self._news = (entry.sender, self._clock.monotonic() + _NEW_MAIL_S)

    def step(self) -> float:
        self._context.panel.show(self._view())
        return _FOLLOW_SPEECH_S if self._turns.playing else 1

    def view_in(self, room: str, waiting: int, playing: Performance | None = None) -> View:
        """A room box's. The hub's own faults and news are not for every classroom."""
        sounds = [playing] if playing else []
        return self._foremost(room, sounds, waiting) or self._idle(room, waiting)

    def _view(self) -> View:
        context = self._context
        with suppress(StorageError):  # the screen is needed most when the disk fails
            if (revision := context.queue.revision()) != self._counted_at:
                self._waiting = Archive(context.config.state_dir).count_waiting()
                self._counted_at = revision
        if view := self._foremost(SPEAKER, self._turns.on_the_hub, self._waiting):
            return view
        view = View(clock=f"{self._now:%H:%M}", waiting=self._waiting)
        if fault := self._monitor.worst():
            return View(Mode.FAULT, view.clock, text=fault.headline, remedy=fault.advice)
        sender, shown_until = self._news
        if self._clock.monotonic() < shown_until and (
            profile := context.voices.for_address(sender)
        ):
            return replace(view, mode=Mode.NEW_MAIL, sender=context.narrator.mask(profile.name))
        return self._idle(SPEAKER, self._waiting)

    def _foremost(self, output: str, sounds: list[Performance], waiting: int) -> View | None:
        """What comes before all else on every screen."""
        context, now = self._context, self._now
        if alert := alert_view(context, sounds):
            return alert
        view = View(clock=f"{now:%H:%M}", waiting=waiting)
        captioned = [it for it in sounds if it.sender]
        if playing := max(captioned, key=lambda it: it.urgent, default=None):
            text, progress = playing.captions.at(playing.playback.on(output).played_s)
            view = replace(view, sender=playing.sender, urgent=playing.urgent)
            if text:
                return replace(view, mode=Mode.SPEAKING, text=text, progress=progress)
            if playing.playback.played_s or not (playing.entry and playing.entry.outputs):
                return replace(view, mode=Mode.NEW_MAIL)  # but not at each try of a dead speaker
        mutes = filter(None, (context.mute.until, context.mute.until_on(output)))
        if until := max(mutes, default=None):
            note = f"Until {context.timetable.say_when(until, now)}"
            return replace(view, mode=Mode.MUTED, note=note)
        return None

    def _idle(self, output: str, waiting: int) -> View:
        context, now = self._context, self._now
        note = self._monitor.note()
        if exam := context.planner.local_silences(now).get(output):
            note = f"Quiet until {context.timetable.say_when(exam.until, now)}"
        return View(
            clock=f"{now:%H:%M}",
            date=f"{now:%a} {now.day} {now:%b}",
            mail_ok=_MAIL_OK.get(context.mailbox.status.state),
            waiting=waiting,
            note=note,
        )

    @property
    def _now(self) -> datetime:
        return self._clock.now().astimezone(self._context.timetable.zone)
