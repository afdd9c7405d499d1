"""What kind of thing a line says: a sentence, a notice, a sign-off, somebody's name."""

import re
import unicodedata
from functools import cache

from intercom.files import shipped
from intercom.mail.body.lines import word_set


def pattern(*alternatives: str) -> re.Pattern[str]:
    """Any of these, in either letter case, where a lone ' is any apostrophe or none."""
    return re.compile(re.sub("'(?!’)", "['’]?", "|".join(alternatives)), re.IGNORECASE)


WORD = re.compile(r"[^\W\d_][\w'’]*")
WEEKDAY = r"(?:mon|tues|wednes|thurs|fri|satur|sun)day"
MAIL = r"(e-?mail|message|communication|transmission)"
TITLES = word_set(
    "mr mrs ms miss mx dr prof professor sir madam madame mme mlle monsieur señor señora senor "
    "senora sr sra srta herr frau coach nurse principal officer chef rev fr father sister "
    "ustadh ustadha sheikh imam "
    "أ د م الأستاذ الأستاذة أستاذ أستاذة المعلم المعلمة الدكتور الدكتورة السيد السيدة "
    "مس سر مسز میڈم جناب محترم محترمہ صاحب صاحبہ ڈاکٹر استاد"
)
CONTACT = pattern(r"\w@\w|www\.|https?://|\d(?:[ ().-]{0,2}\d){6}|\b(?:ext\.? ?|x)\d")
ROLE = pattern(
    r"\b(teacher|head ?(teacher|master|mistress)|head of|principal|director|co-?ordinator|manager"
    r"|secretary|librarian|counsell?or|coach|nurse|department|dept|assistant|administrator|officer"
    r"|tutor|leader|advis[eo]r|dean|chair|specialist|instructor|office|reception|library|school"
    r"|academy|admin\w*|team|staff|attendance|athletics|services"
    r"|مدير|مديرة|معلم|معلمة|إدارة|قسم|پرنسپل|شعبہ|دفتر)\b"
)
POSTSCRIPT = pattern(
    r"\W{0,2}(p\.? ?(p\.? ?)?s\b(?!\.? ?\d)|n\.?b\b|also\b|oh\b|btw\b|by the way|one (more|last)"
    r"|(i )?(almost |nearly )?forgot|update\b|correction\b|edit\b|fyi\b|ملاحظة|نوٹ)"
)

_FORMAL = (
    r"(with )?((kind|kindest|best|warm|warmest|many) )?(regards|rgds)"
    r"|(yours )?(sincerely|faithfully)|yours truly|(sincerely )?yours|respectfully( yours)?"
    r"|warmly|cordially|best(?=,)|(thanks?( you)?),? (and|&) (best |kind )?regards"
    r"|cordialement|mit freundlichen grüßen|saludos|atentamente"
    r"|(مع )?(خالص |أطيب )?(تحياتي|التحية|التحيات)|وتفضلوا بقبول .{1,30}|والسلام|مخلص|خیر اندیش"
)
THANKS = (
    r"((many|with|big) )?(thanks?( you| u)?|thankyou|thx|thnx|tks|ty|tia|ta|cheers)"
    r"(,? (again|all|everyone|(so|very) much|a (lot|million|bunch|ton)|in advance|kindly"
    r"|as always)){0,3}|much appreciated|gracias|merci"
    r"|(و|مع |ولكم )?(جزيل )?(شكرا|شكراً|شكرًا|الشكر)( جزيلا\S?| لكم)?"
    r"|(بہت ){0,2}شکریہ|جزاك\S? الله خير\S{0,2}|جزاک اللہ"
)
_WISHES = r"(with )?(best|warm) wishes|all (the|my) best|best|take care|kindly|love|br|kr"
SIGN_OFF = pattern(rf"((?P<formal>{_FORMAL})|{THANKS}|{_WISHES})(?!\w)")

