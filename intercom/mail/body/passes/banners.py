"""Omits what a mail system or a phone added: warnings of outside mail, "Sent from my phone"."""

import re
from collections.abc import Iterator

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line
from intercom.mail.body.passes.sentences import sentences_of
from intercom.mail.body.school_patterns import beginnings, folded
from intercom.mail.body.wording import MAIL
from intercom.omission import Reason

_DEVICE = (
    r"i ?phone|ipad|ipod|android|blackberry|galaxy|samsung|huawei|pixel|xperia|windows|outlook"
    r"|yahoo|gmail|aol|proton ?mail|sparrow|mail for|(smart|cell ?)?phone|mobile|tablet|device"
)
_SENT_FROM = re.compile(
    rf"sent (from|via|with|using) (my |the )?([\w&™®,-]+ ){{0,4}}"
    rf"({_DEVICE})([ -][\w&™®+]+){{0,6}}[®™]?"
    r"(, an? [\w& ]{1,30} smartphone)?"
    r"([.,;:]? ?-? ?(so )?(please )?(excuse|forgive|pardon|apologies for|sorry for) [\w ,]{1,40})?"
    r"|(get|download) outlook for \w+|envoyé de mon \w+|von meinem \w+ gesendet"
    r"|enviado desde mi \w+"
    r"|(أ[ُ]?رسلت?|مرسل|تم الإرسال) من (الـ ?|جهاز |هاتف )(الـ ?)?[a-z][\w ]{1,30}( الخاص بي)?"
    r"|(احصل|الحصول) على outlook [\w ]{1,20}|میرے [a-z][\w ]{1,20} سے (بھیجا گیا|ارسال کردہ)"
)
_VERB = re.compile(r"\b(is|are|was|were|will|must|should|to|because)\b")

_FIRST_CONTACT = re.compile(r"aka\.ms/learnaboutsenderidentification[ \]>.]*", re.IGNORECASE)
_BANNER = re.compile(
    r"\W*((caution|warning|attention|notice|alert|external( e-?mail| sender)?)\W+){0,3}"
    rf"(this (is an external {MAIL}"
    rf"|{MAIL} (has )?(originate[ds]|came|comes|was sent|is|was received) "
    r"(from )?(outside|an? (external|untrusted)|(a sender|someone) outside))"
    r"|(you|some people who received this message) don.t often get e-?mail from)"
    r"|\W*((caution|warning)\W+)?external( e-?mail| sender| message)?( warning)?"
    r"( ?[:\]!*-]|\W*$)(?=\W*($|do not|use caution|be careful|please))"
    r"|(تحذير|تنبيه)\W+.{0,40}(الرسالة|البريد).{0,40}من خارج"
)
_BANNER_ADVICE = re.compile(
    r"\b(not|don't|never|avoid|before|when|only) (click|open|follow|reply|respond)"
    r".{0,60}\b(links?|attachments?)|recogni[sz]e the sender|phishing"
    r"|(use|exercise) caution|before you click|learn why this is|corresponded with this sender"
    r"|report suspicious"
    r"|الروابط|المرفقات"
)
_LINK = re.compile(r" ?[<(](https?|mailto):[^\s<>()]*[>)]")


def is_device_line(text: str) -> bool:
    if len(text) > 300:
        return False
    text = _LINK.sub("", text).lower().strip("-_*. ")
    # "Sent from my phone because the network is down" is somebody talking.
    return bool(_SENT_FROM.fullmatch(text)) and not _VERB.search(text)


def omit_banners(lines: list[Line], evidence: Evidence) -> list[Line]:
    """Whole sentences go, so that one of the sender's own in the same paragraph stays."""
    return list(_marked(lines, beginnings(evidence.banners)))


def _marked(lines: list[Line], schools_own: re.Pattern[str]) -> Iterator[Line]:
    in_banner = False
    for line in lines:
        if schools_own.match(folded(line.text)):
            yield line.omit(Reason.BANNER)
            continue
        if link := _FIRST_CONTACT.search(line.text):
            banner, line = line.cut(link.end())
            yield banner.omit(Reason.BANNER)
        end, sentences = 0, sentences_of(line)
        for sentence in sentences:
            text = folded(sentence.text[:400])
            in_banner = bool(_BANNER.match(text) or (in_banner and _BANNER_ADVICE.search(text)))
            if in_banner:
                end = sentence.offset - line.offset + len(sentence.text) + 1
            elif text.strip("!. ") not in ("caution", "warning"):
                break
        banner, line = line.cut(end)
        yield banner.omit(Reason.BANNER)
        device = next((s for s in (line, *sentences[1:][-1:]) if is_device_line(s.text)), None)
        if device and line.text:
            line, device = line.cut(max(0, device.offset - line.offset))
            yield from (line, device.omit(Reason.SIGNATURE))
        else:
            yield line
