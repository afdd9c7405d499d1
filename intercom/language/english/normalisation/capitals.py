"""Whole words: initialisms, shouting and stretched spellings."""

import re

from intercom.language.english.names.listed import is_everyday, is_name
from intercom.language.english.normalisation.scan import Kind, Match, Scan, rule, spell, word_set
from intercom.language.english.normalisation.short_forms import CLIPPED
from intercom.language.english.normalisation.vocabulary import DAY_OF, FUNCTION_WORDS, SPOKEN_TITLES
from intercom.language.english.tagger import shipped_tagger

# Spelt out however they are written, though they could be pronounced.
INITIALISMS = word_set(
    """pta pto ptsa pe ict gcse igcse rsvp asap fyi tba tbc tbd usa uk uae eu dvd cd tv pc usb
    atm ceo diy faq gpa iep esl eal pshe adhd hiv aka url ucla fbi cia nba nfl ufo iq dj cpr
    pj dpi"""
)
# And these when in capitals.
_SPELT_IN_CAPITALS = word_set(
    """id ap ib ai ot re un la ela asb ffa ncaa ymca ywca rspca aspca spca nspcc rotc jrotc
    hod iou eta est pst ira abc aed epa ida ria ada dna rna sos suv ucl usc mit hmi ieb aqa
    ocr psa psat ad bc ce bce pa ta ra ea ell av ac ee ab os op ui uv ip
    sel sro iss oss eoc eog ese aig aau uil cif asl ase acc aca api apa aba ama ata
    ecu epl esa eso fca gsa sga sta ptc ira ipa nea oap osu pta rea sca usa usda usaf uva
    uga ufc uta utc avc ib ems abs ais eds mla sec
    byod byob byu dui iu lol ou ut uc uic ucsb ucsd uncw iupui eap eip ilp ifsp oc ia
    fbla fccla eyfs"""
)
_SAID_IN_CAPITALS = CLIPPED | word_set("pac yay woo hoo til uno fab eco pom pre ted tri")
_TWO_LETTER_WORDS = word_set(
    """ag am an as at be by do go he hi if in is it me my no of oh on or ox so to up us we ya yo
    ha ah"""
)
_ALSO_INITIALISMS = word_set("it us who sat sats act led am era")
_BEFORE_A_PRONOUN = word_set("did do made make love get got join tell let give show is with")
_OF_AN_EXAM = word_set("prep test tests testing score scores registration exam review")
_AFTER_TO_ACT = word_set("now fast quickly like as your")
_BEFORE_A_MORNING = DAY_OF.keys() | word_set("the an this in for every tomorrow today")
_BEFORE_AN_ID = word_set("your their an school student photo valid")
_OF_AN_ID = word_set("card cards number numbers badge badges")
_FOR_EDUCATION = re.compile(
    r"(?i)\b(?:ted|co|phys?|special|spec|drivers?'?s?|gen|sex|adult)\.?[- ]$"
)
_NOUN_CUES = word_set("the an a our your of in for new practice and")
# As they are typed in a hurry.
CONTRACTIONS = {
    contraction.replace("'", ""): contraction
    for contraction in word_set(
        """don't can't won't didn't doesn't isn't aren't wasn't weren't haven't hasn't couldn't
        shouldn't wouldn't mustn't i'm i've you're you'll you've they're they've we've that's
        what's there's here's o'clock"""
    )
}
_SOUNDS = word_set("shh hmm brr psst mm nth")
_ONSET = r"(?:[^aeiou]?|[bcfgps]l|[bcdfgptw]r|s[ckmnptw]|[cpstw]h|s[cpt]r|thr|sch|kn|tw|dw)"
_CODA = r"(?:[^aeiou]?s?|[lnrs][^aeiou]s?|[cst]h|ck|dd|ff|mp|[cfpx]t|ght|t?ch)"
_MIDDLE = r"(?!h[^aeiouy])[^aeiou]{1,3}"
_A_SCHOOL = re.compile(r"[a-z]{1,2}(?:hs|ms)")  # its initials, and High or Middle School
_PRONOUNCEABLE = re.compile(rf"{_ONSET}[aeiouy]{{1,2}}(?:{_MIDDLE}[aeiouy]{{1,2}})*{_CODA}")
_UNLIKE_A_WORD = re.compile("aa|[iu][aeiou]..$|..aa$")  # IESA, OSAA
_LONGEST_SPELT, _LONGEST_WORD = 7, 45


