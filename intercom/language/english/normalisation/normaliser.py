"""Walks along a sentence, giving each stretch to the first rule that can read it."""

import re
from collections.abc import Callable
from functools import lru_cache

from intercom.language.english.normalisation import (
    abbreviations,
    addresses,
    capitals,
    dates,
    figures,
    letters,
    links,
    measures,
    money,
    numerals,
    readings,
    scripture,
    shortened,
    signs,
    slips,
    times,
)
from intercom.language.english.normalisation.cleaning import clean
from intercom.language.english.normalisation.scan import Figure, Reading, Rule, Scan, Token
from intercom.language.english.normalisation.vocabulary import DAY_OF, MONTH_OF
from intercom.language.settings import LanguageSettings
from intercom.language.utterance import Pause

_FOR_DIGITS = (
    links.email_address,
    links.long_code,
    dates.year_first_date,
    dates.numeric_date,
    figures.telephone,
    figures.free_call,
    figures.dotted,
    *times.RULES,
    *dates.RULES,
    figures.ordinal_in_a_list,
    scripture.number_of_a_book,
    money.amount_and_sign,
    money.small_change,
    measures.fraction,
    readings.slashed,
    readings.slashed_list,
    readings.dashed,
    readings.dashed_three,
    readings.with_colon,
    readings.with_point,
    readings.with_s,
    *measures.RULES,
    figures.ordinal,
    figures.spaced_thousands,
    readings.whole_number,
    figures.number,
)
_FOR_LETTERS = (
    links.email_address,
    links.web_address,
    links.long_code,
    figures.extension,
    signs.count_sign,
    signs.times,
    signs.emoticon,
    money.sign_and_amount,
    addresses.state_and_zip_code,
    addresses.compass_point,
    addresses.side_of_a_place,
    figures.age_group,
    dates.month_and_day,
    dates.month_and_day_before_a_dash,
    dates.short_name,
    dates.day_letters,
    scripture.book,
    abbreviations.phrase,
    abbreviations.regarding,
    shortened.with_its_neighbour,
    abbreviations.possessive,
    abbreviations.abbreviation,
    abbreviations.plural,
    numerals.in_ells,
    shortened.unlisted,
    numerals.roman,
    abbreviations.initials,
    capitals.prefixed,
    capitals.suffixed,
    letters.versus_or_varsity,
    letters.clipped_and,
    letters.letter,
    slips.mistyped,
    capitals.word,
)
# Trying a pattern costs more than most readings. These rules can match only where the first run of
# digits or letters is followed by one of these characters, in which "a" stands for any letter.
_ONLY_BEFORE = (
    ("-/.", (dates.year_first_date, dates.numeric_date)),
    ("-", (figures.free_call, readings.dashed_three, capitals.prefixed, capitals.suffixed)),
    (".", (figures.dotted, readings.with_point)),
    (":", (times.stopwatch, abbreviations.regarding)),
    (":;", (readings.with_colon,)),
    ("/", (dates.month_and_year, readings.slashed_list)),
    ("/⁄ ", (readings.slashed,)),
    ("/⁄- ", (measures.fraction,)),
    ("- ", (readings.dashed,)),
    ("-/ ", (dates.span_of_years,)),
    ("-./( ", (figures.telephone,)),
    ("'", (dates.short_years, measures.height)),
    ("'.", (abbreviations.possessive,)),
    ("'a,", (readings.with_s,)),
    ("a", (times.hour_with_letter,)),
    ("a:", (times.time_with_letter,)),
    ("a,", (dates.day_in_a_list,)),
    ("a¢ ", (money.small_change,)),
    (" ", (figures.spaced_thousands,)),
    ("a0_+/=-", (links.long_code,)),
    ("a0_+'-.@:", (links.email_address,)),
    ("a0_-.:", (links.web_address,)),
    (".", (abbreviations.initials,)),
)
_RUN = re.compile(r"(?:(\d+)|[A-Za-z]+)(?:([A-Za-z])|(\d)|(.?))", re.ASCII | re.DOTALL)
_FOR_SIGNS = {
    "-": (signs.minus, signs.dash),
    "'": (dates.short_year, letters.stray_possessive),
    "?": (signs.questions,),
    "#": (signs.number_sign, links.hashtag),
    "/": (signs.rate, signs.slash),
    ".": (readings.with_point, figures.bare_decimal),
    **dict.fromkeys("—=", (signs.dash,)),
    **dict.fromkeys("+(", (figures.telephone,)),
    **dict.fromkeys(":;<", (signs.emoticon,)),
    **dict.fromkeys("*×", (signs.times,)),
    **dict.fromkeys("$£€¥₹₨₦₩₱₽₺", (money.sign_and_amount,)),
}
# Most words are listed, in lower case or with a capital, and no rule would change them.
_ORDINARY = re.compile(
    r" *(?<!\d)((?:[A-Za-z](?=[a-z]*[aeiouy])|[AEIOUaeiou])[a-z]+|a(?= [a-z]{4}))"
    r"(?:(?P<comma>,)(?= )|(?=[ ,;!?)]|: |\.?$))"
)
_PAUSE_FOR = {None: Pause.NONE, ",": Pause.COMMA}
_TRIGGERS = {
    *abbreviations.TRIGGERS,
    *(shortened.HAS_SENSES - {"so", "no"}),
    *capitals.INITIALISMS,
    *capitals.CONTRACTIONS,
    *DAY_OF,
    *MONTH_OF,
    *scripture.SHORT_NAMES,
    "am",
    "id",
    "xoxo",
}


