"""Titles and abbreviations, and whether the full stop after one ends a sentence."""

import re

from intercom.language.english.names.listed import is_everyday, is_name
from intercom.language.english.normalisation import numbers
from intercom.language.english.normalisation.addresses import STATE_NAMES
from intercom.language.english.normalisation.measures import UNITS
from intercom.language.english.normalisation.scan import (
    END,
    Kind,
    Match,
    Scan,
    rule,
    spell,
    word_set,
)
from intercom.language.english.normalisation.scripture import is_cited
from intercom.language.english.normalisation.short_forms import (
    AFTER_A_NUMBER,
    ALWAYS,
    BEFORE_A_NAME,
    BEFORE_A_NUMBER,
    CLIPPED,
    LEADING,
    PHRASES,
    TITLE_OR_AFTER_A_NAME,
    TITLES,
    WITH_A_STOP,
)
from intercom.language.english.normalisation.shortened import (
    by_its_neighbour,
    cut_from,
    follows_a_name,
)
from intercom.language.english.normalisation.vocabulary import (
    DAY_OF,
    LABELS,
    MONTH_OF,
    SENTENCE_OPENERS,
)

_ANY = {
    *TITLES,
    *BEFORE_A_NAME,
    *TITLE_OR_AFTER_A_NAME,
    *BEFORE_A_NUMBER,
    *AFTER_A_NUMBER,
    *ALWAYS,
    *WITH_A_STOP,
    *CLIPPED,
}
TRIGGERS = frozenset({*_ANY, *PHRASES, "re"} - CLIPPED)

_PHRASE = "|".join(map(re.escape, sorted(PHRASES, reverse=True)))
_BEFORE_A_NUMERAL, _NUMERAL = word_set("vol ch chap pt alg eng div"), re.compile(r"[IVX]+\b")
_ALSO_WORDS = word_set("no per c ca fig sec ph tri port")
_BEFORE_THE_WORD_NO = word_set("or say says said saying answer answered vote voted")
_ALSO_INITIALS = word_set(
    "ms mt lt ie kg esp eg cm cpt ofc cdr sra srs abt ast chs ctr pd pc pk ct ur bc rd"
)
_ENDS_A_NAME = word_set("ct sq pl co bros")
_STREET_CUES = word_set("on in at along down off of to from near and")
_OF_A_YEAR_GROUP = word_set(
    "class high night prom year varsity trip boys girls parking pictures portraits"
)
_LAST_WORDS = re.compile(r"(?:([\w']+),? +)?([^\s(\"'“‘]*)$")
_FIRST_WORD = re.compile(r"[\"'“‘(]*([\w']*)")
_A_LEVEL = re.compile(r"I(?:[,/]| (?:and|&|students|class))")
# In lower case after a stop, these show that it ended a short form: "apps. are due".
_CONTINUING = word_set("and or are is was were of will should must for at in to with by from w")
_AFTER_AN_ORDINAL = word_set("period grade graders hour place quarter semester")
_DOTTED = re.compile(r"(?:\d[\d:.]*)?(?:[A-Za-z]{1,2}\.)+[A-Za-z]")


@rule(rf"(?<!/)(?!B/C)(?i:({_PHRASE}))(?:(?<=/)|{END}\.?)")
def phrase(match: Match, scan: Scan) -> str | None:
    """e.g., w/o, Ph.D."""
    if match[1].lower() == "c/o" and re.match(
        r" ?(?:20|'?)\d\d\b(?! [A-Z])", scan.text[match.end() :]
    ):
        return "class of"
    return PHRASES[match[1].lower()]


