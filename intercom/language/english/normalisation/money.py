"""Amounts of money."""

import re
from itertools import takewhile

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
from intercom.language.english.normalisation.vocabulary import FUNCTION_WORDS, LABELS, is_plural

# One, many, and one and many of the hundredth part.
_CURRENCIES = table(
    """$ USD CAD AUD NZD US$ A$ C$ NZ$=dollar dollars cent cents, £ GBP=pound pounds penny pence,
    € EUR=euro euros cent cents, ¥ JPY=yen yen, CNY RMB=yuan yuan, R ZAR=rand rand cent cents,
    ₹ ₨ Rs Rs. INR PKR=rupee rupees paisa paise, ₦ NGN=naira naira kobo kobo, ₩=won won,
    AED Dh Dhs=dirham dirhams fils fils, SAR QAR=riyal riyals, KWD JOD=dinar dinars,
    EGP=pound pounds, CHF=franc francs, KES KSh Ksh=shilling shillings cent cents,
    ₱ MXN=peso pesos, ₽=ruble rubles, ₺=lira lira, RM=ringgit ringgit"""
)
_SCALES = table(
    """k thousand=thousand, m mn million=million, b bn billion=billion, trillion=trillion,
    lakh=lakh, crore=crore"""
)
_SIGN = "|".join(
    sign.replace("$", r"\$").replace(".", r"\.")
    for sign in sorted(_CURRENCIES, key=len, reverse=True)
)
_AMOUNT = rf"\d{{1,3}}(?: \d00| 000)+(?:[.,]\d\d)?(?!\d)|\d+,\d\d(?![\d,])|{NUMBER}"
_SCALE = rf"(?:(?P<scale>(?i:[kmb]|[mb]n| ?(?:thousand|[mb]illion|trillion|lakh|crore))){END})?"
_NAME = rf"(?: (?:dollars?|pounds?|euros?|rand|rupees?){END}|/-)?"
_PRICED = word_set(
    """fee due voucher card certificate prize scholarship bill note coin deposit donation fine
    discount award grant credit coupon charge bond budget contribution payment reward bonus stipend
    goal target limit minimum increase value purchase token bursary rebate refund"""
)
_PHRASE = re.compile(r"(?: [A-Za-z][\w'-]*){0,3}")
_STATES_A_PRICE = word_set("is are was were be cost costs only just for at and or to")


def _plain(amount: str) -> str:
    """1 500 -> 1500, and 2,50 -> 2.50."""
    amount = amount.replace(" ", "")
    return (amount[:-3] + "." + amount[-2:] if amount[-3:-2] == "," else amount).replace(",", "")


def _sum(amount: str, sign: str, scale: str | None, scan: Scan, one_thing: bool) -> str:
    one, many, *small = _CURRENCIES[sign].split()
    many = one if one_thing else many
    whole, _, part = amount.partition(".")
    if scale:
        return f"{scan.number(amount)} {_SCALES[scale.strip().lower()]} {many}"
    if part.strip("0") and (len(part) > 2 or not small):
        return f"{scan.number(amount)} {many}"
    units, hundredths = int(whole or 0), int(part[:2].ljust(2, "0"))
    said = f"{scan.number(str(units))} {one if units == 1 else many}"
    if not hundredths:
        return said
    one_coin = hundredths == 1 or (one_thing and small[0] != "penny")
    change = f"{scan.number(str(hundredths))} {small[not one_coin]}"
    return f"{said} {'' if one_thing else 'and'} {change}" if units else change


def _describes_a_thing(match: Match, scan: Scan) -> bool:
    """ "A $5 fee" and "three $5 vouchers", but not "$5 cash" or "$5 gets you in"."""
    found = _PHRASE.match(scan.text, match.end())
    written = found[0].lower().split() if found else []
    phrase = list(takewhile(lambda word: word not in FUNCTION_WORDS | _AFTER_A_SUM, written))
    if not phrase:
        return False
    if scan.previous in ("a", "an", "the", "your", "our", "their", "his", "her", "this"):
        return True
    if any(word.removesuffix("s") in _PRICED for word in phrase):
        return True
    if not scan.tokens and scan.following(match).istitle():  # a heading: "$1 Hat Day"
        return True
    is_goods = is_plural(phrase[-1]) and not any(word.endswith(("ing", "day")) for word in phrase)
    return is_goods and bool(scan.previous) and scan.previous not in _STATES_A_PRICE


_AFTER_A_SUM = word_set(
    """due towards toward plus raised worth more extra gets buys covers includes goes pays helps
    provides feeds secures students adults kids seniors members parents guests children"""
)


@rule(
    rf"(?P<sign>{_SIGN}) ?(?P<amount>{_AMOUNT})"
    rf"(?:-(?:(?P=sign))?(?P<upper>{NUMBER}))?{_SCALE}{_NAME}(?:(?<=\.\d\d)p{END})?",
    Kind.PRICE,
)
def sign_and_amount(match: Match, scan: Scan) -> str | None:
    """$5, £2.50, R20, Rs. 500, $5-10, €3m."""
    sign, amount = match["sign"], _plain(match["amount"])
    if sign in ("R", "RM") and (scan.previous in LABELS or scan.text[match.end() :][:1].isalpha()):
        return None
    if sign == "USD" and scan.american and re.fullmatch(r"\d\d[1-9]", amount):
        return None  # a unified school district
    if sign == "RM" and scan.settings.country != "MY":
        return None
    if sign == "R" and scan.settings.country != "ZA":
        is_room = scan.previous in ("in", "to") and amount[-1] not in "05"
        if is_room or amount[0] == "0" or len(amount) == 1 != int(amount == "5"):
            return None
    one_thing = _describes_a_thing(match, scan)
    if scan.previous == "a" and float(amount) == 1 and not (one_thing or match["scale"]):
        return _CURRENCIES[sign].split()[0]  # "3 for a $1"
    if not match["upper"]:
        return _sum(amount, sign, match["scale"], scan, one_thing)
    lower = _sum(amount, sign, None, scan, False) if "." in amount else scan.number(amount)
    joint = "and" if scan.previous == "between" else "to"
    return f"{lower} {joint} {_sum(_plain(match['upper']), sign, match['scale'], scan, one_thing)}"


@rule(rf"(?P<amount>{_AMOUNT}){_SCALE} ?(?!R\b|RM)(?P<sign>{_SIGN})(?![A-Za-z]| ?\d)", Kind.PRICE)
def amount_and_sign(match: Match, scan: Scan) -> str | None:
    """5€, 20 USD."""
    return _sum(_plain(match["amount"]), match["sign"], match["scale"], scan, False)


@rule(rf"(\d\d?)(?:([pc]){END}| ?¢)", Kind.PRICE)
def small_change(match: Match, scan: Scan) -> str | None:
    """50p and 75c, but not class 7c."""
    amount = int(match[1])
    priced = scan.words & {"cost", "costs", "each", "pay", "price", "coin", "coins", "only"}
    if match[2] and (scan.previous in LABELS or not (amount > 13 or priced)):
        return None
    small = _CURRENCIES["£" if match[2] == "p" else "$"].split()[2:]
    one_thing = match[2] != "p" and _describes_a_thing(match, scan)
    return f"{scan.number(match[1])} {small[amount != 1 and not one_thing]}"
