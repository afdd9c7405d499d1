"""Whether the screen and the pins can be used, for a diagnosis."""

import time
from collections.abc import Callable
from contextlib import closing
from functools import partial

from intercom.errors import IntercomError
from intercom.health import Finding
from intercom.panel import header
from intercom.panel.board import Board
from intercom.panel.device_thread import explain
from intercom.panel.linux import LinuxBoard
from intercom.panel.settings import PanelSettings
from intercom.panel.view import Mode, View

TEST_CARD = View(Mode.SPEAKING, sender="Screen test", text="White on black, blue above")


def check_screen(
    settings: PanelSettings, board: Board | None = None, show_s: float = 0
) -> list[Finding]:
    """Send a test card, for `show_s` seconds. A running daemon holds the pins: stop it first."""
    if not settings.screen:
        return []
    send = partial(_send_test_card, settings, board or LinuxBoard(settings), show_s)
    return [_attempt("Screen", send), check_fonts()]


def check_pins(
    settings: PanelSettings, board: Board | None = None, show_s: float = 0
) -> list[Finding]:
    """Try each pin, with outputs on for `show_s` seconds. Stop a running daemon first."""
    board = board or LinuxBoard(settings)
    pins = settings.pins
    checks = (
        ("LED", settings.led, partial(_switch, board, pins.led, show_s)),
        ("Button", settings.button, partial(_read_button, board, pins.button)),
        ("Alert switch", settings.alert_switch, partial(_read_button, board, pins.alert_switch)),
        ("Amplifier", settings.amplifier, partial(_switch, board, pins.amplifier, show_s)),
    )
    return [_attempt(part, check) for part, fitted, check in checks if fitted]


def check_fonts() -> Finding:
    """Whether every language can be drawn properly. It touches no device."""
    try:
        from intercom.panel import fonts
    except ImportError as error:
        return Finding("Fonts", "failed", explain(error))
    if not fonts.can_shape():
        text = "Arabic and Urdu letters show unjoined. Run: sudo apt install libfribidi0"
        return Finding("Fonts", "warning", text)
    return Finding("Fonts", "ok", "English, Arabic and Urdu can be shown.")


def _attempt(part: str, check: Callable[[], str]) -> Finding:
    try:
        return Finding(part, "ok", check())
    except Exception as error:
        return Finding(part, "failed", explain(error))


def _send_test_card(settings: PanelSettings, board: Board, show_s: float) -> str:
    from intercom.panel.screen import Screen

    with closing(Screen(settings, board)) as screen:
        screen.set(TEST_CARD)
        time.sleep(show_s)
    return (
        f"A test card went to {settings.spi_device}. The {settings.screen} cannot reply, so only "
        "looking shows that it works."
    )


def _switch(board: Board, pin: header.Pin, show_s: float) -> str:
    with closing(board.output(pin)) as line:
        try:
            line.set(True)
            time.sleep(show_s)
        finally:
            line.set(False)
    return f"The {header.describe(pin)} was switched on and off."


def _read_button(board: Board, pin: header.Pin) -> str:
    with closing(board.input(pin)) as line:
        time.sleep(0.02)  # for the pull-up to charge the wire
        if not line.is_high():
            raise IntercomError(
                f"The {header.describe(pin)} reads as pressed. Free the button, and check that its "
                "normally open contacts are the ones wired, between that pin and ground."
            )
    return f"The {header.describe(pin)} reads as released."
