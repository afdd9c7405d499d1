"""Prometheus's text format, version 0.0.4."""

import os
import time
from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import get_args

from intercom.health import Health, RoomState
from intercom.store.archive import Totals

KIND = "plain; version=0.0.4"

_ESCAPES = str.maketrans({"\\": r"\\", '"': r"\"", "\n": r"\n"})


def exposition(health: Health, totals: Totals | None, voices: int) -> str:
    """Every metric. Without totals the rest still goes out, since that is when it matters."""
    families = [*_of_health(health), _one("intercom_voices", "Voice profiles in use.", voices)]
    return "".join([*families, *(_of_queue(totals) if totals else ()), *_of_process()])


def _of_health(health: Health) -> Iterator[str]:
    failed = {it.check for it in health.failures}
    checks = {it.check: it.check not in failed for it in health.checks}
    yield _one("intercom_healthy", "1 if every check passes.", not failed)
    yield _each("intercom_check_ok", "1 if this part is working.", "check", checks)
    yield _one("intercom_warnings", "Faults that stop no announcement.", len(health.warnings))
    yield _one("intercom_muted", "1 while muted.", health.muted)
    yield _one("intercom_alert", "1 while an alert or a drill is in force.", bool(health.alert))
    if health.rooms:
        name = "intercom_room_state"
        yield _heading(name, "1 for the state that each room box is in.") + "".join(
            _sample(name, room.state == state, room=room.name, state=state)
            for room in health.rooms
            for state in get_args(RoomState)
        )


def _of_queue(totals: Totals) -> Iterator[str]:
    states = {state.value: count for state, count in totals.by_state.items()}
    yield _each("intercom_messages", "Messages in the queue and the history.", "state", states)
    yield _one("intercom_received_total", "Messages ever stored.", totals.received)
    yield _one(
        "intercom_queue_wait_seconds", "The longest wait of a due message.", totals.longest_wait_s
    )
    if totals.last_spoken_s is not None:
        name = "intercom_last_spoken_timestamp_seconds"
        yield _one(name, "When the last announcement ended.", totals.last_spoken_s)


def _of_process() -> Iterator[str]:
    yield _one("process_cpu_seconds_total", "Processor time used.", time.process_time())
    with suppress(OSError):  # only Linux has it
        pages = int(Path("/proc/self/statm").read_text().split()[1])
        size = pages * os.sysconf("SC_PAGE_SIZE")
        yield _one("process_resident_memory_bytes", "Resident memory.", size)


def _one(name: str, meaning: str, value: float) -> str:
    return f"{_heading(name, meaning)}{name} {float(value)}\n"


def _each(name: str, meaning: str, label: str, values: Mapping[str, float]) -> str:
    samples = (_sample(name, value, **{label: key}) for key, value in values.items())
    return _heading(name, meaning) + "".join(samples)


def _sample(name: str, value: float, /, **labels: str) -> str:
    pairs = ",".join(f'{label}="{text.translate(_ESCAPES)}"' for label, text in labels.items())
    return f"{name}{{{pairs}}} {float(value)}\n"


def _heading(name: str, meaning: str) -> str:
    kind = "counter" if name.endswith("_total") else "gauge"
    return f"# HELP {name} {meaning}\n# TYPE {name} {kind}\n"
