"""Omits a body that is only thanks or an apology, so that the subject is spoken in its place."""

import re

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line, omit_all
from intercom.mail.body.wording import THANKS, is_given_name, is_sign_off, pattern
from intercom.omission import Reason

_COURTESY = pattern(
    rf"(\W{{0,9}}({THANKS}|hi|hello|hey|dear|(good )?(morning|afternoon)|happy \w+day|all|everyone"
    r"|please|pls|sorry|apologies|for (the|any) (short notice|late notice|inconvenience)|fyi|eom"
    r"|for your (help|co-?operation|patience|understanding|information)|that's (all|it)|n/t|x+"
    r"|(see|as|as per|as in|per|read) (the )?(subject( line)?|above|title|below|attached)"
    r"|(the )?(subject( line)?|title) says it all|have a (great|good|nice|lovely) (day|one|weekend)"
    r"|السلام (عليكم|علیکم)|للعلم)(?!\w)){1,6}\W{0,9}"
)
_GREETING = pattern(r"(hi|hello|hey|good|morning|afternoon|happy|have|السلام)\b((?!thank).)*[^,،]")


def omit_mere_courtesy(lines: list[Line], _: Evidence) -> list[Line]:
    """'Good morning, everyone!' alone is an announcement. 'Good morning,' is not."""
    if len(lines) > 5 or not all(is_courtesy(_unaddressed(line.text)) for line in lines):
        return lines
    greets = all(_GREETING.fullmatch(line.text) for line in lines)
    return lines if greets else omit_all(lines, Reason.COURTESY)


def _unaddressed(text: str) -> str:
    """'Thanks, Karen!' -> 'Thanks,'."""
    start, _, last = text.rpartition(" ")
    return start if start and is_given_name(last.strip("!.")) else text


def is_courtesy(text: str) -> bool:
    if len(text) > 120:
        return False
    return bool(_COURTESY.fullmatch(text)) or is_sign_off(text) or not re.search(r"\w", text)
