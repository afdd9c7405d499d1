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
    Lunch is Fr. Toast on a WG Bun. ~ french toast on a whole grain bun
    We have Bkd. Apples. ~ baked apples
    Girls BB practice follows XC. ~ girls basketball practice follows cross country
    Like our FB page. ~ f b page
    Visit Wayne St. University. ~ wayne state university
    He kicked a 30-yd. Field Goal. ~ thirty yard field goal
    THE VAR. GIRLS LEAVE AT 4 P.M. ON FRIDAY. ~ varsity girls leave at four p m on friday
    Join the ECO club, KEN. ~ the eco club ken
    Ask the OPP officer. ~ the o p p officer
    Bring your child(ren) and lunch(es). ~ children and lunches
    Sign both I.O.U.s today. ~ i o u's today
    Choir is Monday am. ~ monday a m
    Here I am. ~ i am
    Sorry, am running late. ~ sorry am running
    The am session is full. ~ the a m session
    Trip $ is due. ~ trip money is due
    Two tries/no limit. ~ tries no limit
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


@pytest.mark.parametrize(
    ("written", "phrase"),
    cases("""
    Priya had a top 200 finish. ~ top two hundred finish
    He won the 8th grade 200 m dash. ~ two hundred meter dash
    Her time was 3:09.4 minutes. ~ point four seconds
    The sale runs today-Wednesday. ~ today to wednesday
    Thanks to JR Okafor. ~ to j r okafor
    Studs longer than 3/8 are banned. ~ three eighths
    Biology ll meets here. ~ biology two meets
    We go to the OSAA finals. ~ o s a a finals
    Two bdays are today. ~ two birthdays
    Girls V Tennis is away. ~ girls varsity tennis
    The JV/V match is off. ~ j v varsity match
    The hockey v Oakfield is off. ~ hockey versus oakfield
    The school 's choir sings. ~ school's choir
    Use Omar K.'s design. ~ omar k's design
    Come to 02-214 now. ~ oh two two fourteen
    Dial ext. 2210 or 2245. ~ or two two four five
    It is in Dayton, Ohio 45402. ~ four five four zero two
    It is due Nov.1rst. ~ november first
    Last names Ma - R go first. ~ ma to r
    The U12As drew. ~ twelve a's drew
    We start at 9: 15 today. ~ nine fifteen
    We"re ready. ~ we're ready
    Choir is 2:00 - 330 today. ~ o'clock to three thirty
    Lunch is in the APR. ~ the a p r
    Thank Bro. Luis. ~ brother luis
    Vote in 3rd. Period. ~ third period
    We have fish 'n' chips. ~ fish and chips
    Let n equal four. ~ let n equal
    It is Class AAA. ~ class a a a
    She hit a 3-pt. shot. ~ three point shot
    The high is 71* today. ~ seventy one degrees
    Park on N. 3rd St. today. ~ north third street
    We read 2 Cor. 5:7 today. ~ second corinthians five seven
    Send Matt 2:15 sharp. ~ matt two fifteen
    Vote on school.org's page. ~ dot org's page
    Show your id at the door. ~ your i d at
    Drivers ED starts today. ~ drivers ed starts
    Camp is 28th May – 2ndJune. ~ may to the second
    The 5/6 Spring Choir sings. ~ five and six spring
    It is May 2nd - 6th Grade Trip. ~ may second sixth grade
    It is March 9 - 2-Hour Delay. ~ march ninth two hour
    Come on Friday, the 23 at noon. ~ the twenty third at
    We won at 2a Oakfield. ~ two a oakfield
    It runs Monday–Friday. ~ monday to friday
    It runs from 9–noon. ~ nine to noon
    Open gym is 4:15 - 6. ~ fifteen to six
    Lunch is a salad or 6" turkey sub. ~ six inch turkey
    Mar 28 - 7 Girls play at home. ~ march twenty eighth seven girls
    Mar 3 - 5/6 GBB game at home. ~ march third five and six
    Gold = 95 - 99 points. ~ ninety five to ninety nine
    Solve y = 9 - 4. ~ nine minus four
    Grade 2 - Grade 5 go first. ~ grade two to grade five
    June 2 through 6 Kindness Week ~ june second through sixth
    On May 5, 6 and 20 Seniors went. ~ sixth and twenty seniors
    We meet on Tuesday 17 and Friday 20. ~ tuesday the seventeenth and friday the twentieth
    On Friday 20 of us went. ~ friday twenty of us
    Doors open 6 :10 p.m. ~ six ten p m
    It is for Pre-K-3 and PreK-8. ~ pre k to three and pre k to eight
    The K-9 unit visits. ~ k nine unit
    Entry is $4/adults. ~ four dollars for adults
    $1 Hat Day is back. ~ one dollar hat day
    Meet in Alder 214. ~ alder two fourteen
    Report to 316 now. ~ three sixteen
    With a 9-4 win the girls move to 7-2. ~ move to seven and two
    The loss drops the Owls to 3-6. ~ three and six
    This puts our boys at 5-1. ~ five and one
    We ended the season 11-7. ~ eleven and seven
    Our 9-0 Falcons play today. ~ nine and oh falcons
    The Owls (8-9-1, 2-5) visit. ~ two and five
    The 6-8 Winners get pizza. ~ six to eight
    It went to Elgin 4-0. ~ four to nothing
    We lead District 12-5A. ~ twelve five a
    Meet at the Lincoln St. Library. ~ lincoln street library
    Take a Grab-N-Go bag. ~ grab and go
    All 3rdGrade classes come. ~ third grade
    Ask Ms. Ito (R05) today. ~ r oh five
    The PreACT is today. ~ pre a c t
    Kim cleared 4-10. ~ four ten
    Well done, 3/4W. ~ three and four w
    The 8/7 VB game is off. ~ eight and seven volleyball
    5/6 PTA meeting in the hall. ~ may sixth
    Camp is June 3  -  7 this year. ~ june third to seventh
    We are closed 12-16th. ~ twelfth to sixteenth
    The party is 5th May am. ~ may a m
    Home Ec. Club meets. ~ ec club
    Ask the SENCo. ~ the senco
    """),
)
def test_a_hurried_form_is_read_as_it_was_meant(written, phrase):
    assert_heard_in_one_sentence(written, phrase)


