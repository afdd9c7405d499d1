import io
import subprocess
import sys
import threading

import pytest
from hypothesis import given
from hypothesis import strategies as st
from PIL import Image

from intercom.panel import device_thread, drawing, png_screen
from intercom.panel import panel as facade
from intercom.panel.button import Debouncer
from intercom.panel.view import Mode, View
from tests.panel.kernel import until

MUTED = View(Mode.MUTED, note="Until 10:15")


def test_with_nothing_configured_no_library_thread_or_device_is_used():
    script = """
import sys, threading
from intercom.panel.panel import Panel, PanelSettings, View
import intercom.panel.checks, intercom.panel.simulated
opened = []
sys.addaudithook(lambda event, args: event in ("open", "os.scandir") and opened.append(args))
panel = Panel(PanelSettings())
panel.show(View(clock="09:41")); panel.set_led(True); panel.set_amplifier(True)
print(threading.active_count(), panel.faults, opened,
      [name for name in ("PIL", "luma", "gpiod", "RPi", "periphery") if name in sys.modules])
panel.close()
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (result.stdout, result.stderr) == ("1 [] [] []\n", "")


def test_the_led_and_the_amplifier_follow_their_own_calls_and_end_off(simulated):
    panel, board = simulated(led=True, amplifier=True)
    for led, amplifier in [(False, True), (True, True), (True, False), (True, True)]:
        panel.set_led(led)
        panel.set_amplifier(amplifier)
        assert panel.settle()
        assert (board.led.high, board.amplifier.high) == (led, amplifier)
    panel.close()
    until(lambda: not (board.led.claimed or board.amplifier.claimed))
    assert [change.high for change in board.led.changes] == [True, False]
    assert not board.amplifier.high


def test_a_pin_that_fails_is_reported_and_catches_up(simulated):
    panel, board = simulated(led=True)
    board.led.broken = True
    panel.set_led(True)
    until(lambda: panel.faults)
    assert panel.faults[0].check == "LED"
    board.led.broken = False
    until(lambda: board.led.high and not panel.faults)


def test_a_hung_screen_holds_up_nothing_else(simulated, monkeypatch):
    panel, board = simulated(screen="st7735", led=True)
    freed = threading.Event()
    board.write = lambda data: freed.wait(60)
    try:
        panel.show(MUTED)
        panel.show(View(clock="10:00"))
        panel.set_led(True)
        until(lambda: board.led.high)
        monkeypatch.setattr(device_thread, "HUNG_S", 0.05)
        until(
            lambda: "Screen: Its driver has hung. Restart the computer." in map(str, panel.faults)
        )
        monkeypatch.setattr(facade, "_CLOSING_S", 0.05)
        panel.close()
        assert board.bus_open  # closing came back while the driver was still stuck
    finally:
        freed.set()


def test_each_press_calls_back_once_even_after_the_callback_fails(simulated):
    presses = []

    def on_press():
        presses.append(1)
        raise ValueError

    panel, board = simulated(on_press, button=True)
    board.press()
    board.press()
    assert (presses, panel.faults) == ([1, 1], [])


def test_a_button_that_fails_is_heard_again_once_mended(simulated):
    presses = []
    panel, board = simulated(lambda: presses.append(1), button=True)
    board.button.broken = True
    until(lambda: panel.faults)
    board.button.broken = False
    board.press()
    assert (presses, panel.faults) == ([1], [])


def press_times_ms(stretches):
    """Reads a contact, given as (closed, milliseconds), once a millisecond."""
    readings = [closed for closed, length in stretches for _ in range(length)]
    contact = Debouncer()
    return [ms for ms, closed in enumerate(readings) if contact.read(closed, ms / 1000)]


bounces = st.lists(st.tuples(st.booleans(), st.integers(1, 2)), max_size=10)


@given(bounces, bounces, st.integers(20, 3000))
def test_a_bouncing_press_counts_once_and_early(down, up, held_ms):
    (at,) = press_times_ms([(False, 100), *down, (True, held_ms), *up, (False, 100)])
    assert at <= 100 + sum(length for _, length in down) + 12


def test_spikes_and_a_button_jammed_at_boot_are_not_presses():
    assert press_times_ms([(False, 100), (True, 5)] * 20) == []
    assert press_times_ms([(True, 5000), (False, 100)]) == []


def test_the_picture_is_there_without_a_screen(simulated):
    panel, _ = simulated()
    before = panel.png()
    panel.show(MUTED)
    picture = Image.open(io.BytesIO(panel.png()))
    assert panel.png() != before
    assert (picture.size, picture.getpixel((0, 0))) == ((320, 240), drawing.AMBER)


def test_a_missing_library_is_a_fault_and_not_an_exception(simulated, monkeypatch):
    monkeypatch.setitem(sys.modules, "intercom.panel.drawing", None)
    monkeypatch.setitem(sys.modules, "intercom.panel.screen", None)
    panel, _ = simulated(screen="st7789")
    assert panel.png() == b""
    assert ["Run the installer again" in fault.detail for fault in panel.faults] == [True, True]


@pytest.fixture
def writes(tmp_path, monkeypatch):
    """Mounts the test's folder as a kind of file system, and lists the writes to it."""

    def mount(kind):
        mounts, done, write = tmp_path / "mounts", [], png_screen.write_atomically
        mounts.write_text(f"x / tmpfs rw 0 0\nx {tmp_path.resolve()} {kind} rw 0 0\n")
        monkeypatch.setattr(png_screen, "MOUNTS", mounts)
        monkeypatch.setattr(png_screen, "write_atomically", lambda *a: done.append(write(*a)))
        return done

    return mount


@pytest.mark.parametrize(("kind", "expected"), [("ext4", 1), ("tmpfs", 6)])
def test_the_clock_rewrites_the_file_only_in_memory(
    simulated, writes, tmp_path, monkeypatch, kind, expected
):
    monkeypatch.setattr(png_screen, "CARD_REST_S", 0)
    done = writes(kind)
    panel, _ = simulated(png_file=tmp_path / "new/screen.png")
    for minute in range(5):
        panel.show(View(clock=f"09:4{minute}"))
        assert panel.settle()
    assert len(done) == expected


def test_on_a_card_quick_changes_are_one_write_and_the_last_is_kept(
    simulated, writes, tmp_path, monkeypatch
):
    monkeypatch.setattr(png_screen, "CARD_REST_S", 600)
    done = writes("ext4")
    panel, _ = simulated(png_file=tmp_path / "screen.png")
    for waiting in range(50):
        panel.show(View(waiting=waiting))
    panel.show(MUTED)
    panel.close()
    assert panel.settle()
    assert len(done) == 2
    assert Image.open(tmp_path / "screen.png").getpixel((0, 0)) == drawing.AMBER


def test_a_file_that_cannot_be_written_names_its_setting(simulated, tmp_path):
    (tmp_path / "file").touch()
    panel, _ = simulated(png_file=tmp_path / "file/screen.png")
    assert "Set panel.png_file" in panel.faults[0].detail
