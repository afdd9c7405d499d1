"""Walks along a sentence, giving each stretch to the first rule that can read it."""

import re
from collections.abc import Callable

from intercom.language.english.normalisation import (
    abbreviations,
    addresses,
    capitals,
    dates,
    figures,
    links,
    measures,
    money,
    readings,
    shortened,
    signs,
    times,
)
from intercom.language.english.normalisation.cleaning import clean
from intercom.language.english.normalisation.scan import Figure, Reading, Rule, Scan, Token
from intercom.language.english.normalisation.vocabulary import DAY_OF, MONTH_OF
from intercom.language.settings import LanguageSettings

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
    dates.short_name,
    dates.day_letters,
    abbreviations.phrase,
    abbreviations.regarding,
    shortened.with_its_neighbour,
    abbreviations.possessive,
    abbreviations.abbreviation,
    shortened.unlisted,
    capitals.roman_numeral,
    abbreviations.initials,
    capitals.prefixed,
    capitals.letter,
    capitals.word,
)
_FOR_SIGNS = {
    "-": (signs.minus, signs.dash),
    "'": (dates.short_year,),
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
    r" *((?:[A-Za-z](?=[a-z]*[aeiouy])|[AEIOUaeiou])[a-z]+|a(?= [a-z]{4}))(?=[ ,;!?]|\.?$)"
)
_TRIGGERS = {
    *abbreviations.TRIGGERS,
    *(shortened.HAS_SENSES - {"so", "no"}),
    *capitals.INITIALISMS,
    *capitals.CONTRACTIONS,
    *DAY_OF,
    *MONTH_OF,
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
    at = 0
    while at < len(scan.text):
        found = _ORDINARY.match(scan.text, at)
        if found and (key := found[1].lower()) not in _TRIGGERS and is_word(key):
            scan.tokens.append(Token(found[1], *found.span(1)))
            at = found.end()
        elif scan.text[at] == " ":
            at += 1
        elif at == len(scan.text) - 1 and scan.text[at] in ".?!":
            break
        else:
            at = _apply(scan, at)
    if plain is not text:
        for token in scan.tokens:
            token.end = max(origins[token.end], origins[token.end - 1] + 1)
            token.start = origins[token.start]
    return scan.tokens


def _rules_for(character: str) -> tuple[Rule, ...]:
    if character.isascii() and character.isalnum():
        return _FOR_DIGITS if character.isdigit() else _FOR_LETTERS
    return (*_FOR_SIGNS.get(character, ()), signs.sign)


def _apply(scan: Scan, at: int) -> int:
    """Say what starts here, and return where it ends."""
    for rule in _rules_for(scan.text[at]):
        match = rule.pattern.match(scan.text, at)
        if match and (said := rule.read(match, scan)) is not None:
            kind, words = said[:2] if isinstance(said, Reading) else (rule.kind, said)
            scan.say(words, at, match.end())
            if kind:
                scan.figure = Figure(kind, match.end())
            return match.end()
    return at + 1
