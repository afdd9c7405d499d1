from intercom.admin import installation
from tests.rigs.school import furnish


def test_the_option_beats_the_variable_which_beats_the_installed_file(intercom, monkeypatch):
    def used(*arguments):
        return intercom("history", *arguments, status=2).stderr

    assert "No messages" in intercom("history").output
    installation.CONFIG.parent.mkdir()
    installation.CONFIG.write_text("faulty: yes")
    assert str(installation.CONFIG) in used()
    monkeypatch.setenv("INTERCOM_CONFIG", "variable.yaml")
    assert "variable.yaml" in used()
    assert "option.yaml" in used("--config", "option.yaml")


def test_after_any_command_under_sudo_the_service_owns_its_files(intercom, installed):
    folder = furnish(installation.CONFIG.parent).parent
    (folder / "voices/old").mkdir()
    (folder / "voices/old/lee.yaml").touch()
    intercom("mute")
    made = [*(folder / "voices").rglob("*"), *installation.STATE.iterdir()]
    assert len(made) > 4 and {path.stat().st_uid for path in made} == {installed.pw_uid}


def test_nothing_outside_is_given_away_through_a_link(installed):
    outside = installation.STATE.parent / "outside"
    outside.mkdir()
    for name in ("soft", "hard"):
        (outside / name).touch()
    (installation.STATE / "folder").symlink_to(outside)
    (installation.STATE / "soft").symlink_to(outside / "soft")
    (installation.STATE / "hard").hardlink_to(outside / "hard")
    installation.hand_back(installation.STATE, installed)
    installation.hand_back(outside, installed)
    assert {path.stat().st_uid for path in (outside, *outside.iterdir())} == {0}
