"""Web and email addresses, file names, hashtags and codes."""

import re

from intercom.language.english.names.listed import is_everyday
from intercom.language.english.normalisation import numbers
from intercom.language.english.normalisation.capitals import say_word
from intercom.language.english.normalisation.scan import END, Match, Scan, rule, spell, word_set
from intercom.language.english.tagger import shipped_tagger

_ENDINGS = (
    "com|org|net|edu|gov|info|io|ly|gle|app|example|school|uk|za|au|nz|ca|ie|pk|ae|de|fr|eu|tv|co"
    "|pdf|docx?|xlsx?|pptx?|txt|jpe?g|png|mp[34]|zip|html?|csv"
)
_HOST = r"[A-Za-z0-9][\w-]*(?:\.[\w-]+)"
_PATH = r"(?P<path>[/?#:][^\s<>\"]*[^\s<>\".,;:!?)\]']|/)?"
_SHORT_PATH = re.compile(
    r"(?:/(?:\d\d|\d{4})?(?:[A-Z]{2,5}(?:[a-z]{3,15})?|[A-Za-z][a-z]{1,19})"
    r"(?:[-_][A-Za-z][a-z]{0,14}|[A-Z][a-z]{2,15}){0,2}-?\d{0,4}){1,2}"
)
_SPELT = word_set("www edu gle sch pdf")
_SHORT_WORDS = word_set("my go to of up on at by we be do no so ed co me is")
_SIGNS = {".": "dot", "-": "dash", "_": "underscore", "/": "slash", "@": "at", "+": "plus"}
_SIGNS["*"] = "a"
_PIECES = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+|[-._/@+*]")
_LONGEST_NAME = 48
_JOINING = word_set("my go to of up")
_INITIALS = re.compile(r"[a-z]|[^aeiouy]{2,4}|[a-z]{0,2}[iuc]sd|[a-z]{1,2}(?:hs|ms)|pt[ao]")
_MOST_COST = 0.48  # for each letter. Beyond it the parts are likely to be chance.


def _say_name(name: str, scan: Scan) -> str:
    def parted(found: Match) -> str:
        """EHSvote, but PTONight."""
        is_joined = scan.is_word((found[1][-1] + found[2]).lower()) or not scan.is_word(found[2])
        return found[0] if is_joined else f"{found[1]} {found[2]}"

    said = []
    name = re.sub("(?<=[a-z]{2})A(?=[A-Z][a-z]{2})", " * ", name)  # the article of ShareAStory
    for piece in _PIECES.findall(re.sub("([A-Z]{2,})([a-z]{3,})", parted, name)):
        if piece in _SIGNS:
            said.append(_SIGNS[piece])
        elif piece.isdigit():
            short = len(piece) in (1, 2, 4) and piece[0] != "0"
            said.append(scan.year(piece) if short else numbers.digits(piece))
        elif piece.lower() in _SPELT or (len(piece) < 3 and piece.lower() not in _SHORT_WORDS):
            said.append(spell(piece))
        else:
            said.append(_run_together(piece.lower(), scan))
    return " ".join(said)


def _run_together(word: str, scan: Scan) -> str:
    """myfrontoffice -> my front office, jsmith -> J smith, and lhsprom -> L H S prom."""
    if scan.is_word(word) or scan.is_local(word):
        return say_word(word, scan)
    if len(word) < 4:
        return spell(word)
    best = {0: (0.0, "")}  # the cheapest way to say the letters up to each place
    for end in range(1, len(word) + 1):
        if ways := [
            (cost + piece[0], f"{said} {piece[1]}")
            for start, (cost, said) in best.items()
            if (piece := _piece(word[start:end], not start or end == len(word), scan))
        ]:
            best[end] = min(ways)
    cost, said = best.get(len(word), (len(word), ""))
    return said if cost <= len(word) * _MOST_COST else say_word(word, scan)


def _piece(letters: str, is_at_an_end: bool, scan: Scan) -> tuple[float, str] | None:
    """What it costs as a part of a name, and how it is said. Short words turn up by chance."""
    if letters in _JOINING or (
        len(letters) > 2 and shipped_tagger().knows(letters) and is_everyday(letters)
    ):
        return 1 if len(letters) > 3 else 1.2, letters
    if is_at_an_end and _INITIALS.fullmatch(letters):
        return 1 + 0.1 * len(letters), spell(letters)
    return (1.25, letters) if len(letters) > 3 and scan.is_word(letters) else None


@rule(rf"(?:mailto:)?(?P<address>\w[\w.+'-]*@{_HOST}+)")
def email_address(match: Match, scan: Scan) -> str | None:
    """office@school.example."""
    address = match["address"]
    return _say_name(address, scan) if len(address) <= 2 * _LONGEST_NAME else "an email address"


@rule(
    rf"(?:(?i:https?|ftp)://(?i:www\.)?|(?i:www\.)|(?={_HOST}*\.(?:{_ENDINGS}){END}))"
    rf"(?P<host>{_HOST}*){_PATH}"
)
def web_address(match: Match, scan: Scan) -> str | None:
    """The site, and its path if a listener could remember it."""
    host, path = match["host"], (match["path"] or "").rstrip("/")
    if len(host) > _LONGEST_NAME:
        return "a link"
    if path and not _SHORT_PATH.fullmatch(path):
        return f"a link to {_say_name(host, scan)}"
    return _say_name(host + path, scan)


@rule(r"#([A-Za-z]\w{1,39})(?!\w)")
def hashtag(match: Match, scan: Scan) -> str | None:
    """#GoTigers."""
    return "hashtag " + _say_name(match[1].replace("_", " "), scan)


@rule(r"(?=[\w+/=-]*\d)(?=[\w+/=-]*[A-Za-z])[\w+/=-]{16,}")
def long_code(match: Match, scan: Scan) -> str | None:
    """Nobody reads out a key or a tracking code."""
    changes = len(re.findall(r"[A-Za-z]\d|\d[A-Za-z]|[a-z][A-Z]", match[0]))
    longest = max(map(len, re.split("[-/]", match[0])))
    return "a long code" if changes >= 5 and longest >= 12 else None