@rule(r"([A-Za-z]+(?:'[a-z](?<!s))?)(?![A-Za-z'])(\.(?!\.))?")
def abbreviation(match: Match, scan: Scan) -> str | None:
    """Each by its place: "No. 5" but "no 5", "St. Mary" but "Main St."."""
    written, stop, key = match[1], match[2], match[1].lower()
    if key not in _ANY or scan.is_local(key) or scan.text[: match.start()].endswith("M&"):
        return None
    rest = scan.text[match.end() :].lstrip()
    if key in _ALSO_INITIALS and written.isupper() and not (stop and rest):
        is_title = key in TITLES and rest[:1].isupper() and scan.shouting(match)
        is_title = is_title and not _is_no_name(scan.following(match).lower())
        return TITLES[key] if is_title else None
    if written == "JR" and not stop and _is_a_surname(scan.following(match)):
        return None
    if key in TITLE_OR_AFTER_A_NAME:
        return _title_or_place(key, rest, scan)
    if key in TITLES:
        return TITLES[key]
    if _is_before_its_number(key, rest.lstrip(":# " * (key == "ext"))) and _names_a_number(
        match, scan
    ):
        return BEFORE_A_NUMBER[key]
    if key in AFTER_A_NUMBER and _is_after_its_number(key, bool(stop), scan):
        return AFTER_A_NUMBER[key]
    if key in BEFORE_A_NAME and _is_before_a_name(written, bool(stop), rest):
        return BEFORE_A_NAME[key]
    if key in ALWAYS:
        return None if key == "ave" and rest.startswith("Maria") else ALWAYS[key]
    ends_a_name = key in _ENDS_A_NAME and written.istitle() and not rest.startswith("-")
    is_short = stop and (rest or not (is_everyday(key) or is_name(key)))
    is_short = is_short or not (scan.is_word(key) or written.isupper() or key in CLIPPED)
    if (is_short or ends_a_name or written == "ea") and written != "Max":
        return key if key in CLIPPED else WITH_A_STOP.get(key)
    return None


def _is_before_its_number(key: str, rest: str) -> bool:
    """ "p. 12" and "Vol. II"."""
    if rest[:1].isdigit() or (key.startswith("gr") and re.match(r"P?K\b", rest)):
        return key in BEFORE_A_NUMBER
    return key in _BEFORE_A_NUMERAL and bool(_NUMERAL.match(rest)) and not rest.startswith("I ")


def _names_a_number(match: Match, scan: Scan) -> bool:
    """Not "no 5", "yes or no. 3 of you", the class P4, nor Max who scored."""
    written, key = match[1], match[1].lower()
    if scan.text.startswith("gr8", match.start()):
        return False
    if written in ("P", "C", "Max") or (written == "no" and scan.previous in _BEFORE_THE_WORD_NO):
        return False
    return bool(match[2]) or key not in _ALSO_WORDS or (written == "Per" and not scan.last_kind)


def _is_after_its_number(key: str, stop: bool, scan: Scan) -> bool:
    """ "3rd per." and "11 rebs", but not "$5 per child"."""
    if key in ("gr", "sem", "per", "pd", "fl", "flr", "pl", "ed", "rd", "hr"):
        return scan.last_kind is Kind.ORDINAL and (stop or key != "ed")
    return scan.last_kind is Kind.COUNT


def _is_before_a_name(written: str, stop: bool, rest: str) -> bool:
    """ "Gov. Ellis", but not "Gen Z" or "Hon. English"."""
    following = re.split(r"\W", rest)[0]
    named = following[:1].isupper() and len(following) > 1 and following.lower() not in _SUBJECTS
    return named and (written.istitle() or (written.isupper() and stop))


_SUBJECTS = CLIPPED | word_set(
    """english eng biology chemistry physics algebra alg geometry geom history hist math class
    test exam students"""
)


def _is_no_name(word: str) -> bool:
    return word in _OF_A_YEAR_GROUP or (is_everyday(word) and not is_name(word))


def _is_a_surname(written: str) -> bool:
    return written.istitle() and not is_everyday(written.lower())


def _title_or_place(key: str, rest: str, scan: Scan) -> str:
    title, place = TITLE_OR_AFTER_A_NAME[key]
    before = scan.tokens[-1].form if scan.previous else ""
    following = re.split(r"\W", rest.lower())[0]
    named = (before.istitle() and len(scan.tokens) > 1) or scan.last_kind is Kind.ORDINAL
    if key == "st" and (
        before in STATE_NAMES or (before.istitle() and following.startswith("univ"))
    ):
        return "State"
    if (
        key == "st"
        and before.istitle()
        and not is_everyday(before.lower())
        and _is_no_name(following)
    ):
        return place
    if key == "sr" and (not rest[:1].isupper() or _is_no_name(following)):
        return place
    if rest[:1].isupper():
        return place if named and following in SENTENCE_OPENERS else title
    return (
        place if named or (key == "st" and before and before.lower() not in _STREET_CUES) else title
    )


@rule(r"([A-Za-z]+)\.?'s\b")
def possessive(match: Match, scan: Scan) -> str | None:
    """This wk's word, and Amelia W.'s."""
    if match[1].isupper():
        return f"{spell(match[1])}'s" if "." in match[0] else None
    said = ALWAYS.get(match[1].lower())
    return said and f"{said}'s"


