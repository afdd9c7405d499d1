"""The `panel` section of the configuration."""

import re
from pathlib import Path
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from intercom.config.settings import RelativePath, Section
from intercom.panel import header
from intercom.panel.header import Pin

SIZES = {
    "st7789": ("240x240", "320x240"),
    "ili9341": ("320x240",),
    "st7735": ("160x128", "128x128", "160x80"),
}
"""The glass that each controller comes with, the usual one first."""

_Offset = Annotated[int, Field(ge=0, le=80)]
_LINE_NAME = re.compile(r"(?!(true|false|yes|no|on|off)$)[a-z][ -~]{0,30}", re.IGNORECASE)


def _number(value: object) -> object:
    """YAML values arrive as text, which pydantic does not convert for a list of choices."""
    return int(value) if isinstance(value, str) and re.fullmatch("[0-9]{1,9}", value) else value


def _pin(value: object) -> Pin:
    value = _number(value)
    if isinstance(value, str) and _LINE_NAME.fullmatch(name := value.strip()):
        if ":" in name and not header.chip_and_offset(name):
            raise ValueError(f"'{name}' is not a chip and an offset; write it like gpiochip0:17")
        return name.upper() if header.position(name.upper()) else name
    if type(value) is not int or not 1 <= value <= 40:
        raise ValueError("this is not a pin; give a header position (11) or a name (GPIO17)")
    if value in header.POWER:
        raise ValueError(
            f"header pin {value} is {header.POWER[value]}; a number counts along the header, "
            f"so write GPIO{value} if you mean the Raspberry Pi's line of that name"
        )
    return value


_Pin = Annotated[Pin, PlainValidator(_pin)]
_NUMBER = BeforeValidator(_number)


class Pins(Section):
    """The wiring. The defaults are the same positions on a Raspberry Pi and an Odroid."""

    led: _Pin = 11
    button: _Pin = 13
    alert_switch: _Pin = 15
    amplifier: _Pin = 16
    dc: _Pin = 18
    reset: _Pin | None = 22
    backlight: _Pin | None = None


class PanelSettings(Section):
    """What is fitted. By default nothing is, and no pin or bus is touched."""

    screen: Literal["st7789", "ili9341", "st7735"] | None = None
    led: bool = False
    button: bool = False
    amplifier: bool = False
    alert_switch: str | None = None  # the alert that closing it starts
    png_file: RelativePath | None = None

    size: Literal["240x240", "320x240", "160x128", "128x128", "160x80"] | None = None
    rotate: Annotated[Literal[0, 90, 180, 270], _NUMBER] = 0
    invert: bool = False
    bgr: bool = False
    offset: tuple[_Offset, _Offset] = (0, 0)
    spi_device: Path = Path("/dev/spidev0.0")
    spi_mhz: Annotated[Literal[1, 2, 4, 8, 16, 20, 24, 32, 40], _NUMBER] = 8  # from luma's list
    spi_mode: Annotated[Literal[0, 3], _NUMBER] = 0

    gpio: Literal["auto", "gpiod", "RPi.GPIO"] = "auto"
    pins: Pins = Pins()

    @property
    def glass_size(self) -> tuple[int, int]:
        """Width and height in pixels, as the controller counts them."""
        width, height = (self.size or SIZES[self.screen or "ili9341"][0]).split("x")
        return int(width), int(height)

    @property
    def picture_size(self) -> tuple[int, int]:
        """Width and height in pixels, as the room sees them."""
        width, height = self.glass_size
        return (height, width) if self.rotate % 180 else (width, height)

    @property
    def pins_in_use(self) -> dict[str, Pin]:
        """The pins of the parts that are fitted, by their keys."""
        screen = self.screen is not None
        fitted = {"led": self.led, "button": self.button, "amplifier": self.amplifier}
        fitted["alert_switch"] = bool(self.alert_switch)
        return {key: pin for key, pin in self.pins if pin is not None and fitted.get(key, screen)}

    @model_validator(mode="after")
    def _the_glass_exists(self) -> Self:
        if self.screen and self.size and self.size not in SIZES[self.screen]:
            sizes = " or ".join(SIZES[self.screen])
            raise ValueError(f"an {self.screen} is not {self.size}; set size to {sizes}")
        if self.size == "160x80" and self.rotate % 180:
            raise ValueError("a 160x80 screen on its end is too narrow; set rotate to 0 or 180")
        if any(self.offset) and self.screen == "st7789":
            raise ValueError("an st7789 takes no offset; remove it")
        return self

    @model_validator(mode="after")
    def _each_pin_has_one_job(self) -> Self:
        taken: dict[Pin, str] = {
            pin: f"the I2S amplifier's {job} (with other sound, name it like gpiochip0:18)"
            for pin, job in header.I2S.items()
        }
        if self.screen and self.spi_device.name == "spidev0.0":
            taken |= {pin: f"the screen's {job}" for pin, job in header.SPI.items()}
        for key, pin in self.pins_in_use.items():
            place = header.position(pin) or pin
            if place in taken:
                raise ValueError(
                    f"pins.{key} is {header.describe(pin)}, which is also {taken[place]}; "
                    "choose another pin"
                )
            taken[place] = f"pins.{key}"
        return self
