"""Writes a voice into a profile's text, and leaves the administrator's keys and comments alone."""

import json
import re
import textwrap
from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from intercom.config.yamltree import Document, tidy
from intercom.speech.voice import Intonation, Timbre, Voice
from intercom.voice.profiles.fitted import EXAMPLES, rows_of
from intercom.voice.profiles.profile import FORMAT

_OPENING = """\
# A voice, and the permission for these addresses to speak in it. Changes need no restart.
format: 1
name: {name}
emails: []
"""
_NOTES = {
    "consent_date": "when the speaker agreed to this copy of their voice",
    "consent_by": "",
    "base": "the stock voice to start from: female or male",
    "pitch_hz": "the middle of the voice, 60 to 400",
    "pitch_range": "how far it rises and falls, 0 (a monotone) to 2.5",
    "accent_st": "semitones up on a stressed word, 0 to 12",
    "declination_st": "semitones down across a phrase, 0 to 10",
    "final_fall_st": "semitones down at the end of a statement, 0 to 10",
    "pace": "0.5 (half speed) to 2",
    "volume_db": "against the other voices, -20 to 6",
    "breathiness_db": "-20 (clear) to 20 (breathy)",
}
_HEADINGS = {
    "vowels": "# F1, F2 and F3 in hertz, in the middle of each vowel.",
    "fitted": "# The rest of what enrolment measured. Do not edit it.",
}
# Quoted text is passed over, since a # inside it begins no comment.
_COMMENT = re.compile(r"""(?<=[\s\[,:])(?:"[^"]*"|'[^']*')|((?:^|(?<=\s))#.*)""")
_PLAIN = re.compile(r"[^\W\d][\w.@+' -]*(?<! )")
_NOTE_COLUMN = 22

Value = str | bool | tuple[str, ...]


@dataclass(frozen=True)
class Consent:
    day: date
    by: str  # how it was given


def new_text(name: str) -> str:
    """A profile with nothing in it yet."""
    return _OPENING.format(name=_quoted(name))


def stem_of(name: str) -> str:
    """A file's name for a person's: `Ms Lee` is `ms-lee`."""
    return "-".join(re.findall(r"\w+", name.lower()))[:60]


def with_keys(text: str, keys: Mapping[str, Value]) -> str:
    """An empty text gives a key its default."""
    lines = _as_lines(text)
    for key, value in keys.items():
        if isinstance(value, tuple):
            _set(lines, key, f"[{', '.join(map(_quoted, value))}]")
        elif isinstance(value, bool):
            _set(lines, key, "yes" if value else "no")
        else:
            _set(lines, key, value and _quoted(value))
    return "\n".join(lines) + "\n"


def with_voice(text: str, voice: Voice, consent: Consent | None) -> str:
    """The text with every key that shapes the sound replaced."""
    lines = _as_lines(text)
    own_tune = voice.intonation != Intonation()
    if own_tune or isinstance(voice.timbre, Timbre):  # or an earlier release can still read it
        _set(lines, "format", str(FORMAT))
    values = {
        "consent_date": consent and consent.day.isoformat(),
        "consent_by": consent and _quoted(consent.by),
        "base": voice.base,
        "pitch_hz": voice.pitch_hz and _number(voice.pitch_hz, 1),
        "pitch_range": _number(voice.pitch_range, 2),
        **{key: own_tune and _number(size, 1) for key, size in vars(voice.intonation).items()},
        "pace": _number(voice.pace, 2),
        "volume_db": _number(voice.volume_db, 1),
        "breathiness_db": _number(voice.breathiness_db, 1),
    }
    for key, value in values.items():
        _set(lines, key, str(value or ""))
    vowels = {name: str([round(each) for each in hertz]) for name, hertz in voice.vowels}
    _set_table(lines, "vowels", vowels)
    _set_table(lines, "fitted", rows_of(voice.timbre) if voice.timbre else {})
    return "\n".join(lines) + "\n"


def _number(value: float, places: int) -> str:
    return f"{round(value, places) + 0.0:g}"  # the sum turns -0 into 0


def _quoted(text: str) -> str:
    plain = _PLAIN.fullmatch(text) and text != "null"
    escaped = (c if c.isprintable() and c not in '"\\' else f"\\U{ord(c):08x}" for c in text)
    return text if plain else f'"{"".join(escaped)}"'


def _as_lines(text: str) -> list[str]:
    """One key to a line, at the left margin. A profile in any other layout is put into this one."""
    document, lines = Document(Path(), text), tidy(text).rstrip().split("\n")
    if all(_span(lines, key) for key in document.data) and "..." not in lines:
        return lines
    comments = [comment for line in lines if (comment := _comment(line))]
    return comments + [
        f"{key}: {json.dumps(value, ensure_ascii=False)}" for key, value in document.data.items()
    ]


def _comment(line: str) -> str:
    return next(filter(None, _COMMENT.findall(line)), "")


def _span(lines: list[str], key: str) -> range | None:
    """The lines of a key and its value."""
    start = next((at for at, line in enumerate(lines) if re.match(rf"{key} *:", line)), None)
    if start is None:
        return None
    end = start + 1
    for at, line in enumerate(lines[end:], end):
        if line.strip() and not line.lstrip().startswith("#"):
            if line[0] not in " -]}":
                break
            end = at + 1
    return range(start, end)


def _noted(line: str, comment: str, column: int = _NOTE_COLUMN) -> str:
    return f"{line:<{column - 1}} {comment}" if comment else line.rstrip()


def _set(lines: list[str], key: str, value: str) -> None:
    if span := _span(lines, key):
        first, *others = (_comment(lines[at]) for at in span)
        lines[span.start : span.stop] = [_noted(f"{key}: {value}", first), *filter(None, others)]
    elif value:
        tables = [span.start for name in _HEADINGS if (span := _span(lines, name))]
        at = min(tables, default=len(lines))
        while tables and at and lines[at - 1][:1] in ("#", ""):
            at -= 1
        note = _NOTES.get(key) and f"# {_NOTES[key]}"
        lines[at:at] = [""] * (key == "base") + [_noted(f"{key}: {value}", note or "")]


def _set_table(lines: list[str], key: str, rows: dict[str, str]) -> None:
    span = _span(lines, key)
    if not (span or rows):
        return
    if not span:
        lines += ["", _HEADINGS[key], f"{key}:"]
        span = range(len(lines) - 1, len(lines))
    notes, loose = {name: f"# {word}" for name, word in EXAMPLES.items() if name in rows}, []
    for line in lines[span.start + 1 : span.stop]:
        name, comment = line.partition(":")[0].strip(), _comment(line)
        name = name if name in rows else name.upper()
        if comment and name in rows:
            notes[name] = comment
        elif comment not in ("", f"# {EXAMPLES.get(name)}"):
            loose.append(f"  {comment}")
    lines[span.start : span.stop] = [
        _noted(f"{key}:", _comment(lines[span.start])),
        *loose,
        *(line for name, row in rows.items() for line in _row(name, row, notes.get(name, ""))),
    ]


def _row(name: str, value: str, comment: str) -> list[str]:
    *lines, last = textwrap.wrap(
        value, 100, initial_indent=f"  {name}: ", subsequent_indent="    ", break_on_hyphens=False
    )
    return [*lines, _noted(last, comment, 26)]
