"""Asking systemd about the service. Without systemd, there are no answers."""

import signal
import subprocess
from collections.abc import Iterator
from contextlib import contextmanager

from intercom.errors import IntercomError

SEE_THE_LOG = "See why with: sudo journalctl -u intercom -n 30"

_UNIT = "intercom.service"


def service() -> dict[str, str]:
    return _properties("systemctl", "show", _UNIT)


def take_up_settings() -> None:
    """A reload lets a message finish. A service that was disabled is left so."""
    unit = service()
    if unit.get("ActiveState") == "active":
        _order("reload")
    elif unit.get("UnitFileState") == "enabled":
        _order("restart")


@contextmanager
def service_stopped() -> Iterator[None]:
    """Borrow the pins. Ask no question meanwhile, since nobody may be there to answer."""
    if service().get("ActiveState") != "active":
        yield
        return
    before = signal.signal(signal.SIGHUP, signal.SIG_IGN)  # a dropped SSH line must not strand it
    try:
        _order("stop")
        yield
    finally:
        _order("start")
        signal.signal(signal.SIGHUP, before)


def _order(verb: str) -> None:
    if subprocess.run(["systemctl", verb, _UNIT], check=False).returncode:
        raise IntercomError(f"The service did not {verb}. {SEE_THE_LOG}")


def _properties(*command: str) -> dict[str, str]:
    try:
        said = subprocess.run(command, capture_output=True, text=True, timeout=30, check=True)
    except (OSError, subprocess.SubprocessError):
        return {}
    return dict(line.split("=", 1) for line in said.stdout.splitlines() if "=" in line)
