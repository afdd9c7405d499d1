"""Interrupts speech when a bell or a quiet period is due, and stores what is only in memory."""

from intercom.service.context import Context
from intercom.service.logs import report
from intercom.service.turns import Turns
from intercom.worker import Worker


class Timekeeper(Worker):
    """Interrupts for a bell, quiet or a timed urgent message, and stores what is only in memory."""

    def __init__(self, context: Context, turns: Turns) -> None:
        super().__init__("Timekeeper", context.clock)
        self._context = context
        self._turns = turns

    def step(self) -> float:
        queue, planner = self._context.queue, self._context.planner
        try:
            queue.catch_up()
            queue.even_if_full(self._context.mute.sync)
            if self._turns.playing:
                report(*queue.even_if_full(lambda: planner.review(self._clock.now())))
        finally:
            self._turns.reconsider()
        # On the second, as bells and holds are.
        return 1 - self._clock.now().timestamp() % 1
