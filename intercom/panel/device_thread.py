"""A thread that stands between the daemon and a device that may fail or hang."""

import threading
import time
from collections.abc import Callable
from contextlib import suppress
from typing import Generic, Protocol, TypeVar

from intercom.errors import IntercomError
from intercom.worker import Worker

HUNG_S = 15.0

T = TypeVar("T")
T_contra = TypeVar("T_contra", contravariant=True)


def explain(error: Exception) -> str:
    """Any failure of a device, as a cause and a remedy."""
    if isinstance(error, IntercomError):
        return str(error)
    if isinstance(error, ImportError):
        return f"A library is missing ({error}). Run the installer again."
    if isinstance(error, OSError):
        cause = error.strerror or error
        return f"It does not answer ({cause}). Switch off, check its wiring and start again."
    return f"Its driver failed ({error!r}). Check the panel settings, and restart the intercom."


class Device(Protocol[T_contra]):
    """Something that can be put in a state."""

    def set(self, value: T_contra, /) -> None: ...

    def close(self) -> None: ...


class DeviceThread(Worker, Generic[T]):
    """Keeps a device at the latest value asked for. A slow device skips those in between."""

    def __init__(
        self, name: str, open_device: Callable[[], Device[T]], value: T, rest_s: float = 0
    ) -> None:
        super().__init__(name)
        self._open_device = open_device
        self._wanted = value
        self._rest_s = rest_s
        self._changed = threading.Condition()
        self._settled = False
        self._busy_since: float | None = None

    @property
    def fault(self) -> str:
        since = self._busy_since
        if since is not None and time.monotonic() - since > HUNG_S:
            return "Its driver has hung. Restart the computer."
        return self._fault

    def set(self, value: T) -> None:
        with self._changed:
            if value != self._wanted:
                self._wanted, self._settled = value, False
                self._changed.notify_all()

    def settle(self, timeout_s: float) -> bool:
        """Wait until the device has the latest value, or has failed."""
        with self._changed:
            return self._changed.wait_for(lambda: self._settled or bool(self._fault), timeout_s)

    def stop(self) -> None:
        with self._changed:
            super().stop()
            self._changed.notify_all()

    def _failed(self, error: Exception) -> None:
        with self._changed:
            self._busy_since, self._settled = None, False
            super()._failed(error)
            self._changed.notify_all()

    def _explain(self, error: Exception) -> str:
        return explain(error)

    def step(self) -> float:
        """Open the device, use it until stopped, and release it however that ends."""
        self._busy_since = time.monotonic()
        device = self._open_device()
        try:
            while not (self._stopping.is_set() and self._settled):
                self._apply(device)
                self._stopping.wait(self._rest_s)
                with self._changed:
                    self._changed.wait_for(lambda: not self._settled or self._stopping.is_set())
        finally:
            with suppress(Exception):  # the first failure is the one to report
                device.close()
        return 0

    def _apply(self, device: Device[T]) -> None:
        value = self._wanted
        self._busy_since = time.monotonic()
        device.set(value)
        with self._changed:
            self._busy_since, self._settled = None, value == self._wanted
            self._working()
            self._changed.notify_all()
