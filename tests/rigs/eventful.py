"""A school where anything may happen in any order, with the daemon's promises checked throughout.

The intake, queue, planner and announcer are real, on a real file. Words and sound are stand-ins:
a message takes its time on the simulated clock, and the script's events go on while it plays.
"""

import os
from contextlib import ExitStack, closing, contextmanager
from datetime import timedelta
from email.utils import format_datetime
from types import SimpleNamespace
from unittest.mock import patch

from intercom.audio.rooms import Outcome
from intercom.mail.parse import read_message
from intercom.store.queue import Queue
from tests.rigs.messages import TEACHER, email
from tests.rigs.promises import GRID_S, ROOMS, SETTINGS, Promises, Sent
from tests.rigs.school import OFFICE
from tests.rigs.simulation import Simulation, fill_disk


class Killed(BaseException):
    """Nothing in the daemon catches it."""


class Words:
    """In place of the narrator."""

    def __init__(self, _):
        self.refresh, self.rehearsals, self.mask = list, list, str
        self.speak = self.omitted = self.prepare = lambda *_: ()

    def read(self, entry, _):
        return SimpleNamespace(spoken=entry.script, censored=["darn"] * ("darn" in entry.script))


class Eventful(Promises):
    """`run` takes events such as ("mute", 10), each the name of a method and its arguments."""

    def __init__(self, folder):
        super().__init__()
        self.folder, self.inbox, self.wait_until_s = folder, [], 0
        self.sounding, self.unrecorded, self.writes_to_live = None, set(), None
        self._write_calendar()

    def run(self, events):
        with ExitStack() as stack:
            stack.enter_context(patch("intercom.service.daemon.Narrator", Words))
            self.school = stack.enter_context(closing(Simulation(self.folder, **SETTINGS)))
            stack.callback(fill_disk, False)
            for path in (self.folder / "voices").iterdir():
                os.utime(path, (0, 0))  # one that was just saved is read again at every step
            self.clock = self.school.clock
            self.clock.advance(GRID_S)
            self._wire()
            self._follow(iter(events))
            self._follow(self._recovery())
            assert not self.open, f"never finished: {list(self.open)}"
            with closing(Queue(self.school.config.state_dir)) as queue:
                stored = [entry.message_id for entry in queue.history()]
            assert stored == [mail.message_id for mail in self.inbox], "lost or stored twice"
        return self.tally

    # The events

    def mail(self, rooms, urgent, in_steps, rude, seconds):
        topic, now = f"Topic{len(self.sent)}", self.clock.now()
        at = in_steps and now + timedelta(seconds=GRID_S * in_steps - now.timestamp() % GRID_S)
        tags = f"[to {', '.join(rooms)}]" + " [urgent]" * urgent
        tags += f" [at {at:%a %I:%M%p}]" if at else ""
        message = Sent(len(self.inbox) + 1, topic, rooms, urgent, at or None, rude, seconds)
        message.clock_was_wrong = self.clock.is_synchronised is False
        self.sent[topic] = self.open[topic] = message
        self._post(f"{tags} {topic}", "Oh darn." if rude else "Please come in now.", message)

    def cancel(self, which):
        if self.open:
            message = list(self.open.values())[which % len(self.open)]
            message.withdrawn = True
            self._post(f"[cancel] {message.topic}", "", message)

    def release(self, which):
        if self.full:
            return
        with closing(Queue(self.school.config.state_dir, self.clock)) as queue:
            if held := [entry for entry in queue.waiting() if entry.state == "held"]:
                entry = held[which % len(held)]
                queue.release(entry)
                message = self._message(entry)
                if "profanity" in entry.reason:
                    message.rude = False
                else:
                    message.at = None
                    message.released_at.append(self.clock.now())
        self.daemon.answer({"do": "look"})

    def mute(self, minutes):
        self.muted_until_s = self.clock.monotonic() + 60 * minutes
        for message in self.open.values() if minutes else ():
            if message is self.sounding or not self.dead.issuperset(message.rooms):
                message.released_at.clear()
        self.daemon.mute(minutes)

    def exam(self, in_minutes, minutes):
        start = self.clock.now().replace(microsecond=0) + timedelta(minutes=in_minutes)
        self.exams = [*self.exams[-3:], (start, start + timedelta(minutes=minutes))]
        self._write_calendar()
        self.daemon.context.timetable.refresh()

    def plug(self, room, working):
        self.plugged_s = self.clock.monotonic()
        self.dead = self.dead - {room} if working else self.dead | {room}

    def disk(self, full):
        self.full = full
        fill_disk(full)

    def jump(self, seconds, synchronised):
        self.clock.set(self.clock.now() + timedelta(seconds=seconds))
        self.clock.is_synchronised = synchronised
        self.rung.clear()
        for message in self.open.values():
            message.clock_was_wrong = True

    def kill(self, after_writes):
        """At once, or in the middle of a later write."""
        if after_writes and self.writes_to_live is None:
            self.writes_to_live = after_writes
        else:
            raise Killed

    def wait(self, seconds):
        self.wait_until_s = self.clock.monotonic() + seconds

    # The daemon's threads, in turn

    def _follow(self, events):
        self.events, self.ended = events, False
        while not self.ended:
            try:
                self._keep_time()
                while self.daemon.announcer.step() == 0:
                    if not self.full:
                        self.unrecorded.clear()
                self._check(idle=True)
                self._go_on(3600)
            except Killed:
                self._restart()

    def _go_on(self, most_s):
        """Let some time pass, or the next thing happen."""
        if self.dead or self.full:
            self.trouble_s = self.clock.monotonic()
        if (left_s := self.wait_until_s - self.clock.monotonic()) > 0:
            now = self.clock.now()
            asleep = not (7 <= now.hour < 18 or any(it.urgent for it in self.open.values()))
            grid_s = 3600 if asleep else GRID_S
            self.clock.advance(min(left_s, most_s, grid_s - now.timestamp() % grid_s))
            if self.dead or self.full:
                self.trouble_s = self.clock.monotonic()
        elif event := next(self.events, None):
            self.tally[event[0]] += 1
            getattr(self, event[0])(*event[1:])
        elif self.sounding:
            self.wait(most_s)
        else:
            self.ended = True

    def _keep_time(self):
        for at in range(int(self.daemon.queue.note("mailbox_position") or 0), len(self.inbox)):
            self.daemon.intake.receive(self.inbox[at], str(at + 1))
        self.daemon.timekeeper.step()
        if not self.full:
            self.unrecorded.clear()
        if not self.daemon.spares[0].playing:
            self.daemon.spares[0].step()  # a bell, beside the message

    def _restart(self):
        self.tally["deaths"] += 1
        database = self.daemon.queue._database
        for entry in self.daemon.queue.in_state("speaking"):
            self._message(entry).cut_offs += 1
        database.fault = ""  # so that closing writes nothing
        self.school.restart()
        self._wire()
        for message in self.unrecorded:
            message.forgotten += 1
        # What only the memory knew to be finished is open again.
        kept = {entry.message_id for entry in self.daemon.queue.history(last=600)}
        again = [entry.subject for entry in self.daemon.queue.unfinished()]
        again += [mail.subject for mail in self.inbox[-500:] if mail.message_id not in kept]
        self.open |= {(topic := it.split()[-1]): self.sent[topic] for it in again if "[to" in it}
        self.unrecorded, self.sounding, self.writes_to_live = set(), None, None
        self.rung -= self.unsaved_bells
        self.tally["mutes that a kill undid"] += self._muted > self.daemon.context.mute.active
        until = self.daemon.context.mute.until or self.clock.now()
        self.muted_until_s = self.clock.monotonic() + (until - self.clock.now()).total_seconds()

    def _wire(self):
        self.daemon = self.school.daemon
        self.daemon.announcer.warm.set()
        self.daemon.context.rooms.play_on = self._play_on
        database = self.daemon.queue._database
        transaction = database.transaction

        @contextmanager
        def mortal():
            outermost = not database._connection.in_transaction
            with transaction() as connection:
                before = connection.total_changes
                yield connection
                if outermost and self.writes_to_live and connection.total_changes > before:
                    self.writes_to_live -= 1
                    if not self.writes_to_live:
                        raise Killed

        database.transaction = mortal

    def _recovery(self):
        self.writes_to_live = None
        yield from [("disk", False), ("mute", 0), ("jump", 0, True)]
        yield from [("plug", room, True) for room in ROOMS]
        for _ in range(1000):
            if self.open:
                yield from [("release", 0), ("wait", GRID_S)]

    def _play_on(self, names, _, playback):
        playing = self.daemon.announcer.playing
        live = {name for name in names if name not in self.dead}
        if playing.playback is not playback or not playing.entry:
            self._ring(playback)
        elif not playback.stopped:
            live = self._speak(self._message(playing.entry), live, playback)
        done = Outcome(not playback.stopped, played_s=playback.played_s)
        dead = Outcome(False, "Unplugged.", playback.played_s)
        return {name: done if name in live else dead for name in names}

    def _speak(self, message, live, playback):
        message.tried_s, self.sounding = self.clock.monotonic(), message
        assert live - {"archive"} <= set(message.rooms), f"{message} is in the wrong room"
        assert message.urgent or not self._owed(), f"{message} began before {self._owed()}"
        while live & set(ROOMS) and not playback.stopped and playback.played_s < message.seconds:
            self._check_sounding(message)
            self._check(idle=False)
            self._go_on(message.seconds - playback.played_s)
            playback.played_s = self.clock.monotonic() - message.tried_s
            live -= self.dead
            self._keep_time()
        self.sounding = None
        if playback.stopped:
            self.tally["interruptions"] += 1
            message.tried_s = None
        elif live & set(ROOMS):
            message.heard += 1
            self.unrecorded.add(message)
            self.tally["heard again after a kill"] += message.heard > 1
            self.tally["heard on a full disk"] += self.full
            assert message.heard <= 1 + message.forgotten, f"{message} was played twice"
        else:
            message.cut_offs += playback.played_s > 0
            message.tried_s = self.clock.monotonic()
        return live

    def _post(self, subject, body, about):
        sender, date = OFFICE if about.urgent else TEACHER, format_datetime(self.clock.now())
        raw = email(body, subject=subject, sender=sender, headers={"Date": date})
        self.inbox.append(read_message(raw, self.school.config.mailbox, self.clock.now()))

    def _write_calendar(self):
        events = "".join(
            f"BEGIN:VEVENT\nUID:{number}\nSUMMARY:Exam\n"
            f"DTSTART:{start:%Y%m%dT%H%M%SZ}\nDTEND:{end:%Y%m%dT%H%M%SZ}\nEND:VEVENT\n"
            for number, (start, end) in enumerate(self.exams)
        )
        fill_disk(False)
        (self.folder / "term.ics").write_text(f"BEGIN:VCALENDAR\n{events}END:VCALENDAR\n")
        fill_disk(self.full)
