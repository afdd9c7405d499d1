"""The `speaker`, `outputs`, `zones` and `default_zones` keys of the configuration."""

import difflib
import re
from collections.abc import Iterable
from ipaddress import IPv4Address
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import (
    AfterValidator,
    BeforeValidator,
    Field,
    ValidationInfo,
    field_validator,
    model_validator,
)

from intercom.config.settings import RelativePath, Section
from intercom.errors import IntercomError

SPEAKER = "speaker"
"""The output that the `speaker` section describes."""

ALL = "all"
"""Stands for every zone."""

_NEEDED = {"snapcast": ("stream",), "rtp": ("host", "port")}
_USED_BY = {
    **dict.fromkeys(("host", "port"), ("snapcast", "rtp")),
    **dict.fromkeys(("stream", "buffer_ms"), ("snapcast",)),
    **dict.fromkeys(("codec", "ttl", "interface", "dscp"), ("rtp",)),
}


def _host(host: str) -> str:
    if not re.fullmatch(r"([A-Za-z0-9_-]{1,63}\.)*[A-Za-z0-9_-]{1,63}\.?", host):
        raise ValueError("this is not a host; write an IPv4 address or a name, without a port")
    return host


class SpeakerSettings(Section):
    """One output: where its sound goes, and how loud it may be."""

    output: Literal["alsa", "wav", "snapcast", "rtp"] = "alsa"
    device: str | None = None  # an ALSA name or a part of one; otherwise the system's default
    wav_dir: RelativePath = Field(Path("heard"), validate_default=True)
    volume_db: float = Field(0.0, ge=-60, le=12, allow_inf_nan=False)
    # The highest peak, against full scale, whatever volume_db and the profiles ask for.
    max_volume_db: float = Field(-1.0, ge=-60, le=0, allow_inf_nan=False)

    host: Annotated[str, AfterValidator(_host)] | None = None
    port: int | None = Field(None, ge=1, le=65535)  # for Snapcast, its control port

    stream: str | None = None
    buffer_ms: int = Field(1000, ge=20, le=4000)  # snapserver's own, which it does not tell

    codec: Literal["g722", "pcmu", "pcma"] = "pcmu"  # the one that every receiver has
    ttl: int = Field(1, ge=1, le=255)
    interface: IPv4Address | None = None
    dscp: int = Field(46, ge=0, le=63)  # expedited forwarding, as telephones use

    @model_validator(mode="after")
    def _keys_suit_the_output(self) -> Self:
        for key, kinds in _USED_BY.items():
            is_set = getattr(self, key) != SpeakerSettings.model_fields[key].default
            if is_set and self.output not in kinds:
                raise ValueError(
                    f"'{key}' has no meaning for {self.output}; "
                    f"remove it, or set 'output' to {' or '.join(kinds)}"
                )
        if missing := [key for key in _NEEDED.get(self.output, ()) if not getattr(self, key)]:
            keys = " and ".join(f"'{key}:'" for key in missing)
            raise ValueError(f"{self.output} has no default destination; add {keys}")
        return self


def _folded(name: str) -> str:
    """Teachers type a zone's name from memory: `Sixth Form` is `sixth-form`."""
    return re.sub(r"[\s_-]+", " ", name).strip().casefold()


def _remedy(name: str, known: Iterable[str]) -> str:
    choices = {_folded(choice): choice for choice in known}
    if close := difflib.get_close_matches(_folded(name), choices, n=1):
        return f"did you mean '{choices[close[0]]}'?"
    return f"use one of: {', '.join(choices.values())}"


def _listed(value: object) -> object:
    return [name.strip() for name in value.split(",")] if isinstance(value, str) else value


_Names = Annotated[tuple[str, ...], BeforeValidator(_listed)]


class UnknownZoneError(IntercomError):
    """A name that is no zone's. The message suggests the one that was meant."""


