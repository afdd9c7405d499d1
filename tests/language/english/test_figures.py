"""The same figure in different sentences. Model-written and model-labelled."""

import pytest

from intercom.files import read_text, shipped
from intercom.language.english.normalisation.chooser import parse_cues
from intercom.language.english.normalisation.scan import Kind
from intercom.language.reader import Reader
from intercom.language.settings import LanguageSettings

AMERICAN = Reader(LanguageSettings(locale="en_US"))
BRITISH = Reader(LanguageSettings(locale="en_GB"))


def cases(text):
    return [tuple(line.strip().split(" ~ ")) for line in text.strip().splitlines()]


@pytest.mark.parametrize(
    ("written", "phrase"),
    cases("""
    Forms are due 3/4. ~ march fourth
    Forms are due Monday ¾. ~ march fourth
    We are 3/4 of the way there. ~ three quarters of
    Grades 3/4 go first. ~ three and four
    She got 3/4 right. ~ three out of four
    Picture Day 10/11 ~ october eleventh
    No class 11/12. ~ november twelfth
    Finals are 1/20-23. ~ january twentieth to twenty third
    Home games: 9/5, 1/2 and 10/10. ~ january second and october tenth
    Tryouts are Nov. 3, 4, and 5. ~ third fourth and fifth
    On 1/2 days we leave early. ~ half days
    Periods 1/3/5 meet today. ~ one three and five
    Help is there 24/7. ~ twenty four seven
    We beat Troy 7-2. ~ seven to two
    We beat Troy 9-0 and are 7-2. ~ nine to nothing and are seven and two
    We fell to 2-7. ~ two and seven
    We swept North 3-0 (25-12, 25-20). ~ twenty five to twelve twenty five to twenty
    Soccer is now 8-1-3. ~ eight one and three
    Call 9-1-1. ~ nine one one
    The office is open 7-2. ~ seven to two
    Rooms 101-110 go first. ~ one oh one to one ten
    Joe won by dec. 7-2. ~ decision seven to two
    The bus leaves at 14:30. ~ two thirty p m
    Sam was 15th at 17:33. ~ at seventeen thirty three
    Runners meet 3:00 by the track. ~ three o'clock
    She ran 19:00 flat. ~ nineteen minutes flat
    With 0:45 left we led. ~ forty five seconds left
    Pick-up is 3.25 not 3.35. ~ three twenty five not three thirty five
    Lucas ran 11.20 in the final. ~ eleven point two zero
    Cakes are 1.50 each. ~ one fifty each
    Hold the plank for 30s. ~ thirty seconds
    Highs are in the 30s. ~ thirties
    We have 1,000s of books. ~ thousands of
    Meet in 118. ~ one eighteen
    Room 204 students go first. ~ two oh four
    We thank the 204 students. ~ two hundred four
    Buses 12, 114 and 230 are late. ~ one fourteen and two thirty
    Report at 0700. ~ seven o'clock
    Tickets $5 students, $8 adults ~ five dollars students
    Buy our $3 hot dogs. ~ three dollar hot
    $5 buys a ticket. ~ five dollars buys
    Cookies are 2/$1. ~ two for one dollar
    A 2 hr delay, and 12oz cans ~ two hour delay and twelve ounce cans
    Bring his/her hat. ~ his or her
    Tutoring is M/W/F. ~ monday wednesday and friday
    Last names M-T go first. ~ m to t
    We go to Austin, TX on Friday. ~ austin texas
    Report to 3rd per. after lunch. ~ third period after
    It is $5 per child. ~ dollars per child
    Bob Lee III won. ~ lee the third
    MR. NG AND AL SMITH, GO TO THE AP OFFICE ~ mister ng and al smith go to the a p office
    MS students eat first. ~ m s students
    ALL AM BUSES ARE HERE AND I AM GLAD ~ all a m buses are here and i am glad
    Our 3x state champion ~ three time state
    We play in Dayton, OH today. ~ dayton ohio
    Iowa St. visits Oak St. today. ~ iowa state visits oak street
    It ends 11/ 20 for 2 nd grade. ~ november twentieth for second grade
    Note that 1/2 is a holiday. ~ january second
    We are above .500. ~ five hundred
    The judges gave it 9/10. ~ nine out of ten
    Our code is 361-205. ~ three six one two zero five
    Come from 10-noon or noon-2. ~ ten to noon or noon to two
    She cut her 3200 time from 13:10 to 12:44. ~ from thirteen ten
    Boards are 36" x 48". ~ thirty six inches by forty eight inches
    Lunches A/B/C ~ a b c
    The AHS band ~ a h s band
    """),
)
def test_the_sentence_decides(written, phrase):
    assert f" {phrase} " in f" {AMERICAN.read(written).spoken} "


@pytest.mark.parametrize(
    ("written", "phrase"),
    cases("""
    Y5/6 football is on 14/3 at 3.30. ~ five and six football is on the fourteenth of march at three
    Year 8 drew 2-2. ~ two all
    The 1st XI scored 145/6. ~ forty five for six
    Take the 15.45 bus. ~ three forty five p m
    """),
)
def test_a_british_school_has_its_own_priors(written, phrase):
    assert f" {phrase} " in f" {BRITISH.read(written).spoken} "


@pytest.mark.parametrize(
    ("text", "count"),
    [
        ("See Asst. Principal Moore at the Jr. High.", 1),
        ("The Eng. Lit. mock and Adv. Bio. test are today.", 1),
        ("Revise for Bio. The test is today.", 2),
        ("Say yes or no. 3 of you have not.", 2),
    ],
)
def test_a_short_form_ends_a_sentence_only_before_a_new_one(text, count):
    assert len(AMERICAN.read(text).sentences) == count


def test_a_cue_has_weights_and_places():
    (cue,) = parse_cues(
        "# a note\ndate +2, score -1.5\n  before: on week_of\n    due\n  is: alone\n"
    )
    assert cue.weights == {Kind.DATE: 2, Kind.SCORE: -1.5}
    assert cue.features == [
        *(("before", each) for each in ("on", "week of", "due")),
        ("is", "alone"),
    ]


def test_every_shipped_cue_looks_in_a_place_that_exists():
    cues = parse_cues(read_text(shipped("lexicon") / "english" / "figure_cues.txt"))
    features = {feature for cue in cues for feature in cue.features}
    near = {"before", "lead", "earlier", "after", "anywhere", "is"}
    assert {where for where, _ in features} == {*near, "joined-to", "follows"}
    assert {what for where, what in features if where not in near} <= set(Kind)
