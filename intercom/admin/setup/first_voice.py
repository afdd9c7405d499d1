"""The set-up's questions about who may speak."""

import itertools
import os
import re
from pathlib import Path

import click
from pydantic import ValidationError

from intercom.admin.setup.editing import written
from intercom.admin.setup.prompts import ask, choose, tell
from intercom.admin.staff.importing import plan_import
from intercom.errors import IntercomError
from intercom.files import write_atomically
from intercom.service.config import Config
from intercom.service.inspection import addresses
from intercom.voice.profiles.library import VoiceLibrary
from intercom.voice.profiles.profile import FORMAT, ProfileFile

_LIST_ENDINGS = (".csv", ".tsv", ".txt", ".xls", ".xlsx")


def ask_about_voices(config: Config) -> None:
    """A staff list is given in place of a name, so the questions keep their number and order."""
    folder = config.voices_dir
    library = VoiceLibrary(folder)
    if count := len(addresses(library)):
        tell(f"Addresses that may speak: {count}.")
        if not click.confirm("Add someone, or import a staff list?", False):
            return
    tell("Only a listed address may speak. Each teacher can record their own voice later.")
    question = "The teacher's or office's name, or a staff list's .csv file"
    while file := _staff_list(name := ask(question, None)):
        if _import(file, config):
            return
    emails = _emails(ask("Their email address", None, lambda it: _emails(it, library)), library)
    base = choose("A voice to start with", {"female": "", "male": ""}, "female")
    urgent = click.confirm("May they interrupt, and override a mute, with [urgent]?", False)
    lines = (
        "# Only these addresses may speak in this voice. Other keys: docs/admin/voices.md.",
        f"format: {FORMAT}",
        f"name: {written(name)}",
        f"emails: [{', '.join(map(written, emails))}]",
        f"urgent: {'yes' if urgent else 'no'}",
        f"base: {base}",
    )
    folder.mkdir(parents=True, exist_ok=True)
    write_atomically(path := _unused(folder, emails[0]), "\n".join((*lines, "")).encode())
    tell(f"Saved {path}.")


def _staff_list(answer: str) -> Path | None:
    path = Path(answer.strip("'\""))
    return Path(os.path.expanduser(path)) if path.suffix.lower() in _LIST_ENDINGS else None  # noqa: PTH111


def _import(file: Path, config: Config) -> bool:
    try:
        plan = plan_import(file, config.voices_dir, config)
        tell("\n".join(plan.lines()))
        if plan.changes and not click.confirm("Make these changes?", True):
            return False
        plan.carry_out()
    except IntercomError as error:
        tell(str(error))
        return False
    return True


def _emails(answer: str, library: VoiceLibrary) -> tuple[str, ...]:
    try:
        emails = ProfileFile.model_validate({"emails": answer}).emails
    except ValidationError:
        emails = ()
    if not emails:
        raise IntercomError("That is not an address. Write it like lee@school.example.")
    for address in emails:
        for profile in library.claimants(address):
            raise IntercomError(f"{address} is already in {profile.path}. Give another.")
    return emails


def _unused(folder: Path, address: str) -> Path:
    stem = re.sub(r"\W+", "-", address.partition("@")[0]).strip("-")[:40] or "teacher"
    taken = {"female", "male", *(path.stem.lower() for path in folder.iterdir())}
    names = itertools.chain([stem], (f"{stem}-{number}" for number in itertools.count(2)))
    return folder / f"{next(name for name in names if name not in taken)}.yaml"
