"""Omits a body that is only a greeting or thanks, so that the subject is spoken in its place."""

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


def omit_mere_courtesy(lines: list[Line], _: Evidence) -> list[Line]:
    if len(lines) < 6 and all(is_courtesy(ln.text) or is_given_name(ln.text) for ln in lines):
        return omit_all(lines, Reason.COURTESY)
    return lines


def is_courtesy(text: str) -> bool:
    if len(text) > 120:
        return False
    return bool(_COURTESY.fullmatch(text)) or is_sign_off(text) or not re.search(r"\w", text)
