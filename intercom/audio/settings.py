"""The keys of the configuration that say where sound goes: outputs, rooms and zones."""

import re
from collections.abc import Collection, Iterable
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

from intercom.audio.names import ALL, check_names, folded, remedy
from intercom.config.settings import RelativePath, Section
from intercom.errors import IntercomError

SPEAKER = "speaker"
"""The output that the `speaker` section describes."""

_HUB = "hub"  # the zone of `speaker`, in a school with rooms and no zones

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


Host = Annotated[str, AfterValidator(_host)]


class SpeakerSettings(Section):
    """One output: where its sound goes, and how loud it may be."""

    output: Literal["alsa", "wav", "snapcast", "rtp"] = "alsa"
    device: str | None = None  # an ALSA name or a part of one; otherwise the system's default
    wav_dir: RelativePath = Field(Path("heard"), validate_default=True)
    volume_db: float = Field(0.0, ge=-60, le=12, allow_inf_nan=False)
    # The highest peak, against full scale, whatever volume_db and the profiles ask for.
    max_volume_db: float = Field(-1.0, ge=-60, le=0, allow_inf_nan=False)

    host: Host | None = None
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


def _listed(value: object) -> object:
    return [name.strip() for name in value.split(",")] if isinstance(value, str) else value


_Names = Annotated[tuple[str, ...], BeforeValidator(_listed)]


class UnknownZoneError(IntercomError):
    """A name that is no zone's. The message suggests the one that was meant."""


class SnapserverSettings(Section):
    """The snapserver, on the hub itself, that carries sound to the room boxes."""

    port: int = Field(1705, ge=1, le=65535)
    buffer_ms: int = Field(400, ge=20, le=4000)  # its own, which it does not tell
    volume_db: float = Field(0.0, ge=-60, le=12, allow_inf_nan=False)
    volume_percent: dict[str, Annotated[int, Field(ge=1, le=100)]] = Field({})  # by room


