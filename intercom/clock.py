"""The time, real or simulated."""

import time
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Protocol

_TIMESYNCD = Path("/run/systemd/timesync")
_EARLIEST = datetime(2026, 1, 1, tzinfo=UTC)
_TOLERANCE_S = 300
_BOOT_S = 120


class Clock(Protocol):
    def now(self) -> datetime:
        """The date and time, with a zone. It jumps when the system's clock is set."""

    def monotonic(self) -> float:
        """Seconds since boot, for measuring intervals. It never jumps."""

    def synchronised(self) -> bool | None:
        """Whether the network has set the time since boot. None if nothing is trying to."""


class SystemClock:
    def now(self) -> datetime:
        return datetime.now(UTC)

    def monotonic(self) -> float:
        return time.monotonic()

    def synchronised(self) -> bool | None:
        return (_TIMESYNCD / "synchronized").exists() if _TIMESYNCD.is_dir() else None


class SimulatedClock:
    """A clock that moves only when it is told to."""

    def __init__(self, start: datetime) -> None:
        self._start = start.astimezone(UTC)
        self._elapsed_s = 0.0
        self.is_synchronised: bool | None = None

    def now(self) -> datetime:
        return self._start + timedelta(seconds=self._elapsed_s)

    def monotonic(self) -> float:
        return self._elapsed_s

    def synchronised(self) -> bool | None:
        return self.is_synchronised

    def advance(self, seconds: float) -> None:
        self._elapsed_s += seconds

    def set(self, now: datetime) -> None:
        """Jump, as the system's clock does when the network sets it."""
        self._start += now.astimezone(UTC) - self.now()


class ClockCheck:
    """Whether to believe the date. A board has no battery, so it boots with an old one."""

    def __init__(self, clock: Clock) -> None:
        self._clock = clock
        self._boot_by_mail = float("-inf")  # the earliest that the mail server's clock allows

    def saw_mail(self, arrived: datetime) -> None:
        self._boot_by_mail = arrived.timestamp() - self._clock.monotonic()

    @property
    def about_to_be_set(self) -> bool:
        """Just after boot it is worth waiting, since mail that looks fresh may be days old."""
        return self._clock.monotonic() < _BOOT_S and self._clock.synchronised() is False

    @property
    def doubt(self) -> str:
        """Why the date may be wrong, or nothing."""
        now, synchronised = self._clock.now(), self._clock.synchronised()
        if synchronised:
            return ""
        if now < _EARLIEST or synchronised is False:
            return "The clock has not been set."
        if self._boot_by_mail + self._clock.monotonic() - now.timestamp() > _TOLERANCE_S:
            return "The clock is behind the mail server's."
        return ""
