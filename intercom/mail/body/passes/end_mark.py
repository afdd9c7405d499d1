"""Omits everything from a line that says [end]."""

from intercom.mail.body.evidence import Evidence
from intercom.mail.body.lines import Line, omit_all
from intercom.mail.body.wording import pattern
from intercom.omission import Reason

_WHAT = r"(of )?(the )?(announcements?|notices?|message|script|reading)"
_MARK = rf"\[ ?/?(end( {_WHAT})?|النهاية|انتهى|ختم) ?\]"
_WORD = pattern("end|النهاية|انتهى|ختم")  # much quicker to look for
_END = pattern(
    rf"(^[\W_]{{0,40}}?|(?<=[.!?؟۔\"”]) ?){_MARK}|{_MARK}\W{{0,3}}$",
    rf"^[\W_]{{0,40}}end {_WHAT}[\W_]{{0,40}}$",
    r"^[-*=(<{]{1,40} ?end ?[-*=)>}]{1,40}$",
)


def omit_after_end_mark(lines: list[Line], _: Evidence) -> list[Line]:
    """The mark may also close or follow a sentence: 'Lunch is early. [end] See you at two.'"""
    for index, line in enumerate(lines):
        if _WORD.search(line.text) and (found := _END.search(line.text)):
            before, mark = line.cut(found.start())
            return [*lines[:index], before, *omit_all([mark, *lines[index + 1 :]], Reason.END)]
    return lines
