"""Brackets that were meant as instructions but are no tag, and what to suggest for each."""

import difflib
import re

from intercom.mail.subject.options import BadTag
from intercom.mail.subject.times import parse_when
from intercom.mail.subject.urgency import folded

HOW_TO_RECUR = (
    "Give the days and one time, as in [every Monday at 09:00] or [every day at 9am until 26 Mar]."
)
HOW_TO_TIME = (
    "Give one time, as in [at 10:30], [at Fri 08:00], [at tomorrow 2pm] or [at 12 Jan 09:00]."
)

_COUNTS = {"once": 1, "twice": 2, "one": 1, "two": 2, "three": 3, "four": 4, "five": 5}
_LONG_NAMES = ("urgent", "emergency", "preview", "cancel", "enrol", "repeat")
# Real words that are a slip of the finger away from a tag, and any too short to judge.
_ORDINARY = re.compile(
    r"review(s|e[dr])?|preview(s|ed|ing)|purview|rearview|cancell?(ed|ing)|cancels|cancer|chancel?"
    r"|enroll?(ed|ments?)|errol|repeat(ed|s|ing|ers?)|repeal|repent(ant)?|repast|retreat|reheat"
    r"|regent|(in|re)surgent|unguent|argent|emergent|emergence|emerging|.{0,4}"
)
_SLIPS_FOR_AT = frozenset({"", "a", "t", "ta", "att", "aat", "ay", "ar", "st", "et", "time"})
_SLIPS_FOR_TO = frozenset({"ot", "too", "tto", "tp", "ti"})
_CLOCK_TIME = re.compile(r"\d:\d\d|\d ?[ap]\.?m\b")

_DAY = "(mon|tues|wednes|thurs|fri|satur|sun|week|school )day"
_SPAN = r"(\d+ ?[mh]|(\d+ ?|half an |\w+ )(min|minute|hr|hour|day|week)s?)"
_BREAK = "(the )?(lunch|break|recess|assembly|school|class|registration|bell|period \\d+)"
ALARMS = re.compile(r"(lock ?down|evacuate|evacuation|shelter( in place)?|all clear)( drill| now)?")

# What people ask for that no tag does. Each pattern is matched against a bracket's `folded` text.
_WISHES = {
    rf"daily|weekly|monthly|hourly|everyday|recurring|{_DAY}s|all (day|week)"
    r"|(every|each|until|till) .+|(daily|weekly) (at|on|until|for|\d).*"
    rf"|(once|twice|\w+ times) (an?|per) (hour|day|week|month)|for {_SPAN}"
    r"|يوميا|اسبوعيا|كل (يوم|اسبوع|صباح).*|روزانه|هفته وار|هر .+": (HOW_TO_RECUR),
    rf"(tomorrow|tmrw|tonight|later|delay|postpone)( .+)?|hold|(in|after|wait) {_SPAN}"
    rf"|(after|before|during) {_BREAK}|(on|next|this) {_DAY}.*|next week|this afternoon"
    r"|(schedule|send|play|read) (at|for|on|later)\b.*|غدا.*|الساعه \d.*|كل|.*\d بجے": (
        HOW_TO_TIME
    ),
    r"((say|read|play)( it)? )?(twice|thrice|x ?\d|\d ?x|(\d+|two|three|four|five) times)"
    r"|(say|read|play)( it)? again|loop|مرتين|دو بار": "Did you mean [repeat 2]?",
    r"delete|withdraw|retract|undo|unsend|stop|الغا|منسوخ كريں": "Did you mean [cancel]?",
    r"draft|private|confidential|dry run|(do not|don t|dont) (read|play|announce|broadcast).*"
    r"|معاينه": "It would be read aloud. To hear it yourself without that, use [preview].",
    r"loud(er|ly)?|quiet(er|ly)|slow(er|ly)?|faster|silent|mute|no (chime|bell)"
    r"|(volume|speed) (up|down|\d+)|voice (fe)?male|(fe)?male voice": (
        "The sound cannot be changed from an email."
    ),
    r"(read )?in (english|arabic|urdu)": "Choose a language with [en], [ar] or [ur].",
}


def check_ordinary(text: str, word: str, rest: str) -> None:
    """Raise BadTag unless a bracket is plain text. `word` and `rest` are its two halves."""
    if guess := _guess(text, word, rest):
        raise mistyped(text, f"Did you mean [{guess}]?")
    words = folded(text)
    for wish, advice in _WISHES.items():
        if re.fullmatch(wish, words):
            raise mistyped(text, advice)
    if _CLOCK_TIME.search(text) and re.match(r"(on |today |\d)", text):
        raise mistyped(text, HOW_TO_TIME)


def parse_count(text: str) -> int:
    """'3', 'x3', '3 times', 'twice'. 0 for anything else."""
    number = re.sub(r"^[x×] ?| ?([x×]|times?)$", "", text)
    return int(number[:9]) if re.fullmatch("[0-9]+", number) else _COUNTS.get(number, 0)


def _guess(text: str, word: str, rest: str) -> str:
    """The tag that was probably meant, if any."""
    # A bare number is a year or a room, not a time.
    timelike = _CLOCK_TIME.search(text) or word in ("ta", "att", "aat")
    if timelike and (when := parse_when(rest if word in _SLIPS_FOR_AT else text)):
        return f"at {when}"
    if word in _SLIPS_FOR_TO and rest[:1].isalpha():
        return f"to {rest[:60]}"
    near = "repeat" if word in ("rpt", "rep") and parse_count(rest) else _near(word)
    if near == "repeat" and (parse_count(rest) or not rest):
        return f"repeat {parse_count(rest) or 2}"
    return near if word == near or not rest else ""


def _near(word: str) -> str:
    if _ORDINARY.fullmatch(word):
        return ""
    close = difflib.get_close_matches(word, _LONG_NAMES, n=1, cutoff=0.8)
    return close[0].replace("emergency", "urgent") if close else ""


def mistyped(text: str, advice: str) -> BadTag:
    return BadTag(
        f"The tag [{text[:60]}] was not understood. {advice} "
        "Give each tag its own square brackets, and put ordinary words in round ones."
    )
