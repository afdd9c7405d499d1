"""Dashes, slashes, arithmetic and the rest of punctuation."""

import re

from intercom.language.english.normalisation.cleaning import EMOJI, HEART
from intercom.language.english.normalisation.measures import UNITS, WEATHER
from intercom.language.english.normalisation.scan import (
    END,
    Kind,
    Match,
    Scan,
    rule,
    table,
    word_set,
)
from intercom.language.english.normalisation.vocabulary import DAY_OF, LABELS, MONTH_OF, is_plural
from intercom.language.splitting import pause_for
from intercom.language.utterance import Pause

_READINGS = table(
    """&=and, @=at, %=percent, °=degrees, +=plus, ×=times, ÷=divided by, ±=plus or minus, π=pi,
    ²=squared, ³=cubed, √=the square root of, ≈=about, ≤=at most, ≥=at least, ≠=is not, §=section,
    →=to, $=dollars, £=pounds, €=euros"""
) | {"=": "equals"}
_BEFORE_A_NUMBER = {"#": "number", "~": "about", "<": "less than", ">": "more than"}
_MARKS = {Pause.NONE: "", Pause.SLIGHT: "|", Pause.COMMA: ",", Pause.CLAUSE: ";"}
_CALENDAR = DAY_OF | MONTH_OF
_RATES = word_set(
    """person child student pupil learner head ticket day night week month year term semester hour
    family item game"""
)
_SHORT_RATES = table("sem=semester, qtr=quarter, pp=person, doz dz=dozen, pk=pack, pkg=package")
_ALTERNATIVES = word_set(
    """he she him her his hers yes true false pass fail guardian guardians carer carers caregiver
    caregivers check checks cheque card son daughter sir madam either and or"""
)
_PAIRS = word_set("boys girls men women men's women's lost found comments concerns")
_AFTER_TIMES = word_set("the per each every more less this that and for when table tables points")
_FIGURE = re.compile(r"[$£€]?(\d+)")
_TIME = re.compile(r"\d\d?(?:[:.h]\d\d|[03]0\b|[14]5\b| ?[AaPp]\.?[Mm]\b)|noon|midday|midnight")
_BARE_HOUR = re.compile(r"(?:1[0-2]|[1-9])(?:\.?$|[,;)!]| (?:in|on|at|today|tonight)\b)")
_DATE = re.compile(rf"\d\d?(?:/\d|(?:st|nd|rd|th)? ?(?:of )?(?i:{'|'.join(MONTH_OF)})\b)")
_LETTERED = re.compile(r"\b([A-Za-z]{1,2})\d+ ?$")


@rule(
    rf"[:;]-?[DPpO]{END}(?<![\w)][:;].)|(?<!\S)(?:<3(?= *$| +[A-Z])|[xX][oOxX]+ *$)|</?[a-z]+ ?/?>"
)
def emoticon(match: Match, scan: Scan) -> str | None:
    """:D and <3 are not read."""
    return ","


@rule(r"-(?=[$£€]?\.?\d)(?<![\w%)°.'-]-)")
def minus(match: Match, scan: Scan) -> str | None:
    """-5, but not the dash that opens a list item or joins a range."""
    if not scan.tokens and not re.match(
        r"[\d.]+ ?(?:°|deg|[CF]\b|$|[-+=])", scan.text[match.end() :]
    ):
        return ""
    return None if _joint(match, scan) and scan.previous not in ("to", "of") else "minus"


@rule(r"(?:-+>|=+>)|-+|—")
def dash(match: Match, scan: Scan) -> str | None:
    """ "To" in a range, nothing in a compound, and otherwise a pause."""
    before, after = scan.text[: match.start()], scan.text[match.end() :]
    if match[0].endswith(">"):
        return "to" if scan.tokens else ""
    if "=" in scan.text and _is_in_a_sum(before, after):
        return "minus"
    if joint := _joint(match, scan):
        return joint
    if re.search(r"\b[A-D]$", before) and not after[:1].isalnum() and match[0] == "-":
        return "minus"
    joins = before[-1:].strip() and (after[:1].strip() or after.startswith((" and", " or", " to")))
    parts = scan.last_kind in (Kind.DATE, Kind.TIME) and after[:1].isalpha()  # "5/1-no later"
    return "" if match[0] == "-" and joins and not parts else ";"


def _is_in_a_sum(before: str, after: str) -> bool:
    """ "9 - 4 = 5" and "y = x - 2", but not "Amber = 90 - 95"."""
    has_terms = re.search(r"(?:\d|\b[a-z]) ?$", before) and re.match(r" ?(?:\d|[a-z]\b)", after)
    return bool(has_terms) and ("=" in after or not re.search(r"[A-Za-z]{3} ?=", before))


