"""A push button between a pin and ground."""

import logging
import time
from abc import abstractmethod
from collections.abc import Callable
from contextlib import closing

from intercom.panel.board import Gpio, Input
from intercom.panel.device_thread import explain
from intercom.panel.header import Pin
from intercom.worker import Worker

log = logging.getLogger(__name__)

_PRESSED_S = 0.01  # longer than a spike that a long wire picks up
_RELEASED_S = 0.05  # longer than a contact bounces
_SAMPLE_S = 0.003
_PATIENCE_S = 0.25  # how long closing may go unnoticed


class Debouncer:
    """Turns readings of a bouncing contact into presses.

    It starts as if held, so a button that is jammed or shorted at boot mutes nothing.
    """

    def __init__(self) -> None:
        self.held = True
        self._differs_since: float | None = None

    @property
    def undecided(self) -> bool:
        return self._differs_since is not None

    def read(self, closed: bool, now_s: float) -> bool:
        """Take a reading. True if it completes a press."""
        if closed == self.held:
            self._differs_since = None
        elif self._differs_since is None:
            self._differs_since = now_s
        elif now_s - self._differs_since >= (_PRESSED_S if closed else _RELEASED_S):
            self.held, self._differs_since = closed, None
            return closed
        return False


class PinWatcher(Worker):
    """Holds an input for as long as it works, and claims it again when it fails."""

    def __init__(self, name: str, gpio: Gpio, pin: Pin) -> None:
        super().__init__(name)
        self._gpio = gpio
        self._pin = pin

    def step(self) -> float:
        with closing(self._gpio.input(self._pin)) as line:
            self._watch(line)
        return 0

    def _explain(self, error: Exception) -> str:
        return explain(error)

    @abstractmethod
    def _watch(self, line: Input) -> None:
        """Read it until this worker is stopped."""


class Button(PinWatcher):
    """Calls back once for each press, as it goes down."""

    def __init__(self, gpio: Gpio, pin: Pin, on_press: Callable[[], None]) -> None:
        super().__init__("Button", gpio, pin)
        self._on_press = on_press

    def _watch(self, line: Input) -> None:
        contact = Debouncer()
        while not self._stopping.is_set():
            if contact.read(not line.is_high(), time.monotonic()):
                self._pressed()
            self._working()
            if contact.undecided:
                time.sleep(_SAMPLE_S)
            else:
                line.wait(_PATIENCE_S)

    def _pressed(self) -> None:
        try:
            self._on_press()
        except Exception:  # the next press must still be heard
            log.exception("The button's action failed")
