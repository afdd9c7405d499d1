"""The folder of profiles, followed as it is edited."""

import difflib
import os
import threading
import time
from collections import defaultdict
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import get_args

from intercom.config import yamlfile
from intercom.errors import IntercomError
from intercom.files import shipped
from intercom.speech.voice import Base, Voice
from intercom.voice.profiles.profile import Profile, fold_address, load_profile

ENDINGS = (".yaml", ".yml")
_NOTEPAD_ENDINGS = (".yaml.txt", ".yml.txt")
_EDITORS_OWN = (".", "#", "~")  # how swap, lock and autosave files begin
_SAVING_S = 0.2  # some editors move a file away before they write the new one
_COARSEST_CLOCK_S = 2.0  # FAT's: two saves this close together can bear the same time


@dataclass(frozen=True)
class _File:
    stamp: tuple[int, ...] | None = None
    profile: Profile | None = None  # the last good version
    emails_line: int = 1
    faults: tuple[str, ...] = ()


class VoiceLibrary:
    """Every profile in a folder. Any thread may use it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.faults: list[str] = []  # all that stand now
        self._files: dict[Path, _File] = {}
        self._claims: dict[str, list[Profile]] = {}
        self._reported: set[str] = set()
        self._lock = threading.Lock()
        self._scan()

    @property
    def profiles(self) -> list[Profile]:
        """The profiles in use, in the order of their files' names."""
        return [file.profile for file in self._files.values() if file.profile]

    def refresh(self) -> list[str]:
        """Read the files that have changed, and return the faults not returned before."""
        with self._lock:
            self._scan()
            new = [fault for fault in self.faults if fault not in self._reported]
            self._reported = set(self.faults)
            return new

    def for_address(self, address: str) -> Profile | None:
        """The one profile that lists an address. If two do, neither speaks for it."""
        claims = self.claimants(address)
        return claims[0] if len(claims) == 1 else None

    def claimants(self, address: str) -> list[Profile]:
        """Every profile that lists an address, to tell a stranger from one listed twice."""
        return list(self._claims.get(fold_address(address), ()))

    def _scan(self) -> None:
        try:
            paths, faults = _list_folder(self.folder)
            if not self._files.keys() <= set(paths):
                time.sleep(_SAVING_S)
                paths, faults = _list_folder(self.folder)
        except OSError as error:
            paths = [] if isinstance(error, FileNotFoundError) else list(self._files)
            faults = [
                f"{self.folder}: the voices cannot be read ({error.strerror}); "
                "create the folder, or check voices_dir and its permissions"
            ]
        self._files = {path: _reread(path, self._files.get(path, _File())) for path in paths}
        claims: dict[str, list[Profile]] = defaultdict(list)
        for profile in self.profiles:
            for address in profile.emails:
                claims[address].append(profile)
        self._claims = claims
        faults += [fault for file in self._files.values() for fault in file.faults]
        self.faults = faults + self._conflicts()

    def _conflicts(self) -> list[str]:
        places = {path.stem: f"{path}:{file.emails_line}" for path, file in self._files.items()}
        return [
            f"{places[other.key]}: {address} is also in {places[first.key]}, so it cannot speak; "
            "keep it in one profile only"
            for address, (first, *others) in self._claims.items()
            for other in others
        ]


def _list_folder(folder: Path) -> tuple[list[Path], list[str]]:
    """The profiles' files, and a fault for each file that only looks like one."""
    paths: dict[str, Path] = {}
    faults = []
    for path in sorted(folder.iterdir()):
        if path.name.startswith(_EDITORS_OWN):
            continue
        if path.name.lower().endswith(_NOTEPAD_ENDINGS):
            faults.append(f"{path}:1: this is not read as a profile; rename it {path.stem}")
        elif path.suffix.lower() in ENDINGS and paths.setdefault(path.stem, path) != path:
            faults.append(
                f"{path}:1: {paths[path.stem].name} is read instead; rename or remove one"
            )
    return list(paths.values()), faults


def _stamp(path: Path) -> tuple[int, ...] | None:
    """What changes when a file does. None while that cannot be relied on."""
    with suppress(OSError):
        status = path.stat()
        if abs(time.time() - status.st_mtime) > _COARSEST_CLOCK_S:
            return status.st_ino, status.st_size, status.st_mtime_ns, status.st_ctime_ns
    return None


def _reread(path: Path, before: _File) -> _File:
    stamp = _stamp(path)
    if stamp and stamp == before.stamp:
        return before
    try:
        return _File(stamp, load_profile(path), yamlfile.read(path).line(("emails",)))
    except IntercomError as error:
        return _File(stamp, before.profile, before.emails_line, tuple(str(error).splitlines()))


def find_voice(name_or_file: str | Path, folder: Path | None = None) -> Profile:
    """A stock voice, a profile's file, or a profile by its file's name or its `name`.

    Names are looked up in `folder`; without one, in ./voices and then among the examples.
    """
    wanted = str(name_or_file)
    for base in get_args(Base):
        if wanted.lower() == base:
            return Profile(base, base, (), Voice(base=base))
    path = Path(os.path.expanduser(wanted))  # noqa: PTH111 (Path's raises for an unknown user)
    if path.is_file():
        return load_profile(path)
    known = list(get_args(Base))
    for place in [folder] if folder else [Path("voices"), shipped("voices")]:
        paths = _list_folder(place)[0] if place.is_dir() else []
        if profile := _find_among(paths, wanted):
            return profile
        known += [path.stem for path in paths]
    if path.suffix.lower() in ENDINGS:
        return load_profile(path)  # which says why it cannot be read
    close = difflib.get_close_matches(wanted.lower(), known, n=1)
    hint = f"Did you mean {close[0]!r}? " if close else ""
    raise IntercomError(
        f"There is no voice called {wanted!r}. {hint}"
        f"Give a profile's file, or one of: {', '.join(dict.fromkeys(known))}."
    )


def _find_among(paths: list[Path], wanted: str) -> Profile | None:
    for path in sorted(paths, key=lambda path: path.stem != wanted):
        if wanted.casefold() in (path.stem.casefold(), path.name.casefold()):
            return load_profile(path)
    for path in paths:
        with suppress(IntercomError):  # another profile's fault does not concern this search
            if (profile := load_profile(path)).name.casefold() == wanted.casefold():
                return profile
    return None
