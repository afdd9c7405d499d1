"""Checks of the computer's clock."""

from collections.abc import Iterator

from intercom.clock import SET_THE_CLOCK, Clock
from intercom.health import Finding
from intercom.service.config import Config


def check_clock(clock: Clock, config: Config, known_fault: str = "") -> Iterator[Finding]:
    """`known_fault` is the running daemon's, which has the mail server's time to go by."""
    now, check = clock.now().astimezone(config.zone), config.check_of(clock)
    reads = f"It reads {now:%Y-%m-%d %H:%M %Z}."
    if fault := known_fault or (check.doubt and f"{check.doubt} {SET_THE_CLOCK}"):
        yield Finding("clock", "failed", f"{reads} {fault}")
    elif clock.synchronised():
        yield Finding("clock", "ok", f"{reads} The network has set it.")
    elif check.vouched:
        yield Finding("clock", "ok", f"{reads} It is trusted, though no time server answers.")
    else:
        remedy = "Run: sudo apt install systemd-timesyncd; sudo timedatectl set-ntp true"
        yield Finding("clock", "warning", f"{reads} Nothing keeps it right. {remedy}")
    if now.tzname() == "UTC" and getattr(config.zone, "key", None) is None:
        detail = "No time zone is set, so bells would ring by UTC. Set time_zone."
        yield Finding("clock", "warning", detail)
