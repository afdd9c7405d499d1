"""An SPI LCD, driven by luma.lcd through the board's own pins and bus."""

import time
from contextlib import ExitStack, closing
from types import SimpleNamespace
from typing import Any

import luma.core.device
import luma.lcd.device
from luma.core.framebuffer import diff_to_previous
from luma.core.interface.serial import spi
from PIL import Image

from intercom.panel.board import Board, Bus, Output
from intercom.panel.drawing import draw
from intercom.panel.settings import PanelSettings
from intercom.panel.simulated_lcd import INVERSION_OFF, INVERSION_ON, SLEEP_OUT, SOFTWARE_RESET
from intercom.panel.view import Mode, View

# luma gives each device to atexit for good, so a screen that is retried all term would leak.
luma.core.device.atexit = SimpleNamespace(register=lambda hook: hook)

WAKING_S = 0.12  # the controllers' data sheets ask for this after a reset and after sleep
STALE_S = 60.0
_ANNOUNCING = (Mode.NEW_MAIL, Mode.SPEAKING)


class Screen:
    """Sends a picture only when it differs from the last."""

    def __init__(self, settings: PanelSettings, board: Board) -> None:
        self._settings = settings
        self._mode = Mode.IDLE
        pins = settings.pins
        with ExitStack() as claims:
            speed_hz = settings.spi_mhz * 1_000_000
            bus = board.spi(settings.spi_device, settings.spi_mode, speed_hz)
            self._bus = claims.enter_context(closing(bus))
            self._lines = {
                key: claims.enter_context(closing(board.output(pin)))
                for key, pin in (("dc", pins.dc), ("reset", pins.reset), ("light", pins.backlight))
                if pin is not None
            }
            self._set_up()
            self._claims = claims.pop_all()

    def set(self, view: View) -> None:
        # SPI carries no reply, so a screen that has lost power cannot be told from a good one.
        # It is set up afresh when that matters most and the whole picture changes anyway.
        begins = view.mode in _ANNOUNCING and self._mode not in _ANNOUNCING
        if begins and time.monotonic() - self._set_up_at >= STALE_S:
            self._set_up()
        self._mode = view.mode
        self.display(draw(view, self._settings.picture_size))

    def display(self, picture: Image.Image) -> None:
        if picture is self._shown or picture == self._shown:
            return
        self._shown: Image.Image | None = picture
        if self._settings.bgr:
            picture = Image.merge("RGB", picture.split()[::-1])
        self._device.display(picture)

    def close(self) -> None:
        """Go dark: a clock that has stopped would pass for a working intercom."""
        with self._claims:
            self._light(False)
            self._device.clear()

    def _set_up(self) -> None:
        settings = self._settings
        width, height = settings.glass_size
        options: dict[str, Any] = {}
        if settings.screen != "st7789":
            across, down = settings.offset
            options = {"h_offset": across, "v_offset": down, "framebuffer": diff_to_previous(16)}
        self._device = getattr(luma.lcd.device, str(settings.screen))(
            _Serial(self._bus, self._lines, settings.spi_mhz),
            width=width,
            height=height,
            rotate=settings.rotate // 90,
            backlight=self._light,  # or luma would claim GPIO18, the I2S bit clock
            **options,
        )
        inverted = (settings.screen == "st7789") != settings.invert  # its usual glass needs it
        self._device.command(INVERSION_ON if inverted else INVERSION_OFF)
        self._shown = None
        self._set_up_at = time.monotonic()

    def _light(self, lit: bool) -> None:
        if line := self._lines.get("light"):
            line.set(lit)


class _Serial(spi):  # type: ignore[misc]
    """luma's SPI interface, with what it expects of RPi.GPIO and spidev made from our own."""

    def __init__(self, bus: Bus, lines: dict[str, Output], mhz: int) -> None:
        super().__init__(
            spi=SimpleNamespace(
                open=lambda *_: None, writebytes=lambda data: bus.write(bytes(data))
            ),
            gpio=SimpleNamespace(
                LOW=False,
                HIGH=True,
                OUT=None,
                setup=lambda *_: None,
                output=lambda key, high: lines[key].set(high),
            ),
            bus_speed_hz=mhz * 1_000_000,
            # Keys in place of numbers: luma never drives a DC pin that is numbered 0.
            gpio_DC="dc",
            gpio_RST="reset" if "reset" in lines else None,
            reset_hold_time=0.001,
            reset_release_time=WAKING_S,
        )

    def command(self, *codes: int) -> None:
        super().command(*codes)
        if codes[0] in (SOFTWARE_RESET, SLEEP_OUT):
            time.sleep(WAKING_S)
