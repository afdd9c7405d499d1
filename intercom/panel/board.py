"""The `Board` interface: the pins and SPI bus that the panel uses."""

from pathlib import Path
from typing import Protocol

from intercom.panel.header import Pin

POLL_S = 0.025
"""How often an input is read when the kernel cannot report its edges."""


class Output(Protocol):
    """A claimed pin, low at first."""

    def set(self, high: bool) -> None: ...

    def close(self) -> None: ...


class Input(Protocol):
    """A claimed pin, pulled up."""

    def is_high(self) -> bool: ...

    def wait(self, timeout_s: float) -> None:
        """Return when the level may have changed, or at the time-out."""
        ...

    def close(self) -> None: ...


class Bus(Protocol):
    """An open SPI device."""

    def write(self, data: bytes) -> None: ...

    def close(self) -> None: ...


class Gpio(Protocol):
    """A source of pins. One that cannot be had raises IntercomError or OSError."""

    def output(self, pin: Pin) -> Output: ...

    def input(self, pin: Pin) -> Input: ...


class Board(Gpio, Protocol):
    """Pins and buses."""

    def spi(self, device: Path, mode: int, speed_hz: int) -> Bus: ...