def _joint(match: Match, scan: Scan) -> str | None:
    """The word for a dash that stands between two things of one kind."""
    before, after = scan.text[: match.start()], scan.text[match.end() :]
    tight = before[-1:] != " " and after[:1] != " "
    after, last = after.lstrip(), scan.last_kind
    first_word = re.split("[^a-z]", after.lower())[0]
    low, high = re.search(r"(\d+)\D{0,3}$", before), _FIGURE.match(after)
    lettered = _LETTERED.search(before)
    suffixed = re.search(r"\d([A-Z]{1,2})$", before)
    if (lettered and re.match(rf"{lettered[1]}\d", after)) or (  # B1-B4, 2T-5T
        suffixed and re.match(rf"\d+{suffixed[1]}\b", after)
    ):
        ranged = True
    elif last is Kind.COUNT and first_word in LABELS & scan.recent(2):  # Year 1 - Year 6
        ranged = bool(re.match(r"\w+ \d", after))
    elif last and first_word in ("noon", "midday", "midnight"):
        ranged = last is not Kind.DATE
    elif last is Kind.TIME:
        ranged = bool(_TIME.match(after) or (high and tight) or _BARE_HOUR.match(after))
    elif last is Kind.DATE:
        changes_form = re.search(r"[a-z]{2}\.? \d\d?[a-z]* $", before)
        is_date = _DATE.match(after) and not (changes_form and re.match(r"\d+/", after))
        ranged = first_word in _CALENDAR or bool(is_date)
        ranged = ranged or bool(high and tight and not _TIME.match(after))
    elif last is Kind.YEAR and first_word in MONTH_OF:
        ranged = bool(scan.recent(5) & MONTH_OF.keys())
    elif scan.previous in ("today", "now") and tight:  # not "today-Friday, May 4"
        ranged = first_word in _CALENDAR and not re.match(r"\w+, [A-Z]", after)
    elif scan.previous in _CALENDAR:
        ranged = first_word in _CALENDAR and (first_word in DAY_OF) == (scan.previous in DAY_OF)
    elif last and last is not Kind.DIALLED and low and high:
        is_code = re.search(r"\d-\d+$", before) or re.match(
            r"\d+(?:-\d|[A-Z]{2}(?<![AP]M)|A(?!\w|\.M))", after
        )
        heading = any(word in LABELS and not re.search("[^su]s$", word) for word in scan.recent(2))
        timed = _TIME.match(after) and int(low[1]) <= 12
        counts_up = int(low[1]) < int(high[1]) and not (
            heading and re.match(r"\d+ [a-z]+s\b", after)
        )
        # A jump of 16-4.5 is in feet and inches.
        counts_down = tight and not counts_up and last is Kind.COUNT and "." not in before[-5:]
        is_feet = counts_down and re.match(r"\d\d?\.\d", after)
        if is_code or is_feet or (tight and scan.recent(2) & {"room", "lab"}):
            return "|"
        ranged = tight or (not heading if timed or _TIME.match(after) else counts_up)
    else:
        letters = re.search(r"\b(?:[A-Z]|(?:[PTJS]|[Pp]re)K)$", before) and re.match(
            r"[A-Z]\b(?!-)|\d\d?(?:\b|st|nd|rd|th)", after
        )
        is_chain = re.search(r"(?i)(?<!pre)-.$", before) or re.match(
            r"9 (?i:unit|officer|dog)", after
        )
        first_year = before[-1:] == "K" or (before[-1:] in "FPR" and not scan.american)
        ranged = bool(letters and tight and (after[0].isalpha() or first_year) and not is_chain)
        ranged = ranged or bool(
            re.search(r"\b[YAX]?[SM] ?$", before) and re.match(r"\d?X+L", after)
        )
        ranged = ranged or bool(
            "names" in scan.words
            and re.search(r"\b[A-Z][A-Za-z]? ?$", before)
            and re.match(r"[A-Z][A-Za-z]?\b", after)
        )
        ranged = ranged or (scan.previous in ("noon", "midday") and bool(high))
    if not ranged:
        return None
    opened = re.search(r"(?i)between \S+(?: [ap]\.?m\.?)? ?$", before)
    return "and" if opened else "to"


@rule(r"/ ?([A-Za-z]*)")
def rate(match: Match, scan: Scan) -> str | None:
    """$5/child, 20 pages/wk."""
    counted = re.search(r"\d ?[A-Za-z]*\.? ?$", scan.text[: match.start()])
    if counted and match[1] in UNITS:
        return "per " + UNITS[match[1]].replace("*", "")
    if counted and match[1] in _SHORT_RATES:
        return f"per {_SHORT_RATES[match[1]]}"
    priced = scan.last_kind is Kind.PRICE and match[1].islower() and match[0][1] != " "
    if priced and is_plural(match[1]):
        return f"for {match[1]}"
    if counted and match[1] in ("ea", "each"):
        return "each"
    return f"per {match[1]}" if priced or (counted and match[1] in _RATES) else None


