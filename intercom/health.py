"""The results of checks, as `status`, `doctor`, the screen and the status page show them."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from typing import Any, Literal, Self

Verdict = Literal["ok", "warning", "failed"]
RoomState = Literal["playing", "ready", "muted", "missing"]


@dataclass(frozen=True)
class Finding:
    """The result of one check. A warning is worth mending, but announcements still play."""

    check: str
    """Such as "Mailbox" or "Output library". The daemon's are Prometheus labels: keep them."""
    verdict: Verdict
    detail: str = ""
    """Unless it is ok: the cause, then the remedy."""
    headline: str = ""
    """What the screen says of a failure. Pupils read it, so it quotes no mail."""
    advice: str = ""
    """The screen's remedy, in a few words."""

    @classmethod
    def of(cls, check: str, fault: str, headline: str, advice: str) -> Self:
        """A failure, or with no fault a pass."""
        return cls(check, "failed", fault, headline, advice) if fault else cls(check, "ok")

    def __str__(self) -> str:
        return f"{self.check}: {self.detail}"

    @property
    def failed(self) -> bool:
        return self.verdict == "failed"


@dataclass(frozen=True)
class Room:
    """A room box at one moment. One that is ready would play, and has nothing to."""

    name: str
    state: RoomState
    note: str = ""  # "until 13:00"


@dataclass(frozen=True)
class Health:
    """The daemon at one moment, with the likeliest root cause first."""

    findings: tuple[Finding, ...]
    muted: bool = False
    note: str = ""  # "Quiet until 13:00"
    rooms: tuple[Room, ...] = ()
    alert: str = ""  # the one in force: "Lockdown drill"

    @property
    def checks(self) -> list[Finding]:
        """Those that passed or failed."""
        return [it for it in self.findings if it.verdict != "warning"]

    @property
    def failures(self) -> list[Finding]:
        return [it for it in self.findings if it.failed]

    @property
    def warnings(self) -> list[str]:
        return [str(it) for it in self.findings if it.verdict == "warning"]

    def as_json(self) -> dict[str, Any]:
        """What `status --json` and /health have in common."""
        checks = [
            {"name": it.check, "ok": not it.failed, "detail": it.detail} for it in self.checks
        ]
        told = {"checks": checks, "warnings": self.warnings, "muted": self.muted, "note": self.note}
        return told | {"rooms": [asdict(room) for room in self.rooms], "alert": self.alert}


def judged(check: str, faults: Iterable[str], otherwise: str) -> list[Finding]:
    """A failure for each fault, or one pass."""
    return [Finding(check, "failed", it) for it in faults] or [Finding(check, "ok", otherwise)]