class RoomSettings(Section):
    """The outputs and room boxes, and the zones that group them, at the file's top level.

    A room is both an output and a zone, under its own name.
    """

    speaker: Annotated[SpeakerSettings, Field(default_factory=dict, validate_default=True)]
    outputs: dict[str, SpeakerSettings] = Field({})
    rooms: _Names = ()
    snapserver: SnapserverSettings = SnapserverSettings()
    zones: dict[str, _Names] = Field({}, validate_default=True)
    default_zones: _Names = ()  # for a sound that names none; otherwise every zone
    messages_at_once: int = Field(4, ge=1, le=4)  # deploy/snapserver.conf has streams for these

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

    @field_validator("rooms")
    @classmethod
    def _rooms_are_distinct(cls, rooms: tuple[str, ...], info: ValidationInfo) -> tuple[str, ...]:
        check_names(rooms)
        taken = {folded(name) for name in (SPEAKER, _HUB, *info.data.get("outputs", ()))}
        if clash := next((room for room in rooms if folded(room) in taken), None):
            raise ValueError(f"'{clash}' is the name of one of the hub's outputs; rename the room")
        return rooms

    @field_validator("snapserver")
    @classmethod
    def _volumes_are_of_rooms(
        cls, server: SnapserverSettings, info: ValidationInfo
    ) -> SnapserverSettings:
        for name in server.volume_percent if "rooms" in info.data else ():
            if folded(name) not in map(folded, rooms := info.data["rooms"]):
                raise ValueError(f"there is no room '{name}'; {remedy(name, rooms)}")
        return server

    @field_validator("zones")
    @classmethod
    def _zones_match_outputs(
        cls, zones: dict[str, tuple[str, ...]], info: ValidationInfo
    ) -> dict[str, tuple[str, ...]]:
        check_names((*info.data.get("rooms", ()), *zones))
        if not {"outputs", "rooms"} <= info.data.keys():  # they have faults of their own
            return zones
        spelt = {folded(room): room for room in info.data["rooms"]}
        zones = {zone: tuple(spelt.get(folded(it), it) for it in zones[zone]) for zone in zones}
        known = [SPEAKER, *info.data["outputs"], *spelt.values()]
        kind = "room or output" if spelt else "output"
        for zone, names in zones.items():
            if not names:
                raise ValueError(f"'{zone}' has no outputs; list some of: {', '.join(known)}")
            for name in names:
                if name not in known:
                    raise ValueError(f"'{zone}' has no {kind} '{name}'; {remedy(name, known)}")
        for name in info.data["outputs"]:
            if not any(name in names for names in zones.values()):
                raise ValueError(f"the output '{name}' is in no zone; list it in one, or remove it")
        return zones

    @field_validator("default_zones")
    @classmethod
    def _defaults_are_zones(cls, names: tuple[str, ...], info: ValidationInfo) -> tuple[str, ...]:
        if so_far := cls.so_far(info):
            known = [*so_far.places, ALL]
            for name in names:
                if folded(name) not in map(folded, known):
                    raise ValueError(f"there is no zone '{name}'; {remedy(name, known)}")
        return names

    @staticmethod
    def so_far(info: ValidationInfo) -> "RoomSettings | None":
        """The rooms and zones, for checking a later key. None if they have faults of their own."""
        if not {"rooms", "zones"} <= info.data.keys():
            return None
        keys = {key: info.data[key] for key in ("rooms", "zones")}
        return RoomSettings.model_construct(speaker=SpeakerSettings(), **keys)

    @property
    def places(self) -> dict[str, tuple[str, ...]]:
        """The outputs of everything that `[to]` can name: each zone, then each room."""
        zones = self.zones or ({_HUB: (SPEAKER,)} if self.rooms else {})
        return zones | {room: (room,) for room in self.rooms}

    def find_zones(self, names: Iterable[str] = ()) -> tuple[str, ...]:
        """The zones as the file spells them, once each. No names means the default zones.

        A room is left out if one of the zones has it.
        """
        places = tuple(self.places)
        meanings = {ALL: places, **{folded(zone): (zone,) for zone in places}}
        found: list[str] = []
        for name in tuple(names) or self.default_zones or (ALL,):
            if folded(name) not in meanings:
                advice = remedy(name, [*places, ALL])
                raise UnknownZoneError(f"There is no zone called {name!r}; {advice}")
            found += meanings[folded(name)]
        covered = {it for zone in found for it in self.zones.get(zone, ())} & set(self.rooms)
        return tuple(zone for zone in dict.fromkeys(found) if zone not in covered)

    def include(self, zones: tuple[str, ...], place: str) -> bool:
        """Whether it is one of these zones, or a room in one."""
        rooms = (name for zone in zones for name in self.zones.get(zone, ()))
        return place in zones or (place in self.rooms and place in rooms)

    def outputs_of(self, zones: Iterable[str] = ()) -> tuple[str, ...]:
        """The names of these zones' outputs and rooms, once each."""
        places = self.places
        names = (name for zone in self.find_zones(zones) for name in places[zone])
        return tuple(dict.fromkeys(names)) or (SPEAKER,)

    def outputs_at(self, location: str) -> tuple[str, ...]:
        """Those of a calendar's "Hall and Room 12". None, unless every part of it is a place."""
        for names in ([location], re.split(r"(?i)[,;&/+]|\band\b", location)):
            wanted = [re.sub(r"(?i)^\s*the\s", "", name) for name in names if folded(name)]
            if wanted and {*map(folded, wanted)} <= {*map(folded, self.places)}:
                return tuple(self.that_count(self.outputs_of(wanted)))
        return ()

    def that_count(self, names: Collection[str]) -> list[str]:
        """Those that make a sound heard: the rooms, or the folders if it goes to no room."""
        return [name for name in names if not self.is_folder(name)] or list(names)

    def rooms_of(self, zones: tuple[str, ...]) -> list[str]:
        """The outputs that count in a stored message's zones. None if a zone has since gone."""
        try:
            return self.that_count(self.outputs_of(zones))
        except UnknownZoneError:
            return []

    def is_folder(self, name: str) -> bool:
        output = self.speaker if name == SPEAKER else self.outputs.get(name)
        return output is not None and output.output == "wav"

    def every_output(self) -> dict[str, SpeakerSettings]:
        """Each of the hub's own outputs in use, with what it takes from `speaker` filled in."""
        names = (name for name in self.outputs_of([ALL]) if name not in self.rooms)
        return {name: self._completed(name) for name in names}

    def _completed(self, name: str) -> SpeakerSettings:
        if name == SPEAKER:
            return self.speaker
        own = self.outputs[name]
        shared = {
            "max_volume_db": self.speaker.max_volume_db,
            "wav_dir": self.speaker.wav_dir / re.sub(r"[^\w -]", "_", name),
        }
        return own.model_copy(update={k: shared[k] for k in shared.keys() - own.model_fields_set})