@rule(r"/(?= ?([$£€]|[\w']+))")
def slash(match: Match, scan: Scan) -> str | None:
    """ "His or her", "boys and girls", "3 for $5", but "parent teacher meetings"."""
    left, right = scan.previous, match[1].lower()
    if not left or scan.text[match.start() - 1] == " ":
        return ","
    if right in "$£€":
        return "or" if scan.last_kind is Kind.PRICE else "for" if scan.last_kind else ","
    if {left, right} & _ALTERNATIVES:
        return "or"
    if right.isdigit() and (scan.last_kind is Kind.ORDINAL or "point" in scan.recent(3)):
        return "out of"
    if right[0].isdigit() and (scan.last_kind or left == "k"):
        return "|" if scan.last_kind in (Kind.TIME, Kind.QUANTITY, Kind.DIALLED) else "and"
    both_dates = left in _CALENDAR and right in _CALENDAR
    return "and" if both_dates or {left, right} <= _PAIRS else "|"


@rule(
    r"""(?:(?<=\d)|(?<=\d[ "'])|(?<=\d["'m] )|(?<=[ \d](?:cm|ft|in) ))"""
    r"[xX*×](?= ?[$£€]?\d)|(?<=\d)x(?![A-Za-z])(?! ?[-+=])"
)
def times(match: Match, scan: Scan) -> str | None:
    """3 x 4 = 12, but the 4x100m relay."""
    between = re.match(r" ?\d", scan.text[match.end() :])
    is_sum = (
        match[0] == "*"
        or "=" in scan.text
        or (scan.words & {"is", "equals", "what", "tables"} and " " in scan.text[match.start() - 1])
    )
    return "by" if between and not is_sum else "times"


@rule(r"(?:(?<=\d)|(?<=\d ))(?:x|X(?= (?:All-|State|Champ)))(?= [A-Za-z]{3})")
def count_sign(match: Match, scan: Scan) -> str | None:
    """ "2x pencils" are two pencils, but "2x faster" and "3x daily" are times."""
    following = scan.following(match).lower()
    compares = following.endswith(("er", "ly")) or following in _AFTER_TIMES
    if re.match(
        r"(?: [\w-]+){0,2} (?i:champ|winner|medal|qualifier|finalist|all-)",
        scan.text[match.end() :],
    ):
        return "time"
    is_sum = "=" in scan.text or scan.words & {"solve", "plus", "minus", "equals"}
    return None if is_sum or (compares and scan.previous != "one") else ""


@rule(r"(?<= )\?'?[sS]\b")
def questions(match: Match, scan: Scan) -> str | None:
    """ "Any ?'s"."""
    return "questions"


@rule(r"#(?:('?s)\b|(?= (?:of|is|on|and|to)\b))")
def number_sign(match: Match, scan: Scan) -> str | None:
    """ "Lunch #s", "the # of seats"."""
    is_a_note = re.search(r"\b[A-G]$", scan.text[: match.start()])
    return None if is_a_note else "numbers" if match[1] else "number"


@rule(r"(?s)(.)\1*")
def sign(match: Match, scan: Scan) -> str | None:
    """Any other character. A row of them is decoration."""
    mark = match[1]
    before, after = scan.text[: match.start()], scan.text[match.end() :]
    alone = len(match[0]) == 1
    if mark == "$" and scan.last_kind is None and not re.match(r" ?[\d.]|\w", after):
        return "money" if alone or scan.previous else ""
    if (
        mark in _READINGS
        and (alone or match[0] == "++")
        and not (mark in "+→" and not scan.tokens and after[:1] == " ")
    ):
        return " ".join([_READINGS[mark]] * len(match[0]))
    if mark in _BEFORE_A_NUMBER and alone and _FIGURE.match(after.lstrip()):
        return "" if scan.previous in LABELS and mark == "#" else _BEFORE_A_NUMBER[mark]
    between_digits = alone and before[-1:].isdigit() and after[:1].isdigit()
    if mark in ":^" and between_digits:
        return "to" if mark == ":" else "to the power of"
    if mark in "*#" and alone and re.search(r"\b[A-G]$", before) and "*" not in before + after:
        return "star" if mark == "*" else "sharp"
    if mark == "*" and alone and before[-1:].isdigit() and scan.words & WEATHER:
        return "degrees"
    if mark == HEART and scan.previous in ("i", "we") and after.strip()[:1].isalpha():
        return "love"
    if mark == "." and alone and after.lstrip()[:1].islower():  # it ends a short form
        return ""
    if mark in (EMOJI, HEART):
        return "," if after.strip()[:1].isupper() else ""
    return _MARKS[pause_for(mark)]
