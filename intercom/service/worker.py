"""What the daemon's threads have in common."""

import logging
import threading
from abc import ABC, abstractmethod

from intercom.clock import Clock
from intercom.errors import IntercomError

log = logging.getLogger(__name__)

_FIRST_RETRY_S = 1.0
_LONGEST_RETRY_S = 10.0


class Worker(ABC):
    """One job, done a step at a time: by its own thread, or by a simulation that calls `step`."""

    def __init__(self, name: str, clock: Clock, patience_s: float = 60) -> None:
        self.name = name
        self.patience_s = patience_s  # the longest that a healthy step goes without progress
        self.fault = ""  # why the last step failed, if it did
        self._clock = clock
        self._woken = threading.Event()
        self._stopping = threading.Event()
        self._running = False
        self._retry_s = _FIRST_RETRY_S
        self._heartbeat = clock.monotonic()

    @abstractmethod
    def step(self) -> float:
        """Do the next piece of work. Returns the seconds that may pass before the next step."""

    @property
    def heartbeat(self) -> float:
        """The monotonic time of the last progress, which includes waiting to retry."""
        return self._heartbeat

    @property
    def stalled(self) -> bool:
        return self._running and self._clock.monotonic() - self.heartbeat > self.patience_s

    def wake(self) -> None:
        """There is work: end the present rest. Any thread may call this."""
        self._woken.set()

    def stop(self) -> None:
        """Make `run` return soon. Any thread may call this."""
        self._stopping.set()
        self.wake()

    def run(self) -> None:
        """Step until stopped. A step that fails is reported once and retried."""
        self._beat()
        self._running = True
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
            expected = isinstance(error, IntercomError | OSError)
            fault = str(error) if expected else f"Internal error: {error!r}"
            if fault != self.fault:
                log.error("%s: %s", self.name, fault, exc_info=not expected)
            self.fault = fault
            rest_s, self._retry_s = self._retry_s, min(2 * self._retry_s, _LONGEST_RETRY_S)
            return rest_s
        self.fault, self._retry_s = "", _FIRST_RETRY_S
        return rest_s