# Words that make a line a statement, however it is capitalised.
_STATEMENT = pattern(
    r"\b(is|are|was|were|be|has|have|must|should|can|please|not|don't|you|your|we|our|bring"
    r"|remember|today|tomorrow|tonight|now|cancell?ed|closed|postponed|starts?|meets?|go|see|come"
    r"|report|happy|good luck|delayed|late|moved|due|needed|required|well done|congratulations"
    r"|اليوم|غدا|غداً|يرجى|آج|کل|ہے|ہیں|ہوگا|ہوگی|کریں)\b|[!?؟۔]$"
)
_PARTICLES = word_set(
    "of and the for at in to de van von der bin bint al el la she her he him they them hers his "
    "theirs tel phone mobile cell fax email mail web ext office t e m w p f x xx xxx"
)
# Found in signatures: a motto, a working week, social media, an excuse for typing.
_TRIMMING = pattern(
    r"^\W{0,3}[\"“«].{8,250}[\"”»][^\"“”]{0,50}$|\bpronouns\b|\b(she|he|they) ?/ ?(her|him|them)\b",
    r"\b(work(ing)?|office|school|contact|library|clinic) (days|hours|pattern|week)\b|\bhours:",
    r"\bi (only )?work\b|\bi(?: am|'m) (only )?(in (school|the office|the building)|on campus)\b",
    r"\bmy (days|hours|schedule)\b|\b(planning|prep|conference) (time|period)\b|\bpart.time\b",
    r"\b(follow|find|like|visit|connect with) (us|me|our)\b|\bcheck out (my|our)\b|\bclick here\b",
    r"\b(book|schedule|make|request) an? (\w+ )?(meeting|appointment|time|conference)\b",
    r"\b(currently|now|i'm|i am) reading\b|\b(our|school) (mission|vision|motto|values)\b",
    r"^\W{0,3}(mission|vision|motto)\b|\bhome of the\b|^\W{0,3}(let's )?go,? \w+( \w+)?!+\W*$",
    r"\btypos?\b|\bautocorrect\b|\bbrevity\b|\b(reply|respond|response)\b.{0,50}\b(hours|days)\b",
    r"\bmon\w{0,3} ?(-|–|to|through) ?(thu|fri|wed)\w{0,6}\W{1,3}\d"
    r"|^\W{0,3}(available|availability)",
    r"\b(check|read|answer) (my )?e-?mails? (only|once|twice|between|during)"
    r"|\bfor urgent matters\b",
    r"ساعات (العمل|الدوام)|اوقات کار",
)
_NOTICE = pattern(
    r"\b(cancell?ed|postponed|rescheduled|delayed|moved|closed|due|deadline|bring|report to"
    rf"|remember to|reminder|don't forget|do not forget|sign.?ups?|{WEEKDAY}s?|no school"
    r"|(this|next) (morning|afternoon|evening|week|term)|(help|hot|child|life) ?line|crisis"
    r"|(is|are) (on|off)\W*$|(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}\.? \d\d?"
    r"|اليوم|غدا|غداً|يرجى|تذكير|آج|کل|ہوگا|ہوگی|لائیں|ہیلپ)\b|\d ?[ap]\.?m\b|\b(at|by) \d"
)
_SCHOOL_DAY = pattern(
    r"\b(lunch\w*|break|recess|bus(es)?|club|practice|rehearsal|assembly|gym|hall(way)?s?|field"
    r"|corridors?|stairs|cafeteria|canteen|playground|gates?|doors?|lockers?|homework|exams?|tests?"
    r"|tickets?|forms?|slips?|uniforms?|badges?|lanyards?|ids?|phones|chromebooks?|laptops?|coats?"
    r"|trip|match|game|tryouts|yearbooks?|library|office|lost|litter|parking|bell|period|drill"
    r"|choir|band|meeting|seniors|juniors|(room|year|grade) \d+)\b"
)


def is_sign_off(text: str) -> bool:
    """'Kind regards,', perhaps beside its translation: 'Cofion / Regards'."""
    parts = re.split(r" ?[/|] ?", text) if len(text) < 80 else []
    found = (SIGN_OFF.match(part) for part in parts if len(parts) < 3)
    return any(each and not re.search(r"\w", each.string[each.end() :]) for each in found)


def is_farewell(text: str) -> bool:
    """'Ngā mihi nui' or '¡Gracias! / Thank you!'. Looser than a sign-off, so it needs a name."""
    words = WORD.findall(unaccented(text)) if len(text) < 80 else []
    known = bool(words) and all(word in _word_list("farewell-words") for word in words)
    return (known and not re.search(r"[\d?]", text)) or is_sign_off(text)


def unaccented(text: str) -> str:
    letters = unicodedata.normalize("NFD", text.casefold())
    return "".join(letter for letter in letters if not unicodedata.combining(letter))


def is_sentence(text: str) -> bool:
    """As opposed to a name, a post, an address or a way to get in touch."""
    if len(text) > 250 or _STATEMENT.search(text):
        return True
    words = WORD.findall(" ".join(word for word in text.split() if word[0].isalpha()))
    lower = [word for word in words if word.islower() and word not in _PARTICLES]
    uncased = [word for word in words if word.lower() == word.upper()]
    if len(uncased) > 6 or (len(uncased) > 2 and text.endswith(".")):
        return True
    return len(lower) > (1 if text.endswith(".") else 3) and not CONTACT.search(text)


def is_trimming(text: str) -> bool:
    """Whether it is the kind of sentence that people keep in a signature."""
    return bool(_TRIMMING.search(text[:400]))


def is_notice(text: str) -> bool:
    """Whether it tells a school something: a time, a change, a thing to do."""
    text = text[:400]
    told = _NOTICE.search(text) or (_SCHOOL_DAY.search(text) and is_sentence(text))
    return bool(told) and not is_trimming(text)


def is_given_name(word: str) -> bool:
    return unaccented(word) in _word_list("given-names")


def names_a_person(text: str) -> bool:
    """'Ava Lindqvist', 'Mr Lee - Room 4', but not 'Main Hall'."""
    words = WORD.findall(re.split(r"[,|(:–—]| - ", text[:80], maxsplit=1)[0])
    if not 0 < len(words) <= 4 or is_sentence(" ".join(words)):
        return False
    capitalised = not any(word.islower() and word not in _PARTICLES for word in words)
    titled = len(words) > 1 and words[0].lower() in TITLES
    return capitalised and (titled or is_given_name(words[0]))


@cache
def _word_list(name: str) -> frozenset[str]:
    lines = (shipped("lexicon") / "mail" / f"{name}.txt").read_text("utf-8").splitlines()
    return word_set(unaccented(" ".join(line for line in lines if not line.startswith("#"))))
