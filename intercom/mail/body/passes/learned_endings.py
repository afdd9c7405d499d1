"""Marks the closing lines that have followed several different messages: a signature or footer."""

from collections.abc import Sequence
from dataclasses import replace
from zlib import crc32

from intercom.mail.body.evidence import Ending, Evidence
from intercom.mail.body.lines import Line, paragraphs, text_of
from intercom.mail.body.passes.courtesy import is_courtesy
from intercom.mail.body.wording import POSTSCRIPT, WEEKDAY, is_notice, is_sentence, pattern
from intercom.omission import Reason

DIFFERENT_MESSAGES = 3
"""How many an ending must have followed, counting the one in hand."""

_LINES = 15
_WORDS = 40
_RECORDED = ("", Reason.SIGNATURE, Reason.BELOW_SIGNATURE, Reason.FOOTER)
_TOKEN = pattern(r"\w+")
_DATED = pattern(rf"\b(today|tomorrow|tonight|due|(this|next) week|{WEEKDAY})\b")
_INSTRUCTION = pattern(r"\b(today|tomorrow|tonight|remember|please|must|do not|don't|call|text)\b")


def mark_learned_endings(lines: list[Line], evidence: Evidence) -> list[Line]:
    """Upwards from the last line, until one is new or reads as a notice."""
    if not evidence.endings:
        return lines
    result, writer = list(lines), evidence.writer
    first = next((i for i, line in enumerate(lines) if _is_substantial(line.text)), 0)
    signed = next((i for i, ln in enumerate(lines) if ln.signature or writer.signs(ln.text)), None)
    opening = _words(lines[first].text) if lines else frozenset()
    for index in reversed(range(max(0, len(lines) - _LINES, signed or 0), len(lines))):
        line = lines[index]
        earlier = [each for each in evidence.endings if _checksum(line.text) in each.closing]
        openings = [each.opening for each in earlier] + [opening] * (index > first)
        shared = len({each.sender for each in earlier} | {writer.address}) > 1
        if _count_different(openings) < DIFFERENT_MESSAGES or POSTSCRIPT.match(line.text):
            break
        if line.gap and not line.signature and _DATED.search(line.text) and is_notice(line.text):
            break
        if signed is None and _is_repeated_notice(line.text, index <= first, shared, evidence):
            # With its heading or its number, such as the name of a helpline above the number.
            return (
                lines
                if index > first and not result[-1].omitted and _joined(lines, index)
                else result
            )
        if index and lines[index - 1].text.endswith(":"):
            return lines
        result[index] = line.omit(Reason.FOOTER) if shared else replace(line, signature=True)
    return result


def _joined(lines: Sequence[Line], index: int) -> bool:
    return not any(line.gap for line in lines[index + 1 :])


def _is_repeated_notice(text: str, opens: bool, shared: bool, evidence: Evidence) -> bool:
    if is_notice(text) and not (shared and len(text) > 150):
        return True
    if not is_sentence(text):
        return False
    was_a_message = any(each.opening == _words(text) for each in evidence.endings)
    return opens or was_a_message or (not shared and bool(_INSTRUCTION.search(text)))


def ending_of(lines: Sequence[Line], evidence: Evidence) -> Ending | None:
    """What to remember of a message, from its own lines after every pass."""
    recorded = list(paragraphs(line for line in lines if line.omitted in _RECORDED))
    for index, pieces in enumerate(recorded):
        if not pieces[0].omitted and _is_substantial(text_of(pieces)):
            closing = (_checksum(text_of(each)) for each in recorded[index + 1 :][-_LINES:])
            return Ending(evidence.writer.address, _words(text_of(pieces)), frozenset(closing))
    return None


def _is_substantial(text: str) -> bool:
    """More than a greeting or a heading, which differ from day to day over the same notice."""
    words = len(text[:200].split())
    return (
        words > 2 and (words > 5 or is_sentence(text) or text[-1] == ".") and not is_courtesy(text)
    )


def _count_different(openings: Sequence[frozenset[int]]) -> int:
    """Two are the same message if they share most of their words, as after a correction."""
    different: list[frozenset[int]] = []
    for opening in openings:
        if all(3 * len(opening & other) <= 2 * len(opening | other) for other in different):
            different.append(opening)
    return len(different)


def _checksum(text: str) -> int:
    return crc32(" ".join(_TOKEN.findall(text[:2000].casefold())).encode(errors="replace"))


def _words(text: str) -> frozenset[int]:
    return frozenset(map(_checksum, text[:2000].split()[:_WORDS]))
