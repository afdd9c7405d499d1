"""A wired switch between a pin and ground, which starts an alert."""

import time
from collections.abc import Callable

from intercom.panel.board import Gpio, Input
from intercom.panel.button import PinWatcher
from intercom.panel.header import Pin

_STEADY_S = 0.1  # its wire is long, and a spike on it must not lock a school down
_SAMPLE_S = 0.005
_PATIENCE_S = 0.25


class AlertSwitch(PinWatcher):
    """Reports the position that it is found in, and each change: True for closed."""

    def __init__(self, gpio: Gpio, pin: Pin, on_move: Callable[[bool], None]) -> None:
        super().__init__("Alert switch", gpio, pin)
        self._on_move = on_move

    def _watch(self, line: Input) -> None:
        reported, seen, since_s = None, None, 0.0
        while not self._stopping.is_set():
            closed, now_s = not line.is_high(), time.monotonic()
            if closed != seen:
                seen, since_s = closed, now_s
            elif closed != reported and now_s - since_s >= _STEADY_S:
                self._on_move(reported := closed)
            self._working()
            if closed == reported:
                line.wait(_PATIENCE_S)
            else:
                time.sleep(_SAMPLE_S)
