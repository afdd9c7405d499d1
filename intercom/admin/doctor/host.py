"""Checks of the computer itself."""

import shutil
from collections.abc import Iterator
from datetime import tzinfo
from pathlib import Path

from intercom.admin.doctor.files import nearest_existing
from intercom.clock import Clock, ClockCheck
from intercom.health import Finding

_FULL_MB, _LOW_MB = 50, 500
_FREE_SOME = "Free some: try 'sudo apt clean' and 'sudo journalctl --vacuum-size=32M'."


def check_clock(clock: Clock, zone: tzinfo, timedated: dict[str, str]) -> Iterator[Finding]:
    """`timedated` is what timedatectl says, which also knows of chrony and ntpd."""
    now = clock.now().astimezone(zone)
    reads = f"It reads {now:%Y-%m-%d %H:%M %Z}."
    if doubt := ClockCheck(clock).doubt:
        remedy = "Run 'sudo timedatectl set-ntp true', and let UDP port 123 through the firewall."
        yield Finding("clock", "failed", f"{doubt} {reads} Bells wait for it. {remedy}")
    elif clock.synchronised() or timedated.get("NTPSynchronized") == "yes":
        yield Finding("clock", "ok", f"{reads} The network has set it.")
    else:
        remedy = "Run: sudo apt install systemd-timesyncd; sudo timedatectl set-ntp true"
        yield Finding("clock", "warning", f"{reads} Nothing keeps it right. {remedy}")
    if now.tzname() == "UTC" and getattr(zone, "key", None) is None:
        detail = "No time zone is set, so bells would ring by UTC. Set time_zone."
        yield Finding("clock", "warning", detail)


def check_disk(state_dir: Path) -> Iterator[Finding]:
    free_mb = shutil.disk_usage(nearest_existing(state_dir)).free // 1_000_000
    free = f"{free_mb:,} MB are free for {state_dir}."
    if free_mb >= _LOW_MB:
        yield Finding("disk", "ok", free)
    else:
        detail = f"Only {free} {_FREE_SOME}"
        yield Finding("disk", "failed" if free_mb < _FULL_MB else "warning", detail)
