"""Omits the legal notices and mailing-list footers that close a message."""

import re

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line, omit_all
from intercom.mail.body.passes.sentences import sentences_of
from intercom.mail.body.school_patterns import beginnings, folded
from intercom.mail.body.wording import MAIL, is_notice
from intercom.omission import Reason

# Any one or two of these could be in an announcement.
_LEGAL = [
    re.compile(cue)
    for cue in (
        r"^\W*(disclaimer|(confidentiality|legal|privacy) (notice|note|statement))\b"
        r"|إخلاء (ال)?مسؤولية",
        rf"\b(this|the) {MAIL}\b.{{0,100}}\b(confidential|privileged)|هذه الرسالة.{{0,100}}سري",
        rf"\bthis {MAIL},? \(?(and|including|together with|with) "
        r"(any|all|its) (\w+ )?(attach|files|documents)",
        r"intended (solely|only|exclusively) for the (\w+ ){0,2}"
        r"(use|addressee|recipient|individual|person)"
        r"|for the (sole|exclusive) use of",
        r"(intended|named) (recipient|addressee)|المرسل إليه|المستلم المقصود",
        rf"(delete|destroy) (it\b|all copies|(this|the)( original)? {MAIL})"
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
        r"public records?\b|freedom of information|sunshine law|open records|information act",
        r"subject to (public )?(disclosure|monitoring|inspection)|may be monitored",
        r"may be disclosed|available to the public|disclosed to third parties",
        r"\bferpa\b|educational rights and privacy|data protection act|\bgdpr\b|applicable law",
        r"(does not|not to|shall not) discriminate|prohibits discrimination|equal opportunity",
        r"race, (\w+, ){0,3}(colou?r|religion|national origin)|\btitle (ix|vi)\b",
        r"یہ (ای میل|پیغام).{0,100}(خفیہ|رازدار)",
        r"غلطی سے.{0,40}(موصول|مل)",
        r"company (number|no\b|limited by)",
    )
]
# A disclaimer is about the mail that carries it, or about the institution.
_ABOUT_ITSELF = re.compile(
    rf"\b(this|these) (electronic )?(mail )?{MAIL}|\b({MAIL}s?|correspondence) (\w+ )?"
    r"(to (or|and) from|from (or|and) to|sent (to|from|through))|e-?mail addresses are public"
    r"|intended recipient|of the (author|sender)|registered (in|office)|on the basis of"
    r"|هذه الرسالة|هذا البريد|یہ (ای میل|پیغام)"
)
_TO_PUPILS = re.compile(
    r"\b(today|tomorrow|(a|your) teacher|going (a)?round|scam|(year|grade|room) \d|assembly|lunch)"
)
_ALWAYS = re.compile(
    r"\W*(please )?(consider|think (of|about)) the environment before printing"
    rf"|this {MAIL} (has been|was) (scanned|checked) "
    rf"(for (viruses|malware)|by [\w .]{{1,40}}security)"
    rf"|this {MAIL},? \(?(and|including) (any|all|its) .{{0,60}}\b(confidential|privileged)"
    r"|.{0,60}\be-?mail addresses are public record|.{0,80} is committed to safeguarding and promot"
    r"|if you are not the intended recipient|you received this message because you are subscribed"
    r"|\W*confidentiality (notice|note|statement)\b|to unsubscribe from this|virus-free\. ?www\."
)
_LIST_FOOTER = re.compile(r"[\w.]+-[\w.-]+ mailing list( -- \S+)?( \S+@\S+.*)?")
_LAST_PARAGRAPHS = 40


def omit_disclaimers(lines: list[Line], evidence: Evidence) -> list[Line]:
    """Whole sentences go, so that one of the sender's own in the same paragraph stays."""
    schools_own = beginnings(evidence.footers)
    result: list[Line] = []
    within = False
    for index, line in enumerate(lines):
        if schools_own.match(folded(line.text)) or _LIST_FOOTER.fullmatch(line.text[:200]):
            return result + omit_all(lines[index:], Reason.FOOTER)
        closing = index < 2 or index >= len(lines) - _LAST_PARAGRAPHS
        start = _disclaimer_start(line, within, index == len(lines) - 1) if closing else None
        if start is None and within and index > 1 and _goes_on(line.text):
            start = 0
        within = start is not None
        kept, disclaimer = line.cut(len(line.text) if start is None else start)
        result += [kept, disclaimer.omit(Reason.DISCLAIMER)]
    return result


def _goes_on(text: str) -> bool:
    """A disclaimer's later paragraph, which need have none of its stock phrases."""
    return (
        len(text) > 60 and bool(_ABOUT_ITSELF.search(folded(text[:1000]))) and not is_notice(text)
    )


def _disclaimer_start(line: Line, within: bool, last: bool) -> int | None:
    """`within` if the paragraph above was one, after which a single phrase is enough."""
    sentences = sentences_of(line)[-30:]
    texts = [folded(sentence.text[:1000]) for sentence in sentences]
    stock = [bool(_ALWAYS.match(text)) for text in texts]
    phrases = [{phrase for phrase in _LEGAL if phrase.search(text)} for text in texts]
    first = next((i for i, text in enumerate(texts) if phrases[i] or stock[i]), None)
    if first is None:
        return None
    found, text = set().union(*phrases), " ".join(texts[first:])
    heading = found == {_LEGAL[0]} and len(text) < 28 and ": " not in text and not last
    legal = len(found) >= (2 if _ABOUT_ITSELF.search(text) else 4)
    if not (heading or within or any(stock) or legal):
        return None
    if _TO_PUPILS.search(text) and len(found) < 4:
        return None
    while (
        first and _ABOUT_ITSELF.search(texts[first - 1]) and not _TO_PUPILS.search(texts[first - 1])
    ):
        first -= 1
    return sentences[first].offset - line.offset
