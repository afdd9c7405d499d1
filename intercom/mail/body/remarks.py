"""Tells a remark to the office by its words: it has none that could be news to a class."""

import re

from intercom.mail.body.lines import word_set
from intercom.mail.body.wording import THANKS, WEEKDAY, WORD, is_given_name, is_notice, pattern

# When, where and to whom something is to be read.
_ARRANGEMENTS = word_set(
    "a an the this that these it one and or also just only again please pls thanks thank you me us "
    "out aloud loud in on at to for over during before after through thru until till from of with "
    "all each every both once twice times two three few couple daily now asap soon possible right "
    "away first last next thing end start beginning rest today tomorrow tonight morning mornings "
    "afternoon day days week school am pm m p st nd rd th monday tuesday wednesday thursday "
    "friday mon tue tues wed thu thur thurs fri january february march april may june july august "
    "september october november december jan feb aug sept oct nov dec lunch lunchtime break recess "
    "dismissal homeroom registration assembly form tutor time period bell block hour advisory "
    "students pupils kids children everyone classes class classrooms staff year grade your whole "
    "announcements announcement bulletin notices pa system intercom tannoy speaker speakers "
    "when whenever get have chance minute moment sec second can could would be great starting "
    "if fine perfect ideal ideally maybe either is upper middle lower"
)
# With those, the words of asking a favour and of handling a message.
_EMPTY = _ARRANGEMENTS | word_set(
    "i we someone whoever who attn front office here below above following subject line "
    "like love need needs needed want wanted wish kind kindly mind good lovely grateful able do "
    "does doing done go goes going make made put add added include included send sent run runs "
    "running read reads reading play played repeat repeated say said air aired announce announced "
    "announcing broadcast blurb message notice note script wording request text my our some "
    "as putting making adding including sending playing getting sharing share shared popping pop "
    "something another more little quick short are will should might so there hall up "
    "was were had has been then but well too really very much many such any anything else same new "
    "sorry apologies hope know let forgot meant asked ask appreciate appreciated help advance dear "
    "email mail earlier previous yesterday wrong date correct corrected updated version instead "
    "ignore disregard replace replaces use squeeze squeezing fit pass along poss "
    "busy swamped bother trouble favour favor"
)
_ENDING = pattern(r"(?<=\w)['’]{1}(s|d|ll|m|re|ve)\b")
# "No" and "not" make news of any sentence, except in these.
_POLITE_DENIAL = pattern(r"\b(no (need|rush|worries)|(do not|don't|wouldn't) mind|not too much)\b")
_TITLED = re.compile(r"\b(Mrs?|Ms|Miss|Dr)\.? [A-Z]\w+")

# The message itself, which "this week" and "the following pupils" are not.
_THIS = (
    rf"(this|these|following|below|above)\b(?! (week|morning|afternoon|{WEEKDAY}|students|pupils"
    r"|kids|children|classes|staff|year|grade|form|please))"
)
_HANDLED = pattern(
    rf"\b(read|run|play|repeat|air|shar|squeez)\w* (out )?(the )?{_THIS}",
    rf"\b(put|get|send|pop|pass|fit)\w* {_THIS}( one)? (out|over|along|on)\b",
    rf"\b({_THIS}|announcement\b).*\b(read|run|played|repeated|aired|announced|shared|go out)\b",
    r"\b(announc(e|ing)|broadcast|blurb|repeat it|read\w* (it )?(out|aloud)|share with)\b",
    rf"\b({_THIS}|it|one|whoever|attn)\b.*\b(announcements|bulletin|tannoy)\b",
    r"\bplease (run|repeat) (through|thru|until|till|daily|all week)\b",
    r"\bannouncement (request|below|for|please)\b|\bonly needs to go\b|^one for\b",
)
_ASKING = pattern(
    r"\b(please|pls|can|could|would(?! (you )?like)"
    r"|(i|we)('d| would) like(?! to (?!have|get|request))"
    r"|whoever|attn|request|blurb|grateful|if you|if poss\w*"
    r"|only needs|no need|asked me|forgot|this (needs to|has to|should|is for))\b"
)
_OWN_MAIL = pattern(
    r"\bmy (last|earlier|previous|first) e-?mail\b|\b(announcement|one) i sent\b",
    r"\bthis one instead\b",
    r"^\W{0,3}announcement (is )?below\b|\bthank\w* (\w+ ){0,3}for \w+ing this (in|out|on)\b",
)
_PLEASANTRY = pattern(
    rf"\b({THANKS}|sorry|apologies|appreciate|i (know|forgot|meant)|let me know|from me"
    r"|it (should|can|needs to) (run|go|be)|(read|run|play) it)\b"
)
_LISTENERS = pattern(r"\b(all|everyone|students|pupils|children|kids|staff|class|year|grade)\b")
_EXCUSE = pattern(r"\W{0,3}(as|because|since|so|if|when|but)\b")
_HOW_OFTEN = pattern(
    r"\b(once|twice|times|daily|if (possible|you can)|(is|be) (fine|great|ideal))\b"
)


def is_remark(text: str) -> bool:
    """'Could this be repeated on Friday?' has the message as its object, and says nothing else."""
    about_it = _OWN_MAIL.search(text) or (_ASKING.search(text) and _HANDLED.search(text))
    return bool(about_it) and _is_empty(text)


def is_pleasantry(text: str) -> bool:
    """'Sorry, I know you are busy.' Only for mail that is known to address the office."""
    polite = _PLEASANTRY.search(text) and not _LISTENERS.search(text)
    return bool(polite and _is_empty(text)) or (
        bool(_HOW_OFTEN.search(text)) and not _other_words(text, _ARRANGEMENTS)
    )


def says_more(text: str) -> bool:
    """Whether the words beside a request tell more than when, where, to whom and why to read it."""
    if _EXCUSE.match(text):
        return False
    others = len(_other_words(text, _ARRANGEMENTS))
    return others > 1 or (others == 1 and is_notice(text) and "no " in text.lower())


def _is_empty(text: str) -> bool:
    others = _other_words(_POLITE_DENIAL.sub("", _TITLED.sub("", text)), _EMPTY)
    return not others or (
        len(others) == 1 and is_given_name(others[0]) and text.lower().startswith(others[0])
    )


def _other_words(text: str, known: frozenset[str]) -> list[str]:
    return [word for word in WORD.findall(_ENDING.sub("", text.lower())) if word not in known]
