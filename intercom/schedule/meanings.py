"""What a calendar's event means for the school: a holiday, an exam, a kind of day, or nothing.

A title is what its last noun is: "Mock exams" are exams, but "Exam fees" are fees. So a built-in
word counts only where it heads a phrase of the title.
"""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from enum import StrEnum

from intercom.mail.subject.urgency import folded
from intercom.schedule.ics import Event, Labels
from intercom.schedule.settings import CalendarSettings, DayKind


class Effect(StrEnum):
    HOLIDAY = "holiday"
    EXAM = "exam"
    KIND = "kind of day"
    TERM_END = "end of term"


@dataclass(frozen=True)
class Meaning:
    effect: Effect
    kind: str = ""  # its name, for a kind of day


def _any_of(patterns: str) -> re.Pattern[str]:
    return re.compile(rf"\b(?:{patterns})\b")


def _literally(words: Iterable[str]) -> str:
    """A pattern for the `folded` words, singular or plural, or one that matches nothing."""
    spelt = (re.escape(text).replace(r"\ ", " ?") for word in words if (text := folded(word)))
    return "|".join(f"{text}s?" for text in spelt) or "(?!)"


_SEASONS = (
    "winter|spring|summer|autumn|fall|christmas|easter|thanksgiving|eid|term|semester|school"
    "|mid ?(term|winter|year)|february|march|october"
)
_BUILT_IN = {
    Effect.HOLIDAY: _any_of(
        rf"holidays?|vacation|half ?term|({_SEASONS}) (break|recess)|no (school|classes|students)"
        r"|(school|schools|academy|college|campus|district) (is |are )?(closed|closure)|snow day"
        r"|inset|(in ?service|(staff |teacher )?training|teacher work|non pupil|pupil free) ?days?"
        r"|(professional|staff) (development|learning) days?|p[ad] days?|"
        + _literally(["عطلة", "إجازة", "العطلة", "الإجازة", "چھٹی", "چھٹیاں", "تعطیل", "تعطیلات"])
    ),
    Effect.EXAM: _any_of(
        r"exams?|examinations?|mocks?|midterms|finals week|sats|psat|gcses?|a levels?|paper \d"
        r"|(state|standardi[sz]ed|map|staar|sat|act) (testing|tests?)|"
        + _literally(
            form
            for word in ("امتحان", "اختبار")
            for form in (word, f"{word}ات", f"ال{word}", f"ال{word}ات")
        )
    ),
    Effect.TERM_END: _any_of(
        r"(term|semester)( \d)? ends|last day of (school|classes)"
        r"|(end|last day) of (the )?((autumn|spring|summer|fall|winter|\w+st|\w+[nr]d) )?"
        r"(term|semester|school year)"
    ),
}
_PHRASE_END = re.compile(r"[:;,/|()\[\]–—،]|\s-|-\s|\.\s")
# What may follow a word without making the title about something else.
_FILLERS = (
    r"days?|weeks?|weekend|period|break|holidays?|observed|today|all|am|pm|[a-z]|\w*\d\w*"
    r"|(mon|tues|wednes|thurs|fri)day|years?|grades?|[^a-z]+"
)
_OF_EXAMS = (
    r"begins?|starts?|continues?|ends?|season|window|session|testing|tests?|papers?|mocks?|exams?"
    r"|morning|afternoon|maths?|mathematics|english|science|biology|chemistry|physics|history"
    r"|geography|french|spanish|german|arabic|urdu|reading|writing|listening|language|literature"
)
_PREPOSITION = _any_of(r"for|in|on|at|to|due to|until|from|and")
_TAIL, _EXAM_TAIL = re.compile(_FILLERS), re.compile(f"{_FILLERS}|{_OF_EXAMS}")
# "Last day before the holidays", "Return from half term", "No exams".
_ONLY_NEAR = _any_of(
    r"before|after|for|from|until|about|pre|post|no|not|(end|eve) of|" + _literally(["قبل", "بعد"])
)
_ABOUT_ONE = _any_of(
    r"results?|fees?|entry|entries|deadline|revision|review|prep|preparation|timetables?|briefing"
    r"|meeting|evening|concert|club|camp|party|fair|homework|certificates?|registration|"
    + _literally(["نتائج", "نتيجة", "رسوم", "مراجعة", "جدول", "حفل", "نتیجہ", "فیس"])
)
_CALLED_OFF = _any_of(r"postponed|(?<!school )(?<!classes )cancell?ed")
_SOME_PUPILS = _any_of(r"(year|grade|y) ?\d\d?|kindergarten|nursery|reception|pre k|sixth form")

