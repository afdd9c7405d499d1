"""A simulated LCD controller, which turns SPI bytes back into a picture.

The ST7789, ILI9341 and ST7735 share the MIPI display commands that it follows. It does not model
the order in which a module's glass is scanned, or its colour filters.
"""

import struct
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from PIL.Image import Image

SOFTWARE_RESET = 0x01
SLEEP_OUT = 0x11
INVERSION_OFF = 0x20
INVERSION_ON = 0x21
_DISPLAY_OFF = 0x28
_DISPLAY_ON = 0x29
_COLUMNS = 0x2A
_ROWS = 0x2B
_WRITE = 0x2C
_PIXEL_FORMAT = 0x3A
_THREE_BYTES_A_PIXEL = 6


class SimulatedLcd:
    """The controller's memory, and the window of it that the glass covers."""

    def __init__(self, size: tuple[int, int], offset: tuple[int, int] = (0, 0)) -> None:
        self.bytes_received = 0
        self.wakings = 0
        self._visible = (*offset, offset[0] + size[0], offset[1] + size[1])
        self._extent = self._visible[2:]
        self.lose_power()

    def lose_power(self) -> None:
        """Forget everything, as after a loose wire. Nothing shows until it is set up again."""
        self.inverted = False
        self._awake = self._on = False
        self._memory = bytearray(3 * self._extent[0] * self._extent[1])
        self._arguments: dict[int, bytes] = {}
        self._command = 0
        self._written = 0

    def receive(self, data: bytes, is_data: bool) -> None:
        self.bytes_received += len(data)
        if not is_data:
            for command in data:
                self._obey(command)
        elif self._command == _WRITE:
            self._store(data)
        else:
            self._arguments[self._command] = self._arguments.get(self._command, b"") + data

    def picture(self) -> "Image":
        """What the room would see."""
        from PIL import Image

        memory = bytes(self._memory if self._awake and self._on else len(self._memory))
        return Image.frombytes("RGB", self._extent, memory).crop(self._visible)

    def _obey(self, command: int) -> None:
        if command == SOFTWARE_RESET:
            self.lose_power()
        elif command == SLEEP_OUT:
            self._awake = True
            self.wakings += 1
        elif command in (_DISPLAY_OFF, _DISPLAY_ON):
            self._on = command == _DISPLAY_ON
        elif command in (INVERSION_OFF, INVERSION_ON):
            self.inverted = command == INVERSION_ON
        self._command, self._written, self._arguments[command] = command, 0, b""

    def _store(self, data: bytes) -> None:
        if self._arguments.get(_PIXEL_FORMAT, b"\0")[0] & 7 != _THREE_BYTES_A_PIXEL:
            return
        left, right = struct.unpack(">HH", self._arguments[_COLUMNS])
        top, bottom = struct.unpack(">HH", self._arguments[_ROWS])
        if right >= self._extent[0] or bottom >= self._extent[1]:
            return
        row_bytes = 3 * (right - left + 1)
        while data:
            row, column = divmod(self._written, row_bytes)
            part, data = data[: row_bytes - column], data[row_bytes - column :]
            start = 3 * ((top + row % (bottom - top + 1)) * self._extent[0] + left) + column
            self._memory[start : start + len(part)] = part
            self._written += len(part)
