"""Messages that the server would not hand over, put aside so that later ones get through."""

import time
from collections.abc import Iterable


class Retries:
    """They share one timer, so that a fault of the whole server costs one connection a round."""

    def __init__(self, patience_s: float) -> None:
        self.patience_s = patience_s
        self.cause = ""
        self.rounds = 0
        self.due_at = 0.0
        self._since: dict[int, float] = {}  # by UID, the one that failed last at the end

    def __len__(self) -> int:
        return len(self._since)

    @property
    def due_in_s(self) -> float:
        return self.due_at - time.monotonic() if self._since else float("inf")

    def to_try(self, uids: Iterable[int], again: bool) -> list[int]:
        """The untried ones; then, if `again`, the others, starting with the longest rested."""
        return [uid for uid in uids if uid not in self._since] + list(self._since) * again

    def failed(self, uid: int, cause: str) -> bool:
        """Note a failure. False once the message has been tried for long enough."""
        now = time.monotonic()
        self.cause, self._since[uid] = cause, self._since.pop(uid, now)
        return now - self._since[uid] < self.patience_s

    def forget(self, uid: int) -> None:
        self._since.pop(uid, None)
        self.rounds *= bool(self._since)
