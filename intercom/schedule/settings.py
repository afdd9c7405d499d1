"""The `time_zone` key and the `timetable` section of the configuration."""

import difflib
import os
import re
from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, date, tzinfo
from itertools import combinations
from pathlib import Path
from typing import Annotated, Any, Self
from urllib.parse import urlsplit
from zoneinfo import ZoneInfo, available_timezones

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    PlainValidator,
    field_validator,
    model_validator,
)

from intercom.config.settings import RelativePath, Section
from intercom.mail.subject.urgency import folded
from intercom.schedule.periods import (
    DAY,
    Days,
    Slot,
    parse_date,
    parse_dates,
    parse_days,
    parse_moment,
    parse_stretch,
)

USUAL, HOLIDAY = "usual", "holiday"
"""The kinds of day that every school has."""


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


def _dates(value: object) -> object:
    """One line may hold several. A comma before a year belongs to its date: `Jan 6, 2027`."""
    return (
        re.split(r"[,;](?! *\d{4}(?![-/\d]))", value.rstrip(",; "))
        if isinstance(value, str)
        else value
    )


def _within_a_day(lessons: tuple[Slot, ...]) -> tuple[Slot, ...]:
    if any(lesson.end >= DAY for lesson in lessons):
        raise ValueError("a lesson runs to midnight or beyond; write it like 11:30-13:00")
    return lessons


def _web_address(text: str) -> str:
    address = re.sub(r"(?i)^webcals?://", "https://", text.strip())
    with suppress(ValueError):
        parts = urlsplit(address)
        if parts.scheme in ("http", "https") and parts.hostname and parts.port != 0:
            return address
    raise ValueError("this is not a web address; copy the calendar's https:// or webcal:// link")


_Days = Annotated[Days, _parsed_by(parse_days)]
_Moments = Annotated[tuple[Annotated[Slot, _parsed_by(parse_moment)], ...], BeforeValidator(_slots)]
_Stretches = Annotated[
    tuple[Annotated[Slot, _parsed_by(parse_stretch)], ...], BeforeValidator(_slots)
]
_Lessons = Annotated[_Stretches, AfterValidator(_within_a_day)]
_Names = Annotated[tuple[str, ...], BeforeValidator(_names)]
_Dates = Annotated[tuple[Annotated[date, _parsed_by(parse_date)], ...], BeforeValidator(_dates)]
_DateRanges = Annotated[
    tuple[Annotated[tuple[date, date], _parsed_by(parse_dates)], ...], BeforeValidator(_dates)
]


class DayKind(Section):
    """A named bell schedule, such as a half day. What it leaves out is as on a usual day."""

    bells: _Moments | None = None
    lessons: _Lessons | None = None
    quiet_hours: _Stretches | None = None
    bell_sound: RelativePath | None = None
    days: _Days = frozenset()
    dates: _DateRanges = ()
    words: _Names = ()  # that choose it in the calendar, besides its name


class CalendarSettings(Section):
    """An ordinary school calendar. The words add to the built-in ones."""

    file: RelativePath | None = None
    url: Annotated[str, AfterValidator(_web_address)] | None = Field(None, repr=False)
    refresh_minutes: float = Field(60, ge=1, le=7 * 24 * 60)
    holiday_words: _Names = ()
    exam_words: _Names = ()
    ignored_words: _Names = ()

    @model_validator(mode="after")
    def _has_one_source(self) -> Self:
        if bool(self.file) == bool(self.url):
            raise ValueError("this needs one source; give either 'file:' or 'url:'")
        return self


class TimetableSettings(Section):
    """With none of these set, no bell rings and nothing waits."""

    days: _Days = frozenset(range(5))
    bells: _Moments = ()
    bell_zones: _Names = ()
    bell_sound: RelativePath | None = None
    chime_sound: RelativePath | None = None
    lessons: _Lessons = ()  # routine messages wait for the break after one
    quiet_hours: _Stretches = ()
    kinds: dict[str, DayKind] = Field(default_factory=dict)
    term_ends: _Dates = ()
    calendar: CalendarSettings | None = None  # in which only recognised events count
    calendar_file: RelativePath | None = None  # in which every event counts
    calendar_words: _Names = ()  # if given, only events that have one of these count

    @property
    def bell_sounds(self) -> list[Path]:
        named = (self.bell_sound, *(kind.bell_sound for kind in self.kinds.values()))
        return list(dict.fromkeys(filter(None, named)))

    @property
    def files(self) -> list[Path]:
        """Every file that it names."""
        calendar = self.calendar.file if self.calendar else None
        named = (self.calendar_file, calendar, self.chime_sound)
        return [*filter(None, named), *self.bell_sounds]

    @field_validator("calendar", mode="before")
    @classmethod
    def _source_alone(cls, value: object) -> object:
        """`calendar: school.ics` is short for a section with only its source."""
        return {"url" if "://" in value else "file": value} if isinstance(value, str) else value

    @field_validator("kinds")
    @classmethod
    def _kinds_are_distinct(cls, kinds: dict[str, DayKind]) -> dict[str, DayKind]:
        names = ["", USUAL, HOLIDAY]
        for name in kinds:
            if folded(name) in names:
                raise ValueError(f"the name {name!r} is empty or taken; choose another")
            names.append(folded(name))
        for (name, one), (other_name, other) in combinations(kinds.items(), 2):
            # One date within another kind's range of dates is an exception to it.
            if one.days & other.days or set(one.dates) & set(other.dates):
                raise ValueError(f"{name!r} and {other_name!r} claim the same day; keep one")
        return kinds
