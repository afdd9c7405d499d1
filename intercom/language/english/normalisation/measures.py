"""Quantities with units, and fractions."""

import re

from intercom.language.english.normalisation import numbers
from intercom.language.english.normalisation.addresses import STREET
from intercom.language.english.normalisation.scan import (
    END,
    NUMBER,
    Kind,
    Match,
    Scan,
    rule,
    table,
    word_set,
)
from intercom.language.english.normalisation.vocabulary import FUNCTION_WORDS, LABELS, PLACES

# A star marks where the plural's s goes.
UNITS = table(
    """mm=millimeter*, cm cms=centimeter*, m M=meter*, km kms KM Km=kilometer*, mi=mile*, ft=foot,
    yd yds=yard*, in=inch, mg=milligram*, g gm=gram*, kg kgs KG Kg=kilogram*, lb lbs=pound*,
    oz=ounce*, ml mL ML=milliliter*, l L ltr=liter*, gal=gallon*,
    qt qts=quart*, tsp=teaspoon*, tbsp=tablespoon*,
    ms=millisecond*, s sec secs=second*, min mins Min Mins MIN MINS=minute*, h hr hrs HRS=hour*,
    wk wks=week*, yr yrs=year*, mo mos mths=month*, pt pts=point*, ha=hectare*,
    mph MPH=mile* per hour, kph kmh=kilometer* per hour, rpm=revolution* per minute,
    bpm=beat* per minute, wpm=word* per minute, KB kB kb=kilobyte*, MB Mb mb=megabyte*,
    GB Gb gb=gigabyte*, TB=terabyte*, Mbps mbps=megabit* per second, Hz=hertz, kHz=kilohertz,
    MHz=megahertz, GHz=gigahertz, W=watt*, kW=kilowatt*, kWh=kilowatt hour*, V=volt*,
    dB=decibel*, cal kcal=calorie*, kJ=kilojoule*, microg=microgram*, microm=micrometer*,
    %=percent, ° deg=degree*, °C °c degC=degree* Celsius, °F °f degF=degree* Fahrenheit"""
)
_IRREGULAR = {"foot": "feet", "inch": "inches"}
_UNIT = "|".join(sorted(UNITS, key=len, reverse=True)).replace("°C", "° ?C").replace("°F", "° ?F")
_POWERS = {"²": "square", "2": "square", "³": "cubic", "3": "cubic"}
_FRACTION = r"(?:(?P<whole>\d{1,3})[- ] ?)?(?P<top>\d{1,4})[/⁄](?P<bottom>\d{1,4})"
_MEASURES = word_set(
    """cup teaspoon tablespoon mile inch hour pound page kilogram kilometer kilometre liter litre
    ounce gallon minute"""
)
_LENGTH = re.compile(r"\. [a-z]| (?:long|wide|tall|deep|thick|of)\b")
_RACES = word_set("50 55 60 100 200 300 400 600 800 1000 1500 1600 3000 3200 5000")
WEATHER = word_set("temperature temperatures degrees hot cold heat high low weather forecast oven")
_MEASURED = word_set(
    """race sprint relay run walk dash swim freestyle hurdles delay break lesson session period
    class division weight bag bottle can limit zone course lead win game shot mark
    jug box pack bucket classes font school college university degree program binder ruler drive
    free fly medley event champion title sub pizza drink soda presentation video meeting"""
)


def _unit(symbol: str, one: bool, scan: Scan) -> str:
    name = UNITS[symbol.replace(" ", "")]
    if not scan.american:
        name = name.replace("meter", "metre").replace("liter", "litre")
    return name.replace("*", "") if one else _IRREGULAR.get(name, name.replace("*", "s"))


@rule(
    rf"(?P<amount>{NUMBER})(?P<gap>[- ]{{0,2}})(?P<square>sq\.? ?)?(?P<unit>{_UNIT})"
    rf"(?P<power>[²³]|(?<=m)[23])?(?:/(?P<per>{_UNIT}))?"
    rf"(?:(?<=[%°])|{END}(?!'|-[a-z]|\.p\.h)(?:(?<![ \d]in)\.(?= [a-z]))?)",
    Kind.QUANTITY,
)
def quantity(match: Match, scan: Scan) -> str | None:
    """5kg, 20 °C, 60 km/h, 9 m². "The 100m race" takes the singular."""
    symbol, amount = match["unit"], match["amount"]
    if len(symbol) == 1 and symbol.isalpha() and _is_a_name(match, scan):
        return None
    following = scan.following(match).lower()
    is_length = scan.previous == "feet" or _LENGTH.match(scan.text, match.end())
    if symbol == "in" and match["gap"] and not is_length:
        return None
    describes = (
        following
        and following not in FUNCTION_WORDS
        and (scan.previous in ("a", "an", "the", "one") or following.removesuffix("s") in _MEASURED)
    )
    one = amount == "1" or following == "olds" or bool(describes) or match["gap"] == "-"
    power = "square" if match["square"] else _POWERS.get(match["power"], "")
    per = f"per {_unit(match['per'], True, scan)}" if match["per"] else ""
    said = numbers.in_pairs(int(amount)) if amount in _RACES else scan.number(amount)
    return f"{said} {power} {_unit(symbol, one, scan)} {per}"


