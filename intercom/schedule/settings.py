"""The `time_zone` key and the `timetable` section of the configuration."""

import difflib
import os
import re
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, tzinfo
from pathlib import Path
from typing import Annotated, Any
from zoneinfo import ZoneInfo, available_timezones

from pydantic import AfterValidator, BeforeValidator, PlainValidator, field_validator

from intercom.config.settings import RelativePath, Section
from intercom.schedule.periods import DAY, Days, Slot, parse_days, parse_moment, parse_stretch


def _zone_name(name: str) -> str:
    with suppress(KeyError, ValueError, OSError):
        return ZoneInfo(name).key
    known = {zone.lower(): zone for zone in sorted(available_timezones())}
    wanted = name.strip().lower().replace(" ", "_")
    if wanted in known:
        return known[wanted]
    known |= {folded.rpartition("/")[2]: zone for folded, zone in known.items()}
    close = difflib.get_close_matches(wanted, known, n=1, cutoff=0.75)
    remedy = f"did you mean {known[close[0]]}?" if close else "write it like Europe/London"
    raise ValueError(f"this is not a time zone; {remedy}")


ZoneName = Annotated[str, AfterValidator(_zone_name)]


def find_zone(name: str | None) -> tzinfo:
    """The named time zone, or else the system's, with its daylight saving."""
    with suppress(KeyError, ValueError, OSError):
        return ZoneInfo(name or os.environ["TZ"].lstrip(":"))
    with suppress(ValueError, OSError), Path("/etc/localtime").open("rb") as file:
        return ZoneInfo.from_file(file)
    return UTC


def _parsed_by(parse: Callable[[str], object]) -> PlainValidator:
    def validate(value: object) -> object:
        words: list[Any] = value if isinstance(value, list) else [value]
        if not all(isinstance(word, str) for word in words):
            raise ValueError("this is not plain text; write it like Fri 08:50, with no other colon")
        return parse(" ".join(words))

    return PlainValidator(validate)


def _slots(value: object) -> object:
    """One line may hold several. A comma after a day belongs to the days: `Mon, Wed 08:50`."""
    return re.split(r"(?<=[\dmM.]) *[,;]", value.rstrip(",; ")) if isinstance(value, str) else value


def _names(value: object) -> object:
    return re.findall(r"[^,\s][^,]*(?<!\s)", value) if isinstance(value, str) else value


_Moments = Annotated[tuple[Annotated[Slot, _parsed_by(parse_moment)], ...], BeforeValidator(_slots)]
_Stretches = Annotated[
    tuple[Annotated[Slot, _parsed_by(parse_stretch)], ...], BeforeValidator(_slots)
]
_Names = Annotated[tuple[str, ...], BeforeValidator(_names)]


class TimetableSettings(Section):
    """With none of these set, no bell rings and nothing waits."""

    days: Annotated[Days, _parsed_by(parse_days)] = frozenset(range(5))
    bells: _Moments = ()
    bell_zones: _Names = ()
    lessons: _Stretches = ()  # routine messages wait for the break after one
    quiet_hours: _Stretches = ()
    calendar_file: RelativePath | None = None
    calendar_words: _Names = ()  # if given, only events that have one of these count

    @field_validator("lessons")
    @classmethod
    def _lessons_end_the_same_day(cls, lessons: tuple[Slot, ...]) -> tuple[Slot, ...]:
        if any(lesson.end >= DAY for lesson in lessons):
            raise ValueError("a lesson runs to midnight or beyond; write it like 11:30-13:00")
        return lessons
