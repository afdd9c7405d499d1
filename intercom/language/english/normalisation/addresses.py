"""The parts of a street address that are read in their own way."""

from intercom.language.english.normalisation import numbers
from intercom.language.english.normalisation.scan import END, Match, Scan, rule, table, word_set

STREET = (
    r" (?:[A-Z0-9]\w*\.? ){1,3}"
    r"(?:St|Street|Ave|Avenue|Rd|Road|Dr|Drive|Lane|Ln|Blvd|Boulevard|Way|Ct|Hwy|Expy)\b"
)
_COMPASS = table(
    "N=North, S=South, E=East, W=West, NE=Northeast, NW=Northwest, SE=Southeast, SW=Southwest"
)
_STATES = table(
    """AL=Alabama, AK=Alaska, AZ=Arizona, AR=Arkansas, CA=California, CO=Colorado, CT=Connecticut,
    DE=Delaware, DC=D C, FL=Florida, GA=Georgia, HI=Hawaii, ID=Idaho, IL=Illinois, IN=Indiana,
    IA=Iowa, KS=Kansas, KY=Kentucky, LA=Louisiana, ME=Maine, MD=Maryland, MA=Massachusetts,
    MI=Michigan, MN=Minnesota, MS=Mississippi, MO=Missouri, MT=Montana, NE=Nebraska, NV=Nevada,
    NH=New Hampshire, NJ=New Jersey, NM=New Mexico, NY=New York, NC=North Carolina,
    ND=North Dakota, OH=Ohio, OK=Oklahoma, OR=Oregon, PA=Pennsylvania, RI=Rhode Island,
    SC=South Carolina, SD=South Dakota, TN=Tennessee, TX=Texas, UT=Utah, VT=Vermont, VA=Virginia,
    WA=Washington, WV=West Virginia, WI=Wisconsin, WY=Wyoming"""
)
# Before "St." these name a university. Many streets are named for Washington.
STATE_NAMES = {*_STATES.values(), "Penn", "Kent", "Boise", "Fresno", "Ball"} - {"Washington"}
_ALSO_INITIALS = word_set("ID MD ME MS OK OR PA")


@rule(rf"(?<=\d )([NS][EW]?|[EW])\.?(?={STREET})")
def compass_point(match: Match, scan: Scan) -> str | None:
    """12 N. Main St."""
    return _COMPASS[match[1]]


@rule(rf"(?<=[a-z], )([A-Z]{{2}})(?:,? (\d{{5}}))?{END}")
def state_and_zip_code(match: Match, scan: Scan) -> str | None:
    """Springfield, IL 62701, and Austin, TX. Without a code, some initials mean other things."""
    state = _STATES.get(match[1])
    if match[2]:
        return state and f"{state} | {numbers.digits(match[2])}"
    after_a_town = scan.tokens and scan.tokens[-1].form.istitle()
    if scan.following(match)[:1].isupper():
        return None
    return state if after_a_town and match[1] not in _ALSO_INITIALS else None
