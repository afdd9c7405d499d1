"""How much of the mail that teachers write, and of real programs' forwards, is read rightly."""

import gzip
import json
import re
from collections import Counter
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path

from intercom.mail.announcement import Announcement
from intercom.mail.parse import read_message
from intercom.mail.settings import MailboxSettings

EMAILS = Path(__file__).with_name("teachers_mail.jsonl.gz")
"""Model-written and model-labelled. In `heard`, words in braces may be spoken or not."""


@dataclass(frozen=True)
class Email:
    name: str
    half: str
    message: str
    """Its bytes, as Latin-1."""
    heard: str
    private: list[str]


def emails() -> list[Email]:
    return [Email(**json.loads(row)) for row in gzip.decompress(EMAILS.read_bytes()).splitlines()]


def read(raw: bytes) -> tuple[str, bool]:
    """The script, and whether it is held."""
    mail = read_message(raw, MailboxSettings(), datetime.now(UTC))
    return (mail.script, bool(mail.held)) if isinstance(mail, Announcement) else ("", False)


def words(text: str) -> str:
    return "".join(f"{word} " for word in re.findall(r"\w+", text.casefold()))


def faults(email: Email) -> list[str]:
    """None if it is read rightly. Only an email of the private kind may be held instead."""
    script, held = read(email.message.encode("latin-1"))
    if held:
        return [] if email.name.startswith("private-") else ["held needlessly"]
    spoken, pieces = words(script), [words(piece) for piece in re.split(r"[{}]", email.heard)]
    wanted = "".join(f"({piece})?" if at % 2 else piece for at, piece in enumerate(pieces))
    remaining = iter(spoken.split())
    found = {
        "wrong": not re.fullmatch(wanted, spoken),
        "announcement cut": not all(word in remaining for word in "".join(pieces[::2]).split()),
        "private text spoken": any(words(phrase) in spoken for phrase in email.private),
    }
    return [fault for fault in found if found[fault]]


def report_emails() -> None:
    every = emails()
    for half in dict.fromkeys(email.half for email in every):
        results = {email.name: faults(email) for email in every if email.half == half}
        counts = Counter(fault for found in results.values() for fault in found)
        right = sum(not found for found in results.values())
        print(f"{half}: {right} of {len(results)} right {dict(counts)}")
        for name, found in results.items():
            if found:
                print(f"  {name}: {', '.join(found)}")


def report_forwards(folder: Path) -> None:
    """Clean means that the forwarded text is all spoken, with at most the note before it."""
    text = words("Aenean quis diam urna") + r"(\w+ ){40,50}" + words("congue massa sagittis eget")
    note = words("Praesent suscipit egestas hendrerit Aliquam eget dui dui")
    for subject in ("Fwd: Integer consequat non purus", "Announcement"):
        results: dict[bool, dict[str, bool]] = {True: {}, False: {}}
        for path in sorted(folder.glob("*_body*.txt")):
            head = f"From: Bessie Berry <bessie.berry@acme.com>\nSubject: {subject}\n\n"
            script, held = read(head.encode() + path.read_bytes())
            english = not re.search(r"_(?!en_)[a-z]{2}_body", path.name)
            clean = re.fullmatch(f"({note})?{text}", words(script)) and not held
            results[english][path.stem] = bool(clean)
        for english, found in results.items():
            failed = " ".join(name for name in found if not found[name])
            group = "English" if english else "other languages"
            print(
                f"{subject[:12]!r}, {group}: {sum(found.values())} of {len(found)} clean {failed}"
            )


def main(data: Path) -> None:
    report_emails()
    if (forwards := data / "data" / "forwards").is_dir():
        report_forwards(forwards)
