"""Tags for the closed classes, and the few spellings whose sound depends on their neighbours."""

from collections.abc import Sequence

from intercom.language.urdu.lexicon import number_words
from intercom.language.urdu.phones import Phones, from_roman
from intercom.language.urdu.spelling import bare, word_set

_CLASSES = {
    "IN": "کا کی کے کو سے نے میں پر تک پہ لیے لئے کیلئے کیلیے کہ اگر تاکہ کیونکہ جب جبکہ چونکہ",
    "CC": "اور یا لیکن مگر بلکہ و",
    "DT": "یہ وہ اس ان ہر جو جس جن کوئی کسی",
    "PRP": "ہم تم آپ مجھے مجھ ہمیں تمہیں اسے انہیں انہوں اسکو انکو آپکو",
    "PRP$": "میرا میری میرے ہمارا ہماری ہمارے تمہارا تمہاری تمہارے اپنا اپنی اپنے اسکا اسکی اسکے",
    "MD": "ہے ہیں ہوں ہو تھا تھی تھے تھیں گا گی گے رہا رہی رہے سکتا سکتی سکتے چکا چکی چکے",
    "RP": "بھی ہی تو والا والی والے سا سی",
    "RB": "نہیں نہ مت",
    "WP": "کیا کون کس کسے کن",
    "WDT": "کتنا کتنی کتنے کونسا کونسی کونسے کیسا کیسی",
    "WRB": "کب کہاں کیوں کیسے کدھر",
    "CD": "سو ہزار لاکھ کروڑ ارب کھرب ڈیڑھ ڈھائی ساڑھے پونے",
}
_TAGS = {word: tag for tag, words in _CLASSES.items() for word in words.split()}
_OPENS_CLAUSE = word_set("کہ اور لیکن مگر تو اگر جب کیا کیونکہ اب پھر")
_AFTER_DONE = word_set("گیا جائے جاتا جا جانا جائےگا کرتا کرتے کرو کریں")
_ENDS_CLAUSE = frozenset({"", "ہے", "تھا", "ہوگا", "ہو", "کہ", "اور", "تو", "جس"})
_BEFORE_AIR = word_set("تیز ٹھنڈی تازہ و")
_AFTER_AIR = word_set("چل چلے چلتی میں کا کی کے")
_BEFORE_EXCEPT = word_set("کے میرے ہمارے تمہارے تیرے اسکے انکے آپکے")
_QUARTERED = word_set("گھنٹہ گھنٹے گھنٹا مہینہ مہینے سال کلو میٹر")
_SLEEPING = word_set("گیا گئی گئے جاؤ جائیں جاتا جاتی جاتے رہا رہی رہے کر")
# Persian phrases whose linking e is said but seldom written: each head, and what may follow it.
_IZAFAT = {
    head: word_set(rest)
    for head, rest in {
        "یوم": "آزادی پاکستان دفاع اقبال قائد والدین اساتذہ مزدور یکجہتی پیدائش ولادت",
        "موسم": "گرما سرما بہار خزاں برسات",
        "نماز": "فجر ظہر عصر مغرب عشاء جمعہ عید جنازہ",
        "درجہ": "حرارت",
        "محکمہ": "تعلیم صحت موسمیات",
        "وزیر": "اعظم اعلی تعلیم صحت",
        "قائد": "اعظم",
        "تقسیم": "انعامات اسناد",
        "تقریب": "تقسیم حلف",
        "جشن": "آزادی بہاراں",
        "بزم": "ادب",
        "ماہ": "رمضان",
        "مہمان": "خصوصی",
        "مطالعہ": "پاکستان",
        "تاریخ": "پیدائش",
        "قابل": "تعریف فخر قبول ذکر",
        "زیر": "تعلیم اہتمام غور",
        "صورت": "حال",
    }.items()
}


def with_izafat(words: Sequence[str], at: int) -> str:
    """یوم آزادی is read as یومِ آزادی."""
    linked = at + 1 < len(words) and bare(words[at + 1]) in _IZAFAT.get(words[at], ())
    return words[at] + "\u0650" * linked


def tag(word: str) -> str:
    """Any word of an open class passes for a noun."""
    return "CD" if word in number_words() else _TAGS.get(bare(word), "NN")


def homograph(words: Sequence[str], at: int) -> tuple[Phones, str] | None:
    """A word's less usual sound and tag, where its clause calls for them."""
    before = words[at - 1] if at else ""
    after = words[at + 1] if at + 1 < len(words) else ""
    match words[at]:
        case "میں" if not before or before in _OPENS_CLAUSE or after == "نے":
            return from_roman("mai~"), "PRP"  # "I", not "in"
        case "کیا" if before and _means_did(words[:at], after):
            return from_roman("kiyaa"), "VBD"  # not "what"
        case "سو" if after in _SLEEPING and tag(before) != "CD":
            return from_roman("so"), "VB"  # "sleep", not "hundred"
        case "ہوں" if after in ("گے", "گی") and "میں" not in words[:1]:
            return from_roman("ho~"), "MD"  # "they will be", not "I am"
        case "ہوا" if before in _BEFORE_AIR or after in _AFTER_AIR:
            return from_roman("havaa"), "NN"  # "air", not "became"
        case "دور" if before in ("کا", "کے", "اس", "جدید") and after != "سے":
            return from_roman("daur"), "NN"  # "era", not "far"
        case "چھٹی" if after in ("جماعت", "کلاس", "منزل"):
            return from_roman("chhaTii"), "JJ"  # "sixth", not "holiday"
        case "سوا" if _means_quarter(before, words[at + 1 : at + 3]):
            return from_roman("savaa"), "CD"  # "and a quarter", not "except"
        case "اسی" if after in ("روپے", "فیصد", "ہزار", "لاکھ") or before == "سو":
            return from_roman("assii"), "CD"  # "eighty", not "this very"
    return None


def _means_quarter(before: str, following: Sequence[str]) -> bool:
    """It is "except" in اس کے سوا دو, but not in صبح کے سوا دو بجے."""
    counts = bool(following) and tag(following[0]) == "CD" and before not in _BEFORE_EXCEPT
    return (
        counts
        or "بجے" in following
        or (before not in _BEFORE_EXCEPT and bool(_QUARTERED.intersection(following[:1])))
    )


def _means_did(earlier: Sequence[str], after: str) -> bool:
    if after in _AFTER_DONE or earlier[-1] == "نہیں":
        return True
    has_agent = "نے" in earlier[:-1] or (earlier[-1] == "نے" and not after)
    return after in _ENDS_CLAUSE and (has_agent or not after) and earlier[-1] != "ہے"
