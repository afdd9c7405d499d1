"""A thread that does one job, reports its failure once, and tries again."""

import logging
import threading
import time
from abc import ABC, abstractmethod
from collections.abc import Sequence

from intercom.clock import Clock, SystemClock
from intercom.errors import IntercomError

log = logging.getLogger(__name__)

FIRST_RETRY_S = 1.0
LONGEST_RETRY_S = 10.0
_EXPECTED = (IntercomError, OSError)


class Worker(ABC):
    """One job, done a step at a time: by its own thread, or by a simulation that calls `step`."""

    def __init__(self, name: str, clock: Clock | None = None, patience_s: float = 60) -> None:
        self.name = name
        self.patience_s = patience_s  # the longest that a healthy step goes without progress
        self._fault = ""
        self._clock = clock or SystemClock()
        self._thread = threading.Thread(target=self.run, name=name, daemon=True)
        self._woken = threading.Event()
        self._stopping = threading.Event()
        self._retry_s = FIRST_RETRY_S
        self._heartbeat = self._clock.monotonic()

    @abstractmethod
    def step(self) -> float:
        """Do the next piece of work. Returns the seconds that may pass before the next step."""

    @property
    def fault(self) -> str:
        """Why the last step failed, if it did."""
        return self._fault

    @property
    def heartbeat(self) -> float:
        """The monotonic time of the last progress, which includes waiting to retry."""
        return self._heartbeat

    @property
    def stalled(self) -> bool:
        return (
            self._thread.is_alive() and self._clock.monotonic() - self.heartbeat > self.patience_s
        )

    def start(self) -> None:
        self._beat()
        self._thread.start()

    def join(self, timeout_s: float) -> bool:
        """Wait for the thread to end. False if it has not."""
        self._thread.join(timeout_s)
        return not self._thread.is_alive()

    def wake(self) -> None:
        """There is work: end the present rest. Any thread may call this."""
        self._woken.set()

    def stop(self) -> None:
        """Make `run` return soon. Any thread may call this."""
        self._stopping.set()
        self.wake()

    def run(self) -> None:
        """Step until stopped. A step that fails is reported once and retried."""
        while not self._stopping.is_set():
            rest_s = self._try_step()
            self._beat()
            self._woken.wait(rest_s)
            self._woken.clear()

    def _beat(self) -> None:
        self._heartbeat = self._clock.monotonic()

    def _try_step(self) -> float:
        try:
            rest_s = self.step()
        except Exception as error:
            self._failed(error)
            rest_s, self._retry_s = self._retry_s, min(2 * self._retry_s, LONGEST_RETRY_S)
        else:
            self._working()
        return rest_s

    def _explain(self, error: Exception) -> str:
        return str(error) if isinstance(error, _EXPECTED) else f"Internal error: {error!r}"

    def _failed(self, error: Exception) -> None:
        if (fault := self._explain(error)) != self._fault:
            log.error("%s: %s", self.name, fault, exc_info=not isinstance(error, _EXPECTED))
        self._fault = fault

    def _working(self) -> None:
        """A step that lasts for as long as all is well calls this itself."""
        if self._fault:
            log.info("%s: working again.", self.name)
        self._fault, self._retry_s = "", FIRST_RETRY_S


def stop_all(workers: Sequence[Worker], within_s: float) -> None:
    """One that has hung is left behind."""
    for worker in workers:
        worker.stop()
    deadline = time.monotonic() + within_s
    for worker in workers:
        if not worker.join(max(0, deadline - time.monotonic())):
            log.warning("%s: did not stop in time, and is left behind.", worker.name)