@rule(r"(?i:(re|pre|co|de|e|bi|semi|anti))-([A-Za-z]{2,})(?![A-Za-z'])")
def prefixed(match: Match, scan: Scan) -> str | None:
    """ "Re-enter" and "e-mail" are one word each."""
    whole, joined = match[0].lower(), (match[1] + match[2]).lower()
    if scan.is_word(joined) and joined not in ("coop", "resign", "recreation", "resent", "coed"):
        return joined
    return whole if match[1].lower() != "e" else None


@rule(r"([A-Za-z]{3,})-(y|ing|ish)\b")
def suffixed(match: Match, scan: Scan) -> str | None:
    """ "RED-y" and "zoom-ing" are one word each."""
    return (match[1] + match[2]).lower() if is_everyday(match[1].lower()) else None


@rule(r"([A-Za-z]+(?:'[A-Za-z]+)*)(\((?:s|es|ren)\))?")
def word(match: Match, scan: Scan) -> str | None:
    """Any other word, in any case."""
    written, key = match[1], match[1].lower()
    if match[2]:
        return say_word(written + match[2].strip("()"), scan)
    key = key.replace("sat's", "sats")
    if university := re.fullmatch("Uof([A-Z]+)", written):
        return f"U of {spell(university[1])}"
    if written == "am" and (scan.last_kind is Kind.DATE or scan.previous in _BEFORE_A_MORNING):
        return spell(key)
    if written == "id" and (scan.previous in _BEFORE_AN_ID or scan.following(match) in _OF_AN_ID):
        return spell(key)
    if written == "ED" and _FOR_EDUCATION.search(scan.text, 0, match.start()):
        return key
    if written == "AS" and scan.following(match).lower() in ("level", "levels"):
        return spell(key)
    if key in _ALSO_INITIALISMS and written[:2].isupper() and _is_initialism(key, match, scan):
        return spell(key[:3]) + ("'s" if key == "sats" else "")
    if written.isupper() and _is_a_short_name(key.removesuffix("'s"), match, scan):
        return key.capitalize()
    if written.isupper() and scan.text.isupper() and len(key) > 4 and not _is_initials(key):
        return say_word(key, scan)
    return say_word(written, scan)


def _is_initials(key: str) -> bool:
    """Even where all is in capitals: FCCLA, which no word or name could start like."""
    unsayable = len(key) < 7 and re.match("[^aeiouyhlrwz]{3}", key) and not key.startswith("mc")
    return key in INITIALISMS or bool(unsayable and not is_name(key))


def _is_a_short_name(key: str, match: Match, scan: Scan) -> bool:
    """The LI of "HENRY LI", which alone would be initials."""
    if len(key) > 3 or key in INITIALISMS or key in _TWO_LETTER_WORDS:
        return False
    if scan.text[match.end() :][:1].isdigit():
        return False
    beside = (scan.previous, scan.following(match).lower())
    with_a_name = scan.previous in SPOKEN_TITLES or any(
        is_name(each) and each not in FUNCTION_WORDS for each in beside
    )
    if is_name(key):
        return with_a_name or (scan.shouting(match) and key not in _SPELT_IN_CAPITALS)
    sayable = scan.is_word(key) and re.search("[aeiouy]", key) and key not in _SPELT_IN_CAPITALS
    return bool(sayable and scan.shouting(match) and (with_a_name or key[0] not in "aeiou"))


def _is_initialism(key: str, match: Match, scan: Scan) -> bool:
    """ "The IT room", but "DO IT NOW" and "we did IT"."""
    following = scan.following(match).lower()
    if key in ("sat", "sats") and (not scan.american or re.search(r"Year \d|KS\d", scan.text)):
        return False
    if key == "am":
        return scan.previous != "i" and following != "i"
    names_a_thing = following in (
        "room",
        "lab",
        "department",
        "support",
        "history",
        "class",
        "suite",
    )
    if key in ("act", "sat") and following in _OF_AN_EXAM:
        return True
    if scan.shouting(match):
        return scan.previous in ("the", "an") or (names_a_thing and key in ("it", "us"))
    if key == "era":
        return bool(scan.figure)
    if key == "act":
        return scan.previous in _NOUN_CUES or following not in _AFTER_TO_ACT
    if key == "us" and scan.previous in ("of", "for") and following in {"", *FUNCTION_WORDS}:
        return False
    if key == "who":
        return scan.previous == "the"
    if scan.previous in _NOUN_CUES or names_a_thing:
        return True
    before_a_noun = key != "it" or following not in FUNCTION_WORDS
    return before_a_noun and scan.previous not in _BEFORE_A_PRONOUN


