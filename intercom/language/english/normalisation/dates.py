"""Dates, days of the week, years and decades."""

import re

from intercom.language.english.normalisation import numbers
from intercom.language.english.normalisation.scan import (
    END,
    Kind,
    Match,
    Scan,
    rule,
    spell,
    table,
    word_set,
)
from intercom.language.english.normalisation.vocabulary import (
    DAY_OF,
    FUNCTION_WORDS,
    MONTH_OF,
    MONTHS,
    NUMBERED,
    is_plural,
)

_MONTH = rf"(?P<month>(?i:{'|'.join(sorted(MONTH_OF, key=len, reverse=True))}))(?![A-Za-z'])"
_DAY = r"(?:3[01]|[12]\d|0?[1-9])(?!\d)"
_SHORT_NAME = "|".join(key for key, name in (DAY_OF | MONTH_OF).items() if key != name.lower())
_TH = "(?i:r?st|nd|rd|th)"
_NOT_A_LABEL = rf"(?!(?i:{_TH} (?:gr|per|hour|annual|quarter|semester)|[- ](?:hour|hr|min)|/\d))"
_DAYS = (
    rf"(?P<day>{_DAY})(?P<th>{_TH}(?:\.(?=-))?)?"
    rf"(?: ?(?P<joint>-|to|and|&|/) ?(?P<last>{_DAY}){_NOT_A_LABEL}{_TH}?)?"
)
_NOT_A_TIME = r"(?![:.]\d| ?[AaPp]\.?[Mm]\b|%|,\d{3}\b)"
_YEAR = rf"(?:(?:\.?,? |[-/,])(?P<year>(?:1\d|20)\d\d|'\d\d){END})?"
_BEFORE_A_DATE = word_set(
    "on by until till due before after from since starting beginning date dated deadline for"
)
_ALSO_WORDS = word_set("may march mar august sat sun wed jan")
_LISTED = re.compile(
    r"\.?(?:,? \d| ?[-/&] ?[A-Z]|,? (?:and |to |or )?(?i:mon|tue|wed|thu|fri|sat|sun|feb)"
    rf"|,? {_MONTH}\.? \d)"
)
_LETTER_OF_DAY = table("M=Monday, T Tu=Tuesday, W=Wednesday, Th R=Thursday, F=Friday")
_ALPHABETICAL = word_set("name names surnames letters rows")
_DAY_LETTER = "T[hHuU]|[MTWRF]"
_DAY_JOINT = "(?:[-/]|, ?| & )"
_LISTS_WITH_A_MONTH = rf"(?=(?:, {_DAY}{_TH}?)+,? (?:and|&|or) {_DAY}{_TH}? {_MONTH})"


def _days(match: Match, scan: Scan, article: str) -> str:
    said = scan.ordinal(match["day"])
    if not match["last"]:
        return said
    joint = "to" if match["joint"] in ("-", "to") and scan.previous != "between" else "and"
    return f"{said} {joint} {article} {scan.ordinal(match['last'])}"


def _goes_back(match: Match) -> bool:
    """ "May 30-2" may run on into June."""
    day, last = int(match["day"]), int(match["last"])
    return last < day and (day < 20 or " - " in match[0])


def _year(match: Match, scan: Scan) -> str:
    return scan.year(match["year"].lstrip("'")) if match["year"] else ""


def _the(scan: Scan) -> str:
    return "" if scan.previous in ("the", "our", "this") else "the"


def say_date(day: int, month: int, scan: Scan) -> str | None:
    """As the locale says it, if there is such a day."""
    if not (1 <= month <= 12 and 1 <= day <= 31):
        return None
    if scan.american:
        return f"{MONTHS[month - 1]} {numbers.ordinal(day)}"
    return f"{_the(scan)} {numbers.ordinal(day)} of {MONTHS[month - 1]}"


def _full_year(written: str, scan: Scan) -> str:
    """98 is 1998, and 27 is 2027."""
    century = "" if len(written) == 4 else "19" if int(written) >= 50 else "20"
    return scan.year(century + written)


def _either_order(first: str, second: str, scan: Scan) -> str | None:
    """In the locale's order, unless only the other order makes a date."""
    day, month = (int(second), int(first)) if scan.american else (int(first), int(second))
    return say_date(day, month, scan) or say_date(month, day, scan)


@rule(rf"((?:19|20)\d\d)([-/.])(\d\d?)\2(\d\d?)(?:T(?=\d)|{END})", Kind.DATE)
def year_first_date(match: Match, scan: Scan) -> str | None:
    """2027-03-04."""
    said = say_date(int(match[4]), int(match[3]), scan)
    return said and f"{said} {scan.year(match[1])}"