def normalise(
    text: str,
    settings: LanguageSettings,
    is_word: Callable[[str], bool],
    is_local: Callable[[str], bool],
) -> list[Token]:
    """The words to say, each with the part of `text` that it stands for."""
    plain, origins = clean(text)
    scan = Scan(plain.rstrip(), settings, is_word, is_local)
    at, end = 0, len(scan.text)
    while at < end:
        found = _ORDINARY.match(scan.text, at)
        if found and (key := found[1].lower()) not in _TRIGGERS and is_word(key):
            scan.tokens.append(Token(found[1], *found.span(1), _PAUSE_FOR[found["comma"]]))
            at = found.end()
        elif scan.text[at] == " ":
            at += 1
        elif at == end - 1 and scan.text[at] in ".?!":
            break
        else:
            at = _apply(scan, at)
    if not isinstance(origins, range):
        for token in scan.tokens:
            token.end = max(origins[token.end], origins[token.end - 1] + 1)
            token.start = origins[token.start]
    return scan.tokens


def _rules_at(text: str, at: int) -> tuple[Rule, ...]:
    if not (run := _RUN.match(text, at)):
        return (*_FOR_SIGNS.get(text[at], ()), signs.sign)
    return _rules_before("a" if run[2] else "0" if run[3] else run[4] or "\n", bool(run[1]))


@lru_cache(maxsize=128)
def _rules_before(following: str, is_digits: bool) -> tuple[Rule, ...]:
    unfit = [rule for signs, rules in _ONLY_BEFORE if following not in signs for rule in rules]
    return tuple(each for each in (_FOR_DIGITS if is_digits else _FOR_LETTERS) if each not in unfit)


def _apply(scan: Scan, at: int) -> int:
    """Say what starts here, and return where it ends."""
    text = scan.text
    for rule in _rules_at(text, at):
        match = rule.pattern.match(text, at)
        if match and (said := rule.read(match, scan)) is not None:
            kind, words = said[:2] if isinstance(said, Reading) else (rule.kind, said)
            if kind and scan.last_kind and not text[scan.tokens[-1].end : at].strip():
                words = f"| {words}"  # or "2:20 2nd period" would be heard as a 22nd
            scan.say(words, at, match.end())
            if kind:
                scan.figure = Figure(kind, match.end())
            return match.end()
    return at + 1