def say_word(written: str, scan: Scan) -> str:
    """The word itself, its letters, or the words that it was run together from."""
    key = written.lower()
    stem = key.removesuffix("'s")
    if scan.is_local(stem):
        return key
    if key in CONTRACTIONS and written != "IM":
        return CONTRACTIONS[key]
    if plural := re.fullmatch(r"([A-Z]{2,})(?:'?s|'S)", written):
        said = say_word(plural[1], scan)
        return said + "'s" if said.isupper() else key
    if key.endswith("s") and key[:-1] in INITIALISMS and not scan.is_word(key):
        return spell(key[:-1]) + "'s"
    if not scan.is_word(key) and (key in _SPELT_IN_CAPITALS or _A_SCHOOL.fullmatch(key)):
        return spell(key)
    if stem in INITIALISMS or (written.isupper() and _is_spelt(key, scan)):
        return spell(stem) + key[len(stem) :]
    # A listed word with no vowel letter is initials, unless it is written as a name is: Ng.
    capitalised = len(stem) > 1 and written[: len(stem)].istitle()
    if capitalised and scan.is_word(stem):
        return written
    if key in _SOUNDS or (scan.is_word(key) and re.search("[aeiouy]", key)):
        return key
    if short := _unstretched(key, scan):
        return short
    if re.fullmatch("[A-Z]{2,4}[a-z][A-Z]?", written) and _PRONOUNCEABLE.fullmatch(key):
        return key  # SENCo, SPaG
    pieces = re.findall(r"[A-Z]+(?![a-z])|[A-Z]?[a-z][a-z']*", written)
    if 1 < len(pieces) < 7 and not re.match(r"(?:Ma?c|Ma|De|La|Le|Di|Ja|Da|[OD]')[A-Z]", written):
        return " ".join(
            spell(piece) if len(piece) == 1 else say_word(piece, scan) for piece in pieces
        )
    if len(key) > _LONGEST_WORD or (len(key) > _LONGEST_SPELT and re.search("[^aeiouy']{7}", key)):
        return "a long code"
    if not re.search("[aeiouy]", key):
        return spell(key)
    return written if written.istitle() else key


def _is_spelt(key: str, scan: Scan) -> bool:
    if (
        key in _SPELT_IN_CAPITALS
        or key in ("aaa", "aaaa")
        or (len(key) == 2 and key not in _TWO_LETTER_WORDS)
    ):
        return True
    if _A_SCHOOL.fullmatch(key) and len(key) < 4 + key.endswith("hs") and not scan.text.isupper():
        return True
    # The dictionary has rare names and clippings for many initials, which are safer spelt.
    if len(key) == 3 and not (is_everyday(key) or is_name(key) or key in _SAID_IN_CAPITALS):
        is_familiar = scan.text.isupper() or shipped_tagger().knows(key.title())
        return "'" not in key and not (is_familiar and scan.is_word(key))
    if (
        scan.is_word(key)
        or "'" in key
        or len(key) > _LONGEST_SPELT
        or re.search(r"(.)\1\1", key[1:])
    ):
        return False
    return len(key) < 4 or bool(_UNLIKE_A_WORD.match(key)) or not _PRONOUNCEABLE.fullmatch(key)


def _unstretched(key: str, scan: Scan) -> str | None:
    """sooooo -> so, goooood -> good."""
    if not re.search(r"(.)\1\1", key) or (len(key) == 3 and len(set(key)) == 1):
        return None
    double, single = (re.sub(r"(.)\1{2,}", kept, key) for kept in (r"\1\1", r"\1"))
    if len(single) == 1:
        return "|"
    prefer_single = single in _TWO_LETTER_WORDS - {"to"} or key[-3:] == key[-1] * 3
    for each in (
        (single, double)
        if prefer_single and double not in ("too", "all", "see", "free", "shh", "hmm", "brr")
        else (double, single)
    ):
        if each in _SOUNDS or scan.is_word(each):
            return each
    return double if len(double) <= _LONGEST_WORD else None
