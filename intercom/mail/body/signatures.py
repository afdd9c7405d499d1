"""Signatures, marked or not. A line that could be part of the announcement always stays."""

import re
from collections.abc import Sequence

from intercom.mail.body.lines import Line, word_set

_MAX_LINES = 12

_FORMAL = (
    r"((with )?(kind|kindest|best|warm|warmest|many) )?regards|(with )?(best|warm) wishes|best(?=,)"
    r"|all the best|(yours )?(sincerely|faithfully|truly)|(sincerely )?yours|respectfully|warmly"
    r"|thanks (and|&) (best |kind )?regards|cordialement|mit freundlichen grüßen"
    r"|(مع )?(خالص |أطيب )?(تحياتي|التحية|التحيات)|والسلام|مخلص|خیر اندیش"
)
_INFORMAL = (
    r"((many|with) )?thanks( (again|all|everyone|so much|a lot|in advance))?|cheers|take care"
    r"|thank you( (all|so much|very much))?|(و|مع )?(شكرا|شكراً|الشكر)|شکریہ"
)
_SIGN_OFF = re.compile(rf"((?P<formal>{_FORMAL})|{_INFORMAL})[,.!،۔]*", re.IGNORECASE)
_SIGNED = re.compile(rf"({_FORMAL}), (?P<name>.{{2,40}})", re.IGNORECASE)
_CONTACT = re.compile(r"\w@\w|www\.|https?://|\d(?:[ ().-]{0,2}\d){6}|\bext\.? ?\d", re.IGNORECASE)
_ROLE = re.compile(
    r"\b(teacher|head ?(teacher|master|mistress)|head of|principal|director|co-?ordinator|manager"
    r"|secretary|librarian|counsell?or|coach|nurse|department|assistant|administrator|officer"
    r"|tutor|leader|مدير|مديرة|معلم|معلمة|پرنسپل)\b",
    re.IGNORECASE,
)
# Words that make a line a statement, however it is capitalised.
_STATEMENT = re.compile(
    r"\b(is|are|was|were|be|has|have|must|please|no|not|don.t|you|your|we|our|bring|remember|today"
    r"|tomorrow|tonight|now|cancell?ed|closed|postponed|starts?|meets?|go|see|call|happy|good luck"
    r"|delayed|late|early|moved|open|due|off|only|needed|required"
    r"|well done|congratulations|welcome|(mon|tues|wednes|thurs|fri|satur|sun)day"
    r"|p\.?p?\.?s(?!\.? ?\d)"
    r"|اليوم|غدا|غداً|يرجى|آج|کل|ہے|ہیں|ہوگا|ہوگی|کریں)\b|\d ?[ap]\.?m\b|\d:\d\d|[!?؟]$",
    re.IGNORECASE,
)
_PARTICLES = word_set(
    "of and the for at in de van von der bin bint al el la she her he him they them hers his "
    "tel phone mobile fax email e-mail web ext office t e m w p f"
)
# A name that follows one of these is what the announcement is about.
_INTRODUCES = re.compile(
    r"[:,]$|\b(welcom|congratulat|following|follows|below|contact|winner|award|goes to|details)",
    re.IGNORECASE,
)
_TITLE = re.compile(r"(أ|د|م)[./]|(ال)?(أستاذ|معلم|مدير|إدارة)|پرنسپل|مس |سر ")
# Found under a name: a motto, a working week, the school's social media.
_TRIMMING = re.compile(
    r"[\"“].{3,120}[\"”]$|(my )?(working|office) (days|hours)|(follow|find|like) us on|pronouns",
    re.IGNORECASE,
)
_POSTSCRIPT = re.compile(r"p\.? ?(p\.? ?)?s\b|n\.?b\b", re.IGNORECASE)


def is_sign_off(text: str) -> bool:
    return bool(_SIGN_OFF.fullmatch(text))


def without_marked_signature(lines: Sequence[Line]) -> list[Line]:
    """Drop what follows '-- ', and what a mail program marked as a signature."""
    kept: list[Line] = []
    marked = [line for line in lines if line.text and line.signature]
    own = " ".join(line.text for line in lines if not line.signature)
    # Outlook's cursor starts so near the signature that people often type the message inside it.
    typed_inside = bool(marked) and not _has_a_message(own) and _begins_a_message(marked[0].text)
    below_dashes = False
    for index, line in enumerate(lines):
        if line.text == "--" and (line.signature or _signature_follows(lines, index + 1)):
            below_dashes = True
        elif _POSTSCRIPT.match(line.text):
            below_dashes = False
            kept.append(line)
        elif not below_dashes and (typed_inside or not line.signature):
            kept.append(line)
    return kept


