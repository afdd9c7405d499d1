import os
import shutil

import pytest

from intercom.errors import IntercomError
from intercom.files import shipped
from intercom.voice.profiles.library import VoiceLibrary, find_voice

ART = "art@school.example"


@pytest.fixture
def art(tmp_path):
    path = tmp_path / "art.yaml"
    path.write_text(f"name: Art room\nemails: {ART}\npitch_hz: 100\n")
    return path


@pytest.fixture
def library(art):
    return VoiceLibrary(art.parent)


def test_an_address_matches_in_any_case_but_not_by_look_alike(art):
    art.write_text("emails: kiln@school.example")
    library = VoiceLibrary(art.parent)
    assert library.for_address("KILN@School.example").key == "art"
    assert library.for_address("\u212ailn@school.example") is None


def test_files_added_and_removed_are_followed(art, library):
    (art.parent / "music.YML").write_text("emails: music@school.example")
    art.unlink()
    assert library.refresh() == []
    assert library.for_address("music@school.example").key == "music"
    assert library.for_address(ART) is None


def test_an_edit_of_the_same_size_is_seen_in_an_old_file(art):
    os.utime(art, (1000, 1000))
    library = VoiceLibrary(art.parent)
    art.write_text(art.read_text().replace("100", "200"))
    library.refresh()
    assert library.for_address(ART).voice.pitch_hz == 200


@pytest.mark.parametrize("bad", [b"", b"pich_hz: 200", b"emails: [", b"name: \xc8\xe2\xe0\xed"])
def test_a_bad_edit_keeps_the_last_good_version_and_is_reported_once(art, library, bad):
    art.write_bytes(bad)
    (fault,) = library.refresh()
    assert fault.startswith(f"{art}:1: ")
    assert (library.refresh(), library.faults) == ([], [fault])
    assert library.for_address(ART).voice.pitch_hz == 100
    art.write_text(f"emails: {ART}\npitch_hz: 200")
    assert library.refresh() == library.faults == []
    assert library.for_address(ART).voice.pitch_hz == 200


def test_a_file_broken_from_the_start_is_reported_and_harms_no_other(art):
    (art.parent / "music.yaml").write_text("pace: fast")
    library = VoiceLibrary(art.parent)
    assert len(library.refresh()) == 1
    assert [profile.key for profile in library.profiles] == ["art"]


def test_an_address_in_two_profiles_speaks_in_neither(art, library):
    other = art.parent / "music.yaml"
    other.write_text(f"emails: [{ART.upper()}, music@school.example]")
    (fault,) = library.refresh()
    assert fault.startswith(f"{other}:1: {ART} is also in {art}:2")
    assert library.for_address(ART) is None
    assert len(library.claimants(ART)) == 2
    assert library.for_address("music@school.example").key == "music"
    other.unlink()
    library.refresh()
    assert library.for_address(ART).key == "art"


@pytest.mark.parametrize(
    ("name", "reported"),
    [
        *[(name, 0) for name in ("art.yaml~", "art.yaml.bak", ".#art.yaml", "._art.yaml")],
        ("art.yml", 1),
        ("art.yaml.txt", 1),
    ],
)
def test_a_stray_copy_is_not_a_second_profile(art, library, name, reported):
    shutil.copy(art, art.parent / name)
    assert len(library.refresh()) == reported
    assert library.for_address(ART).key == "art"


def test_a_missing_folder_is_a_fault_and_not_a_crash(tmp_path):
    (fault,) = VoiceLibrary(tmp_path / "none").refresh()
    assert "voices_dir" in fault


def test_the_examples_are_sound_and_let_nobody_real_speak(tmp_path):
    for name in ("science.yaml", "office.yaml"):
        profile = find_voice(shipped("voices") / name)
        assert {address.rpartition(".")[2] for address in profile.emails} == {"example"}


def test_a_voice_is_found_by_stock_name_file_or_either_of_its_names(art):
    assert find_voice("Male").voice.base == "male"
    for wanted in (str(art), "art", "ART.yaml", "art room"):
        assert find_voice(wanted, art.parent).voice.pitch_hz == 100


def test_an_unknown_voice_is_answered_with_the_known_ones(art):
    with pytest.raises(IntercomError, match=r"Did you mean 'art'.*female, male, art"):
        find_voice("arts", art.parent)
    with pytest.raises(IntercomError, match=r"gone\.yaml: cannot be read"):
        find_voice("gone.yaml", art.parent)
