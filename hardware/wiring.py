"""The wiring, and the pin tables and diagram made from it: `python -m hardware.wiring`."""

from dataclasses import dataclass
from pathlib import Path
from xml.sax.saxutils import escape

from intercom.panel import header
from intercom.panel.settings import Pins

FOLDER = Path(__file__).parent

# From the mainline kernel's meson-sm1-odroid.dtsi.
ODROID_C4 = {
    11: "X_3",
    13: "X_4",
    15: "X_7",
    16: "X_0",
    18: "X_1",
    19: "X_8",
    22: "X_2",
    23: "X_11",
    24: "X_10",
}
_SUPPLY_COLOURS = {"3.3 V": "#d97700", "5 V": "#cc1111", "ground": "#222222"}
_PITCH, _TOP, _MIDDLE, _REACH, _BOX = 30, 96, 500, 230, 240


@dataclass(frozen=True, slots=True)
class Wire:
    """From a header pin to a part's terminal."""

    part: str
    terminal: str
    pin: int
    setting: str = ""  # the key under panel.pins that moves it


PARTS = {
    "Screen": "#0b57c2",
    "LED": "#13803a",
    "Button": "#8a2bb5",
    "Alert switch": "#a3480b",
    "Amplifier": "#00808a",
}

# Each goes to a fixed header pin, or to the one that a key under panel.pins gives.
_TERMINALS: dict[str, dict[str, int | str]] = {
    "Screen": {
        "VCC and LED (BL)": 17,
        "GND": 20,
        "SDI (MOSI, DIN)": 19,
        "SCK (CLK)": 23,
        "CS": 24,
        "DC": "dc",
        "RESET": "reset",
    },
    "LED": {"anode, through 220 Ω": "led", "cathode": 9},
    "Button": {"one contact": "button", "other contact": 14},
    "Alert switch": {"one contact": "alert_switch", "other contact": 25},
    "Amplifier": {
        "VIN": 4,
        "GND": 6,
        "BCLK": 12,
        "LRC": 35,
        "DIN": 40,
        "SD (optional)": "amplifier",
    },
}


def wires() -> list[Wire]:
    """The standard build, with the movable pins where the default settings put them."""
    pins = Pins().model_dump()
    return [
        Wire(part, terminal, pins[to], to) if isinstance(to, str) else Wire(part, terminal, to)
        for part, terminals in _TERMINALS.items()
        for terminal, to in terminals.items()
    ]


def _pi_name(pin: int) -> str:
    return header.POWER.get(pin) or f"GPIO{header.BROADCOM[pin]}"


def _odroid_name(pin: int) -> str:
    return header.POWER.get(pin) or f"PIN_{pin} (GPIO{ODROID_C4[pin]})"


def _table(rows: list[tuple[Wire, str]]) -> str:
    lines = ["| Part | Terminal | Header pin | Line | Setting |", "|---|---|---|---|---|"]
    for wire, line in rows:
        setting = f"`pins.{wire.setting}`" if wire.setting else ""
        lines.append(f"| {wire.part} | {wire.terminal} | {wire.pin} | {line} | {setting} |")
    return "\n".join(lines)


def tables() -> str:
    """The text of pins.md."""
    odroid = [wire for wire in wires() if wire.part != "Amplifier" or wire.setting]
    return f"""# Pins

Made by `python -m hardware.wiring`. Wire with the power off. Signals are 3.3 V; 5 V on one
destroys the board.

## Raspberry Pi 3, 4 and 5

![Wiring diagram](images/wiring.svg)

{_table([(wire, _pi_name(wire.pin)) for wire in wires()])}

The loudspeaker goes to the amplifier's + and - terminals, and neither goes to ground. Leave the
amplifier's GAIN and the screen's SDO (MISO) unconnected. The button uses the board's pull-up.
The [alert switch](README.md#the-alert-switch) is optional, and only the hub has one.

## Odroid C4

{_table([(wire, _odroid_name(wire.pin)) for wire in odroid])}

The C4 has no I2S on this header, so sound goes through a USB adapter to an amplifier with a line
input. Pin 16 is for that amplifier's enable input, if it has one that takes 3.3 V. Pins 37, 38
and 40 are 1.8 V analogue pins: connect nothing to them.
"""


def _text(x: float, y: float, words: str, anchor: str, colour: str, size: int = 14) -> str:
    style = f'text-anchor="{anchor}" fill="{colour}" font-size="{size}"'
    return f'<text x="{x}" y="{y + 5}" {style}>{escape(words)}</text>'


def _pin(pin: int, wire: Wire | None) -> list[str]:
    side = -1 if pin % 2 else 1
    x, y = _MIDDLE + 17 * side, _TOP + (pin - 1) // 2 * _PITCH
    outward = "end" if side < 0 else "start"
    colour, shapes = "#c8c8c8", []
    if wire:
        colour = _SUPPLY_COLOURS.get(_pi_name(pin), PARTS[wire.part])
        end = _MIDDLE + side * _REACH
        left = end - _BOX if side < 0 else end
        shapes = [
            f'<path d="M{x} {y}H{end}" stroke="{colour}" stroke-width="3"/>',
            f'<rect x="{left}" y="{y - 13}" width="{_BOX}" height="26" rx="5" '
            f'fill="{PARTS[wire.part]}"/>',
            _text(left + 10, y, f"{wire.part}: {wire.terminal}", "start", "white"),
            _text(x + 36 * side, y - 11, _pi_name(pin), outward, colour, 13),
        ]
    shapes.append(f'<circle cx="{x}" cy="{y}" r="13" fill="{colour}"/>')
    return [*shapes, _text(x, y, str(pin), "middle", "white" if wire else "#444444", 13)]


def diagram() -> str:
    """The header as it is seen from above, with each wire drawn to the terminal that it goes to."""
    by_pin = {wire.pin: wire for wire in wires()}
    bottom = _TOP + 20 * _PITCH
    shapes = [
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 1000 {bottom + 40}" '
        'font-family="sans-serif">',
        f'<rect width="1000" height="{bottom + 40}" fill="white"/>',
        _text(_MIDDLE, 24, "Raspberry Pi header, from above", "middle", "black", 20),
        _text(_MIDDLE, 52, "Pin 1 is at the end away from the USB sockets", "middle", "#444444"),
        f'<rect x="{_MIDDLE - 36}" y="{_TOP - 20}" width="72" height="{20 * _PITCH + 10}" rx="6" '
        'fill="#eeeeee" stroke="#888888"/>',
        *(shape for pin in range(1, 41) for shape in _pin(pin, by_pin.get(pin))),
        _text(
            _MIDDLE, bottom + 14, "Amplifier + and - go to the loudspeaker only", "middle", "black"
        ),
        "</svg>\n",
    ]
    return "\n".join(shapes)


def main() -> None:
    (FOLDER / "pins.md").write_text(tables(), encoding="utf-8")
    (FOLDER / "images" / "wiring.svg").write_text(diagram(), encoding="utf-8")


if __name__ == "__main__":
    main()