class RoomSettings(Section):
    """The outputs, and the zones that group them. These keys stand at the file's top level."""

    speaker: Annotated[SpeakerSettings, Field(default_factory=dict, validate_default=True)]
    outputs: dict[str, SpeakerSettings] = Field({})
    zones: dict[str, _Names] = Field({}, validate_default=True)
    default_zones: _Names = ()  # for a sound that names none; otherwise every zone

    @field_validator("outputs")
    @classmethod
    def _outputs_are_distinct(
        cls, outputs: dict[str, SpeakerSettings]
    ) -> dict[str, SpeakerSettings]:
        if SPEAKER in outputs:
            raise ValueError(f"'{SPEAKER}' is the output that 'speaker:' sets up; rename this one")
        seen: dict[object, str] = {}
        for name, it in outputs.items():
            place = (it.output, it.device, it.host, it.port, it.stream, it.interface)
            if it.output != "wav" and (first := seen.setdefault(place, name)) != name:
                raise ValueError(
                    f"'{first}' and '{name}' go to the same place; "
                    "keep one, and list it in each zone that needs it"
                )
        return outputs

    @field_validator("zones")
    @classmethod
    def _zones_match_outputs(
        cls, zones: dict[str, tuple[str, ...]], info: ValidationInfo
    ) -> dict[str, tuple[str, ...]]:
        _check_zone_names(zones)
        if "outputs" not in info.data:  # they have faults of their own
            return zones
        known = [SPEAKER, *info.data["outputs"]]
        for zone, names in zones.items():
            if not names:
                raise ValueError(f"'{zone}' has no outputs; list some of: {', '.join(known)}")
            for name in names:
                if name not in known:
                    raise ValueError(f"'{zone}' has no output '{name}'; {_remedy(name, known)}")
        for name in info.data["outputs"]:
            if not any(name in names for names in zones.values()):
                raise ValueError(f"the output '{name}' is in no zone; list it in one, or remove it")
        return zones

    @field_validator("default_zones")
    @classmethod
    def _defaults_are_zones(cls, names: tuple[str, ...], info: ValidationInfo) -> tuple[str, ...]:
        if "zones" in info.data:
            known = [*info.data["zones"], ALL]
            for name in names:
                if _folded(name) not in map(_folded, known):
                    raise ValueError(f"there is no zone '{name}'; {_remedy(name, known)}")
        return names

    def find_zones(self, names: Iterable[str] = ()) -> tuple[str, ...]:
        """The zones as the file spells them, once each. No names means the default zones."""
        spelt = {_folded(zone): (zone,) for zone in self.zones}
        meanings: dict[str, tuple[str, ...]] = {ALL: tuple(self.zones), **spelt}
        found: list[str] = []
        for name in tuple(names) or self.default_zones or (ALL,):
            if _folded(name) not in meanings:
                remedy = _remedy(name, [*self.zones, ALL])
                raise UnknownZoneError(f"There is no zone called {name!r}; {remedy}")
            found += meanings[_folded(name)]
        return tuple(dict.fromkeys(found))

    def outputs_of(self, zones: Iterable[str] = ()) -> tuple[str, ...]:
        """The names of these zones' outputs, once each."""
        names = (name for zone in self.find_zones(zones) for name in self.zones[zone])
        return tuple(dict.fromkeys(names)) or (SPEAKER,)

    def every_output(self) -> dict[str, SpeakerSettings]:
        """Each output in use, with what it takes from `speaker` filled in."""
        return {name: self._completed(name) for name in self.outputs_of([ALL])}

    def _completed(self, name: str) -> SpeakerSettings:
        if name == SPEAKER:
            return self.speaker
        own = self.outputs[name]
        shared = {
            "max_volume_db": self.speaker.max_volume_db,
            "wav_dir": self.speaker.wav_dir / re.sub(r"[^\w -]", "_", name),
        }
        return own.model_copy(update={k: shared[k] for k in shared.keys() - own.model_fields_set})


def _check_zone_names(zones: Iterable[str]) -> None:
    seen: dict[str, str] = {}
    for zone in zones:
        if _folded(zone) == ALL:
            raise ValueError(f"'{zone}' already means every zone; remove it, or rename it")
        if not _folded(zone) or re.search(r"[\[\],;]", zone):
            raise ValueError(f"'{zone}' cannot be typed in a tag; use letters, digits and spaces")
        if (first := seen.setdefault(_folded(zone), zone)) != zone:
            raise ValueError(f"'{first}' and '{zone}' are the same name; rename one")
