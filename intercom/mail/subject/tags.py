"""Subject tags, such as [urgent] and [at 10:30]. Pure: no clock and no configuration."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterable
from dataclasses import dataclass
from typing import Any, TypeAlias

from intercom.mail.subject.options import BadTag, Options, split_zones
from intercom.mail.subject.prefixes import subject_mark
from intercom.mail.subject.times import parse_when

MAX_REPEAT = 5

_Tag: TypeAlias = tuple[str, Any]
"""A field of Options, and its value."""

_BRACKET = re.compile(r"[\[［]([^\[\]［］]*)[\]］]")
_BROKEN = re.compile(r"[\[［{]([^\[\]［］{})]*)|^([^\[\]［］]*)[\]］]")
_LABEL = re.compile(r"((caution|warning)\W+)?ext(ernal)?( (e-?mail|mail|sender|message))?")
_WORDS: dict[str, _Tag] = {
    **{name: (name, True) for name in ("urgent", "preview", "cancel", "enrol")},
    **{code: ("language", code) for code in ("en", "ar", "ur")},
    "enroll": ("enrol", True),
}
_COUNTS = {"once": 1, "twice": 2, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5}
_LONG_NAMES = ("urgent", "preview", "cancel", "enrol", "repeat")
# Real words that are a slip of the finger away from a tag, and any too short to judge.
_ORDINARY = re.compile(
    r"review(s|e[dr])?|preview(s|ed|ing)|purview|rearview|cancell?(ed|ing)|cancels|cancer|chancel?"
    r"|enroll?(ed|ments?)|errol|repeat(ed|s|ing|ers?)|repeal|repent(ant)?|repast|retreat|reheat"
    r"|regent|(in|re)surgent|unguent|argent|.{0,4}"
)
_SLIPS_FOR_AT = frozenset({"", "a", "t", "ta", "att", "aat", "ay", "ar", "st", "et", "time"})
_SLIPS_FOR_TO = frozenset({"ot", "too", "tto", "tp", "ti"})


@dataclass(frozen=True)
class Subject:
    options: Options
    text: str
    """The subject without its tags."""


def parse_subject(subject: str, zones: Collection[str] | None = None) -> Subject:
    """Raises BadTag for a mistyped tag. Zones are checked only when their names are given."""
    _check_brackets(subject)
    own, inherited = subject, ""
    if subject_mark(subject):
        mark = _BRACKET.sub(lambda found: " " * len(found[0]), subject).index(":")
        own, inherited = subject[:mark], subject[mark:]
    chosen = _combine(_tags(own))
    if "cancel" not in chosen:
        chosen = _inherit(_combine(_tags(inherited)), chosen)
    actions = [f"[{name}]" for name in ("preview", "cancel", "enrol") if name in chosen]
    if len(actions) > 1:
        raise BadTag(f"{' and '.join(actions)} cannot go together. Send a message for each.")
    options = Options(**chosen)
    return Subject(options if zones is None else options.in_zones(zones), without_tags(subject))


def without_tags(subject: str) -> str:
    """Never raises. An ordinary bracket, such as [Grade 7], stays."""

    def kept(found: re.Match[str]) -> str:
        text = _plain(found[1])
        return " " if _LABEL.fullmatch(text) or _is_tag(text) else found[0]

    text = _BRACKET.sub(kept, subject)
    return " ".join(text.split()).lstrip(":,–— ") if text != subject else " ".join(text.split())


def _plain(text: str) -> str:
    """In lower case, with ASCII digits, and without the direction marks of Arabic keyboards."""
    letters = (c for c in unicodedata.normalize("NFKC", text) if unicodedata.category(c) != "Cf")
    plain = "".join(str(unicodedata.decimal(c, c)) for c in letters)
    return " ".join(plain.lower().split()).strip(" !.*:")


def _split(text: str) -> tuple[str, str]:
    """'at: 10:30' and 'at10:30' -> ('at', '10:30')."""
    text = re.sub("^@", "at ", text)
    rest = text.lstrip("abcdefghijklmnopqrstuvwxyz")
    # "To-do" and "at-risk" are words of their own.
    if re.match(r"[-'’]?[^\W\d]", rest):
        return text, ""
    return text.removesuffix(rest), rest.lstrip(" :=")


def _tags(text: str) -> Iterable[_Tag]:
    return filter(None, (_read(_plain(inside)) for inside in _BRACKET.findall(text)))


def _is_tag(text: str) -> bool:
    try:
        return _read(text) is not None
    except BadTag:
        return False


def _read(text: str) -> _Tag | None:
    """None for an ordinary bracket."""
    word, rest = _split(text)
    if text in _WORDS:
        return _WORDS[text]
    if word == "at":
        if when := parse_when(rest):
            return "at", when
        raise _mistyped(text, "Write a time, as in [at 10:30], [at 2pm] or [at Fri 08:00].")
    if word == "repeat":
        if count := _count(rest):
            return "repeat", min(count, MAX_REPEAT)
        raise _mistyped(text, "Say how many times to play it, as in [repeat 2].")
    if word == "to" and rest != "do":
        if zones := split_zones(rest):
            return "to", zones
        raise _mistyped(text, "Name a zone, as in [to library].")
    if guess := _guess(text, word, rest):
        raise _mistyped(text, f"Did you mean [{guess}]?")
    return None


def _count(text: str) -> int:
    number = re.sub(r"^[x×] ?| ?([x×]|times?)$", "", text)
    return int(number[:9]) if re.fullmatch("[0-9]+", number) else _COUNTS.get(number, 0)


def _guess(text: str, word: str, rest: str) -> str:
    """The tag that was probably meant, if any."""
    # A bare number is a year or a room, not a time.
    timelike = re.search(r"\d:\d\d|\d ?[ap]\.?m\b", text) or word in ("ta", "att", "aat")
    if timelike and (when := parse_when(rest if word in _SLIPS_FOR_AT else text)):
        return f"at {when}"
    if word in _SLIPS_FOR_TO and rest[:1].isalpha():
        return f"to {rest[:60]}"
    near = "repeat" if word in ("rpt", "rep") and _count(rest) else _near(word)
    if near == "repeat" and (_count(rest) or not rest):
        return f"repeat {_count(rest) or 2}"
    return near if word == near or not rest else ""


def _near(word: str) -> str:
    if _ORDINARY.fullmatch(word):
        return ""
    close = difflib.get_close_matches(word, _LONG_NAMES, n=1, cutoff=0.8)
    return close[0] if close else ""


def _mistyped(text: str, advice: str) -> BadTag:
    return BadTag(
        f"The tag [{text[:60]}] was not understood. {advice} "
        "Give each tag its own square brackets, and put ordinary words in round ones."
    )


def _check_brackets(subject: str) -> None:
    """'[at 10:30 Assembly' and '{urgent}' were meant as tags."""
    for opened, closed in _BROKEN.findall(_BRACKET.sub(" ", subject)):
        words = _plain(opened or closed).split()
        for length in range(min(len(words), 4), 0, -1):
            if _is_tag(text := " ".join(words[:length])):
                raise BadTag(f"A tag needs a square bracket at each end. Did you mean [{text}]?")


def _combine(tags: Iterable[_Tag]) -> dict[str, Any]:
    chosen: dict[str, Any] = {}
    for name, value in tags:
        if name == "to":
            zones = chosen.get(name, ())
            chosen[name] = zones if set(value) <= set(zones) else zones + value
        elif chosen.setdefault(name, value) != value:
            prefix = "" if name == "language" else f"{name} "
            raise BadTag(f"[{prefix}{chosen[name]}] and [{prefix}{value}] disagree. Keep one.")
    return chosen


def _inherit(inherited: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    """Tags behind RE: or FW: may be the earlier message's, so they must not act again.

    Those that only narrow who hears it are kept. Where obeying and ignoring could each do harm,
    the sender is asked.
    """
    for name in ("at", "cancel", "enrol"):
        if name in inherited and name not in own:
            tag = f"[at {inherited[name]}]" if name == "at" else f"[{name}]"
            raise BadTag(
                f"{tag} comes after RE: or FW:, so it may be left over from the earlier message. "
                "Move it to the very start of the subject, or delete it."
            )
    return {name: inherited[name] for name in ("to", "preview") if name in inherited} | own
