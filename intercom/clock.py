"""The time, real or simulated, and whether to believe it."""

import subprocess
import threading
import time
from contextlib import suppress
from datetime import UTC, datetime, timedelta
from pathlib import Path
from typing import Protocol

from intercom.files import write_atomically

SET_THE_CLOCK = (
    "Bells and timed messages wait for it. Let the board reach a time server (UDP port 123); "
    "or set it with 'sudo date -s', then run: sudo intercom clock --trust"
)

_TIMESYNCD = Path("/run/systemd/timesync")
_CHRONY = Path("/run/chrony")
_BOOT_ID = Path("/proc/sys/kernel/random/boot_id")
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

    def boot_id(self) -> str:
        """A name that is new each time that the computer starts."""


class SystemClock:
    def __init__(self) -> None:
        self._timedated: set[str] | None = None
        self._ask_at = 0.0

    def now(self) -> datetime:
        return datetime.now(UTC)

    def monotonic(self) -> float:
        return time.monotonic()

    def synchronised(self) -> bool | None:
        if (_TIMESYNCD / "synchronized").exists():
            return True
        if self._timedated is None:
            self._ask_at = self.monotonic() + 3
            self._ask_timedated()
        said = self._timedated or set()
        if "NTPSynchronized=yes" in said:  # it lapses hours after the last answer, so ask no more
            return True
        trying = "NTP=yes" in said or _TIMESYNCD.is_dir() or _CHRONY.is_dir()
        if (now_s := self.monotonic()) >= self._ask_at:
            # While it is asked this often, timedated stays running and adds nothing to the log.
            self._ask_at = now_s + (3 if now_s < _BOOT_S else 20 if trying else 3600)
            threading.Thread(target=self._ask_timedated, daemon=True).start()
        return False if trying else None

    def boot_id(self) -> str:
        return _BOOT_ID.read_text()

    def _ask_timedated(self) -> None:
        """It knows of chrony and ntpd too. The service's sandbox forbids asking the kernel."""
        try:
            said = subprocess.check_output(
                ["timedatectl", "show"], stderr=subprocess.DEVNULL, text=True, timeout=10
            )
        except (OSError, subprocess.SubprocessError):
            self._timedated = self._timedated or set()
        else:
            self._timedated = set(said.split())


class SimulatedClock:
    """A clock that moves only when it is told to."""

    def __init__(self, start: datetime) -> None:
        self._start = start.astimezone(UTC)
        self._elapsed_s = 0.0
        self.is_synchronised: bool | None = None
        self.boot = "first"

    def now(self) -> datetime:
        return self._start + timedelta(seconds=self._elapsed_s)

    def monotonic(self) -> float:
        return self._elapsed_s

    def synchronised(self) -> bool | None:
        return self.is_synchronised

    def boot_id(self) -> str:
        return self.boot

    def advance(self, seconds: float) -> None:
        self._elapsed_s += seconds

    def set(self, now: datetime) -> None:
        """Jump, as the system's clock does when the network sets it."""
        self._start += now.astimezone(UTC) - self.now()


class ClockCheck:
    """Whether to believe the date. A board has no battery, so it boots with an old one."""

    def __init__(self, clock: Clock, state_dir: Path, always_trusted: bool = False) -> None:
        self._clock = clock
        self._file = state_dir / "clock-trusted"
        self._always_trusted = always_trusted
        self._boot_by_mail = float("-inf")  # the earliest that the mail server's clock allows

    def saw_mail(self, arrived: datetime) -> None:
        self._boot_by_mail = arrived.timestamp() - self._clock.monotonic()

    def age_by_mail_s(self, moment: datetime) -> float:
        """The least time that has passed since then, by the mail server's clock."""
        return self._boot_by_mail + self._clock.monotonic() - moment.timestamp()

    @property
    def vouched(self) -> bool:
        with suppress(OSError):
            return self._always_trusted or self._file.read_bytes() == self._clock.boot_id().encode()
        return False

    def vouch(self) -> None:
        """Believe it without a time server, until the computer next starts."""
        if not self.vouched:
            write_atomically(self._file, self._clock.boot_id().encode())

    @property
    def about_to_be_set(self) -> bool:
        """Just after boot it is worth waiting, since mail that looks fresh may be days old."""
        return self._clock.monotonic() < _BOOT_S and self._unset

    @property
    def doubt(self) -> str:
        """Why the date may be wrong, or nothing."""
        if self._clock.synchronised():
            return ""
        now = self._clock.now()
        if now < _EARLIEST or self._unset:
            return "The clock has not been set."
        if self.age_by_mail_s(now) > _TOLERANCE_S:
            return "The clock is behind the mail server's."
        return ""

    @property
    def _unset(self) -> bool:
        return self._clock.synchronised() is False and not self.vouched
