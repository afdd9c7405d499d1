"""Saves, restores and erases profiles. The one before an enrolment is kept, hidden beside it."""

from collections.abc import Sequence
from pathlib import Path

from intercom.config.yamltree import Document
from intercom.errors import IntercomError
from intercom.files import read_text, write_atomically
from intercom.speech.voice import Voice
from intercom.voice.profiles import writing
from intercom.voice.profiles.profile import Profile, load_profile, profile_from
from intercom.voice.profiles.writing import Consent


def previous_of(path: Path) -> Path:
    return path.with_name(f".{path.name}.previous")


def save(
    path: Path, voice: Voice, consent: Consent | None, name: str = "", emails: Sequence[str] = ()
) -> Profile:
    """Put a voice into a profile, which is made if need be. `emails` join those that it has."""
    before = path.read_bytes() if path.exists() else b""
    known = load_profile(path).emails if before else ()
    text = read_text(path) if before else writing.new_text(name or path.stem)
    if not set(emails) <= set(known):
        text = writing.with_keys(text, {"emails": tuple(dict.fromkeys([*known, *emails]))})
    text = writing.with_voice(text, voice, consent)
    profile = profile_from(Document(path, text))  # so that what cannot be read is never written
    if text.encode() == before:  # done twice, it must not push out the real previous voice
        return profile
    mode = path.stat().st_mode & 0o666 if before else 0o644
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        if before:
            write_atomically(previous_of(path), before, mode)
        else:
            previous_of(path).unlink(missing_ok=True)  # someone else's, whose file was deleted
        write_atomically(path, text.encode(), mode)
    except OSError as error:
        raise IntercomError(
            f"{path}: cannot be written ({error.strerror}). Check the folder and its permissions."
        ) from error
    return profile


def restore(path: Path) -> Profile:
    """Swap the sound with the previous one. Addresses and permissions stay as they are now."""
    if not previous_of(path).exists():
        raise IntercomError(
            f"{path} has no earlier voice to go back to. One is kept each time it is enrolled."
        )
    earlier = load_profile(previous_of(path))
    consent = Consent(earlier.consent_date, earlier.consent_by) if earlier.consent_date else None
    return save(path, earlier.voice, consent)


def erase(path: Path) -> None:
    previous_of(path).unlink(missing_ok=True)
    path.unlink()
