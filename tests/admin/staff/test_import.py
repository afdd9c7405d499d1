import csv
import io
import shutil
from pathlib import Path

import pytest
from click.testing import CliRunner
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from intercom.admin.setup.first_voice import ask_about_voices
from intercom.admin.staff.importing import plan_import
from intercom.errors import IntercomError
from intercom.service.config import load_config
from intercom.voice.profiles.library import VoiceLibrary
from tests.rigs.school import furnish
from tests.rigs.simulation import rooms

ENROLLED = Path(__file__).parents[2] / "voice" / "fixtures" / "format-2.yaml"
MICROSOFT = """\
Block credential,Department,Display name,First name,Last name,Licenses,Proxy addresses,\
Soft deletion time stamp,Title,User principal name
False,Maths,"Lee, Sam",Sam,Lee,Office 365 A1 for faculty,\
smtp:sl@old.example+SMTP:Sam.Lee@school.example,,Teacher,s123@school.example
False,Student Services,José Núñez,José,Núñez,Office 365 A1 for faculty,,,,jose@school.example
True,,Gone Away,Gone,Away,Unlicensed,,,,gone@school.example
False,,A Pupil,A,Pupil,Office 365 A1 for students,,,,pupil@school.example
False,,A Parent,,,Unlicensed,SMTP:p@home.example,,,p_home.example#EXT#@school.example
"""
ENTRA = """\
userPrincipalName,displayName,surname,mail,givenName,userType,jobTitle,accountEnabled,streetAddress
s123@school.example,Sam Lee,Lee,sam.lee@school.example,Sam,Member,Teacher,True,
jose@school.example,José Núñez,Núñez,,José,Member,,True,
gone@school.example,Gone Away,Away,gone@school.example,Gone,Member,,False,
p@school.example,A Parent,,p@home.example,,Guest,,True,
"""
GOOGLE = """\
First Name [Required],Last Name [Required],Email Address [Required],Password [Required],\
Org Unit Path [Required],Status [READ ONLY],Recovery Email,Manager Email
Sam,Lee,sam.lee@school.example,****,/Staff,Active,sam@home.example,head@school.example
José,Núñez,jose@school.example,****,/Staff/Student Services,Active,,
Gone,Away,gone@school.example,****,/Staff,Suspended,,
A,Pupil,pupil@school.example,****,/Students/Year 7,Active,,
"""
EXCEL = """\
Staff list 2027;;
;;
Name;E-mail address;Address
Sam Lee; Sam.Lee@school.example ;1 High St
Languages;;
José Núñez;mailto:jose@school.example;
"""


@pytest.fixture
def school(tmp_path, intercom):
    config = furnish(tmp_path, **rooms("hall", "gym"))

    def run(text, *options, encoding="utf-8", status=0):
        (tmp_path / "staff.csv").write_text(text, encoding=encoding)
        return intercom("voice", "import", "staff.csv", *options, "--config", config, status=status)

    return run


def profile(address):
    return VoiceLibrary(Path("voices")).for_address(f"{address}@school.example")


def files():
    return {path.name: path.read_bytes() for path in Path("voices").iterdir()}


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (MICROSOFT, "utf-8-sig"),
        (ENTRA, "utf-8"),
        (GOOGLE, "utf-8"),
        (EXCEL, "cp1252"),
        (EXCEL.replace(";", "\t"), "utf-16"),
        ("Sam Lee,sam.lee@school.example\nJosé Núñez,jose@school.example\n", "utf-8"),
    ],
    ids=["microsoft", "entra", "google", "excel", "unicode text", "no headings"],
)
def test_each_export_gives_the_present_staff_and_nobody_else(school, text, encoding):
    shutil.rmtree("voices")
    school(text, encoding=encoding)
    library = VoiceLibrary(Path("voices"))
    assert {it.name: it.emails for it in library.profiles} == {
        "Sam Lee": ("sam.lee@school.example",),
        "José Núñez": ("jose@school.example",),
    }
    assert not library.faults
    assert not any(it.urgent or it.alerts for it in library.profiles)


def test_the_optional_columns_are_set_updated_and_withdrawn(school):
    head = "name,address,urgent,zones,base,alerts\n"
    school(f'{head}Sam,sam@school.example,TRUE,"Hall, gym",Male,x')
    sam = profile("sam")
    assert (sam.urgent, sam.alerts, sam.voice.base) == (True, True, "male")
    assert sam.zones == ("hall", "gym")
    said = school(f"{head}Sam Lee,sam@school.example,,,,").output
    sam = profile("sam")
    assert (sam.key, sam.name, sam.voice.base) == ("sam", "Sam Lee", "male")
    assert (sam.urgent, sam.alerts, sam.zones) == (False, False, ())
    assert "urgent yes -> no" in said


def test_a_column_that_is_absent_changes_nothing_and_a_second_import_writes_nothing(school):
    text = "Name,Email\nOffice,office@school.example\nSam,sam@school.example"
    school(text)
    before = files()
    assert "New: 0. Updated: 0. Unchanged: 2." in school(text).output
    assert files() == before
    assert profile("office").urgent