@rule(rf"(\d\d?)([-/.])(\d\d?)\2((?:1\d|20)?\d\d){END}(?![-/.]\d\d?{END}(?![-/.]\d))", Kind.DATE)
def numeric_date(match: Match, scan: Scan) -> str | None:
    """3/4/2027 and 03.04.27."""
    counts_up = int(match[1]) + 2 == int(match[3]) + 1 == int(match[4])
    if len(match[4]) == 2 and (
        scan.previous in NUMBERED or (counts_up and scan.following(match).startswith("grade"))
    ):
        return None
    said = _either_order(match[1], match[3], scan)
    return said and f"{said} {_full_year(match[4], scan)}"


@rule(rf"(0?[1-9]|1[0-2])/(20\d\d){END}", Kind.DATE)
def month_and_year(match: Match, scan: Scan) -> str | None:
    """09/2027."""
    return f"{MONTHS[int(match[1]) - 1]} {scan.year(match[2])}"


@rule(rf"({_DAY}){_TH}?{END}{_NOT_A_TIME}(?![-/]\d|\+)", Kind.DATE)
def further_day(match: Match, scan: Scan) -> str | None:
    """The 9 of "10/5-9", and the 5 and 6 of "May 4, 5 and 6"."""
    if not scan.figure or scan.figure.kind is not Kind.DATE:
        return None
    joint, following = scan.text[scan.figure.end : match.start()], scan.following(match)
    is_an_event = following[:1].isupper() and joint != "-" and not is_plural(following.lower())
    if following.lower() not in {"", *FUNCTION_WORDS} - {"of", "to"} and not is_an_event:
        return None
    if following.lower() in {*MONTH_OF, "grade"}:
        return None
    listed = joint == ", " and (
        re.match(r"(?:,|,? and|,? &|,? or) \d\d?\b(?!:)", scan.text[match.end() :])
        or re.search(r"\d, \d\d?, $", scan.text[: match.start()])
    )
    if listed or re.fullmatch(r"[-,&]|,? (?:and|&|or|through|thru) ", joint):
        return scan.ordinal(match[1])
    return None


@rule(rf"{_DAYS}(?:(?P<of> of )|[- ]?){_MONTH}(?:-(?P<short>\d\d){END})?{_YEAR}", Kind.DATE)
def day_and_month(match: Match, scan: Scan) -> str | None:
    """4 March, 4th of March 2027, 4-6 Mar. Not "Year 7 may leave"."""
    sure = match["th"] or match["year"] or match["of"]
    is_verb = match["month"].lower() in ("may", "march", "mar") and not match["month"].istitle()
    if not sure and scan.previous in NUMBERED:
        return None
    if (
        not sure
        and is_verb
        and scan.following(match)
        and scan.previous not in {*_BEFORE_A_DATE, *DAY_OF}
    ):
        return None
    year = _full_year(match["short"], scan) if match["short"] else _year(match, scan)
    return f"{_the(scan)} {_days(match, scan, 'the')} of {MONTH_OF[match['month'].lower()]} {year}"


@rule(rf"(?:(?<=the )|(?<=day )){_DAY}{END}{_NOT_A_TIME}(?! ?[-/]| to \d)", Kind.DATE)
def day_without_its_ending(match: Match, scan: Scan) -> str | None:
    """ "Friday, the 25" and "Friday 25". "Friday 3" may be an hour."""
    is_alone = scan.following(match).lower() in {"", *FUNCTION_WORDS}
    if scan.previous != "the":
        is_a_day = scan.previous in DAY_OF and int(match[0]) > 12
        is_a_day = is_a_day and scan.following(match) not in ("of", "to", "out")
        return f"the {scan.ordinal(match[0])}" if is_alone and is_a_day else None
    return scan.ordinal(match[0]) if is_alone and scan.recent(2) & DAY_OF.keys() else None


@rule(rf"({_DAY}){_TH}?{_LISTS_WITH_A_MONTH}")
def day_in_a_list(match: Match, scan: Scan) -> str | None:
    """The 3 of "3, 4 and 5 May"."""
    return f"{_the(scan)} {scan.ordinal(match[1])}"


@rule(rf"({_DAY}){_TH}?(?= ?(?:-|—|to|until|and) ?[A-Za-z]+\.? {_DAY}{_TH}? {_MONTH})", Kind.DATE)
def day_before_a_date(match: Match, scan: Scan) -> str | None:
    """The 15 of "Mon 15 - Fri 19 February"."""
    return f"the {scan.ordinal(match[1])}" if scan.previous in DAY_OF else None


