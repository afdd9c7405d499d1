"""Decides whether the subject is spoken: when the body is empty, or carries on its sentence."""

import re

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line, text_of
from intercom.mail.body.passes.courtesy import is_courtesy
from intercom.mail.body.passes.requests import omit_requests_to_the_office
from intercom.mail.body.passes.sensitive import doubt_sensitive_text
from intercom.mail.body.wording import WORD, is_sentence, names_a_person, pattern
from intercom.mail.subject.prefixes import subject_mark, without_reply_marks
from intercom.mail.subject.tags import without_tags

_NO_BODY = pattern(r"[ -]{0,3}([(<\[](eom|n/?t|nm|no (text|message)|end of message)[)>\]]|\beom)$")
_GENERIC = pattern(
    r"((morning|daily|an?|important|quick|for|the|today's) ){0,3}"
    r"(announcements?|notices?|reminders?|message|update|intercom|bulletin|\(no subject\))"
    r"( (please|pls))?\W*"
)
_DANGLING = pattern(
    r"(\.\.\.|…|[,،]|\b(the|an|and|or|but|to|of|for|with|from|at|by|is|are|will|be|has|have|that"
    r"|because|your|our|في|إلى|على|من|عن|أن|کہ|اور|کا|کی|کے|کو))$"
)
_ELLIPSIS = pattern(r"(\.\.+|…) ?")
# No sentence begins so, even where a phone has put in the capital.
_PREDICATE = pattern(
    r"((is|are|was|were)( not| now| still)? (\w+ed|\w+ing|on|off|in|at|due|back|open|to|today"
    r"|tomorrow|here|late|ready)|(has|have) (been|now|moved|arrived|changed)"
    r"|(will|won't|should|must)( not| now)? (be|meet|start|begin|take|leave|run|report|go|come"
    r"|open|close|finish|end|have|bring)|needs? to|meets|starts|begins|leaves (at|from)"
    r"|(cancell?ed|postponed|moved) (to|today|until|for|this|due|because)|کا|کی|کے|کو|نے|سے)\b"
)
_LOWER_CASE_LINK = pattern(
    r"(is|are|was|were|will|won't|has|have|should|must|can|may|need|needs|and|or|but|so|to|in|on"
    r"|at|for|from|with|until|after|before|because|due|instead|who|which|that|by|during"
    r"|today|tomorrow|tonight|cancell?ed|postponed|moved)\b"
)
_WHERE_OR_WHEN = pattern(r"(at \d|in (the|room)|room \d|\d\d?(:\d\d| ?[ap]m)).{0,30}$")
_REASON = pattern(r"(due to|because of|until) [^,.]{1,30}(\.|$)")
_AUDIENCE = pattern(r"\b((year|grade|room) \d+|students|pupils|boys|girls|team|members|\w+ors)$")
_NEW_CLAUSE = pattern(
    r"(today|tomorrow|tonight)('s| is| will)\b",
    r"[^.!?]{0,60}?\b(we|i|you|there|it|they)\b|[^.!]{0,200}\?",
)
_SUMMONS = pattern(r"(would|will|could|can|all|any(one|body)?|whoever|if|students (who|in)|the)\b")


def subject_to_speak(spoken: list[Line], evidence: Evidence) -> tuple[str, str]:
    """The subject if it is needed, with the space or break after it, and any doubt about it."""
    text = _NO_BODY.sub("", without_reply_marks(without_tags(evidence.subject))).strip()
    asked = omit_requests_to_the_office([Line(text)], evidence) if text else []
    text = text_of(line for line in asked if not line.omitted) or ("" if spoken else text)
    if not text or (spoken and (is_generic(text) or subject_mark(evidence.subject))):
        return "", ""
    doubt = doubt_sensitive_text([Line(text)], evidence)[0].doubt
    if spoken and _carries_on(text, spoken[0].text):
        return f"{text.rstrip('.… ')} ", doubt
    return (f"{text}\n", doubt) if not spoken or _is_only_a_name(spoken) else ("", "")


def _is_only_a_name(spoken: list[Line]) -> bool:
    """Somebody else's, as under 'Student of the month', so it is spoken after the subject."""
    texts = [line.text for line in spoken[:9] if not is_courtesy(line.text)]
    return bool(texts) and names_a_person(texts[0]) and not any(map(is_sentence, texts))


def is_generic(subject: str) -> bool:
    """Whether it says only that this is an announcement."""
    return bool(_GENERIC.fullmatch(without_tags(subject)))


def _carries_on(subject: str, body: str) -> bool:
    """'Drama club' and 'will meet in the library.' are one sentence."""
    words = WORD.findall(subject.lower())
    if not words or WORD.findall(body[:200].lower())[: len(words[:2])] == words[:2]:
        return False
    if _ELLIPSIS.match(body) or _DANGLING.search(subject[-20:]):
        return True
    if subject[-1] in ".!?؟۔":
        return False
    if _PREDICATE.match(body) and not body.endswith("?"):
        return True
    if _WHERE_OR_WHEN.match(body) and not is_sentence(body.replace("today", "")):
        return True
    if _REASON.match(body) and is_sentence(subject) and not _NEW_CLAUSE.match(body):
        return True
    if not body.split()[0].islower():
        return False
    if _LOWER_CASE_LINK.match(body):
        return is_sentence(subject) or not _NEW_CLAUSE.match(body)
    called = _SUMMONS.match(subject) and len(words) > 2
    return bool(called or (_AUDIENCE.search(subject) and re.match(r"please|go|come|report", body)))
