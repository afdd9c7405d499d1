"""Reads a staff list, as Excel, Microsoft 365 and Google Workspace export one."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path

from intercom.audio.names import ALL
from intercom.audio.settings import RoomSettings, UnknownZoneError
from intercom.errors import IntercomError
from intercom.mail.subject.urgency import folded
from intercom.spreadsheet import Row, read_rows, split_header
from intercom.voice.profiles.profile import ProfileFile, parse_address

_WHOSE = "(staff|teachers?|employee|work|school|primary)?"
# Each is matched against a heading's letters. Of two columns that fit, the left one is used.
_HEADINGS = {
    "email": rf"{_WHOSE}(e?mails?(address(es)?)?|smtpaddress)|email1value"
    r"|البريد(الالكتروني)?|ايميل",
    "proxies": "proxyaddresses",
    "login": "userprincipalname|upn|username|address(es)?",
    "name": rf"{_WHOSE}(display|full)?name|teacher|staff(member)?|الاسم|نام",
    "first": "(first|given|fore)name|first",
    "last": "(last|family|sur)name|last",
    "title": "(job|employee)?title|salutation",
    "urgent": "(may|can)?(be|use|send)?urgent",
    "alerts": "alerts?",
    "zones": "zones?",
    "base": "base(voice)?|(stock)?voice",
    "blocked": "blockcredential|suspended",
    "enabled": "accountenabled",
    "deleted": "softdeletiontimestamp",
    "status": "(account)?status",
    "type": "usertype|employeetype|role",
    "licences": "licen[sc]es",
    "unit": "orgunitpath",
}
_ADDRESS_COLUMNS = ("email", "proxies", "login")
_YES = {"yes", "y", "true", "1", "x", "on", "✓", "✔", "نعم", "ہاں"}
_NO = {"no", "n", "false", "0", "off", "-", "", "لا", "نہیں"}
_BASES = {"female": "female", "f": "female", "male": "male", "m": "male", "": ""}
_GONE = re.compile("suspended|archived|inactive|disabled|deleted|left|leaver")
_PUPIL = re.compile(r"(^|/)(student|pupil)s?($|/)")
_HONORIFIC = re.compile(r"(mrs?|ms|miss|mx|dr)\.?", re.IGNORECASE)
_MOST_FAULTS = 20


@dataclass(frozen=True)
class Person:
    """One row. None, or an empty name or base, is something that the list does not say."""

    line: int = field(compare=False)
    name: str
    emails: tuple[str, ...]
    aliases: tuple[str, ...] = ()  # by which an existing profile is recognised, and no more
    urgent: bool | None = None
    alerts: bool | None = None
    zones: tuple[str, ...] | None = None
    base: str = ""


@dataclass(frozen=True)
class StaffList:
    people: list[Person]
    passed_over: dict[str, list[int]]  # the lines, by the reason


def read_staff(path: Path, rooms: RoomSettings, only: Sequence[str] = ()) -> StaffList:
    """`only` holds filters like "Department=Staff". Raises IntercomError with every fault."""
    header, rows = split_header(read_rows(path), lambda cell: _column_of(cell) is not None)
    if header and any("@" in cell for cell in header.cells):  # somebody is called Teacher
        header, rows = None, read_rows(path)
    columns = _columns(header, rows, path)
    filters = [_filter(each, header, path) for each in only]
    people: dict[str, Person] = {}
    passed_over: dict[str, list[int]] = {}
    faults = []
    for row in rows:
        cells = {name: _text(row.cell(at)) for name, at in columns.items()}
        chosen = all(text in row.cell(at).casefold() for at, text in filters)
        if reason := _reason_to_pass_over(cells, row) if chosen else "not chosen by --only":
            passed_over.setdefault(reason, []).append(row.line)
            continue
        try:
            if header and any(row.cells[len(header.cells) :]):
                raise ValueError("it has more cells than there are headings; quote any with commas")
            person = _person(row.line, cells, rooms)
            for address in person.emails:
                if (first := people.setdefault(address, person)) != person:
                    raise ValueError(f"{address} is also on line {first.line}; keep one of them")
        except (ValueError, UnknownZoneError) as error:
            faults.append(f"{path}:{row.line}: {error}")
    if faults:
        more = [f"And {len(faults) - _MOST_FAULTS} more."] * (len(faults) > _MOST_FAULTS)
        raise IntercomError("\n".join([*faults[:_MOST_FAULTS], *more, "Nothing was changed."]))
    if not people:
        why = "".join(f" {len(lines)} {reason}." for reason, lines in passed_over.items())
        raise IntercomError(f"{path}: there is nobody to import.{why} Check that it is the list.")
    return StaffList(list(dict.fromkeys(people.values())), passed_over)


def _key(heading: str) -> str:
    """'Email Address [Required]' is 'emailaddress'."""
    return folded(re.sub(r"\[.*\]|\(.*\)", "", heading)).replace(" ", "")


def _column_of(heading: str) -> str | None:
    return next((name for name, it in _HEADINGS.items() if re.fullmatch(it, _key(heading))), None)


def _columns(header: Row | None, rows: list[Row], path: Path) -> dict[str, int]:
    columns: dict[str, int] = {}
    for at, heading in enumerate(header.cells if header else ()):
        if name := _column_of(heading):
            columns.setdefault(name, at)
    width = max((len(row.cells) for row in rows), default=0)
    addressed = [at for at in range(width) if any("@" in row.cell(at) for row in rows)]
    advice = "Head the columns Name and Email."
    if not any(columns.get(name) in addressed for name in _ADDRESS_COLUMNS):
        if len(addressed) != 1:
            found = "several columns hold" if addressed else "no column holds"
            raise IntercomError(f"{path}: {found} email addresses. {advice}")
        columns["email"] = addressed[0]
    if not header:
        listed = [row for row in rows if "@" in row.cell(addressed[0])]
        others = [at for at in range(width) if at not in addressed]
        others = [at for at in others if any(row.cell(at) for row in listed)]
        if len(others) > 1:
            raise IntercomError(f"{path}: it is not clear what each column holds. {advice}")
        columns |= dict(zip(["name"], others, strict=False))
    return columns


def _filter(typed: str, header: Row | None, path: Path) -> tuple[int, str]:
    heading, equals, text = typed.partition("=")
    keys = [_key(cell) for cell in header.cells] if header else []
    if not equals or _key(heading) not in keys:
        raise IntercomError(
            f"--only {typed!r}: give one of the headings in {path}, then = and the text to find."
        )
    return keys.index(_key(heading)), text.strip().casefold()


def _text(cell: str) -> str:
    """Without the marks by which a spreadsheet keeps a cell from being a formula."""
    return unicodedata.normalize("NFC", re.sub(r"""^="(.*)"$|^['`]""", r"\1", cell))


def _reason_to_pass_over(cells: dict[str, str], row: Row) -> str:
    """A directory's export holds everybody, and only present staff may speak."""
    said = dict.fromkeys(_HEADINGS, "") | {name: it.casefold() for name, it in cells.items()}
    disabled = said["blocked"] in _YES or said["enabled"] in _NO - {""}
    if disabled or said["deleted"] or _GONE.fullmatch(said["status"]):
        return "blocked, suspended or gone"
    if said["type"] == "guest" or "#ext#" in said["login"]:
        return "guests"
    as_a_pupil = "student" in said["licences"] and "faculty" not in said["licences"]
    if as_a_pupil or any(_PUPIL.search(said[name]) for name in ("unit", "type", "title")):
        return "pupils"
    if not any("@" in said[name] for name in _ADDRESS_COLUMNS):
        mistyped = re.search(r"\w\.\w", said["email"]) and sum(map(bool, row.cells)) > 1
        return "" if mistyped else "with no address"
    return ""


def _person(line: int, cells: dict[str, str], rooms: RoomSettings) -> Person:
    emails, aliases = _addresses(cells)
    person = Person(line, _name(cells), emails, aliases)
    if (base := _BASES.get(cells.get("base", "").casefold())) is None:
        raise ValueError(f"base is {cells['base']!r}; write female or male")
    urgent, alerts = (_yes_or_no(name, cells.get(name)) for name in ("urgent", "alerts"))
    zones = _zones(cells["zones"], rooms) if "zones" in cells else None
    return replace(person, urgent=urgent, alerts=alerts, zones=zones, base=base)


def _addresses(cells: dict[str, str]) -> tuple[tuple[str, ...], tuple[str, ...]]:
    """Mail comes from the address marked "SMTP:" in capitals, which need not be the sign-in."""
    proxies = re.findall(r"(SMTP|smtp):(.+?@[\w.-]+)", cells.get("proxies", ""))
    primary = next((address for kind, address in proxies if kind == "SMTP"), "")
    written = cells.get("email") or primary or cells.get("login", "")
    try:
        emails = ProfileFile.model_validate({"emails": written}).emails
    except ValueError:
        emails = ()
    if not emails:
        raise ValueError(f"{written!r} is not an address; write it like lee@school.example")
    aliases = []
    for other in (*(address for _, address in proxies), cells.get("login", "")):
        with suppress(ValueError):
            aliases.append(parse_address(other))
    return tuple(dict.fromkeys(emails)), tuple(aliases)


def _name(cells: dict[str, str]) -> str:
    whole, first, last, title = (cells.get(it, "") for it in ("name", "first", "last", "title"))
    if not whole or (first and "," in whole) or ("first" not in cells and "last" in cells):
        whole = f"{first or whole} {last}".strip()
    if whole and _HONORIFIC.fullmatch(title) and not _HONORIFIC.fullmatch(whole.split()[0]):
        return f"{title} {whole}"
    return whole


def _yes_or_no(column: str, cell: str | None) -> bool | None:
    if cell is not None and cell.casefold() not in _YES | _NO:
        raise ValueError(f"{column} is {cell!r}; write yes or no")
    return None if cell is None else cell.casefold() in _YES


def _zones(cell: str, rooms: RoomSettings) -> tuple[str, ...]:
    names = [name for part in re.split("[,;|،]", cell) if (name := part.strip())]
    if not names or ALL in map(str.casefold, names):
        return ()
    if not rooms.places:
        raise ValueError(f"this intercom has no zones; set {names[0]!r} up, or empty the cell")
    return rooms.find_zones(names)