def _in_quotes(match: Match) -> bool:
    """Whether a quotation mark here would close one that is open."""
    return bool(re.search(r'(?<![^ (])"[^"]*$', match.string[: match.start()]))


def _is_a_name(match: Match, scan: Scan) -> bool:
    """Class 7L, or the under 11s."""
    if match["unit"] == "M":
        return match["amount"] not in {*_RACES, "110"} or scan.previous in PLACES
    if re.match(rf"\.?{STREET}", scan.text[match.end("unit") :]):
        return True
    if scan.label in LABELS - _ALSO_BEFORE_A_LENGTH:
        return True
    if scan.text[: match.start()][-1:].isupper():
        return True
    lettered = match["unit"].isupper() or bool(scan.recent(6) & {"class", "classes", "forms"})
    is_class = lettered and match["amount"].isdigit() and int(match["amount"]) < 14
    return is_class and not scan.words & {
        "bottle",
        "bottles",
        "water",
        "battery",
        "batteries",
        "of",
    }


_ALSO_BEFORE_A_LENGTH = word_set("track lane field pitch court day")


@rule(rf"({NUMBER}) ?([CF]){END}")
def temperature(match: Match, scan: Scan) -> str | None:
    """ "A high of 35C", but not class 3C."""
    if scan.previous in LABELS or not (scan.words & WEATHER or scan.previous == "minus"):
        return None
    if match[1].isdigit() and int(match[1]) < 14 and scan.previous not in ("minus", "of", "to"):
        return None
    return f"{scan.number(match[1])} {_unit('°' + match[2], match[1] == '1', scan)}"


@rule(
    r"""(\d{1,3})'(?:-? ?(\d\d?(?:\.\d+)?)(?: {1,2}([13])[/⁄]([24]))?(?:"|'')?(?!\d)|(?!\w))""",
    Kind.QUANTITY,
)
def height(match: Match, scan: Scan) -> str | None:
    """5'10" and 12', unless the mark closes a quotation."""
    if match[2]:
        part = f"and {numbers.fraction(int(match[3]), int(match[4]))}" if match[3] else ""
        return f"{scan.number(match[1])} foot {scan.number(match[2])} {part.replace('one', 'a')}"
    if re.search(r"(?<!\w)'", scan.text[: match.start()]):
        return None
    return f"{scan.number(match[1])} {_unit('ft', scan.previous in ('a', 'an', 'the'), scan)}"


@rule(rf'({NUMBER})"')
def inches(match: Match, scan: Scan) -> str | None:
    """A 12" ruler, unless the mark closes a quotation."""
    if _in_quotes(match):
        return None
    one = scan.previous in ("a", "an") or match[1] == "1"
    one = one or scan.following(match).lower() not in {"", "x", *FUNCTION_WORDS}
    return f"{scan.number(match[1])} {_unit('in', one, scan)}"


@rule(
    rf"{_FRACTION}(?:(?P<th>(?i:st|nd|rd|th))s?)?"
    rf"(?: ?(?!in |s\b|(?<! )[A-Z]\b)(?P<unit>{_UNIT})|(?P<inch>\"))?{END}(?![/']|-[a-z])",
    Kind.FRACTION,
)
def fraction(match: Match, scan: Scan) -> str | None:
    """Those that can be nothing else: 2 1/2, 3/4 hr, 2/3rds."""
    top, bottom, unit = int(match["top"]), int(match["bottom"]), match["unit"]
    unit = "in" if match["inch"] and not _in_quotes(match) else unit
    if not (0 < top < bottom and bottom in (2, 3, 4, 5, 6, 8, 10, 16)):
        return None
    if match["whole"]:
        if scan.previous in LABELS - {"size", "age"} or (bottom not in (2, 3, 4, 8) and not unit):
            return None
        part = numbers.fraction(top, bottom).replace("one", "an" if bottom == 8 else "a")
        said = f"{scan.number(match['whole'])} and {part}"
    elif unit or (match["th"] and not scan.following(match).lower().startswith("grade")):
        said = say_fraction(top, bottom, _unit(unit, True, scan) if unit else "", scan)
    else:
        return None
    one = not match["whole"] or scan.previous in ("a", "an")
    return f"{said} {_unit(unit, one, scan)}" if unit else said


def say_fraction(top: int, bottom: int, following: str, scan: Scan) -> str:
    """ "One half" alone, but "half price" and "half an hour"."""
    following = following.lower()
    if (top, bottom) != (1, 2) or following in {"", *FUNCTION_WORDS} - _AFTER_HALF:
        return numbers.fraction(top, bottom)
    if scan.previous in ("a", "the") or following not in _MEASURES:
        return "half"
    return "half an" if following[0] in "hio" else "half a"


_AFTER_HALF = word_set("of off a an the")
RULES = (quantity, temperature, height, inches)
