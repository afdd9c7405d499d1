"""How far a mailbox has been read, in the form that is stored."""

import logging
from typing import Literal, Self

from pydantic import BaseModel, ConfigDict, ValidationError

from intercom.mail.mailbox import Position

log = logging.getLogger(__name__)

REMEMBERED = 100


class _Stored(BaseModel):
    model_config = ConfigDict(frozen=True)

    version: Literal[1] = 1

    @classmethod
    def load(cls, position: Position | None) -> Self | None:
        """None for a first start, which is also the safe reading of another mailbox's position."""
        try:
            return None if position is None else cls.model_validate_json(position)
        except ValidationError:
            log.warning("The stored position is not this mailbox's; only new mail will be read.")
            return None

    def dump(self) -> Position:
        return self.model_dump_json()


class FolderPosition(_Stored):
    files: frozenset[str]
    """A digest of the name, size and time of each file that has been dealt with."""
    backlog: frozenset[str] = frozenset()
    """The same for files that were there at the first start, until each has been refused."""


class ImapPosition(_Stored):
    account: str
    validity: int
    uid: int
    """Every message up to this UID has been dealt with, but for those in `pending`."""
    pending: tuple[int, ...] = ()
    recent: tuple[tuple[str, int], ...] = ()
    """The fingerprint and arrival of the last messages, to know them again if UIDs change."""
    horizon: int = 0
    """The latest arrival among messages that `recent` has forgotten, in seconds since 1970."""

    def remembering(self, seen: list[tuple[str, int]], now: float) -> Self:
        known = [*self.recent, *seen]
        # One message dated in the future must not make all later mail look old.
        forgotten = [arrived for _, arrived in known[:-REMEMBERED] if arrived <= now]
        horizon = max([self.horizon, *forgotten])
        return self.model_copy(update={"recent": tuple(known[-REMEMBERED:]), "horizon": horizon})

    def putting_aside(self, uid: int) -> Self:
        pending = tuple(dict.fromkeys((*self.pending, uid)))
        return self.model_copy(update={"uid": max(self.uid, uid), "pending": pending})

    def past(self, uid: int) -> Self:
        pending = tuple(each for each in self.pending if each != uid)
        return self.model_copy(update={"uid": max(self.uid, uid), "pending": pending})
