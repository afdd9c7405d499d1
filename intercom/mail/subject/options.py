"""What a sender asks for with subject tags."""

import difflib
import re
from collections.abc import Collection, Iterator
from dataclasses import dataclass, fields, replace

from intercom.errors import IntercomError
from intercom.mail.subject.times import When

_EVERYWHERE = frozenset({"all", "everyone", "everybody", "everywhere", "allzones", "wholeschool"})


class BadTag(IntercomError):
    """A tag that cannot be obeyed. Its text tells the sender what to write."""


@dataclass(frozen=True, kw_only=True)
class Options:
    urgent: bool = False
    at: When | None = None
    repeat: int | None = None
    """How many times to play it in all."""
    to: tuple[str, ...] = ()
    """Zones: in lower case as typed, or as configured once `in_zones` has checked them."""
    preview: bool = False
    cancel: bool = False
    enrol: bool = False
    language: str | None = None

    def as_json(self) -> dict[str, object]:
        """Only the tags that are present: {"urgent": True, "at": "10:30", "to": ["library"]}."""
        plain = {field.name: getattr(self, field.name) for field in fields(self)}
        plain |= {"at": self.at and str(self.at), "to": list(self.to)}
        return {name: value for name, value in plain.items() if value}

    def in_zones(self, zones: Collection[str]) -> "Options":
        """With `to` spelt as in `zones`. Raises BadTag, with a suggestion, for any other name."""
        return replace(self, to=tuple(dict.fromkeys(_resolve(self.to, zones))))


def split_zones(text: str) -> tuple[str, ...]:
    """'the library, gym and hall' -> ('library', 'gym', 'hall')."""
    pieces = re.split(r"[,;&+/،]|(?<!\S)and(?!\S)", text.lower())
    return tuple(piece.strip().removeprefix("the ") for piece in pieces if _key(piece))


def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name.casefold())


def _resolve(typed: tuple[str, ...], zones: Collection[str]) -> Iterator[str]:
    # A zone called "Art and Design" was typed as two pieces, so the longest run is tried first.
    known = {tuple(map(_key, split_zones(re.sub("[_-]", " ", zone)))): zone for zone in zones}
    known |= {(_key(zone),): zone for zone in zones}
    keys, longest = tuple(map(_key, typed)), max(map(len, known), default=0)
    start = 0
    while start < len(keys):
        runs = (keys[start : start + length] for length in range(longest, 0, -1))
        run = next((run for run in runs if run in known), ())
        if run:
            yield known[run]
        elif keys[start] in _EVERYWHERE:
            yield from zones
        else:
            raise _unknown_zone(typed[start], zones)
        start += len(run) or 1


def _unknown_zone(name: str, zones: Collection[str]) -> BadTag:
    fault = f"There is no zone called {name[:60]!r}."
    if not zones:
        return BadTag(f"{fault} This intercom has no zones; leave the [to] tag out.")
    known = {_key(zone): zone for zone in zones}
    close = difflib.get_close_matches(_key(name), known, n=1)
    guess = f" Did you mean [to {known[close[0]]}]?" if close else ""
    return BadTag(f"{fault}{guess} The zones are: {', '.join(zones)}.")
