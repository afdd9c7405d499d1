"""Words that a program added: banners, disclaimers and "Sent from my phone"."""

import fnmatch
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from intercom.mail.body.lines import Line, tidy

_DEVICE = (
    r"i ?phone|ipad|ipod|android|blackberry|galaxy|samsung|huawei|pixel|xperia|windows|outlook"
    r"|yahoo|gmail|aol|proton ?mail|sparrow|mail for|(smart|cell ?)?phone|mobile|tablet|device"
)
_SENT_FROM = re.compile(
    rf"sent (from|via|with|using) (my |the )?([\w&™®-]+ ){{0,4}}"
    rf"({_DEVICE})([ -][\w&™®+]+){{0,6}}[®™]?"
    r"(, an? [\w& ]{1,30} smartphone)?"
    r"([.,;:]? ?-? ?(so )?(please )?(excuse|forgive|pardon|apologies for|sorry for) [\w ,]{1,40})?"
    r"|(get|download) outlook for \w+|envoyé de mon \w+|von meinem \w+ gesendet"
    r"|enviado desde mi \w+"
    r"|(أ[ُ]?رسلت?|مرسل|تم الإرسال) من (الـ ?|جهاز |هاتف )(الـ ?)?[a-z][\w ]{1,30}( الخاص بي)?"
    r"|(احصل|الحصول) على outlook [\w ]{1,20}|میرے [a-z][\w ]{1,20} سے (بھیجا گیا|ارسال کردہ)"
)
_VERB = re.compile(r"\b(is|are|was|were|will|must|should|to|because)\b")

_MAIL = r"(e-?mail|message|communication|transmission)"
_FIRST_CONTACT = re.compile(r"aka\.ms/learnaboutsenderidentification[ \]>.]*", re.IGNORECASE)
_BANNER = re.compile(
    r"\W*((caution|warning|attention|notice|alert|external( e-?mail| sender)?)\W+){0,3}"
    rf"(this (is an external {_MAIL}"
    rf"|{_MAIL} (has )?(originate[ds]|came|comes|was sent|is|was received) "
    r"(from )?(outside|an? (external|untrusted)|(a sender|someone) outside))"
    r"|(you|some people who received this message) don.t often get e-?mail from)"
    r"|\W*((caution|warning)\W+)?external( e-?mail| sender| message)?( warning)?"
    r"( ?[:\]!*-]|\W*$)(?=\W*($|do not|use caution|be careful|please))"
    r"|(تحذير|تنبيه)\W+.{0,40}(الرسالة|البريد).{0,40}من خارج"
)
_BANNER_ADVICE = re.compile(
    r"\b(not|don't|never|avoid|before|when|only) (click|open|follow|reply|respond)"
    r".{0,60}\b(links?|attachments?)|recogni[sz]e the sender|phishing"
    r"|(use|exercise) caution|learn why this is|corresponded with this sender|report suspicious"
    r"|الروابط|المرفقات"
)
# Any one of these could be in an announcement. It takes two to make a disclaimer.
_LEGAL = [
    re.compile(cue)
    for cue in (
        r"^\W*(disclaimer|(confidentiality|legal|privacy) (notice|note|statement))\b"
        r"|إخلاء (ال)?مسؤولية",
        rf"\b(this|the) {_MAIL}\b.{{0,100}}\b(confidential|privileged)|هذه الرسالة.{{0,100}}سري",
        rf"\bthis {_MAIL},? \(?(and|including|together with|with) "
        r"(any|all|its) (\w+ )?(attach|files|documents)",
        r"intended (solely|only|exclusively) for the (\w+ ){0,2}"
        r"(use|addressee|recipient|individual|person)"
        r"|for the (sole|exclusive) use of",
        r"(intended|named) (recipient|addressee)|المرسل إليه|المستلم المقصود",
        rf"(delete|destroy) (it\b|all copies|(this|the)( original)? {_MAIL})"
        r"|receive[d]? (this|it)\b.{0,40}\b(in error|by mistake)"
        r"|(الرسالة|استلمتها|تلقيتها).{0,30}الخطأ",
        r"(notify|inform|contact) (the sender|the system manager|us immediately)"
        r"|(إبلاغ|إخطار) المرسل",
        r"(disclos|distribut|disseminat|copying|unauthori[sz]ed).{0,120}"
        r"(prohibited|unlawful|forbidden)|not (\w+, ){0,3}(copy|disclose|distribute|disseminate)\b",
        r"legally privileged|confidential (and|or|and/or) privileged"
        r"|privileged (and|or) confidential",
        r"(views|opinions) (\w+ ){0,2}(expressed|presented)",
        r"not necessarily (represent|reflect|those)",
        r"accepts? no (liability|responsibility)"
        r"|(not|cannot) accept (any )?(liability|responsibility)",
        r"\b(computer|software|for|of|by any) virus(es)?\b",
        r"registered (in england|in scotland|office|charity)",
        r"company (number|no\b|limited by)",
    )
]
_ALWAYS = re.compile(
    r"\W*(please )?(consider|think (of|about)) the environment before printing"
    rf"|this {_MAIL} (has been|was) (scanned|checked) "
    rf"(for (viruses|malware)|by [\w .]{{1,40}}security)"
    rf"|this {_MAIL},? \(?(and|including) (any|all|its) .{{0,60}}\b(confidential|privileged)"
    r"|if you are not the intended recipient|you received this message because you are subscribed"
    r"|\W*confidentiality (notice|note|statement)\b|to unsubscribe from this|virus-free\. ?www\."
)
# Not before a lower-case letter or a digit, as in "e.g. this" and "No. 5".
_SENTENCE_END = re.compile(r"(?<=[.!?؟۔]) (?![a-z\d])")
_LIST_FOOTER = re.compile(r"[\w.]+-[\w.-]+ mailing list( -- \S+)?( \S+@\S+.*)?")
_LINK = re.compile(r" ?[<(](https?|mailto):[^\s<>()]*[>)]")


