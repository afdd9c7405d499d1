"""Cleaned text to the words that are said: numbers, dates, times, money and abbreviations."""

import re
from collections.abc import Callable, Iterable
from itertools import takewhile
from typing import NamedTuple

from intercom.language.arabic import numbers, vocabulary
from intercom.language.arabic.numbers import Grammar, Noun, cardinal, counted, joined, ordinal
from intercom.language.arabic_script import MARKS, without_marks
from intercom.language.splitting import pause_for
from intercom.language.utterance import Pause

_LETTER = "\u0621-\u063a\u0641-\u064aپڤگچژٹڈڑڨݣ"
_END = rf"(?![{_LETTER}{MARKS}\d])"
_AMOUNT = r"(?P<whole>\d{1,3}(?:,\d{3}){1,3}(?!\d)|\d{1,12}(?!\d))(?:[.,](?P<part>\d+))?"
_ERA = rf"(?: ?(?P<era>[مه]){_END})?"
_SERVANT_OF = f"[وبل]?عبد(?=ال[{_LETTER}]{{2}})"  # عبدالرحمن is two words
_WORD = re.compile(f"{_SERVANT_OF}|[{_LETTER}][{_LETTER}{MARKS}]*")
_NEXT_WORD = re.compile(rf" *([{_LETTER}{MARKS}]+)")
_ATTACHED = re.compile("^[وف]?(?:[بك]?ال|لل)")
_KANA = re.compile("[وف]?(?:كانت?|س?[يت]كون|[أا]صبحت?|س?[يت]صبح|صارت?|س?[يت]ستغرق|س?[يت]بلغ|بلغت?)")
_IS_THERE = re.compile("هناك|لدي?\\w*|عند\\w*|في\\w*")  # after these the number is the subject
_ARTICLE = "ال ?"  # written before digits, as in الـ50
_STRETCHED = re.compile(r"([اوي])\1{2,}")
_LONE_PAUSE = re.compile(r"(?:\s|(?<=\d))-+\s|(?<=\d{4})/(?=\d)")
_MINUTES = {15: "وَالرُّبْع", 20: "وَالثُّلُث", 30: "وَالنِّصْف"}
_TIME_OF_DAY = ("صباح", "مساء", "ظهر", "عصر", "ليل", "فجر", "بعد")
_UNTIL = " ?(?:[-–]|[إا]لى|حتى) ?"
_UNTIL_TIME = re.compile(rf"{_UNTIL}\d\d?(?::\d| ?(?:ص{_END}|صباح|مساء))")
_FROM_TIME = re.compile(rf"(?:الساعة \d\d?|:\d\d|\d ?ص|صباحا){_UNTIL}$")
_CLAUSE_WORDS = 5
_BREATH = "،"  # stands between the groups of a telephone number


class Token(NamedTuple):
    form: str
    start: int
    end: int
    pause: Pause = Pause.NONE
    tag: str = ""  # set only on words that we spelt out, which have all their vowels


class Place(NamedTuple):
    """The words on either side of a match, without their marks."""

    before: str
    after: str
    clause: tuple[str, ...] = ()  # the words since the last pause

    @property
    def oblique(self) -> bool:
        """After a preposition or a noun that governs it, or as what كان says of its subject."""
        governed = {self.before, self.before.removeprefix("و")} & vocabulary.PREPOSITIONS
        verbs = [at for at, word in enumerate(self.clause) if _KANA.fullmatch(word)]
        between = self.clause[verbs[-1] + 1 :] if verbs else ()
        return bool(governed or (between and not _IS_THERE.fullmatch(between[0])))

    @property
    def agrees_with_oblique(self) -> bool:
        """An ordinal takes the case of its noun: في الصف الخامس, بالذكرى الخمسين."""
        governed = len(self.clause) > 1 and self.clause[-2] in vocabulary.PREPOSITIONS
        return self.oblique or governed or bool(re.match("[وف]?(?:[بك]ال|لل)", self.before))

    @property
    def noun(self) -> str:
        """The word before, without its article."""
        return _ATTACHED.sub("", self.before)


_Found = re.Match[str]
_Rule = Callable[[_Found, Place], list[str] | None]


def normalise(text: str) -> list[Token]:
    tokens: list[Token] = []
    at = 0
    while at < len(text):
        said = _spelt_out(text, at, tokens)
        if not said and (word := _WORD.match(text, at)):
            said = _plain_word(word, text)
        if said:
            tokens += said
        elif tokens:
            pause = Pause.CLAUSE if _LONE_PAUSE.match(text, at) else pause_for(text[at])
            tokens[-1] = tokens[-1]._replace(pause=max(pause, tokens[-1].pause))
        at = said[-1].end if said else at + 1
    return tokens


