import re
from pathlib import Path

import pytest

from intercom.audio.settings import RoomSettings
from intercom.config import yamlfile
from intercom.errors import IntercomError


@pytest.fixture
def load(tmp_path):
    def load(text):
        (path := tmp_path / "intercom.yaml").write_text(text)
        return yamlfile.load(path, RoomSettings)

    return load


def test_zones_are_found_however_they_are_typed(load):
    settings = load(
        "outputs: {a: {output: wav}, b: {output: wav}}\n"
        "zones:\n  Sixth Form: a, b\n  12: b\n  office: [speaker]\n"
        "default_zones: sixth_form\n"
    )
    assert settings.find_zones(["12", " SIXTH-form", "12"]) == ("12", "Sixth Form")
    assert settings.outputs_of() == ("a", "b")
    assert settings.outputs_of(["All"]) == ("a", "b", "speaker")


def test_the_hubs_speaker_plays_beside_rooms_until_zones_leave_it_out(load):
    assert load("rooms: 12, Gym").outputs_of() == ("speaker", "12", "Gym")
    assert load("rooms: 12, Gym\nzones: {a: gym}").outputs_of() == ("Gym", "12")
    assert load("rooms: 12, Gym\ndefault_zones: [hub, 12]").outputs_of() == ("speaker", "12")


@pytest.mark.parametrize(
    ("location", "outputs"),
    [
        ("The hall", ("Hall",)),
        ("Hall & room 12", ("Hall", "Room 12")),
        ("Art and Design", ("Room 12",)),
        ("Hall, Canteen", ()),
        ("Town Hall", ()),
        ("", ()),
    ],
)
def test_a_location_is_a_place_only_if_all_of_it_is_known(load, location, outputs):
    settings = load("rooms: [Hall, Room 12]\nzones: {Art and Design: Room 12}")
    assert settings.outputs_at(location) == outputs


def test_the_manuals_examples_load(load):
    page = (Path(__file__).parents[2] / "docs/admin/rooms.md").read_text()
    examples = re.findall(r"```yaml\n(.*?)```", page, re.DOTALL)
    assert examples
    assert all(load(example).zones for example in examples)


@pytest.mark.parametrize(
    ("text", "fault"),
    [
        ("speaker: {output: rtp}", "no default destination; add 'host:' and 'port:'"),
        ("speaker: {output: snapcast}", "add 'stream:'"),
        ("speaker: {stream: hall}", "set 'output' to snapcast"),
        ("speaker: {output: rtp, host: '127.0.0.1:5004', port: 1}", "without a port"),
        ("speaker: {output: rtp, host: a..b, port: 1}", "not a host"),
        ("outputs: {a: {codek: g722}}", "did you mean 'codec'"),
        ("outputs: {hall: {output: wav}}", "'hall' is in no zone"),
        ("outputs: {speaker: {output: wav}}", "rename this one"),
        ("outputs: {a: {device: usb}, b: {device: usb}}", "go to the same place"),
        ("zones: {hall: [speakr]}", "did you mean 'speaker'"),
        ("rooms: [Room 12, room-12]", "the same name"),
        ("rooms: [Gym, Gym]", "the same name"),
        ("rooms: [Speaker]", "rename the room"),
        ("rooms: Hall\nzones: {hall: Hall}", "the same name"),
        ("rooms: Room 12\nzones: {a: [Room 21]}", "no room or output 'Room 21'; did you mean"),
        ("rooms: Gym\nsnapserver: {volume_percent: {Gim: 50}}", "did you mean 'Gym'"),
        ("zones: {hall: []}", "has no outputs"),
        ("zones: {ALL: speaker}", "already means every zone"),
        ("zones: {'a,b': speaker}", "cannot be typed"),
        ("zones: {Hall: speaker, hall: speaker}", "the same name"),
        ("zones: {hall: speaker}\ndefault_zones: hal", "did you mean 'hall'"),
    ],
)
def test_a_mistake_is_reported_with_its_line_and_remedy(load, text, fault):
    with pytest.raises(IntercomError, match=rf"intercom.yaml:\d: .*{re.escape(fault)}"):
        load(text)
