"""Single letters, which may be words, labels, initials or short forms."""

import re

from intercom.language.english.normalisation.scan import Match, Scan, rule, word_set
from intercom.language.english.normalisation.vocabulary import (
    FUNCTION_WORDS,
    LABELS,
    SPOKEN_TITLES,
    SPORTS,
)

_BETWEEN_WORDS = re.compile(r"-[Aa]-[A-Za-z]{2}")  # 5-a-side, Read-A-Thon
_BESIDE_A_LETTER = FUNCTION_WORDS | word_set("letter let find times equals plus minus where")
_LETTERED = word_set("lunch gym schedule mod modified pod hall lot squad varsity")
_SIDES = word_set("boys girls")
_AFTER_THE_LETTER_A = word_set("level levels team block grade grades star side and or to is in")


@rule(r"(?:v\.?|V)(?![\w'])")
def versus_or_varsity(match: Match, scan: Scan) -> str | None:
    """ "Year 7 v Oakfield", but "Boys V Soccer" and "JV/V"."""
    following = scan.following(match)
    beside_jv = re.search(r"JV ?(?:[/&]|and) ?$", scan.text[: match.start()]) or re.match(
        r" ?(?:[/&]|and) ?JV", scan.text[match.end() :]
    )
    is_a_team = following.lower() in SPORTS or (
        following.lower() in _SIDES and scan.previous not in _SIDES
    )
    if match[0] == "V" and scan.american and (beside_jv or is_a_team):
        return "varsity"
    after_a_name = scan.previous and scan.tokens[-1].form[0].isupper()
    return "versus" if following[:1].isupper() and (after_a_name or match[0] != "V") else None


@rule(r"(?:(?<=[-'])[Nn]'?|(?<=[A-Za-z]{2} )(?:n'?|N'))(?=-[A-Za-z]{2}| [A-Za-z]{3})")
def clipped_and(match: Match, scan: Scan) -> str | None:
    """Mac-n-cheese, but not the n of algebra."""
    is_bare = match[0] == "n" and scan.text[match.start() - 1] == " "
    is_a_letter = is_bare and {scan.previous, scan.following(match)} & _BESIDE_A_LETTER
    return "and" if scan.previous and not is_a_letter else None


@rule(r"(?:(?<=[a-z] )|(?<=[a-z)]))'s\b")
def stray_possessive(match: Match, scan: Scan) -> str | None:
    """ "The school 's team", and "school.org's page"."""
    if not scan.previous:
        return None
    scan.tokens[-1].form += "'s"
    return ""


@rule(r"([A-Za-z])('?s)?(?![A-Za-z'])")
def letter(match: Match, scan: Scan) -> str | None:
    """ "Block A" and "straight A's", but "A bus"."""
    written, following = match[1], scan.following(match)
    touches = scan.text[match.start() - 1 : match.start()].isdigit()
    if match[2]:
        is_plural = match[2] == "'s" or (written.isupper() and written not in "AIMOU")
        graded = match[0] == "As" and (
            scan.previous in ("straight", "all", "three", "five")
            or touches
            or re.match(r"(?:,| and| or| &) B'?s\b", scan.text[match.end() :])
        )
        return f"{written.upper()}'s" if is_plural or graded else None
    if written in "Ii" and not touches:
        return "i"
    if _BETWEEN_WORDS.match(scan.text, max(match.start() - 1, 0)):
        return "a"
    if (
        written == "A"
        and scan.previous in SPOKEN_TITLES
        and scan.text[match.end() :][1:3].istitle()
    ):
        return "A"
    if written == "A" and re.search(r"\b[A-Z](?: to | ?[-/&] ?)$", scan.text[: match.start()]):
        return "A"
    if written == "A" and re.match(r" (?:Day|DAY|Week|Lunch)\W*$", scan.text[match.end() :]):
        return "A"
    if (
        written == "A"
        and scan.previous in _LETTERED
        and not following.islower()
        and not scan.text.isupper()
    ):
        return "A"
    if written in "Aa" and following and not touches:
        labelled = scan.previous in LABELS and (written == "A" or following in FUNCTION_WORDS)
        inside = (
            written == "A"
            and scan.previous
            and (following.islower() or scan.previous in ("an", "the"))
        )
        inside = inside or (written == "A" and following.lower() in _SIDES | {"squad"})
        if scan.shouting(match):
            labelled, inside = labelled and following.lower() in FUNCTION_WORDS, False
        named = written == "A" and following.lower() in _AFTER_THE_LETTER_A - {
            "team",
            "side",
            "star",
            "grade",
            "block",
        }
        paired = written == "A" and f"B {following}" in scan.text  # "A lunch, then B lunch"
        if not (labelled or inside or named or paired):
            return "a"
    elif (
        written in "Aa" and not touches and re.match(r" +[^\sA-Za-z&+=-]", scan.text[match.end() :])
    ):
        return "A" if scan.previous in LABELS and written == "A" else "a"
    return written.upper()
