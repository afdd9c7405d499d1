"""Loads, while nothing is playing, what a message would otherwise have to wait for."""

import threading

from intercom.service import memory
from intercom.service.context import Context
from intercom.service.turns import Turns
from intercom.voice.profiles.profile import Profile
from intercom.worker import Worker

_BETWEEN_PIECES_S = 0.1
_LOOK_EVERY_S = 2.0


class Preparer(Worker):
    """First the languages, then each voice that is new or has changed.

    It does one small piece in a step, so that a message that arrives meanwhile is hardly delayed.
    """

    def __init__(self, context: Context, turns: Turns, warm: threading.Event) -> None:
        super().__init__("Preparer", context.clock)
        self._context = context
        self._turns = turns
        self._warm = warm
        self._rehearsals = context.narrator.rehearsals()
        self._prepared: dict[str, Profile] = {}

    def step(self) -> float:
        if not self._warm.is_set() or self._turns.playing:
            return _LOOK_EVERY_S
        if self._rehearsals:
            self._rehearsals.pop(0)()
            if not self._rehearsals:
                memory.release()
            return _BETWEEN_PIECES_S
        for profile in self._context.voices.profiles:
            if self._prepared.get(profile.key) is not profile:
                self._prepared[profile.key] = profile
                self._context.narrator.prepare(profile)
                return _BETWEEN_PIECES_S
        return _LOOK_EVERY_S
