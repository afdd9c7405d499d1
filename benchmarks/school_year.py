"""190 school days of mail, mutes, exams and faults, with 1,000 kills, on a simulated clock.

It stops at the first broken promise of tests/service/test_any_order.py. It needs no public data.
"""

import logging
import random
import tempfile
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from benchmarks.processes import rig

eventful = rig("eventful")

Event = tuple[Any, ...]

_DAYS, _KILLS, _MESSAGES_A_DAY = 190, 1000, 25
_DAY_S, _OPEN_S = 24 * 3600, 9 * 3600


def _mail(chance: random.Random, urgent: bool) -> Event:
    rooms = chance.choice((eventful.ROOMS, eventful.ROOMS[:1], eventful.ROOMS[1:]))
    in_steps = chance.randint(1, 36) if chance.random() < 0.15 else 0
    return ("mail", rooms, urgent, in_steps, chance.random() < 0.03, chance.randint(5, 90))


def _incidents(chance: random.Random) -> Iterator[list[tuple[int, Event]]]:
    """Each is some events, with the seconds from its start to each."""
    for _ in range(_MESSAGES_A_DAY):
        yield [(0, _mail(chance, chance.random() < 0.05))]
    for name in ("cancel", "cancel", "release", "release", "release"):
        yield [(0, (name, chance.randrange(10)))]
    room, lasts_s = chance.choice(eventful.ROOMS), chance.randint(10, 3000)
    jump_s, within_s = chance.randint(-7200, 7200), chance.randrange(lasts_s)
    troubles: list[tuple[Event, Event]] = [
        (("mute", 60), ("mute", 0)),
        (("exam", 1, 60), ("release", 0)),
        (("plug", room, False), ("plug", room, True)),
        (("disk", True), ("disk", False)),
        (("jump", jump_s, False), ("jump", -jump_s, True)),
    ]
    for start, end in troubles:
        if chance.random() < 0.5:
            yield [(0, start), (within_s, _mail(chance, urgent=True)), (lasts_s, end)]


def _year(chance: random.Random) -> Iterator[Event]:
    days = [day for day in range(_DAYS * 7 // 5) if day % 7 < 5]
    events: list[tuple[float, Event]] = []
    for day in days:
        for incident in _incidents(chance):
            start_s = day * _DAY_S + chance.randrange(_OPEN_S)
            events += [(start_s + after_s, event) for after_s, event in incident]
    # Just after something else, since a kill of an idle daemon tests little.
    for at_s, _ in chance.sample(events, _KILLS):
        events.append((at_s + chance.uniform(0, 20), ("kill", chance.randrange(4))))
    now_s = 0
    for at_s, event in sorted(events, key=lambda each: each[0]):
        yield from (("wait", int(at_s) - now_s), event)
        now_s = int(at_s)


def main(_: Path, seed: int = 0) -> None:
    logging.disable()
    with tempfile.TemporaryDirectory() as folder:
        tally = eventful.Eventful(Path(folder)).run(_year(random.Random(seed)))
    del tally["wait"]
    for name, count in sorted(tally.items()):
        print(f"{name}: {count:,}")