def _has_a_message(text: str) -> bool:
    """More than a greeting."""
    return bool(text.strip("_- ")) and not (len(text.split()) < 5 and text.strip().endswith(","))


def _begins_a_message(text: str) -> bool:
    return text != "--" and not is_sign_off(text) and not _is_detail(text)


def _signature_follows(lines: Sequence[Line], index: int) -> bool:
    """Two dashes without their space may only be a divider between two notices."""
    below = [line.text for line in lines[index : index + _MAX_LINES] if line.text]
    return bool(below) and (
        is_sign_off(below[0]) or (_is_name(below[0]) and all(map(_is_detail, below[:2])))
    )


def without_signature(paragraphs: Sequence[Line]) -> list[Line]:
    """Drop a sign-off with the name and details under it, or such a block alone at the end."""
    lines = [line for line in paragraphs if line.text]
    for index in range(max(1, len(lines) - 2 * _MAX_LINES), len(lines)):
        if end := _signed_off(lines, index):
            return lines[:index] + lines[end:]
    return lines[: _unsigned_block(lines)]


def _signed_off(lines: Sequence[Line], index: int) -> int | None:
    """Where the signature ends, if a sign-off at `index` starts one."""
    text = lines[index].text
    sign_off, signed = _SIGN_OFF.fullmatch(text), _SIGNED.fullmatch(text)
    end = index + 1
    if sign_off:
        below = lines[end].text if end < len(lines) else ""
        # After "Regards," even "jo" or "your maths team" is a name.
        sure = text[-1] in ",،" and len(below.split()) <= 3 and below[-1:].isalpha()
        sure = sure and not _STATEMENT.search(below.removeprefix("your "))
        # Without capitals, only a formal sign-off or a title shows that a name follows.
        if below.lower() == below.upper() and not (sign_off["formal"] or _TITLE.match(below)):
            return end if not below and text[-1] in ",،" else None
        if not _is_name(below, digits=True) and not (sure and end == len(lines) - 1):
            return None if below else end
        end += 1
    elif not (signed and _is_name(signed["name"])):
        return None
    while end < len(lines) and (_is_detail(lines[end].text) or _TRIMMING.match(lines[end].text)):
        end += 1
    # "Thank you / Ali / Sam / for tidying up." is one sentence.
    goes_on = end < len(lines) and lines[end].text[0].islower()
    return None if goes_on and not _POSTSCRIPT.match(lines[end].text) else end


def _unsigned_block(lines: Sequence[Line]) -> int:
    """Where a closing name with its post or phone number begins; else the number of lines."""
    start = len(lines)
    while start > max(1, len(lines) - _MAX_LINES) and _is_detail(lines[start - 1].text):
        start -= 1
    if start == len(lines) or _INTRODUCES.search(lines[start - 1].text) or lines[start - 1].item:
        return len(lines)
    name, *details = (line.text for line in lines[start:])
    # After an unfinished line it takes both a post and a way to get in touch.
    full = any(map(_ROLE.search, details)) and any(map(_CONTACT.search, details))
    if not (full or lines[start - 1].text[-1] in ".!?؟۔") or lines[start].item:
        return len(lines)
    if not details:
        return start if re.match(r"-\w|[–—]|--", name) and _is_name(name) else len(lines)
    roles = sum(bool(_ROLE.search(line)) for line in details)
    # Several posts make a list of staff.
    identified = (roles < 3 and _ROLE.search(details[0])) or any(map(_CONTACT.search, details))
    return start if identified and _is_person(name) else len(lines)


def _is_person(text: str) -> bool:
    return _is_name(text) and not re.search(
        r"\b(club|trip|day|night|fair|sale|team|property)\b", text, re.I
    )


def _is_name(text: str, digits: bool = False) -> bool:
    name = re.split(r"[,|(]", text, maxsplit=1)[0]
    fits = 0 < len(name.split()) <= 5 and (digits or not re.search(r"[\d:]", name))
    return fits and _is_detail(text) and not text.endswith(("۔", ":"))


def _is_detail(text: str) -> bool:
    """A name, a post, an address or a way to get in touch, as opposed to a sentence."""
    if not text or len(text) > 160 or _STATEMENT.search(text):
        return False
    words = [word for word in text.split() if not _CONTACT.search(word)]
    words = re.findall(r"[^\W\d_][\w'’-]*", " ".join(words))
    lower = [word for word in words if word.islower() and word not in _PARTICLES]
    uncased = [word for word in words if word.lower() == word.upper()]
    if len(uncased) > 5 or (uncased and text[-1] in ".۔"):
        return False
    return len(lower) <= bool(_CONTACT.search(text) or (_ROLE.search(text) and text[-1] != "."))
