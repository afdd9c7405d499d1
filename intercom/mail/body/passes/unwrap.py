"""Joins the lines that a mail program wrapped, and keeps the breaks that the writer meant."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from urllib.parse import parse_qs

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line
from intercom.mail.body.passes.banners import is_device_line
from intercom.mail.body.wording import POSTSCRIPT, is_farewell
from intercom.mail.body.writer import Writer
from intercom.omission import Reason

_BULLET = re.compile(
    r"[-*+–—] |[-*](?=[^\W\d_][^*]*$)|o (?=[A-Z\d])|[•·▪◦‣●○■□➢➤►✓✔\uf0a7\uf0b7] ?"
)
_NUMBER = re.compile(r"\(?(\d{1,2}|[a-z])[.)] ")
_LABEL = re.compile(r"[A-Z][\w ]{0,20}: |\d\d?[:.]\d\d ?([ap]m)? ?[-–:] ")
_UNFINISHED = re.compile(
    r"\b(the|an?|of|to|and|or|for|with|at|by|from|your|our|see|ask|contact|Mrs?\.?|Ms\.?|Dr\.?)$"
)
_DECORATION = re.compile(r"[-_=*~#+|:,─━═—–.• ]+")

_PICTURE = re.compile(r"\[(cid:|image: )[^\[\]]{0,300}\]|<(image\d*|IMG_\d+)\.\w{3,4}>")
_APPENDED_LINK = re.compile(
    r"(?<=\S)<(?!https://aka\.ms/Learn)(https?://|mailto:|tel:)[^\s<>]*+>| <mailto:[^\s<>]*+>"
)
_SAFE_LINK = re.compile(
    r"https://\w{1,20}\.safelinks\.protection\.outlook\.com/\?([^\s<>]*[^\s<>.,)])"
)


def unwrap(lines: list[Line], evidence: Evidence) -> list[Line]:
    """Each paragraph, list item and table row on one line, without its bullet or link clutter."""
    result: list[Line] = []
    gap = ruled = False
    for block in _blocks(lines):
        if _is_blank(block[0]):
            # "-- " is left for the signature's pass.
            divider = block[0].signature and block[0].text == "--"
            result.append(block[0] if divider else block[0].omit(Reason.DECORATION))
            gap, ruled = True, bool(block[0].text)
            continue
        for line in _unwrapped_block(block, evidence.writer):
            text = _without_bullet(_without_link_clutter(line.text))
            kept = replace(line, text=text, gap=gap, ruled=ruled)
            result.append(kept if text else line.omit(Reason.DECORATION))
            gap, ruled = not text, False
    return result


def _is_blank(line: Line) -> bool:
    return not line.text or bool(_DECORATION.fullmatch(line.text))


def _blocks(lines: Sequence[Line]) -> Iterator[list[Line]]:
    """Runs of lines that may be one paragraph. An empty line or a rule is a run by itself."""
    block: list[Line] = []
    for line in lines:
        if block and (
            line.opens
            or line.signature != block[-1].signature
            or any(map(_is_blank, (line, block[-1])))
        ):
            yield block
            block = []
        block.append(line)
    if block:
        yield block


def _unwrapped_block(block: list[Line], writer: Writer) -> Iterator[Line]:
    # A long link overruns the margin, so it says nothing of where the margin is.
    width = max(
        (len(line.text) for line in block if " " in line.text and "://" not in line.text),
        default=72,
    )
    wrapped = 60 <= width <= 100 or (
        35 <= width < 60 and any(_breaks_a_sentence(a.text, b.text) for a, b in pairwise(block))
    )
    runs = [[block[0]]]
    for above, line in pairwise(block):
        # A program breaks a line only when the next word would not have fitted.
        indent = 4 if _BULLET.match(runs[-1][0].text) or _NUMBER.match(runs[-1][0].text) else 0
        full = wrapped and len(above.text) + 1 + len(line.text.partition(" ")[0]) + indent > width
        if _continues(above, line, full) and not _stands_alone(above, line, writer):
            runs[-1].append(line)
        else:
            runs.append([line])
    for run in runs:
        text = " ".join(line.text for line in run)
        item = run[0].item or bool(_BULLET.match(text) or _NUMBER.match(text))
        yield replace(run[0], text=text, item=item)


def _continues(above: Line, line: Line, full: bool) -> bool:
    if line.item or above.item or is_farewell(line.text) or is_device_line(line.text):
        return False
    if _BULLET.match(line.text):
        return False
    # "... in Room / 12. Bring a pen" only looks like a numbered item.
    if (number := _NUMBER.match(line.text)) and (
        number[1] in "1a" or not full or above.text[-1] in ".:!?" or _NUMBER.match(above.text)
    ):
        return False
    if _breaks_a_sentence(above.text, line.text):
        return True
    parallel = above.text.partition(" ")[0] == line.text.partition(" ")[0]
    return full and not (parallel or _LABEL.match(line.text) or above.text.endswith(":"))


def _stands_alone(above: Line, line: Line, writer: Writer) -> bool:
    """A name or a postscript after a finished sentence, however full the line above."""
    if _UNFINISHED.search(above.text[-8:]):
        return False
    finished = above.text[-1] in ".!?؟۔"
    signed = writer.signs(line.text) and (finished or line.text[-1] not in ".!?")
    return signed or writer.signs(above.text) or (finished and bool(POSTSCRIPT.match(line.text)))


def _breaks_a_sentence(above: str, below: str) -> bool:
    if len(above) < 25 or _BULLET.match(below) or _NUMBER.match(below):
        return False
    lower = below[0].islower() and above[-1] not in ".!?:" and len(above) >= 35
    return lower or bool(_UNFINISHED.search(above[-8:]))


def _without_link_clutter(text: str) -> str:
    """Drop the targets and picture names that HTML leaves in plain text, and undo SafeLinks."""
    text = _APPENDED_LINK.sub("", _PICTURE.sub("", text))
    text = _SAFE_LINK.sub(lambda link: parse_qs(link[1]).get("url", [link[0]])[0], text)
    return " ".join(text.split())


def _without_bullet(text: str) -> str:
    bullet = _BULLET.match(text)
    return text[bullet.end() :] if bullet else text