def _spelt_out(text: str, at: int, earlier: list[Token]) -> list[Token]:
    for pattern, rule, tag in _RULES:
        if found := pattern.match(text, at):
            before = earlier[-1].form if earlier and earlier[-1].pause != Pause.COMMA else ""
            after = _NEXT_WORD.match(text, found.end())
            following = without_marks(after[1]) if after else ""
            place = Place(without_marks(before), following, _clause(earlier))
            tokens: list[Token] = []
            for word in " ".join(rule(found, place) or ()).split():
                if word == _BREATH:
                    tokens[-1] = tokens[-1]._replace(pause=Pause.SLIGHT)
                else:
                    tokens.append(Token(word, *found.span(), tag=tag))
            if tokens:
                return tokens
    return []


def _clause(earlier: list[Token]) -> tuple[str, ...]:
    words = takewhile(lambda token: not token.pause, reversed(earlier[-_CLAUSE_WORDS:]))
    return tuple(without_marks(token.form) for token in words)[::-1]


def _plain_word(found: _Found, text: str) -> list[Token]:
    """A letter alone is a particle if something follows it closely, and else its own name."""
    word, rest = _STRETCHED.sub(r"\1", found[0]), text[found.end() :]
    leans = re.match(r" ?[\d\"«]", rest) or (not rest.strip() and (rest or len(word) > 1))
    labels = re.search(r"\d[ /(-]*$", text[: found.start()]) and not rest[:1].isdecimal()
    if word == "و" or (word in vocabulary.PARTICLES and leans and not labels):
        return [Token(vocabulary.PARTICLES[word], *found.span(), tag="IN")]
    if word in vocabulary.LETTER_NAMES:
        return [Token(vocabulary.LETTER_NAMES[word], *found.span(), tag="NN")]
    return [Token(word, *found.span())]


def _date(found: _Found, place: Place) -> list[str] | None:
    """Arabic puts the day first, or else the year."""
    day, month, year = int(found[1]), int(found[3]), int(found[4])
    if len(found[1]) == 4:
        day, year = year, day
    if month > 12:
        day, month = month, day
    if not (1 <= day <= 31 and 1 <= month <= 12):
        return None
    hijri = found["era"] == "ه" or 1300 < year < 1600
    name = (vocabulary.HIJRI_MONTHS if hijri else vocabulary.MONTHS)[month - 1]
    if year < 100 and not hijri:
        year += 1900 if year >= 50 else 2000
    return [*_day(day, place), name, "عَامَ", *_year_words(year, found["era"])]


def _day(day: int, place: Place) -> list[str]:
    oblique = place.oblique or not {"يوم", "اليوم"}.isdisjoint(place.clause[-2:])
    *rest, last = ordinal(day, Grammar(oblique=oblique))
    return [*rest, numbers.with_case(last, oblique) if day < 20 else last + "َ", "مِنْ"]


def _day_of_month(found: _Found, place: Place) -> list[str] | None:
    named = place.after in _MONTH_NAMES
    return _day(int(found[1]), place) if named and 1 <= int(found[1]) <= 31 else None


def _year(found: _Found, place: Place) -> list[str] | None:
    """1500 م is a race, not a year."""
    year = int(found[1])
    is_year = year > 1900 or found["era"] == "ه" or place.noun in ("عام", "سنة")
    return _year_words(year, found["era"]) if found["era"] and is_year else None


def _year_words(year: int, era: str | None) -> list[str]:
    eras = {"م": ["مِيلَادِيَّة"], "ه": ["هِجْرِيَّة"]}
    return cardinal(year, Grammar(oblique=True)) + eras.get(era or "", [])


