"""Numbers whose form shows what they are: telephones, ordinals, age groups and plain counts."""

import re

from intercom.language.english.normalisation import numbers
from intercom.language.english.normalisation.scan import (
    END,
    NUMBER,
    Kind,
    Match,
    Scan,
    rule,
    word_set,
)
from intercom.language.english.normalisation.vocabulary import (
    DAY_OF,
    LABELS,
    MONTH_OF,
    PLACES,
    is_plural,
)

_DIALLED = word_set(
    """call dial phone ring text tel telephone extension code pin password passcode zip fax cell
    mobile whatsapp reference account hotline helpline childline"""
)
_ENDS = rf"(?:{END}|(?<=[a-z])(?=[A-Z][a-z]))"  # or a space was lost: "3rdGrade"
_TH = r"(?i:r?st|nd|rd|th)|(?<=1) st(?!\.)|(?<=2) nd|(?<=3) rd(?!\.)| th"


def _zero(scan: Scan) -> str:
    return "zero" if scan.american else "oh"


def in_groups(written: str, scan: Scan) -> str:
    """Digit by digit, with a breath after every three or four."""
    said, zero = [], _zero(scan)
    for group in re.findall(r"\d+", written):
        if len(group) > 6:
            parts = re.findall(r"\d{4}$|\d{3}(?!\d{2}$)|\d{3}|\d+", group)
        else:
            parts = [group[:3], group[3:]] if len(group) == 6 else [group]
        said += [numbers.digits(part, zero) for part in parts]
    return " | ".join(said).replace(f"eight {zero} {zero} |", "eight hundred |")


@rule(
    r"(\+ ?)?(?:\(\d{1,5}\)|\d{1,6})"
    r"(?:(?:[-. ]|/(?=\d{3}-\d{4})|[- ]?\(\d{1,4}\)[- ]?|(?<=\)))\d{1,8}){1,5}(?![\d:]|,\d)",
    Kind.DIALLED,
)
def telephone(match: Match, scan: Scan) -> str | None:
    """555-0142, (011) 555 0142, +44 20 7946 0958."""
    groups = re.findall(r"\d+", match[0])
    count = sum(map(len, groups))
    sizes = tuple(map(len, groups))
    marked = match[0][0] in "+(" or (groups[0][0] == "0" and count >= 9 and "." not in match[0])
    shaped = (
        sizes[-3:] == (3, 3, 4)
        or (count > 8 and match[0].count("-") > 1 and max(sizes) > 3)
        or (sizes == (3, 4) and "-" in match[0] and int(groups[1]) % 100)
    )
    dialled = (
        scan.recent(5) & _DIALLED and sizes[-1] > 2 and not re.fullmatch(r"\d+\.\d+", match[0])
    )
    if not (7 <= count <= 15 and (marked or shaped or dialled)):
        return None
    return ("plus " if match[1] else "") + in_groups(match[0], scan)


@rule(r"1-8(\d)\1-(?=\d{0,2}-?[A-Z])")
def free_call(match: Match, scan: Scan) -> str | None:
    """The start of 1-800-FLOWERS."""
    return "one eight " + ("hundred" if match[1] == "0" else numbers.digits(match[1] * 2)) + " |"


@rule(rf"[xX]\.? ?(\d{{2,5}}){END}", Kind.DIALLED)
def extension(match: Match, scan: Scan) -> str | None:
    """Call 555-0142 x12."""
    dialled = scan.last_kind is Kind.DIALLED or (not scan.last_kind and scan.words & _DIALLED)
    alone = not scan.last_kind and len(match[1]) > 2 and match[0][0] == "x"
    return f"extension {in_groups(match[1], scan)}" if dialled or alone else None


@rule(r"(?:(U)[/-]?|Y)(?=(\d\d?)(?:'?s)?(?![\da-zK]))")
def age_group(match: Match, scan: Scan) -> str | None:
    """The U13s, and Y7."""
    number = int(match[2])
    if not (5 < number < 24 if match[1] else number < 14) or scan.previous in PLACES:
        return None
    return "under" if match[1] else "year"


@rule(r"\d+(?:\.\d+){2,}")
def dotted(match: Match, scan: Scan) -> str | None:
    """Section 3.2.1, or an address on a network."""
    parts = match[0].split(".")
    if len(match[0]) > numbers.LONGEST_READ:
        return numbers.TOO_LONG
    if len(parts) == 4:
        return " dot ".join(map(numbers.digits, parts))
    return " point ".join(map(scan.number, parts))


@rule(rf"(\d{{1,3}}(?:,\d{{3}}){{1,4}}|\d{{1,15}})(?:{_TH})(s)?{_ENDS}(?:\.(?= \w))?", Kind.ORDINAL)
def ordinal(match: Match, scan: Scan) -> str | None:
    """21st. "Friday 21st" gains its "the"."""
    article = (
        "the "
        if scan.previous in DAY_OF and not scan.following(match).startswith(("per", "gra"))
        else ""
    )
    return article + scan.ordinal(match[1]) + (match[2] or "")


@rule(
    r"(1?\d)(?=(?:(?: ?[-/&,] ?|,? (?:and|&|or|to|through|thru) )1?\d)+"
    r"(?:st|nd|rd|th) (?i:gr|per|hour)|-\d\d?(?:st|nd|rd|th)\b(?! [A-Za-z]))",
    Kind.ORDINAL,
)
def ordinal_in_a_list(match: Match, scan: Scan) -> str | None:
    """The 6 of "6-8th grade", where only the last has its ending."""
    is_named = scan.previous in {*LABELS, *MONTH_OF, "at"}
    return None if is_named else scan.ordinal(match[1])


@rule(rf"(\d{{1,3}})((?: \d00| 000)(?: \d{{3}})*){END}", Kind.COUNT)
def spaced_thousands(match: Match, scan: Scan) -> str | None:
    """10 000."""
    if scan.previous in LABELS or scan.previous in MONTH_OF:
        return None
    return scan.number(match[0].replace(" ", ""))


@rule(NUMBER, Kind.COUNT)
def number(match: Match, scan: Scan) -> str | None:
    """Whatever is left: a count, or a code."""
    written = match[0]
    if len(written) > numbers.LONGEST_READ:
        return numbers.TOO_LONG
    if written.isdigit() and len(written) > 6 and not written.endswith("000"):
        return in_groups(written, scan)
    if written.isdigit() and written[0] == "0" != written:
        return "double zero" if written == "00" else numbers.digits(written, "oh")
    return scan.number(written)


@rule(r"(?<![\w.])\.\d{1,9}(?!\d)")
def bare_decimal(match: Match, scan: Scan) -> str | None:
    """.5, but not the stop in "lunch.5 pupils". Batting .350 is "three fifty"."""
    if len(match[0]) == 4 and match[0][1] != "0" and not is_plural(scan.following(match)):
        return numbers.in_pairs(int(match[0][1:]))
    return scan.number(match[0])
