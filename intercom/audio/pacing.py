"""Paces an output that has no clock of its own."""

import time
from collections.abc import Callable, Iterator

FRAME_S = 0.02

_CATCH_UP_S = 0.1  # a longer burst would overflow a receiver's jitter buffer


def ticks(
    lead_s: float = 0.0,
    now: Callable[[], float] = time.monotonic,
    sleep: Callable[[float], None] = time.sleep,
) -> Iterator[int]:
    """Yield `lead_s` before each frame is due, saying how many were missed just before it.

    Times are counted from the start, never from the last frame, so errors do not add up.
    """
    start, frame = now(), 0
    while True:
        if (wait_s := start + frame * FRAME_S - lead_s - now()) > 0:
            sleep(wait_s)
        late_s = now() - (start + frame * FRAME_S)
        missed = round(late_s / FRAME_S) if late_s > (0 if lead_s and frame else _CATCH_UP_S) else 0
        yield missed
        frame += missed + 1
