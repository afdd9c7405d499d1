"""The result of one check."""

from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Finding:
    check: str
    verdict: Literal["ok", "warning", "failed"]
    detail: str
    """Unless it is ok: the cause, then the remedy."""


def judged(check: str, faults: list[str], otherwise: str) -> list[Finding]:
    """A failure for each fault, or one pass."""
    return [Finding(check, "failed", it) for it in faults] or [Finding(check, "ok", otherwise)]
