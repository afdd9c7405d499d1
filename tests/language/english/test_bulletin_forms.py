"""The hurried forms that a daily bulletin is typed in. Model-written and model-labelled."""

import pytest

from intercom.language.reader import Reader
from intercom.language.settings import LanguageSettings

READER = Reader(LanguageSettings(locale="en_US"))


def cases(text):
    return [tuple(line.strip().split(" ~ ")) for line in text.strip().splitlines()]


def assert_heard_in_one_sentence(written, phrase):
    read = READER.read(written)
    assert f" {phrase} " in f" {read.spoken} "
    assert len(read.sentences) == 1


@pytest.mark.parametrize(
    ("written", "phrase"),
    cases("""
    Go to the Guid. Office. ~ guidance office
    The Ath. Dept. has forms. ~ athletic department
    The match is resched. for noon. ~ rescheduled for
    Two vols. are needed. ~ volunteers are
    Bring bsktbl shoes. ~ basketball shoes
    We have grn beans. ~ green beans
    Lunch has Asst. Fruit. ~ assorted fruit
    See the Asst. Principal. ~ assistant principal
    The Stud. Council meets. ~ student council
    The Honor Soc. meets. ~ honor society
    Kim Lee (So.) won. ~ sophomore won
    We host Pike Co. tonight. ~ pike county
    Thank the Theatre Co. tonight. ~ theatre company
    Sr. Citizens come free. ~ senior citizens
    This wk's theme is hope. ~ week's theme
    Use the S. lot. ~ south lot
    Thank you, S. Patel. ~ s patel
    Well done, Mrs. Guid. ~ missus guid
    The apps. are due. ~ apps are
    ffa is wed at lunch ~ f f a is wednesday
    FCCLA MEETS IN THE MS GYM. ~ f c c l a meets in the m s gym
    THE DANCE IS SAT. MAY 3 ~ saturday may third
    Those taking the June ACT must pay. ~ a c t must
    This is for all of US. ~ of us
    A visitor from ISU is here. ~ i s u
    """),
)
def test_a_short_form_is_worked_out(written, phrase):
    assert_heard_in_one_sentence(written, phrase)


@pytest.mark.parametrize(
    ("written", "phrase"),
    cases("""
    All 5-8th grade pupils go. ~ fifth to eighth grade
    Grades K-3rd go. ~ k to third
    We meet Oct 2, 9, 16, 23. ~ second ninth sixteenth twenty third
    Your 26/27 schedules are in. ~ twenty six twenty seven
    Dana went 2-4 with an RBI. ~ two for four
    They are 9-3 after a 40-38 road win. ~ forty to thirty eight
    We won by a score of 9 - 4 Monday. ~ nine to four
    He threw 41' 3 1/2". ~ forty one foot three and a half
    She ran a 2:21.6. ~ a two twenty one point six
    Enter the 400M dash. ~ four hundred meter dash
    Go to 810 W. 9th St. ~ eight ten west ninth street
    Use rooms 11-14 & 301-305. ~ three oh one to three oh five
    Pencils are 4 for a $1. ~ four for a dollar
    Milk is .45 now. ~ forty five cents
    Read 15 min./night. ~ minutes per night
    The gym is open 6-8p. ~ six to eight p m
    Text it to 40404. ~ four zero four zero four
    Take the PSAT 8/9. ~ p s a t eight nine
    Chem. I students stay. ~ chem one
    Vote at bit.ly/EHSvote26 today. ~ slash e h s vote twenty six
    """),
)
def test_a_figure_is_read_as_its_writer_would(written, phrase):
    assert_heard_in_one_sentence(written, phrase)