def test_a_dry_run_says_the_same_and_changes_nothing(school):
    before = files()
    rehearsed = school(GOOGLE, "--dry-run").output
    assert files() == before
    assert rehearsed.startswith(school(GOOGLE).output)


def test_an_enrolled_voice_and_its_comments_outlast_any_list(school):
    path = Path(shutil.copy(ENROLLED, "voices/enrolled.yaml"))
    path.write_text(f"# Ask before changing.\n{path.read_text()}")
    before = VoiceLibrary(Path("voices")).profiles[0]
    other = {"male": "female", "female": "male"}[before.voice.base]
    said = school(f"Name,Email,Urgent,Base\nNew Name,{before.emails[0]},yes,{other}").output
    after = VoiceLibrary(Path("voices")).profiles[0]
    assert before.voice.timbre
    assert (after.voice, after.consent_date) == (before.voice, before.consent_date)
    assert after.urgent
    assert "keeps its enrolled voice" in said
    assert path.read_text().startswith("# Ask before changing.")


def test_namesakes_get_profiles_of_their_own(school):
    before = files()
    school("Name,Email\nOffice,a@school.example\nOffice,b@school.example\nMale,c@school.example")
    assert [profile(it).key for it in "abc"] == ["office-2", "office-3", "male-2"]
    assert before.items() <= files().items()


def test_leavers_are_listed_and_kept(school):
    said = school("Email,Status\nscience@school.example,Active\noffice@school.example,Suspended")
    assert "Leaver  office: Office, office@school.example" in said.output
    assert "Leavers: 1." in said.output
    assert profile("office")


def test_a_changed_address_is_recognised_by_its_alias(school):
    school("Display name,Proxy addresses\nLab,SMTP:lab@school.example+smtp:science@school.example")
    assert profile("lab").key == profile("science").key == "science"


def test_one_persons_row_does_not_change_a_shared_profile(school):
    Path("voices/pe.yaml").write_text("emails: [a@school.example, b@school.example]\n")
    before = files()
    said = school("Name,Email,Urgent\nA,a@school.example,yes\nB,b@school.example,no").output
    assert files() == before
    assert "pe is shared by 2" in said


def test_only_takes_the_rows_that_match(school):
    school(MICROSOFT, "--only", "department=maths")
    assert profile("sam.lee")
    assert not profile("jose")


@pytest.mark.parametrize(
    ("row", "fault"),
    [
        ("B,b@school.example,perhaps", "urgent is 'perhaps'"),
        ("B,b@school.example,,hal", "did you mean 'hall'"),
        ("B,b@school.example,,,deep", "write female or male"),
        ("B,b.school.example", "is not an address"),
        ("B,a@school.example", "also on line 2"),
        ("B,b@school.example,,hall,,gym", "more cells"),
    ],
)
def test_a_bad_row_is_named_and_nothing_is_written(school, row, fault):
    before = files()
    said = school(f"Name,Email,Urgent,Zones,Base\nA,a@school.example\n{row}", status=2).output
    assert "staff.csv:3: " in said
    assert fault in said
    assert files() == before


def test_a_broken_profile_stops_it_since_its_addresses_are_unknown(school):
    Path("voices/sam.yaml").write_text("emails: [sam.lee@school.example]\npace: fast\n")
    assert "sam.yaml:2" in school(GOOGLE, status=2).output


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=40)
@given(name=st.text('aB #:-[]{}&*!|>%,"\\/.é名س', min_size=1, max_size=12))
def test_any_name_stays_text(tmp_path, name):
    text = io.StringIO()
    csv.writer(text).writerows([("Name", "Email"), (f"x{name}", "a@school.example")])
    (tmp_path / "staff.csv").write_text(text.getvalue())
    shutil.rmtree(folder := tmp_path / "names", ignore_errors=True)
    plan_import(tmp_path / "staff.csv", folder, load_config()).carry_out()
    assert [it.name for it in VoiceLibrary(folder).profiles] == [" ".join(f"x{name}".split())]


@settings(suppress_health_check=[HealthCheck.function_scoped_fixture], max_examples=60)
@given(st.lists(st.sampled_from([*',,;"\n\n', "Name", "Email", "Zones", "a@b.c", "x", "SMTP:"])))
def test_any_file_is_planned_or_refused(tmp_path, pieces):
    (tmp_path / "staff.csv").write_text("".join(pieces))
    try:
        plan = plan_import(tmp_path / "staff.csv", tmp_path / "none", load_config())
    except IntercomError as error:
        assert "staff.csv" in str(error)
    else:
        assert plan.changes


def test_the_set_up_takes_a_list_in_place_of_a_name(tmp_path):
    config = load_config(furnish(tmp_path))
    Path("staff.csv").write_text(GOOGLE)
    with CliRunner().isolation("y\nmissing.csv\nstaff.csv\n\n") as (said, *_):
        ask_about_voices(config)
        assert b"missing.csv: cannot be read" in said.getvalue()
    assert profile("jose")
