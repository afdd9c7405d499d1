"""The button, the LED, the amplifier and the screen, on a simulated board."""

import numpy as np

from intercom.mail.mailbox import Status
from intercom.panel.view import Mode
from tests.rigs.messages import TEACHER
from tests.rigs.school import OFFICE
from tests.rigs.sound import wait_for

PANEL = {"screen": "st7735", "led": True, "button": True, "amplifier": True}


def lit(school):
    assert school.daemon.context.panel.settle()
    return school.board.led.high, school.board.amplifier.high


def test_the_button_silences_and_holds_and_a_second_press_starts_the_message_again(simulate):
    school = simulate(panel=PANEL)
    school.send("First."), school.send("Second.")
    with school.mid_sound() as playback:
        school.board.press()
        assert playback.stopped
    assert school.at("09:01") == school.at("09:40") == ["held", "held"]
    view = school.view
    assert (view.mode, view.note, view.waiting) == (Mode.MUTED, "Until 10:00", 2)
    school.board.press()
    assert school.at("09:40:01") == ["spoken", "spoken"]
    school.say("First.")
    assert school.tones == [("chime", False)] + [("chime", True)] * 3
    assert np.array_equal(school.sounds[1], school.sounds[3])


def test_the_led_is_lit_only_while_there_is_sound(simulate):
    school = simulate(panel=PANEL)
    school.speaker.connected = False
    school.say(), school.say(sender="pupil@school.example")
    assert (lit(school), list(school.board.led.changes)) == ((False, False), [])
    school.speaker.connected = True
    school.clock.advance(10)
    with school.mid_sound():
        assert lit(school) == (True, True)
    school.play()
    assert lit(school) == (False, False)


def test_the_screen_follows_the_words_and_shows_no_profanity(simulate, monkeypatch):
    school, views = simulate(), []
    (school.folder / "voices" / "science.yaml").write_text(f"name: Mr Shit\nemails: {TEACHER}\n")

    def play(blocks, playback):
        for block in blocks:
            playback.played_s += len(block) / 32_000
            school.daemon.announcer.playing.playback.played_s = playback.played_s
            views.append(school.view)
            playback.played_s += len(block) / 32_000
        return True

    monkeypatch.setattr(school.speaker, "play", play)
    school.say("Good morning. Clear that shit away.")
    assert [view.mode for view in views[:2]] == [Mode.NEW_MAIL, Mode.SPEAKING]
    assert {view.sender for view in views} == {"Mr ****"}
    texts = list(dict.fromkeys(view.text for view in views))
    assert texts == ["", "Good morning.", "Clear that **** away."]
    assert (school.view.mode, school.view.clock, school.view.date) == (
        Mode.IDLE,
        "09:00",
        "Mon 11 Jan",
    )


def test_held_mail_shows_for_a_moment_and_a_strangers_never(simulate):
    school = simulate()
    school.post("[at 10:00]", sender="pupil@school.example")
    assert school.view.mode is Mode.IDLE
    school.post("[at 10:00]", sender=OFFICE)
    assert (school.view.mode, school.view.sender) == (Mode.NEW_MAIL, "Office")
    school.clock.advance(5)
    assert (school.view.mode, school.view.waiting) == (Mode.IDLE, 1)


def test_faults_show_in_plain_words_until_they_clear(simulate):
    school = simulate()
    school.daemon.mailbox.status = Status("trouble", "The sign-in has ended.", "Log in.")
    view = school.view
    assert (view.mode, view.text, view.remedy) == (Mode.FAULT, "The sign-in has ended.", "Log in.")
    school.daemon.mailbox.status = Status("ready", "Watching.")
    school.speaker.connected = False
    school.say()
    assert school.view.text == "No sound: speaker."
    school.speaker.connected = True
    school.at("09:01")
    assert (school.view.mode, school.view.mail_ok) == (Mode.IDLE, True)


def test_speech_goes_on_with_a_dead_screen_and_led(simulate):
    school = simulate(panel=PANEL)
    school.board.bus_broken = school.board.led.broken = True
    health = school.daemon.monitor.health
    with school.daemon.running():
        school.send()
        wait_for(lambda: school.states == ["spoken"], "speech", timeout_s=180)
        wait_for(lambda: any("Screen" in each for each in health().warnings), "the warning")
        assert school.failures == {}