def _time(found: _Found, place: Place) -> list[str] | None:
    """10:30 is العاشرة والنصف, and 10:45 الحادية عشرة إلا ربعا."""
    hour, minute, half = int(found["hour"]), int(found["minute"] or 0), found["half"]
    if hour > 24 or not _is_time(found, place):
        return None
    said = ordinal((hour + (minute == 45) - 1) % 12 + 1, Grammar(feminine=True), hour=True)
    if minute or half or hour > 12:
        said[-1] = numbers.with_case(said[-1], place.oblique or place.noun == "ساعة")
    if minute == 45:
        said += ["إِلَّا", "رُبْعًا"]
    elif minute in _MINUTES:
        said.append(_MINUTES[minute])
    elif minute:
        first, *rest = counted(minute, vocabulary.MINUTE, oblique=True, say_one=False)
        said += [joined(first), *rest]
    if half or ((hour > 12 or hour == 0) and not place.after.startswith(_TIME_OF_DAY)):
        morning = half == "ص" or hour in (0, 24)
        said.append("صَبَاحًا" if morning else "ظُهْرًا" if hour == 12 else "مَسَاءً")
    return said


def _is_time(found: _Found, place: Place) -> bool:
    """A bare number is an hour only beside a word or another time that says so."""
    text = found.string
    return bool(
        found["mark"] == ":"
        or found["half"] == "ص"
        or (found["half"] and place.before in ("عند", "حتى", "في"))  # م is also a metre
        or place.after.startswith("ظهرا")
        or place.after.startswith(_TIME_OF_DAY[:2])
        or place.noun == "ساعة" != place.before
        or _UNTIL_TIME.match(text, found.end())
        or _FROM_TIME.search(text, max(found.start() - 30, 0), found.start())
    )


def _telephone(found: _Found, place: Place) -> list[str]:
    said = ["زَائِد"] if found[0].startswith("+") else []
    for group in re.findall(r"\d{2,4}(?!\d)|\d{1,3}", found[0]):
        said += [*numbers.digits(group), _BREATH]
    return said[:-1]


def _money(found: _Found, place: Place) -> list[str]:
    noun, change, places = vocabulary.CURRENCIES[found["sign"]]
    whole, part = _whole(found), found["part"] or ""
    if len(part) > places:
        return [*_decimal(found, place), noun.one]
    small = int(part.ljust(places, "0"))
    said = _amount_of(whole, noun, place) if whole or not small else []
    if small:
        first, *rest = counted(small, change, place.oblique)
        said += [joined(first) if said else first, *rest]
    return said


def _measure(found: _Found, place: Place) -> list[str]:
    noun = vocabulary.UNITS[found["sign"]]
    if found["part"]:
        return [*_decimal(found, place), noun.one]
    return _amount_of(_whole(found), noun, place)


def _amount_of(count: int, noun: Noun, place: Place) -> list[str]:
    if noun.one == noun.several:  # يورو takes no endings
        return [*cardinal(count, Grammar(oblique=place.oblique, counting=True)), noun.one]
    return counted(count, noun, place.oblique)


def _fraction(found: _Found, place: Place) -> list[str] | None:
    if place.noun in vocabulary.RANKED:  # the class 3/2
        return None
    if found[0] in vocabulary.FRACTIONS and place.noun not in ("يوم", "بتاريخ", "موافق"):
        return [vocabulary.FRACTIONS[found[0]]]
    top, bottom = int(found[1]), int(found[2])
    if 1 <= top <= 31 and 1 <= bottom <= 12 and (bottom != 10 or top > 10 or place.noun == "يوم"):
        return [*_day(top, place), vocabulary.MONTHS[bottom - 1]]
    oblique = Grammar(oblique=True)
    return [*cardinal(top, Grammar(oblique=place.oblique)), "مِنْ", *cardinal(bottom, oblique)]


def _number(found: _Found, place: Place) -> list[str]:
    whole = _whole(found)
    if found["part"]:
        return _decimal(found, place)
    if 0 < whole < 100 and place.noun in vocabulary.RANKED and place.noun != place.before:
        return _ranked(whole, place)
    noun = place.after
    named = place.noun in vocabulary.LABELS or place.before in _MONTH_NAMES
    counting = len(noun) > 2 and not named and not noun.startswith("ال")
    counting &= noun not in vocabulary.PREPOSITIONS
    oblique = place.oblique or place.before in _MONTH_NAMES
    return cardinal(whole, Grammar(counting and _is_feminine(noun, whole), oblique, counting))


def _ranked(number: int, place: Place) -> list[str]:
    return ordinal(number, Grammar(place.noun.endswith(("ة", "رى")), place.agrees_with_oblique))