def is_device_line(text: str) -> bool:
    if len(text) > 300:
        return False
    text = _LINK.sub("", text).lower().strip("-_*. ")
    # "Sent from my phone because the network is down" is somebody talking.
    return bool(_SENT_FROM.fullmatch(text)) and not _VERB.search(text)


def without_boilerplate(
    paragraphs: Sequence[Line], banners: Sequence[str], footers: Sequence[str]
) -> Iterator[Line]:
    """Whole sentences go, so that one of the sender's own in the same paragraph stays."""
    banner, footer = _beginnings(banners), _beginnings(footers)
    in_banner = in_disclaimer = False
    for line in paragraphs:
        if not line.text:
            yield line
            continue
        if footer.match(_folded(line.text)) or _LIST_FOOTER.fullmatch(line.text[:200]):
            return
        if banner.match(_folded(line.text)) or is_device_line(line.text):
            yield Line("")
            continue
        sentences = _SENTENCE_END.split(_FIRST_CONTACT.split(line.text)[-1])
        sentences, in_banner = _without_banner(sentences, in_banner)
        sentences, in_disclaimer = _without_disclaimer(sentences, in_disclaimer)
        yield replace(line, text=" ".join(sentences))


def _without_banner(sentences: list[str], in_banner: bool) -> tuple[list[str], bool]:
    kept: list[str] = []
    for sentence in sentences:
        folded = _folded(sentence[:400])
        in_banner = bool(_BANNER.match(folded) or (in_banner and _BANNER_ADVICE.search(folded)))
        if not in_banner:
            kept.append(sentence)
        elif kept and kept[-1].lower().strip("!. ") in ("caution", "warning"):
            kept.pop()
    return kept, in_banner


def _without_disclaimer(sentences: list[str], in_disclaimer: bool) -> tuple[list[str], bool]:
    folded = [_folded(sentence[:1000]) for sentence in sentences]
    always = [bool(_ALWAYS.match(sentence)) for sentence in folded]
    cues = [
        {cue for cue in _LEGAL if cue.search(sentence)} if len(sentence) > 9 else set()
        for sentence in folded
    ]
    found = set().union(*cues)
    # A heading over a paragraph, or a disclaimer's later paragraphs, need only one cue.
    heading = found == {_LEGAL[0]} and len(" ".join(folded)) < 28 and ": " not in folded[0]
    if len(found) >= 2 or heading or (found and (in_disclaimer or any(always))):
        first = next(index for index, cue in enumerate(cues) if cue or always[index])
        return sentences[:first], True
    return [sentence for sentence, drop in zip(sentences, always, strict=True) if not drop], False


def _folded(text: str) -> str:
    return text.casefold().replace("’", "'")


def _beginnings(phrases: Sequence[str]) -> re.Pattern[str]:
    """A school's own phrases, where * is any text. fnmatch's patterns never backtrack badly."""
    literal = (re.sub(r"([\[?])", r"[\1]", _folded(tidy(phrase))) for phrase in phrases)
    return re.compile("|".join(fnmatch.translate(f"{phrase}*") for phrase in literal) or "(?!)")