@rule(rf"{_MONTH}\.?[- ]?{_DAYS}{END}{_NOT_A_TIME}{_YEAR}", Kind.DATE)
def month_and_day(match: Match, scan: Scan) -> str | None:
    """March 4, Sept. 4-6, 2027. Not "march 4 laps"."""
    month = match["month"]
    counted = is_plural(scan.following(match))
    if counted and scan.previous in ("in", "since") and not (match["th"] or match["year"]):
        return None  # "In May 20 pupils left"
    if match["joint"] == "-" and _goes_back(match):
        return None  # a wrestler's "dec. 7-2"
    doubtful = month in _ALSO_WORDS and not (match["th"] or match["year"])
    if doubtful and scan.previous not in {*_BEFORE_A_DATE, *DAY_OF} and scan.following(match):
        return None
    return f"{MONTH_OF[month.lower()]} {_days(match, scan, '')} {_year(match, scan)}"


@rule(rf"{_MONTH}\.? (?P<day>{_DAY}){_TH}?(?= - \d)", Kind.DATE)
def month_and_day_before_a_dash(match: Match, scan: Scan) -> str | None:
    """ "Jan 30 - 8 Boys play", where what follows is no later day."""
    return f"{MONTH_OF[match['month'].lower()]} {scan.ordinal(match['day'])}"


@rule(rf"(?i:({_SHORT_NAME}))(?![A-Za-z'])\.?")
def short_name(match: Match, scan: Scan) -> str | None:
    """Fri, Sept. The sun, the SAT and Jan who teaches art are left alone."""
    key = match[1].lower()
    if match[0] == "dec." and re.match(r" \d+-\d", scan.text[match.end() :]):
        return "decision"
    if match[1].isupper() and scan.previous == "the" and not scan.shouting(match):
        return None if key in _ALSO_WORDS or scan.text[match.end() :][1:2].isdigit() else spell(key)
    if key in _ALSO_WORDS:
        before = scan.previous in {"on", "next", "this", "every", "until", "by", "in", "of"}
        before = before or scan.previous in ("thru", "through", "mid", "early", "late")
        paired = scan.previous in ("to", "and", "or", "")
        paired = paired and bool(scan.recent(2) & {*DAY_OF, *MONTH_OF})
        listed = _LISTED.match(scan.text, match.end(1)) and scan.previous != "the"
        is_exam = match[1] == "SAT" and not scan.shouting(match) and not (paired and scan.previous)
        if match[1] == "wed":
            paired = paired or scan.previous not in ("was", "were", "newly", "to", "they", "will")
        if match[1].islower():
            listed = listed and key != "sat"
            before = before and scan.previous not in ("in", "of")
        # Neither "Sat" nor "Wed" has another use with a capital.
        capital = match[1] in ("Sat", "Wed", "WED") or (
            match[1].istitle() and match[0] != match[1] != "Jan"
        )
        if is_exam or not (before or paired or listed or (capital and scan.previous != "the")):
            return None
    return (DAY_OF | MONTH_OF)[key]


@rule(
    rf"(?:(?:{_DAY_LETTER})(?:{_DAY_JOINT}(?:{_DAY_LETTER}))+?"
    rf"(?= & ./|(?!{_DAY_JOINT}[MTWRF]\b|{_DAY_JOINT}T[hHuU]))"
    rf"|MWF|TTh|Th|(?<=\d )Tu){END}(?!['.]\w)"
)
def day_letters(match: Match, scan: Scan) -> str | None:
    """M-F, T/Th, MWF. Not "last names M-T", nor T/F."""
    days = [_LETTER_OF_DAY[each.title()] for each in re.findall(_DAY_LETTER, match[0])]
    in_order = days == sorted(set(days), key=list(DAY_OF.values()).index)
    if not in_order or match[0] in ("T/F", "M/F") or scan.words & _ALPHABETICAL:
        return None
    *others, last = days
    if not others:
        return last
    return f"{' | '.join(others)} {'to' if '-' in match[0] and len(days) == 2 else 'and'} {last}"


@rule(rf"((?:1\d|20)\d\d) ?[-/] ?((?:1\d|20)?\d\d){END}(?![-/.:]\d)")
def span_of_years(match: Match, scan: Scan) -> str | None:
    """1914-1918, 2026/27."""
    joint = "and" if scan.previous == "between" else "to"
    return f"{scan.year(match[1])} {joint} {scan.year(match[2])}"


@rule(r"([2-4]\d)'[-/]([2-4]\d)'")
def short_years(match: Match, scan: Scan) -> str | None:
    """24'-25', with the apostrophes on the wrong side."""
    is_a_year = int(match[1]) + 1 == int(match[2])
    return f"{scan.year(match[1])} {scan.year(match[2])}" if is_a_year else None


@rule(rf"'(\d\d){END}(?!')")
def short_year(match: Match, scan: Scan) -> str | None:
    """Class of '27."""
    return scan.year(match[1])


RULES = (
    month_and_year,
    day_in_a_list,
    day_before_a_date,
    day_and_month,
    further_day,
    day_without_its_ending,
    span_of_years,
    short_years,
)