def _with_article(found: _Found, place: Place) -> list[str]:
    """الذكرى الـ50 is the fiftieth, but الطلاب الـ20 and الـ100 are counts."""
    whole, noun = _whole(found), place.noun
    several = noun in vocabulary.PLURALS or noun.endswith(("ات", "ون", "ين"))
    if 0 < whole < 100 and not found["part"] and noun != place.before and not several:
        return _ranked(whole, place)
    if place.after in _MONTH_NAMES or place.after == "من":
        return _day(whole, place)[: -1 if place.after == "من" else None] if 0 < whole < 32 else []
    first, *rest = cardinal(whole, Grammar(oblique=place.agrees_with_oblique))
    return ["ال" + first, *rest]


def _is_feminine(noun: str, count: int) -> bool:
    """Three to ten count a plural, and agree with its singular."""
    if not 3 <= count % 100 <= 10:
        return noun.endswith("ة")
    regular = noun.endswith("ات") and noun not in vocabulary.MASCULINE_PLURALS
    return regular or noun in vocabulary.FEMININE_PLURALS


def _decimal(found: _Found, place: Place) -> list[str]:
    part, grammar = found["part"], Grammar(oblique=place.oblique)
    short = len(part) <= 2 and not part.startswith("0")
    after = cardinal(int(part), grammar) if short else numbers.digits(part)
    return [*cardinal(_whole(found), grammar), "فَاصِلَة", *after]


def _whole(found: _Found) -> int:
    return int(found["whole"].replace(",", ""))


def _title(found: _Found, place: Place) -> list[str]:
    return [vocabulary.TITLES[found[1]]]


def _any_of(signs: Iterable[str]) -> str:
    return "|".join(map(re.escape, sorted(signs, key=len, reverse=True)))


def _from(table: dict[str, str]) -> _Rule:
    return lambda found, _: [table[found[0]]]


_MONTH_NAMES = {
    *(without_marks(name).split()[0] for name in vocabulary.MONTHS + vocabulary.HIJRI_MONTHS),
    *vocabulary.OTHER_MONTH_NAMES,
}
_CLOCK = r"(?P<hour>\d\d?)(?:(?P<mark>[:.])(?P<minute>[0-5]\d)(?::00)?)?(?![\d:/]|[.,]\d)"
_PATTERNS: tuple[tuple[str, _Rule, str], ...] = (
    (rf"(\d{{4}}|\d\d?) ?([/.-]) ?(\d\d?) ?\2 ?(\d{{4}}|\d\d?)(?!\d){_ERA}", _date, "CD"),
    (rf"(?:{_ARTICLE})?{_CLOCK}(?: ?(?P<half>[صم]){_END})?", _time, "CD"),
    (r"(?:\+\d{3}|\+\d\d? \d|0\d\d)(?:[ -]?\d){4,}|\d{13,}|0\d\d+", _telephone, "CD"),
    (rf"(\d{{3,4}})(?!\d){_ERA}", _year, "CD"),
    (r"(\d\d?)(?: من)?(?= )", _day_of_month, "CD"),
    (rf"{_ARTICLE}{_AMOUNT}", _with_article, "CD"),
    (rf"(?P<sign>[$€£]) ?{_AMOUNT}", _money, "CD"),
    (rf"{_AMOUNT} ?(?P<sign>{_any_of(vocabulary.CURRENCIES)})ً?{_END}", _money, "CD"),
    (rf"{_AMOUNT} ?(?P<sign>{_any_of(vocabulary.UNITS)}){_END}", _measure, "CD"),
    (r"(\d{1,3})/(\d{1,3})(?![\d/])", _fraction, "CD"),
    (rf"%{_AMOUNT}", lambda *both: [*_number(*both), vocabulary.SIGNS["%"]], "CD"),
    (_AMOUNT, _number, "CD"),
    (r"(?:(?<=\d)|(?<=\d [صم])|(?<=\d[صم])) ?[-–] ?(?=\d)", lambda *_: ["إِلَى"], "IN"),
    (r"(?<!\S)-(?=\d)", lambda _, place: ["سَالِب"] * bool(place.before), "NN"),
    (_any_of(vocabulary.SIGNS), _from(vocabulary.SIGNS), "NN"),
    (rf"(?:{_any_of(vocabulary.ABBREVIATIONS)}){_END}", _from(vocabulary.ABBREVIATIONS), "NN"),
    (
        rf"(?<![\d/])(?<!\d )({_any_of(vocabulary.TITLES)}) ?[./] ?(?=[{_LETTER}]{{2}})",
        _title,
        "NN",
    ),
    (r"ص\.? ?(?=\d)", lambda *_: ["صَفْحَة"], "NN"),
)
_RULES = [(re.compile(pattern), rule, tag) for pattern, rule, tag in _PATTERNS]