@rule(r"([A-Za-z]{3,})[sS](?![A-Za-z'])")
def plural(match: Match, scan: Scan) -> str | None:
    """bdays."""
    key = match[0].lower()
    said = ALWAYS.get(key[:-1]) if len(key) > 4 and not scan.is_word(key) else None
    return said and numbers.plural(said)


@rule(r"((?:[A-Za-z]\.){1,8}[A-Za-z])(?![A-Za-z])\.?|([A-Z])\.(?= ?[A-Za-z]|,)")
def initials(match: Match, scan: Scan) -> str | None:
    """U.S.A., J. K. Rowling, two P.E.s."""
    if match[1] and match[1][:-1].isupper() and match[1][-1] == "s":
        return f"{spell(match[1][:-1])}'s"
    return spell(match[1] or match[2])


@rule(r"(?i:re):")
def regarding(match: Match, scan: Scan) -> str | None:
    """ "Re: lunch", unless it is RE on a timetable."""
    return None if match[0] == "RE:" and scan.tokens else "regarding"


def ends_sentence(before: str, after: str) -> bool:
    """Whether the full stop between these is the end of a sentence."""
    last, first = _LAST_WORDS.search(before), _FIRST_WORD.match(after)
    earlier, word = (last[1] or "", last[2]) if last else ("", "")
    key, following = re.split("[-/]", word.lower())[-1], first[1] if first else ""
    opens = following[:1].isupper() and following.lower() in SENTENCE_OPENERS
    shouts_on = word.isupper() and following.isupper() and following.lower() in {*_CONTINUING, "on"}
    opens = opens and not (shouts_on or _A_LEVEL.match(after))
    if re.fullmatch(r"\d+(?:st|nd|rd|th)", key) and following.lower() in _AFTER_AN_ORDINAL:
        return False
    if key in UNITS and re.fullmatch(r"\d+-\w+", word):  # "a 40-yd. Hail Mary"
        return opens
    if key.isdigit():
        return len(key) > 2 or before.strip() != word  # "1. Bring a hat" is one list item
    if (
        key in TITLES
        or word == "Miss"
        or key in ("e.g", "i.e", "vs", "approx", "rs", "p.s", "n.b", "incl")
    ):
        return False
    if word.istitle() and is_cited(key, after.partition(" ")[0].rstrip(".,;)")):
        return False
    if by_its_neighbour(key, "(" if before.endswith("(" + word) else earlier, following):
        return opens
    if _is_before_its_number(key, following):
        return word == "no" and earlier.lower() in _BEFORE_THE_WORD_NO
    if len(word) == 1 and word.isalpha():
        is_initial = after[1:2] == "." or not (opens or earlier.lower() in LABELS or word == "I")
        return not is_initial
    if key in TITLE_OR_AFTER_A_NAME:
        return opens and earlier[:1] != "" and not earlier.islower()
    if (key in BEFORE_A_NAME and not word.islower()) or key in LEADING:
        return opens
    if key in WITH_A_STOP.keys() | CLIPPED and word[:1].isupper() and key not in ("max", "ed"):
        return opens
    if _DOTTED.fullmatch(word) and not key.endswith(".m"):
        return opens
    if key.endswith(".m") or key in ALWAYS or _is_short(key, word, earlier):
        is_subject = re.match(r"\w+ (?:is|was|will)\b", after)
        continues = (following.lower() in {*DAY_OF, *MONTH_OF} and not is_subject) or (
            following.isupper() and key.endswith(".m") and len(following) == 3
        )
        continues = continues or (key in MONTH_OF and earlier in ("the", "our", "your"))
        continues = continues or shouts_on or (key in DAY_OF and following in ("AM", "PM"))
        return key == "ok" or (following[:1].isupper() and not continues)
    if not word.isupper() and cut_from(key) and not follows_a_name(earlier):
        return opens
    return following not in _CONTINUING


def _is_short(key: str, word: str, earlier: str) -> bool:
    if key in UNITS and (earlier.isdigit() or word[:1].isdigit()):
        return True
    names = DAY_OF | MONTH_OF
    if key in names and key != names[key].lower():
        return not word.islower() or key not in ("sun", "sat", "wed", "mar")
    return key in WITH_A_STOP or key in CLIPPED or (key in AFTER_A_NUMBER and earlier[:1].isdigit())