_OLD_EXAM = re.compile(r"\bexam(s|inations?)?\b|امتحان|اختبار", re.IGNORECASE)
_OLD_HOLIDAY = re.compile(r"\bholidays?\b", re.IGNORECASE)


class RecognisedEvents:
    """The rule of `timetable.calendar`: an event counts only if its words say what it is."""

    def __init__(self, settings: CalendarSettings, kinds: Mapping[str, DayKind]) -> None:
        self._ignored = _any_of(_literally(settings.ignored_words))
        of_kinds = {Meaning(Effect.KIND, name): kind for name, kind in kinds.items()}
        own = {meaning: kind.words for meaning, kind in of_kinds.items()} | {
            Meaning(Effect.EXAM): settings.exam_words,
            Meaning(Effect.HOLIDAY): settings.holiday_words,
        }
        self._own = {meaning: _any_of(_literally(words)) for meaning, words in own.items()}
        self._heads = {meaning: _any_of(_literally([meaning.kind])) for meaning in of_kinds}
        self._heads |= {Meaning(effect): words for effect, words in _BUILT_IN.items()}

    def wants(self, labels: Labels) -> bool:
        return self.recognise(labels) is not None

    def meaning_of(self, event: Event) -> Meaning | None:
        return self.recognise(event.labels)

    def recognise(self, labels: Labels) -> Meaning | None:
        """The school's own words come first, and count wherever they stand."""
        text = folded(str(labels))
        if self._ignored.search(text) or _CALLED_OFF.search(text):
            return None
        for meaning, words in self._own.items():
            if words.search(text) and not _ABOUT_ONE.search(words.sub("", text)):
                return meaning
        phrases = [*map(folded, (*_PHRASE_END.split(labels.title), *labels.categories))]
        for meaning, words in self._heads.items():
            if meaning.effect is Effect.EXAM and _ABOUT_ONE.search(text):
                continue  # "Mocks: revision"
            if meaning.effect is Effect.HOLIDAY and _SOME_PUPILS.search(text):
                continue  # the rest still need their bells
            tail = _EXAM_TAIL if meaning.effect is Effect.EXAM else _TAIL
            if any(_heads(phrase, words, tail) for phrase in phrases):
                return meaning
        return None


def _heads(phrase: str, words: re.Pattern[str], tail: re.Pattern[str]) -> bool:
    phrase = phrase[:200]
    for found in words.finditer(phrase):
        before, after = phrase[: found.start()], phrase[found.end() :]
        following = _PREPOSITION.split(after)[0].split()
        about_something_else = _ONLY_NEAR.search(before) or _ABOUT_ONE.search(before + after)
        if not about_something_else and all(map(tail.fullmatch, following)):
            return True
    return False


class EveryEvent:
    """The rule of `timetable.calendar_file`: each event is a holiday or an exam."""

    def __init__(self, words: Sequence[str]) -> None:
        self._words = [word.casefold() for word in words]

    def wants(self, labels: Labels) -> bool:
        return True

    def meaning_of(self, event: Event) -> Meaning | None:
        labels = str(event.labels)
        if self._words and not any(word in labels.casefold() for word in self._words):
            return None
        holiday = event.whole_days or _OLD_HOLIDAY.search(labels)
        return Meaning(Effect.HOLIDAY if holiday and not _OLD_EXAM.search(labels) else Effect.EXAM)

    def doubts(self, events: Iterable[Event]) -> list[str]:
        """A sentence for each title that counts as something other than what it says."""
        by_words = RecognisedEvents(CalendarSettings.model_construct(), {})
        found = []
        for event in events:
            meaning, said = self.meaning_of(event), by_words.meaning_of(event)
            chosen = self._words and not said and not _ABOUT_ONE.search(folded(event.title))
            if meaning and meaning != said and not chosen and event.start < event.end:
                does = _CONSEQUENCES[meaning.effect]
                looks = f"looks like {_ONE[said.effect]}" if said else "does not look like one"
                found.append(f"{event.title!r} counts as {does}, but it {looks}.")
        return list(dict.fromkeys(found))


_CONSEQUENCES = {
    Effect.HOLIDAY: "a holiday, with no bells",
    Effect.EXAM: "an exam, which silences the school",
}
_ONE = {Effect.HOLIDAY: "a holiday", Effect.EXAM: "an exam", Effect.TERM_END: "a school day"}