@pytest.mark.parametrize(
    ("written", "sound"),
    [
        ("It is a once-in-a-lifetime trip.", "AH0"),
        ("Post with #ReadABook.", "AH0"),
        ("Ask Mr A Khan.", "EY1"),
        ("The Z-A quiz is on.", "EY1"),
        ("Monday - A Day", "EY1"),
        ("Lunch A 11:15", "EY1"),
        ("A Girls train today.", "EY1"),
        ("A lunch is before B lunch.", "EY1"),
    ],
)
def test_a_is_an_article_or_a_letter(written, sound):
    assert next(word.phones for word in READER.read(written).words if word.text == "a") == (sound,)


@pytest.mark.parametrize(
    ("written", "phrase"),
    cases("""
    See bit.ly/nhsdance today. ~ n h s dance
    See myspiritwearshop.com today. ~ wear shop dot com
    Write to brownk@riverisd.org. ~ brown k at river i s d dot org
    Write to office@pine.k12.wi.us. ~ dot w i dot u s
    Write to nkechi@school.org. ~ nkechi at school
    """),
)
def test_an_address_is_parted_into_words_and_initials(written, phrase):
    assert_heard_in_one_sentence(written, phrase)


@pytest.mark.parametrize(
    ("written", "phrase"),
    cases("""
    Come durnig lunch. ~ during
    Use a seperate form. ~ separate
    Lunch is at a resturant. ~ restaurant
    We recomend a coat. ~ recommend
    It is on Febuary 9th. ~ february ninth
    It is on Wendesday, May 4. ~ wednesday may fourth
    Parents and carers may come. ~ carers
    Ask Mrs. Thursby today. ~ thursby
    Bring a huggable toy. ~ huggable
    """),
)
def test_a_typing_slip_is_put_right_and_a_rare_word_is_not(written, phrase):
    assert_heard_in_one_sentence(written, phrase)


@pytest.mark.parametrize(("slip", "word"), [("retadred", "retarded"), ("hookres", "hookers")])
def test_a_slip_is_never_put_right_into_profanity(slip, word):
    words = READER.read(f"What a {slip} day.").words
    assert word not in [each.text for each in words if not each.censored]


def test_a_range_of_year_groups_may_start_with_a_letter():
    assert "f to six" in Reader(LanguageSettings(locale="en_AU")).read("All F-6 classes.").spoken


def test_a_dash_after_a_date_is_a_pause():
    words = READER.read("Pay by 5/9-no later.").words
    assert [word.text for word in words if word.pause] == ["ninth", "later"]


def test_a_short_dash_between_words_is_a_pause():
    words = READER.read("Meet today–bring a pen.").words
    assert [word.text for word in words if word.pause] == ["today", "pen"]


def test_two_figures_side_by_side_are_parted():
    words = READER.read("At 1:20 3rd period starts.").words
    assert [word.text for word in words if word.pause] == ["twenty", "starts"]
