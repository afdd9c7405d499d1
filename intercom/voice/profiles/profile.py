"""A voice profile: whose voice it is, which addresses may use it, and how it sounds."""

import re
from dataclasses import dataclass, field, fields
from datetime import date
from pathlib import Path
from typing import Annotated, Literal

from pydantic import AfterValidator, BeforeValidator, Field

from intercom.config import yamlfile
from intercom.config.settings import Section
from intercom.config.yamltree import Document, Fault
from intercom.speech.voice import Base, Intonation, Voice
from intercom.voice.profiles.fitted import FittedRows, VowelTable, timbre_from

FORMAT = 2
"""The newest layout of profile that this release reads."""

_ADDRESS = re.compile(r"[\w.!#$%&'+/=?^`{|}~-]+@[\w-]+(\.[\w-]+)*")
_NAMED_ADDRESS = re.compile(r"[^<>@]*<([^<>]*)>")
# A comma separates addresses only after one: Outlook writes "Lee, Sam <lee@school.example>".
_LISTED_ADDRESS = re.compile(r"[^@]*@[^\s,;]*|[^@]+")


@dataclass(frozen=True)
class Profile:
    """A voice, and the permission for its addresses to speak in it."""

    key: str  # the file's name without its ending
    name: str
    emails: tuple[str, ...]  # as `fold_address` gives them
    voice: Voice
    urgent: bool = False  # whether it may use [urgent]
    zones: tuple[str, ...] = ()  # the only ones it may speak in; none means any
    language: str | None = None  # for a message with no language tag; None detects it
    path: Path | None = field(default=None, compare=False)  # None for a stock voice
    consent_date: date | None = None  # when the speaker agreed to be enrolled
    consent_by: str = ""
    alerts: bool = False  # whether it may start an alert, and give the all-clear


def fold_address(address: str) -> str:
    """An address in lower case.

    Not `str.lower`, which would turn a look-alike such as the kelvin sign into a plain k.
    """
    return "".join(c.lower() if c.lower().upper() == c else c for c in address.strip())


def _as_list(value: object) -> object:
    if not isinstance(value, str):
        return value
    return [entry for part in _LISTED_ADDRESS.findall(value) if (entry := part.strip(" ,;\n"))]


def parse_address(entry: str) -> str:
    """One address as people write it, folded. Raises ValueError for anything else."""
    named = _NAMED_ADDRESS.fullmatch(entry.strip())
    address = fold_address(named[1] if named else entry).removeprefix("mailto:")
    if not _ADDRESS.fullmatch(address):
        raise ValueError(
            "this is not one person's address; list each in full and apart, like a@school.example"
        )
    return address


def _names(value: object) -> object:
    return [name.strip() for name in value.split(",")] if isinstance(value, str) else value


def _lower_case(value: object) -> object:
    return value.lower() if isinstance(value, str) else value


class ProfileFile(Section):
    """The keys of a profile. Those that shape the sound are named as in `Voice`."""

    format: int = Field(FORMAT, ge=1)
    name: str = ""
    emails: Annotated[
        tuple[Annotated[str, AfterValidator(parse_address)], ...], BeforeValidator(_as_list)
    ] = ()
    urgent: bool = False
    alerts: bool = False
    zones: Annotated[tuple[str, ...], BeforeValidator(_names)] = ()
    language: Annotated[Literal["en", "ar", "ur"] | None, BeforeValidator(_lower_case)] = None
    consent_date: date | None = None
    consent_by: str = ""
    base: Annotated[Base, BeforeValidator(_lower_case)] = Voice.base
    pitch_hz: float | None = Field(Voice.pitch_hz, ge=60, le=400, allow_inf_nan=False)
    pitch_range: float = Field(Voice.pitch_range, ge=0, le=2.5, allow_inf_nan=False)
    accent_st: float = Field(Intonation.accent_st, ge=0, le=12, allow_inf_nan=False)
    declination_st: float = Field(Intonation.declination_st, ge=0, le=10, allow_inf_nan=False)
    final_fall_st: float = Field(Intonation.final_fall_st, ge=0, le=10, allow_inf_nan=False)
    pace: float = Field(Voice.pace, ge=0.5, le=2, allow_inf_nan=False)
    volume_db: float = Field(Voice.volume_db, ge=-20, le=6, allow_inf_nan=False)
    breathiness_db: float = Field(Voice.breathiness_db, ge=-20, le=20, allow_inf_nan=False)
    vowels: VowelTable = Field(default_factory=dict)
    fitted: FittedRows = Field(default_factory=dict)

    def voice(self) -> Voice:
        """The sound that these keys describe."""
        shaping = {each.name for each in fields(Voice)}
        plain = {key: value for key, value in self if key in shaping - {"vowels"}}
        return Voice(
            **plain,
            intonation=Intonation(self.accent_st, self.declination_st, self.final_fall_st),
            vowels=tuple(self.vowels.items()),
            timbre=timbre_from(self.fitted),
        )


def load_profile(path: Path) -> Profile:
    """Read one profile, or raise an IntercomError that lists its faults."""
    return profile_from(yamlfile.read(path))


def profile_from(document: Document) -> Profile:
    path = document.path
    # Checked first, or a newer release's keys would be reported as misspellings.
    written = str(document.data.get("format"))
    if written.isdecimal() and float(written) > FORMAT:
        message = (
            f"this profile is in format {written} and this release reads up to {FORMAT}; "
            "upgrade the intercom"
        )
        raise document.error([Fault(document.line(("format",)), message)])
    keys = yamlfile.validate(document, ProfileFile)
    name = " ".join(keys.name.split()) or path.stem
    return Profile(
        path.stem,
        name,
        tuple(dict.fromkeys(keys.emails)),
        keys.voice(),
        urgent=keys.urgent,
        alerts=keys.alerts,
        zones=keys.zones,
        language=keys.language,
        path=path,
        consent_date=keys.consent_date,
        consent_by=keys.consent_by,
    )
