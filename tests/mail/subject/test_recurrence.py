import contextlib
from datetime import time

import pytest
from hypothesis import given
from hypothesis import strategies as st

from intercom.mail.subject.days import Day
from intercom.mail.subject.options import BadTag
from intercom.mail.subject.recurrence import End, Every, parse_every
from intercom.mail.subject.tags import parse_subject
from intercom.mail.subject.times import When, parse_when

SPELLINGS = {
    "at tomorrow 09:00": "at tomorrow 9|at 9am tomorrow|AT Tomorrow at 9.00|at tmrw 0900|at غداً 9",
    "at 12 Jan 09:00": "at 12 Jan 09:00|at Jan 12 9am|at 9 on January 12th|at 9:00 Jan. 12"
    "|at 9am on the 12th of January|at 12-Jan 9",
    "at Tue 12 Jan 2027 14:00": "at Tuesday, January 12, 2027 at 2 PM|at tue 2027-01-12 14:00",
    "every Monday at 09:00": "every Monday at 09:00|Every Mon 9am|Mondays at 9|each monday @ 9"
    "|every Monday] [at 9|weekly on Monday at 9|every week on Monday at 9"
    "|every Monday morning at 9",
    "every Monday, Tuesday, Friday at 14:30": "every Mon, Tue and Fri at 2:30"
    "|every mon-tue/fri 2.30",
    "every school day at 08:45": "every day at 8:45|daily at 8:45|every weekday 8:45",
    "every Friday at 12:00 until 26 Mar": "every Fri at noon until 26 March"
    "|every Friday at 12] [until March 26|every Friday till 26 Mar at 12pm",
    "every Friday at 12:00 from 15 Jan for 14 days": "every Fri at 12 starting 15 Jan for two weeks"
    "|at 15 Jan 12:00] [every Friday for 2 weeks",
    "every Friday at 12:00 until the end of term": "every Friday at 12 until end of term",
}


@pytest.mark.parametrize("expected", SPELLINGS)
def test_a_later_or_recurring_time_has_many_spellings(expected):
    name, _, value = expected.partition(" ")
    for spelling in SPELLINGS[expected].split("|"):
        subject = parse_subject(f"[{spelling}] Chess")
        assert (subject.options.as_json(), subject.text) == ({name: value}, "Chess"), spelling


@pytest.mark.parametrize(
    "tag",
    [
        *("every Monday", "every other Monday at 9", "every month at 9", "every week at 9"),
        *("every Monday at 9 and 10", "every Monday at 9] [at 10", "until 26 Mar] [at 9"),
        *("every day at 9 until 3/4", "every day at 9 for 0 days", "every day at 9 for many days"),
        *("every 2 days at 9", "every second Monday at 9", "every 2 Mondays", "every 2 days"),
    ],
)
def test_what_cannot_be_obeyed_exactly_is_refused(tag):
    with pytest.raises(BadTag, match=r"\[every Monday at 09:00\]"):
        parse_subject(f"[{tag}] Chess")


def test_a_reply_does_not_start_a_second_series():
    with pytest.raises(BadTag, match="left over"):
        parse_subject("RE: [every Monday at 9] Chess")
    assert parse_subject("[cancel] RE: [every Monday at 9] Chess").options.cancel


TIMES = st.builds(time, st.integers(0, 23), st.integers(0, 59))
DAYS = st.builds(Day, st.integers(0, 6), st.none() | st.integers(0, 1)) | st.builds(
    lambda date, year: Day(None, None, (date.month, date.day), year),
    st.dates(),
    st.sampled_from([None, 2028]),
)
ENDS = st.builds(End, st.none() | DAYS) | st.builds(End, st.none(), st.integers(1, 999))


@given(TIMES, DAYS, st.frozensets(st.integers(0, 6)), st.none() | ENDS)
def test_each_survives_being_written_out(at, day, weekdays, end):
    assert parse_when(str(When(at, day))) == When(at, day)
    assert parse_every(str(every := Every(weekdays, at, day, end))) == every


WORDS = st.sampled_from(["mon", "-", "day", "at", "9", "31", "feb", "until", "for", "0000-01-01"])


@given(st.sampled_from(["at", "every", "daily"]), st.lists(WORDS | st.text(max_size=3)))
def test_any_words_are_read_or_refused(tag, words):
    with contextlib.suppress(BadTag):
        options = parse_subject(f"[{tag} {' '.join(words)}]").options
        assert not options.every or options.every.at is not None
